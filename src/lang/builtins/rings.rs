//! The constructors of rings.

use crate::algebra::{AdditiveGenerator, Chain, Module, Ring, TableProduct, Vertex};
use crate::lang::diagnostic::{At, Checked};
use crate::lang::eval::{Builtin, CONSTRUCTOR, Call, Output, Parameter, RingOf, labelled, new_names, split};
use crate::lang::syntax::{Expression, Form};
use crate::lang::with_stack;
use crate::value::Kind;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "Z",
        synonyms: &["Z/n", "integers"],
        gives: Kind::Ring,
        help: "
            : Z
            : Z/n
            The integers, and the integers modulo n.

            The modulus has any size. It needs brackets unless it is a number or a power. A module over Z is an abelian
            group, and there `Z/4` is also the cyclic group of order 4.
            > order Z/2^64
            > ring R = Z
            > iso Z/4 + Z/6, Z/2 + Z/12     # true
        ",
        run: |_| Ok(Ring::integers().into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "GF",
        synonyms: &["finite field", "F"],
        parameters: &[Parameter::Natural],
        aliases: &["F_"],
        optional: &[Parameter::Notation],
        gives: Kind::Ring,
        example: "GF(9, w)",
        help: "
            : GF(q)
            : GF(q, NAME)
            The field with q elements.

            Unless q is prime it has a generator, `z` or as named. Up to order 65536 that is a root of Conway's
            polynomial, as in GAP and the MeatAxe.
            > ring F = GF(9)
            > z^4
            > order GF(2^8, w)     # 256
        ",
        run: field,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "GR",
        synonyms: &["Galois ring"],
        parameters: &[Parameter::Natural, Parameter::Natural],
        optional: &[Parameter::Notation],
        gives: Kind::Ring,
        example: "GR(4, 3)",
        help: "
            : GR(p^e, d)
            : GR(p^e, d, NAME)
            The Galois ring of characteristic p^e and degree d.

            It lies over `Z/p^e` as `GF(p^d)` lies over `GF(p)`. Its generator is `z`, or as named.
            > ring R = GR(4, 3)
            > order R     # 64
        ",
        run: |call| Ok(Ring::galois(&call.get(0), &call.get(1), generator(call, 2)?)?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "Mat",
        synonyms: &["matrix ring"],
        parameters: &[Parameter::Natural, Parameter::Ring],
        gives: Kind::Ring,
        example: "Mat(2, Z/4)",
        help: "
            : Mat(n, B)
            The ring of all n by n matrices over B.

            Its generators are those of B, and the matrix units `e11`, `e12` and so on (`e1_12` from size 10).
            > ring R = Mat(2, Z/4)
            > module V = ideal(e11)
            > free V^2     # true
        ",
        run: |call| Ok(call.get::<Ring>(1).matrices(&call.get(0))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "Tri",
        synonyms: &["triangular"],
        parameters: &[Parameter::Natural, Parameter::Ring],
        gives: Kind::Ring,
        example: "Tri(3, Z/4)",
        help: "
            : Tri(n, B)
            The ring of upper triangular n by n matrices over B.

            Its generators are named as in `Mat`.
            > ring R = Tri(3, GF(2))
            > simples R     # 3
        ",
        run: |call| Ok(call.get::<Ring>(1).triangular(&call.get(0))?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "Path",
        synonyms: &["quiver", "path algebra"],
        parameters: &[Parameter::Ring],
        repeated: Some(Parameter::Notation),
        gives: Kind::Ring,
        example: "Path(GF(2), a: 1 -> 2)",
        help: "
            : Path(B, a: 1 -> 2, b: 2 -> 3)
            : Path(B, 1 -> 2 -> 3 <- 4)
            : Path(B, a: v -> w, u)
            The path algebra of a quiver over B.

            Its generators are the arrows, and `e1`, `e2` and so on for the vertices. The path `b*a` is a first, then b.
            Its modules are the quiver's representations; see `help rep`.

            Arrows without a name are `a1`, `a2` and so on. A vertex `v` with a name has the idempotent `e_v`, and comes
            after those with numbers. A vertex may stand alone.
            > order Path(GF(2), 1 -> 2 -> 3)     # 64
            > ring R = Path(GF(2), a: 1 -> 2, b: 2 -> 3)/(b*a)
            > order R     # 32
        ",
        run: path_algebra,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "op",
        synonyms: &["opposite"],
        parameters: &[Parameter::Ring],
        gives: Kind::Ring,
        ring: RingOf::Opposite,
        example: "op(R)",
        help: "
            : op(B)
            The opposite ring, in which products are reversed.

            Its left modules are the right modules of B.
            > ring R = op(Tri(2, GF(2)))
            > order ideal(e11)     # 4
        ",
        run: |call| Ok(call.get::<Ring>(0).opposite().into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "End",
        synonyms: &["endomorphisms"],
        parameters: &[Parameter::Module],
        gives: Kind::Ring,
        help: "
            : End(M)
            The ring of homomorphisms from a module to itself.

            Its generators are `f1`, `f2` and so on.
            > ring R = Z/4[x]/(x^2)
            > order End(R/(2) + R/(x))     # 64
        ",
        run: |call| Ok(call.get::<Module>(0).endomorphism_ring()?.into()),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "table",
        synonyms: &["structure constants"],
        parameters: &[Parameter::Notation],
        repeated: Some(Parameter::Notation),
        gives: Kind::Ring,
        example: "table([e: 4, f: 2], e*e = e, e*f = f, f*e = f)",
        help: "
            : table([e: ORDER, f: ORDER], e*e = ..., e*f = ...)
            A ring given by additive generators and their products.

            Products that are left out are zero. mip finds the identity and checks the axioms.
            > ring R = table([e: 4, f: 2], e*e = e, e*f = f, f*e = f)
            > order R     # 8
        ",
        run: table,
        ..CONSTRUCTOR
    },
];

/// The name for the generator, if one is given.
fn generator<'a>(call: &Call<'a>, index: usize) -> Checked<Option<&'a str>> {
    let name = |typed: &'a Expression| {
        typed.name().ok_or_else(|| call.misused(typed.span, "expected a name for the generator"))
    };
    call.arguments.get(index).map(name).transpose()
}

fn field(call: &Call) -> Checked<Output> {
    let name = generator(call, 1).map_err(|fault| fault.hint("the order comes first: `GF(2^8)`, `GF(9, w)`"))?;
    Ok(Ring::field(&call.get(0), name)?.into())
}

fn path_algebra(call: &Call) -> Checked<Output> {
    let items = &call.arguments[1..];
    new_names(items.iter().filter_map(labelled).map(|(label, _)| label))?;
    let chains = items.iter().map(|item| chains(call, item)).collect::<Checked<Vec<Vec<Chain>>>>()?;
    Ok(call.get::<Ring>(0).path_algebra(&chains.concat())?.into())
}

/// `a: v -> w`, `1 -> 2 <- 3`, or a vertex alone.
fn chains(call: &Call, item: &Expression) -> Checked<Vec<Chain>> {
    let name = labelled(item).and_then(|(label, _)| label.name());
    let ends = labelled(item).map_or(item, |(_, ends)| ends);
    let vertices = if let Form::Arrows(vertices) = &ends.form { vertices } else { std::slice::from_ref(ends) };
    if let Some(name) = name.filter(|_| vertices.len() != 2) {
        return Err(
            call.misused(ends.span, format!("`{name}` names one arrow, so it needs two vertices with `->` between"))
        );
    }
    let ends = vertices.iter().map(|typed| vertex(call, typed)).collect::<Checked<Vec<Vertex>>>()?;
    let name = name.map(str::to_owned);
    let is_backward = |typed: &Expression| matches!(typed.form, Form::Backward(_));
    if !vertices.iter().any(is_backward) {
        return Ok(vec![Chain { name, vertices: ends }]);
    }
    // Each vertex stands alone first, so that the named ones keep the order in which they were typed.
    let mut chains: Vec<Chain> = ends.iter().map(|end| Chain { name: None, vertices: vec![end.clone()] }).collect();
    for (pair, second) in ends.windows(2).zip(&vertices[1..]) {
        let mut pair = pair.to_vec();
        if is_backward(second) {
            pair.reverse();
        }
        chains.push(Chain { name: name.clone(), vertices: pair });
    }
    Ok(chains)
}

fn vertex(call: &Call, typed: &Expression) -> Checked<Vertex> {
    let typed = if let Form::Backward(inner) = &typed.form { inner } else { typed };
    match typed.name() {
        _ if call.evaluator.is_arithmetic(typed) => call.evaluator.natural(typed).map(Vertex::Number),
        Some(name) => Ok(Vertex::Name(name.to_owned())),
        None => Err(call.misused(typed.span, "expected a vertex: a number from 1, or a name")),
    }
}

fn table(call: &Call) -> Checked<Output> {
    let basis = &call.arguments[0];
    let not_basis = |span| call.misused(span, "expected the additive generators, each with its order");
    let not_product = |span| call.misused(span, "expected a product of two of the generators, `=` and its value");
    let entries = basis.entries().ok_or_else(|| not_basis(basis.span))?;
    let parts = entries.iter().map(|entry| labelled(entry).ok_or_else(|| not_basis(entry.span)));
    let (labels, orders): (Vec<_>, Vec<_>) = parts.collect::<Checked<_>>()?;
    let names = new_names(labels)?;
    let words = Ring::integers().free_algebra(&names).at(basis.span)?;
    let elements = call.evaluator.in_ring(&words);
    let mut products = Vec::new();
    for equation in &call.arguments[1..] {
        let Form::Equation(sides) = &equation.form else { return Err(not_product(equation.span)) };
        let (value, pairs) = sides.split_last().expect("an equation has two sides");
        let value = elements.element(value)?;
        for pair in pairs {
            elements.element(pair)?;
            let Some(&[left, right]) = letters(call, pair, &words).as_deref() else {
                return Err(not_product(pair.span));
            };
            products.push(TableProduct { left, right, value: value.clone() });
        }
    }
    let generator = |(name, order)| Ok(AdditiveGenerator { name, order: call.evaluator.natural(order)? });
    let generators = names.into_iter().zip(orders).map(generator).collect::<Checked<_>>()?;
    Ok(Ring::from_table(generators, products)?.into())
}

/// The generators in `e*f`, `ef`, `e f` or `e^2`.
fn letters(call: &Call, word: &Expression, ring: &Ring) -> Option<Vec<usize>> {
    let word = word.bare();
    match &word.form {
        Form::Name(name) => {
            let parts = split(name, word.span, |name| ring.generator_index(name).is_some()).ok()??;
            parts.into_iter().map(|name| ring.generator_index(name)).collect()
        }
        Form::Power { base, exponent } if call.evaluator.integer(exponent).ok()? == 2.into() => {
            Some(with_stack(|| letters(call, base, ring)).filter(|letters| letters.len() == 1)?.repeat(2))
        }
        Form::Product { rest, .. } if rest.iter().any(|factor| factor.divides) => None,
        Form::Beside(_) | Form::Product { .. } => {
            let parts = word.children().into_iter().map(|part| with_stack(|| letters(call, part, ring)));
            Some(parts.collect::<Option<Vec<_>>>()?.concat())
        }
        _ => None,
    }
}
