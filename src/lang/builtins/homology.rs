//! Resolutions, Ext and Tor, and homological dimensions.

use crate::algebra::{Module, Representation, Ring};
use crate::answers::homology::{Derivation, Derived, Dimension, DimensionOf, Property, Resolution, Setting, Test};
use crate::error::{Error, Result};
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::eval::{Builtin, COMMAND, CONSTRUCTOR, Call, Output, Parameter, RingOf};
use crate::solve::{self, Homology, Namer, Side};
use crate::value::{Kind, LISTED_THINGS, Value};
use num_bigint::{BigInt, Sign};
use num_traits::ToPrimitive;
use std::sync::Arc;

/// The last degree of a resolution, unless another is asked for.
const DEFAULT_LENGTH: usize = 5;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "cover",
        parameters: &[Parameter::Module],
        help: "
            : cover(M)
            The projective cover: the smallest projective module that maps onto M.
            > ring R = Z/8
            > order cover(Z/2 + Z/4)     # 64
        ",
        run: |call| cover(call, Side::Projective),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "hull",
        synonyms: &["injective hull", "envelope"],
        parameters: &[Parameter::Module],
        help: "
            : hull(M)
            The injective hull: the smallest injective module that contains M.
            > ring R = Z/4[x]/(x^2, 2*x)
            > order hull(R)     # 64
        ",
        run: |call| cover(call, Side::Injective),
        ..CONSTRUCTOR
    },
    Builtin {
        name: "syzygy",
        aliases: &["omega"],
        synonyms: &["cosyzygy", "Heller"],
        parameters: &[Parameter::Module],
        optional: &[Parameter::Integer],
        help: "
            : syzygy(M)
            : syzygy(M, n)
            The kernel of the projective cover, taken n times.

            For a negative n it is the cokernel of the injective hull. `omega` is the same.
            > ring R = GF(2)[Quaternion(8)]
            > iso syzygy(trivial, 4), trivial     # true
        ",
        run: syzygy,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "resolution",
        synonyms: &["Betti numbers", "resolve"],
        parameters: &[Parameter::Module],
        optional: &[Parameter::Natural],
        gives: Kind::List,
        help: "
            : resolution M
            : resolution M n
            The minimal projective resolution, up to degree n or 5.

            The value lists the number of indecomposable summands of each term. The maps are matrices over the ring,
            with a row for each summand of the source.
            > ring R = Z/4[x]/(x^2)
            > assert resolution(R/(2, x), 3) == [1, 2, 3, 4]
            > resolution R/(2, x) 3
        ",
        run: resolution,
        ..COMMAND
    },
    Builtin {
        name: "Ext",
        parameters: &[Parameter::Module, Parameter::Module],
        optional: &[Parameter::Natural],
        ring: RingOf::Another,
        help: "
            : Ext(M, N)
            : Ext(M, N, n)
            Ext of degree n, or 1. In degree 0 it is Hom.

            It is a module over the ring if that is commutative, and otherwise over the scalars. The ring is finite, or
            `Z`, or the polynomials in one variable over a field.
            > ring R = Z
            > order Ext(Z/4, Z/6)     # 2
        ",
        run: ext,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "Tor",
        parameters: &[Parameter::RightModule, Parameter::Module],
        optional: &[Parameter::Natural],
        ring: RingOf::Another,
        help: "
            : Tor(M, N)
            : Tor(M, N, n)
            Tor of degree n, or 1. In degree 0 it is the tensor product.

            M is a right module: one over `op(R)`, such as `dual(N)`. The result is over the same ring as `Ext` is.
            > ring R = Z/4
            > order Tor(Z/2, Z/2, 3)     # 2
        ",
        run: tor,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "cohomology",
        parameters: &[Parameter::Module, Parameter::Natural],
        ring: RingOf::Another,
        example: "cohomology(trivial, 2)",
        help: "
            : cohomology(M, n)
            The cohomology of a group with values in M: `Ext(trivial, M, n)`.

            The scalars of the group ring may also be `Z`.
            > ring R = GF(2)[Dihedral(4)]
            > order cohomology(trivial, 2)     # 8
        ",
        run: cohomology,
        ..CONSTRUCTOR
    },
    Builtin {
        name: "injective",
        parameters: &[Parameter::Module],
        help: "
            : injective M
            Is the module a direct summand of every module that contains it?
            > ring R = Z/12
            > injective Z/4     # true
            > injective Z/2     # false
        ",
        run: |call| test(call, Property::Injective),
        ..COMMAND
    },
    Builtin {
        name: "flat",
        parameters: &[Parameter::Module],
        help: "
            : flat M
            Does the tensor product with the module keep sequences exact?

            A finite module over a finite ring is flat just when it is projective.
            > ring R = Z/12
            > flat Z/3     # true
        ",
        run: |call| test(call, Property::Flat),
        ..COMMAND
    },
    Builtin {
        name: "pd",
        synonyms: &["projective dimension", "projdim"],
        parameters: &[Parameter::Module],
        gives: Kind::Integer,
        help: "
            : pd M
            The projective dimension: the length of the shortest projective resolution.

            The value is `infinite` only with a proof, which `why` gives. If neither is shown within `--steps`, an error
            says what bound was reached.
            > ring R = Z/4
            > pd Z/2     # infinite
        ",
        run: |call| dimension(call, Side::Projective),
        ..COMMAND
    },
    Builtin {
        name: "injdim",
        synonyms: &["injective dimension"],
        parameters: &[Parameter::Module],
        gives: Kind::Integer,
        help: "
            : injdim M
            The injective dimension: the length of the shortest injective resolution.
            > ring R = Tri(2, Z/4)
            > injdim R     # 1
        ",
        run: |call| dimension(call, Side::Injective),
        ..COMMAND
    },
    Builtin {
        name: "gldim",
        synonyms: &["global dimension", "hereditary"],
        parameters: &[Parameter::Ring],
        gives: Kind::Integer,
        help: "
            : gldim R
            The global dimension: the largest projective dimension of a module.
            > gldim Tri(3, GF(2))     # 1
            > gldim Z/4               # infinite
        ",
        run: global_dimension,
        ..COMMAND
    },
];

/// What the session knows of the homological algebra of a finite ring.
pub fn homology(call: &Call, ring: &Ring) -> Result<Arc<Homology>> {
    call.memory().of(ring, || Ok(Homology::new(call.structure(ring)?)))
}

pub fn setting(call: &Call, ring: &Ring) -> Result<Setting> {
    let namer = Namer { structure: Some(call.structure(ring)?), ..call.namer(ring) };
    Ok(Setting { homology: homology(call, ring)?, namer, steps: call.steps() })
}

/// An optional argument that says how often, and by its sign on which side.
pub fn times(call: &Call, index: usize, default: usize) -> Checked<(Side, usize)> {
    let Some(given) = call.optional::<BigInt>(index) else { return Ok((Side::Projective, default)) };
    let side = if given.sign() == Sign::Minus { Side::Injective } else { Side::Projective };
    let times = given.magnitude().to_usize().filter(|&times| times < usize::MAX / 2);
    let too_large =
        || Fault::new(call.arguments[index].span, format!("this is past the limit of 2^{}", usize::BITS - 1));
    Ok((side, times.ok_or_else(too_large)?))
}

/// The module that this call makes. It is an answer only where more than its value is wanted.
pub fn derived(call: &Call, module: Module, derivation: impl FnOnce() -> Derivation) -> Checked<Output> {
    if !call.is_shown() {
        return Ok(module.into());
    }
    let operands = (0..call.arguments.len()).map(|index| call.operand::<Value>(index));
    let (texts, sources): (Vec<String>, Vec<String>) = operands.map(|it| (it.text, it.source)).unzip();
    let written = |operands: Vec<String>| format!("{}({})", call.builtin.name, operands.join(", "));
    let namer = (call.get::<Module>(0).ring() == module.ring()).then(|| call.namer(module.ring()));
    Ok(Derived { text: written(texts), source: written(sources), derivation: derivation(), module, namer }.into())
}

pub fn source(call: &Call, index: usize) -> String {
    call.operand::<Module>(index).source
}

fn cover(call: &Call, side: Side) -> Checked<Output> {
    let module: Module = call.get(0);
    let homology = homology(call, module.ring())?;
    let cover = homology.sum(side, &homology.top(side, module.representation()));
    derived(call, Module::from_representation(module.ring(), cover), || Derivation::Cover(side, source(call, 0)))
}

fn syzygy(call: &Call) -> Checked<Output> {
    let module: Module = call.get(0);
    let (side, degree) = times(call, 1, 1)?;
    let syzygy = homology(call, module.ring())?.syzygy(side, module.representation(), degree, call.steps())?;
    let syzygy = if degree == 0 { module } else { Module::from_representation(module.ring(), syzygy) };
    derived(call, syzygy, || Derivation::Syzygy(side, source(call, 0), degree))
}

fn resolution(call: &Call) -> Checked<Output> {
    let module = call.operand::<Module>(0);
    let (_, degree) = times(call, 1, DEFAULT_LENGTH)?;
    if degree > LISTED_THINGS {
        return Err(Error::Limit(format!("this resolution is past the limit of {LISTED_THINGS} terms")).into());
    }
    let setting = setting(call, module.value.ring())?;
    let terms = setting.homology.resolution(Side::Projective, module.value.representation(), degree, call.steps())?;
    Ok(Resolution { module, terms, setting }.into())
}

/// Ext or Tor as a module, over the ring if that is commutative, and otherwise over its scalars. `find` is told how
/// many of the first generators of the ring are to act.
fn over_central(ring: &Ring, find: impl FnOnce(usize) -> Result<Representation>) -> Result<Module> {
    let central = if ring.is_commutative()? { ring.clone() } else { ring.scalar_ring()? };
    Ok(Module::from_representation(&central, find(central.generator_names().len())?))
}

/// Over Z and the polynomials, Ext and Tor of finite modules are isomorphic to Hom in degrees 0 and 1.
fn over_principal_domain(call: &Call, degree: usize) -> Checked<Output> {
    let target: Module = call.get(1);
    let module = if degree > 1 { Module::zero(target.ring()) } else { call.get::<Module>(0).hom(&target)? };
    derived(call, module, || Derivation::OverPrincipalDomain { degree })
}

fn ext(call: &Call) -> Checked<Output> {
    let [from, to]: [Module; 2] = [call.get(0), call.get(1)];
    let (_, degree) = times(call, 2, 1)?;
    if to.ring().is_principal_domain() {
        return over_principal_domain(call, degree);
    }
    let homology = homology(call, to.ring())?;
    let find = |central| homology.ext(from.representation(), to.representation(), degree, central, call.steps());
    let derivation = || Derivation::Ext { source: source(call, 0), target: source(call, 1), degree };
    derived(call, over_central(to.ring(), find)?, derivation)
}

fn tor(call: &Call) -> Checked<Output> {
    let [right, left]: [Module; 2] = [call.get(0), call.get(1)];
    let (_, degree) = times(call, 2, 1)?;
    if left.ring().is_principal_domain() {
        return over_principal_domain(call, degree);
    }
    let homology = homology(call, left.ring())?;
    let find = |central| homology.tor(right.representation(), left.representation(), degree, central, call.steps());
    let derivation = || Derivation::Tor { right: source(call, 0), left: source(call, 1), degree };
    derived(call, over_central(left.ring(), find)?, derivation)
}

fn cohomology(call: &Call) -> Checked<Output> {
    let module: Module = call.get(0);
    let (_, degree) = times(call, 1, 0)?;
    let values = module.representation();
    if module.ring().as_group_ring().is_none() {
        let message = format!("`cohomology` needs a module over a group ring, and {} is not one", module.ring());
        return Err(Fault::new(call.arguments[0].span, message).hint("over other rings, use `Ext(M, N, n)`"));
    }
    let is_integral = module.ring().scalar_ring()?.is_principal_domain();
    let ring = if is_integral { module.ring().over_residues(values.group().exponent()) } else { module.ring().clone() };
    let trivial = Module::trivial(&ring)?;
    let homology = homology(call, &ring)?;
    let find = |central| homology.ext(trivial.representation(), values, degree, central, call.steps());
    derived(call, over_central(module.ring(), find)?, || match is_integral {
        true => Derivation::IntegralCohomology,
        false => {
            let trivial = format!("(trivial over {})", ring.definition());
            Derivation::Ext { source: trivial, target: source(call, 0), degree }
        }
    })
}

pub fn test(call: &Call, property: Property) -> Checked<Output> {
    let module = call.operand::<Module>(0);
    if module.value.ring().is_principal_domain() {
        return Ok(Test { property, module, found: None }.into());
    }
    let setting = setting(call, module.value.ring())?;
    let counts = setting.homology.top(property.side(), module.value.representation());
    Ok(Test { property, module, found: Some((setting, counts)) }.into())
}

fn dimension(call: &Call, side: Side) -> Checked<Output> {
    let module = call.operand::<Module>(0);
    let ring = module.value.ring();
    let found = match module.value.representation() {
        zero if zero.is_zero() => Some(solve::Dimension::Finite { value: 0, module: 0 }),
        _ if ring.is_principal_domain() => None,
        other => Some(homology(call, ring)?.dimension(side, other, call.steps())?),
    };
    Ok(Dimension { of: DimensionOf::Module(side, module), found }.into())
}

fn global_dimension(call: &Call) -> Checked<Output> {
    let ring = call.operand::<Ring>(0);
    let is_finite = !ring.value.is_principal_domain();
    let found = is_finite.then(|| homology(call, &ring.value)?.global_dimension(call.steps())).transpose()?;
    Ok(Dimension { of: DimensionOf::Ring(ring.source), found }.into())
}
