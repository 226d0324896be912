//! What to say of a word that mip lacks: how it is said here, or that mip cannot do it.

pub struct Advice {
    /// In lower case, without `_`.
    words: &'static [&'static str],
    pub text: &'static str,
}

const fn advice(words: &'static [&'static str], text: &'static str) -> Advice {
    Advice { words, text }
}

/// A word that only needs another spelling is among the synonyms of its builtin. These need a sentence.
const ADVICE: &[Advice] = &[
    advice(
        &["radical", "jacobson", "jacobsonradical"],
        "write `rad(R)` for the Jacobson radical, and `rad(M)` for that of a module",
    ),
    advice(&["nilradical"], "write `rad(R)`: in a finite ring the Jacobson radical is the largest nilpotent ideal"),
    advice(&["annihilator"], "write `ann(M)`, or `ann(ideal(x))` for an element"),
    advice(&["intersect", "intersection", "cap"], "write `meet(A, B)` or `A ∩ B`"),
    advice(
        &["inverse", "inv", "invert"],
        "write `x^-1` for an element and `f^-1` for a map; `show 7^-1` works in the current ring",
    ),
    advice(
        &["ideals", "leftideals", "maximalideals", "primeideals", "spec"],
        "write `submodules R`, which lists the left ideals with their lattice",
    ),
    advice(
        &["maximal", "prime"],
        "an ideal I is maximal just when `simple R/I`, and in a finite ring every prime ideal is; `submodules R` lists the left ideals",
    ),
    advice(&["gcd", "hcf", "lcm"], "the gcd generates `ideal(a, b)`, and the lcm `meet(ideal(a), ideal(b))`"),
    advice(
        &["rank"],
        "write `dim M` or `gens M` for a module; over a field, `dim coker A` is the number of rows of a matrix less its rank",
    ),
    advice(&["rightideals"], "write `submodules op(R)`"),
    advice(
        &[
            "jordan",
            "jordanform",
            "jordannormalform",
            "eigenvalues",
            "rationalform",
            "rationalcanonicalform",
            "frobeniusform",
        ],
        "write `charpoly A`, which shows the Jordan blocks and the rational canonical form",
    ),
    advice(
        &["smith", "smithform", "smithnormalform", "snf", "invariantfactors", "elementarydivisors"],
        "write `decompose coker A`, which names the cyclic summands; for a square matrix over a field, see `charpoly A`",
    ),
    advice(
        &["factor", "factorise", "factorize", "factorization", "factorisation"],
        "write `factors M` for composition factors; `decompose R/(f)` factors an integer or a polynomial f of R",
    ),
    advice(&["det", "determinant"], "write `charpoly A`, whose constant term is the determinant up to its sign"),
    advice(&["regular", "regularmodule"], "the ring itself stands for its regular module, as in `decompose R`"),
    advice(&["permutationmodule"], "write `perm over GF(2)[Sym(4)]`, or `cosets(H)` for the action on cosets"),
    advice(&["trivialmodule"], "write `trivial over GF(2)[Sym(4)]`"),
    advice(&["directsum", "oplus"], "write `M + N`"),
    advice(&["directproduct", "product"], "write `G * H` for groups or rings, and `M + N` for modules"),
    advice(&["quotient", "quo"], "write `M/S` for a submodule S, or `R/(x)`"),
    advice(&["groupring", "groupalgebra"], "write the group in square brackets, as in `GF(2)[Sym(3)]`"),
    advice(&["polynomialring"], "write the variables in square brackets, as in `GF(2)[x, y]`"),
    advice(
        &["matrix"],
        "a matrix is a list of rows, as in `let A = [[1, 1], [0, 1]] over GF(3)`; `action(x = A)` makes a module of it",
    ),
    advice(&["wedderburn", "artinwedderburn"], "write `cartan R`, which shows R/rad R as a product of matrix rings"),
    advice(&["zerodivisors"], "in a finite ring every element is a unit or a zero divisor: see `units R`"),
    advice(&["unit"], "write `x in units(R)`, or ask for `x^-1`"),
    advice(&["sign", "sgn"], "over `Sym(n)`, write `wedge(perm, n)`"),
    advice(
        &["aut", "automorphisms", "automorphismgroup"],
        "write `units End(M)` for the automorphisms of a module; mip cannot find those of a group or a ring",
    ),
    advice(&["index"], "write `order(G)/order(H)`"),
    advice(&["abelian"], "write `commutative GF(2)[G]`"),
    advice(
        &["ringiso", "ringisomorphism", "isomorphicrings", "isomorphismrings", "ringhom"],
        "mip cannot test rings for isomorphism, or map one to another; `iso` compares modules over one ring, and `units`, `cartan` and `center` can tell rings apart",
    ),
    advice(
        &[
            "groupiso",
            "groupisomorphism",
            "isomorphismgroups",
            "isomorphicgroups",
            "idgroup",
            "structuredescription",
            "smallgroup",
        ],
        "mip cannot identify groups or test them for isomorphism; it works with their modules",
    ),
    advice(
        &[
            "character",
            "characters",
            "charactertable",
            "brauer",
            "brauercharacter",
            "brauercharacters",
            "brauertable",
            "irr",
            "decompositionmatrix",
        ],
        "mip cannot compute characters; `simples R` gives the simple modules, and `factors M` their multiplicities",
    ),
    advice(
        &["vertex", "vertices", "source", "sources", "greencorrespondent", "defect", "defectgroup"],
        "mip cannot compute vertices, sources or defect groups; M is H-projective just when it is a summand of `induce(restrict(M, H), G)`",
    ),
    advice(
        &["conjugacyclasses", "classes"],
        "mip cannot list conjugacy classes; their number is `dim center(GF(2)[G])`",
    ),
    advice(
        &[
            "normalizer",
            "normaliser",
            "centralizer",
            "centraliser",
            "stabilizer",
            "stabiliser",
            "subgroups",
            "normalsubgroups",
            "derivedsubgroup",
        ],
        "mip cannot search a group or a ring for these; its subgroups come from `subgroup(G, ...)` and `sylow(G, p)`",
    ),
    advice(
        &["qq", "rationals", "reals", "complexes"],
        "mip cannot work over an infinite field; its modules are finite, so take `GF(p)` for a prime p that divides no order in sight",
    ),
];

/// Forgets case, `_` and spaces.
pub fn plain(word: &str) -> String {
    word.chars().filter(|character| !"_ ".contains(*character)).flat_map(char::to_lowercase).collect()
}

/// The word in its plain spelling, and then without the `is` of `is_field` or `IsField`.
pub fn readings(word: &str) -> Vec<String> {
    let plain = plain(word);
    let predicate = plain.strip_prefix("is").filter(|rest| rest.len() > 3).map(str::to_owned);
    [plain].into_iter().chain(predicate).collect()
}

pub fn advice_for(word: &str) -> Option<&'static str> {
    readings(word)
        .into_iter()
        .find_map(|reading| Some(ADVICE.iter().find(|it| it.words.contains(&reading.as_str()))?.text))
}
