//! Damaged files give a module or an error, and never a panic.

use super::*;
use crate::error::Error;
use crate::formats::read::{Contents, parse};
use crate::linalg::Random;

const PIECES: [&str; 24] = [
    "[",
    "]",
    "(",
    ")",
    ",",
    ";",
    "\n",
    "\\\n",
    " ",
    "-",
    "*",
    "^",
    "/",
    "\"",
    "#",
    "0",
    "1",
    "12",
    "99999999999",
    "Z(9)",
    ":=",
    "é",
    "{",
    "[]",
];

fn damaged(original: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = original.to_vec();
    for _ in 0..=random.index(3) {
        let start = random.index(bytes.len() + 1);
        let end = bytes.len().min(start + random.index(4));
        let replacement = match random.index(5) {
            0 => vec![random.word() as u8],
            1 => original[random.index(original.len())..].to_vec(),
            2 => Vec::new(),
            _ => PIECES[random.index(PIECES.len())].into(),
        };
        bytes.splice(start..end, replacement);
    }
    if random.index(8) == 0 {
        bytes.truncate(random.index(bytes.len() + 1));
    }
    bytes
}

#[test]
fn no_damage_makes_a_reader_panic() {
    let texts = [
        "1 9 2 2\n18\n40\n 6     9     1     1\n7\n5 9 1 1\n-4\n2 9 2 2\n2 1\n12 1 3 1\n2 3 1\n",
        "matrix field=9 rows=2 cols=2\n12\n34\ninteger matrix nor=1 noc=1\n-7\npermutation degree=2\n2 1\n",
        "[[[1,2],[\"3\",-1]],[[0,1],[1,0]]]",
        "{\"version\": 1, \"orders\": [4, \"2\"], \"action\": {\"x\": [[0, 2], [1, 0]], \"\\u00e9\": [[1,0],[0,1]]}}",
        "local r; r := rec(c := \"a\\\"\", field := GF(3^2)); r.generators := [[[Z(9)^2, 0*Z(3)], [1/2, -Z(3,2)]] * Z(9)]; return r;",
        "a := (1,2)(3,4); z := Z(9); b := [[z, 1] + [1, z], z * [ZmodpZObj(1, 3), One(GF(3))]]; Group(a, b, ());",
    ];
    let binaries =
        [binary([9, 2, 2], &[17, 80]), binary([-1, 2, 1], &[1, 0, 0, 0, 0, 0, 0, 0]), binary([-8, 1, 1], &[5; 4])];
    let (mut random, scalars) = (Random::new(6), gf9());
    for original in texts.into_iter().map(Vec::from).chain(binaries) {
        assert!(parse(original.clone(), &scalars).is_ok(), "{}", String::from_utf8_lossy(&original));
        for _ in 0..4000 {
            match parse(damaged(&original, &mut random), &scalars) {
                Ok(Contents::Generators(generators)) => {
                    for generator in generators.iter().filter(|generator| generator.dimension() < 100) {
                        let matrix = generator.to_matrix(scalars.0.as_ref().unwrap(), generator.dimension());
                        assert_eq!(matrix.rows(), 2 * generator.dimension());
                    }
                }
                Ok(Contents::Stored(module)) => {
                    assert!(module.actions.iter().all(|action| action.matrix.rows() == module.group.rank()));
                }
                Err(error) => assert!(matches!(error, Error::Invalid(_) | Error::Limit(_))),
            }
        }
    }
}
