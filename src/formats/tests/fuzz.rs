//! Damaged files give a module or an error, and never a panic.

use super::*;
use crate::error::Error;
use crate::formats::recognise::{Contents, parse};
use crate::linalg::Random;

/// What is put into a file, with `~` between.
const PIECES: &str = "[~]~(~)~,~;~\n~\n\n~\\\n~ ~\t~-~*~^~/~\"~#~0~1~12~99999999999~Z(9)~:=~é~{~}~[]~|~<~>~!~=~.~e+9~z~z2~\\~\
                      Columns 2~GF(q)~sub<~dimension := 0,";

fn damaged(original: &[u8], random: &mut Random) -> Vec<u8> {
    let pieces: Vec<&str> = PIECES.split('~').collect();
    let mut bytes = original.to_vec();
    for _ in 0..=random.index(3) {
        let start = random.index(bytes.len() + 1);
        let end = bytes.len().min(start + random.index(4));
        let replacement = match random.index(5) {
            0 => vec![random.word() as u8],
            1 => original[random.index(original.len())..].to_vec(),
            2 => Vec::new(),
            _ => pieces[random.index(pieces.len())].into(),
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
        "MeatAxeFileInfo := \"matrix field=9 rows=1 cols=1\";\n8\n13 1 2 2\n2\n1\n 3 9 1 1\n  7\n",
        "q := 3^2;; F := GaloisField(q); n := \"a\"; rec(ring := (F), dimension := q - 6, generators := [PermList([2,1])]);",
        "MeatAxe.Matrix := NewMatrix(IsPlistMatrixRep, Field(Z(9)), 1, [[2]]); Print(1, \"a\"); Matrix(GF(3, 2), [1], 1);",
        "F<w>:=GF(9); x:=CambridgeMatrix(1,F,2,[\"18\",\"40\"]); G<x,y>:=MatrixGroup<2,F|x,GL(2,F)!\\[w,F.1^2,F!-1,0]>;",
        "G<x,y>:=PermutationGroup<3|\\[2,3,1],Sym(3)!(1,2)>; y:=CambridgeMatrix(3,GF(9),1,[8]); print \"G\";",
        "{\"ringinfo\":[\"IntegerRing\"],\"dimensions\":[2,2],\"denominator\":2,\"generators\":[[1,-1,0,7]]}",
        "1 9 2 2\n1 0 0 1\n1 9 2 2\n1 1 0 1\n",
        "sep=;\n;0;1\n0;1,0;\"2\"\n1;-1;8 # c\n",
        "z = Z(9)\n z^1   .\n z^5   2\n\n1.0e+00,2.\n3,4\n",
        "sage: L\n[\n[z2 + 1 0]  [1|0]\n[2*z2^2 1], [0|1]\n]\n",
        "o1 = {| a+1 -a2 |, | 1 0 |}\n      | 0   1   |  | 0 1 |\n\no1 : List\n",
        "a = np.array([[1., 2.],\n [0, 1]], dtype=int)\nb = [1 1; 0 1];\nmatrix over Integers mod 3:\n{{1}}",
        "A =\n\n Columns 1 through 2\n\n 1 2\n 0 1\n 1 1\n\n Column 3\n\n 1\n 2\n 0\n",
    ];
    let binaries =
        [binary([9, 2, 2], &[17, 80]), binary([-1, 2, 1], &[1, 0, 0, 0, 0, 0, 0, 0]), binary([-8, 1, 1], &[5; 4])];
    let (mut random, scalars) = (Random::new(6), gf9());
    for original in texts.into_iter().map(Vec::from).chain(binaries) {
        assert!(parse(original.clone(), &scalars).is_ok(), "{}", String::from_utf8_lossy(&original));
        for _ in 0..4000 {
            match parse(damaged(&original, &mut random), &scalars) {
                Ok(Contents::Generators(listing)) => {
                    let generators = listing.items.iter().chain(&listing.variables).map(|item| &item.generator);
                    for generator in generators.filter(|generator| generator.dimension() < 100) {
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
