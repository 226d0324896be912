//! Each format's spellings of the same matrices, and its errors.

use super::*;
use crate::error::Error;
use crate::linalg::{Modulus, Random};

fn matrix(modulus: u32, rows: &[&[u32]]) -> Matrix {
    Matrix::from_fn(&Modulus::new(modulus), rows.len(), rows.len(), |row, column| rows[row][column].into())
}

fn assert_all_give(expected: &[Matrix], scalars: &Scalars, files: &[&str]) {
    for file in files {
        let untidy = format!("\u{FEFF}# a comment (1)\n\n{}", file.replace('\n', " ,;\t\r\n\r\n"));
        for contents in [file, untidy.as_str()].into_iter().filter(|text| *text == *file || !file.contains(['\\', ':']))
        {
            assert_eq!(matrices(contents, scalars, expected.len()), expected, "{contents}");
        }
    }
}

#[test]
fn one_matrix_over_a_prime_field_in_every_spelling() {
    let expected = [matrix(5, &[&[1, 2], &[4, 0]])];
    let files = [
        "1 5 2 2\n12\n40\n",
        " 1     5     2     2\n1\n24 0 # wrapped",
        "3 5 2 2\n1 2\n4 0",
        "4 5 2 2\n1, 2\n4, 0",
        "6 5 2 2\n1 2 4 0",
        "5 5 2 2\n6 -3\n-1 100000000000000000000000",
        "matrix field=5 rows=2 cols=2\n12\n40",
        "MATRIX noc = 2 nor = 2 ﬁeld = 5\n1\u{A0}2\n4 0",
        "integer matrix rows=2 cols=2\n1 2\n−1 5",
        "[[1,2],[4,0]]",
        "```json\n[[1,2],[4,0]]\n```",
        "[\n[\n[1,\n2\n],\n[-1, \"100000000000000000000000\"]\n]\n]\n",
        "[[[1.0, “2”,], /* c */ [4, 0,],],]; // done",
        "[[Z(5)^0, Z(5)],\n[Z(5)^2, 0*Z(5)]]",
        "[[1, 2], [4, 0]] * Z(5)^0",
        "[[3, 1] * Z(5), Z(5) * [2, 0]];",
        "m := [[1, 1/3], [-1, 0]] * One(GF(5));;",
        "local result;\nresult:= rec();\nresult.comment:=\n\"a; \\\n#\";\nresult.generators:= [[[1,1\\\n2],[4,0]]];\nreturn result;",
        "F := GF(5); a := [[1, 2], [4, 0]]; return rec(n := [1, 2], generators := [ImmutableMatrix(F, a * One(F))]);",
        "Group([[ZmodpZObj(1, 5), 2], [4, Zero(Integers mod 5)]])",
        "MeatAxeFileInfo := \"matrix field=5 rows=2 cols=2\";\n12\n40",
        "Matrix(GF(5), [[1, 2], [4, 0]] * Z(5)^0);",
        "matrix(GF(5), 2, 2, [1, 2, 4, 0])",
        "[ NewMatrix( IsPlistMatrixRep, GF(5), 2, [ [ Z(5)^0, Z(5) ], [ Z(5)^2, 0*Z(5) ] ] ) ]",
        "MeatAxe.Matrix := [\n[3,1],\n[2,0]\n]*Z(5);",
        "LoadPackage(\"a\"); t := [\"a\", true]; p := 2 + 3;; F := GF(p, 1);; m := [[1, 2], [2^(p - 3), p]] * One(F);",
        "M := GModuleByMats([ImmutableMatrix(5, [[1, 2], [4, 0]])], 2, GF(5)); Print(M, \";\");",
        "/* A */\nF:=GF(5);\nx:=CambridgeMatrix(1,F,2,[\n\"12\",\n\"40\"]);\nG<x>:=MatrixGroup<2,F|x>;\nprint \"G\", 1;",
        "x:=CambridgeMatrix(3,GF(5),2,\\[1,2,\n4,0]);",
        "F:=RationalField(); G<x>:=MatrixGroup<2,F|\\[1,1/3,-1,0]>; B1:=MatrixAlgebra(F,2)!\\[2,1,1,2];",
        "sub<GL(2, 5) | [1, 2, 4, 0]>",
        "{\"ringinfo\":[\"IntegerRing\"],\"dimensions\":[2,2],\"denominator\":2,\"generators\":[[2,-1,8,0]]}",
    ];
    assert_all_give(&expected, &residues(5), &files);
    assert_eq!(matrices(binary([5, 2, 2], &[25 + 10, 100]), &residues(5), 1), expected);
    let integers: Vec<u8> = [1, 7, -1, 0].iter().flat_map(|integer: &i32| integer.to_le_bytes()).collect();
    assert_eq!(matrices(binary([-8, 2, 2], &integers), &residues(5), 1), expected);
}

#[test]
fn permutations_act_on_rows() {
    let expected = [matrix(3, &[&[0, 1, 0], &[0, 0, 1], &[1, 0, 0]]), matrix(3, &[&[0, 1, 0], &[1, 0, 0], &[0, 0, 1]])];
    let files = [
        "12 1 3 2\n2 3 1\n2 1 3",
        "2 3 3 3\n2\n3\n1\n2 3 3 3\n2\n1\n3",
        "permutation degree=3\n2 3 1\npermutation degree=3\n2 1 3\n",
        "[(1,2,3), ( 1, 2)]",
        "a := (1,2,3); b := (1,2);",
        "G := Group((1,2,3), (1,2));",
        "13 1 3 3\n2\n3\n1\n13 1 3 3\n2\n1\n3",
        "MeatAxe.Perms := [\n PermList([2,3,1])\n];\nMeatAxe.Perms := [\n PermList([2,1])\n];",
        "G<x,y>:=PermutationGroup<3|\\[\n2,3,1]\n,\\[\n2,1,3]\n>;\nprint \"G\";",
        "S := Sym(3); x := S![2,3,1]; y := S!(1,2);",
    ];
    assert_all_give(&expected, &residues(3), &files);
    for first in [0, 1] {
        let images: Vec<u8> = [1, 2, 0, 1, 0, 2].iter().flat_map(|image: &i32| (image + first).to_le_bytes()).collect();
        assert_eq!(matrices(binary([-1, 3, 2], &images), &residues(3), 2), expected);
    }
}

#[test]
fn field_elements_become_blocks() {
    // In GF(9), z² = z + 1, which has the number 4.
    let z_squared = [matrix(3, &[&[1, 1], &[1, 2]])];
    let files = ["1 9 1 1\n4", "[[4]]", "[[Z(9)^2]]", "[[Z(3^2)^-6]]", "[[Z(3,2)+Z(3)^0]]", "[[1]] + [[4]] * Z(9)"];
    assert_all_give(&z_squared, &gf9(), &files);
    let in_magma =
        ["F<w>:=GF(9); x:=GL(1,F)![w^2];", "F:=GF(9); x:=Matrix(F,1,[F.1+1]);", "CambridgeMatrix(3,GF(9),1,[4])"];
    assert_all_give(&z_squared, &gf9(), &in_magma);
    let minus_one = [matrix(3, &[&[2, 0], &[0, 2]])];
    assert_all_give(&minus_one, &gf9(), &["5 9 1 1\n5", "[[-1]]", "[[Z(3)]]", "[[Z(9)^4]]", "m := [[5]];"]);
    // GF(4) lies in GF(16) as the powers of z^5 = z² + z.
    assert_eq!(matrices("[[Z(4)]]", &gf16(), 1), matrices("[[6]]", &gf16(), 1));
    assert_eq!(matrices("[[Z(7)]]", &residues(7), 1), [matrix(7, &[&[3]])]);
    assert_eq!(matrices("[[7]]", &galois(2, 4, &[1, 1, 1]), 1), [matrix(4, &[&[3, 0], &[0, 3]])]);
}

#[test]
fn the_fast_path_agrees_with_plain_parsing() {
    let mut random = Random::new(1);
    for modulus in [2, 7, 10, 11, 251, 65_537, 10u128.pow(8), 10u128.pow(16) + 1, 1 << 64, (1 << 64) + 13] {
        for (bound, separator) in [(modulus, ","), (modulus, ", "), (10, ","), (3 * modulus, ",")] {
            let entries = Matrix::random(&Modulus::new(bound), 70, 70, &mut random);
            let rows = |separator: &str| -> Vec<String> {
                let row = |row| entries.row_entries(row).iter().map(ToString::to_string).collect::<Vec<String>>();
                (0..70).map(|index| row(index).join(separator)).collect()
            };
            let json = format!("[[{}]]", rows(separator).join("],["));
            let meataxe = format!("integer matrix rows=70 cols=70\n{}", rows(" ").join("\n"));
            for file in [json, meataxe] {
                assert_eq!(matrices(file, &residues(modulus), 1), [entries.over(&Modulus::new(modulus))]);
            }
        }
    }
}

#[test]
fn errors_name_the_file_the_place_and_the_cause() {
    let cases = [
        ("", "it holds no matrices"),
        ("Dear all,", "line 1, column 1: expected matrices as a table, or in the format of"),
        ("1 3 2 2\n1001", "line 1, column 1: the file is for GF(3), but the ring is over GF(4)"),
        ("1 4 2 2\n10\n0", "line 3, column 2: the file ends after 3 of the 4 entries"),
        ("1 4 2 2\n10\n011", "line 3, column 3: there are more entries than"),
        ("1 4 2 2\n10\n01\n11", "line 4, column 1: there are more entries than"),
        ("1 4 2 2\n10\n04", "line 3, column 2: expected an element of GF(4), as a number from 0 to 3, but found `4`"),
        ("1 4 2 3\n100010", "the matrix is 2 × 3, but an action must be square"),
        ("1 4 4000000000 4000000000\n1", "ends after 1 of the 16000000000000000000 entries"),
        ("12     1100000     1\n1", "ends after 1 of the 100000 entries"),
        ("12 1 2 1\n1 1", "line 2, column 1: this is no permutation"),
        ("2 4 2 2\n1 3", "line 2, column 3: expected a number from 1 to 2"),
        ("matrix rows=1 cols=1\n1", "line 2, column 1: expected `field=` in the header"),
        ("[[1,0],\n [1]]", "line 2, column 2: row 2 has 1 entry, but row 1 has 2"),
        ("[[1,0],[1,4]]", "column 11: expected an element of GF(4)"),
        ("[[1,,0],[1,1]]", "column 5: an entry is missing"),
        ("[[1,0],[1 1 1]]", "column 11: expected `,` or `]`, but found `1 1]]`"),
        ("[[1.5]]", "expected a whole number"),
        ("[[1,1e-3]]", "expected a whole number"),
        ("[[1²,1]]", "expected `,` or `]`"),
        ("[[1,0],[1,1", "but the file ends here"),
        ("[[[1]],[[1]]]", "holds 2 matrices, but the ring needs 1, for g0"),
        ("[[1,\\\nZ(8)],[0,1]]", "line 2, column 1: the file is for GF(8)"),
        ("[[0*Z(3),Z(3^2)^2],[Z(3),Z(3)]]", "the file is for GF(9), but"),
        ("[[1/2]]", "no inverse in GF(4)"),
        ("a := [[1]]; a := TransposedMat(a);", "column 18: expected a matrix"),
        ("r.generators := [[[1]]]; r.generators[1][1][1] := 0;", "expected `:=`"),
        ("r := rec(field := GF(2), generators := [[[1]]]);", "the file is for GF(2), but the ring is over GF(4)"),
        ("x:=CambridgeMatrix(1,GF(2),1,[\"1\"]);", "the file is for GF(2), but the ring is over GF(4)"),
        ("x:=CambridgeMatrix(1,GF(4),2,[\"14\",\"00\"]);", "column 33: expected an element of GF(4)"),
        ("G:=MatrixGroup<2,GF(4)|[1,0,1]>;", "must be 2 × 2, but has 3 entries"),
        ("13 1 3 2\n1 2 2", "the matrix is 3 × 2"),
        ("PermList([2,2])", "this is no permutation"),
        ("PermList([0,1])", "images must be from 1 to 2"),
        ("{\"ringinfo\":[],\"dimensions\":[1,1],\"denominator\":2,\"generators\":[[1]]}", "no inverse in GF(4)"),
        ("{\"ringinfo\":[],\"dimensions\":[1,1],\"generators\":[[[0,1]]]}", "lies in a number field"),
        ("(1,2)(2,3)", "column 7: expected a point"),
        ("{\"version\": 2, \"orders\": [], \"action\": {}}", "reads only version 1"),
        ("{\"orders\": [2, 0], \"action\": {}}", "expected a positive order"),
        ("{\"orders\": [2], \"action\": {\"x\": []}}", "the matrix is 0 × 0, but \"orders\" has length 1"),
    ];
    for (file, cause) in cases {
        let message = read(file, &gf4(), 1).unwrap_err().to_string();
        assert!(message.contains(cause) && (message.contains("m: ") || message.contains("m holds")), "{message}");
    }
    let message = |contents: Vec<u8>, scalars| read(contents, &scalars, 1).unwrap_err().to_string();
    assert!(message("1 4 1 1\n1".into(), residues(4)).contains("the ring is over Z/4"));
    assert!(message("[[Z(2)]]".into(), residues(4)).contains("the ring is over Z/4"));
    assert!(message("[[1]]".into(), Scalars::integers()).contains("do not make a finite module"));
    assert!(message(binary([2, i32::MAX, i32::MAX], &[0]), residues(2)).contains("the file has only 1"));
    assert!(message(binary([3, 1, 1], &[243]), residues(3)).contains("packs no entries of GF(3)"));
    assert!(read("[[[1]],[[1,0],[0,1]]]", &gf4(), 2).unwrap_err().to_string().contains("generator 2 has size 2"));
}

#[test]
fn what_is_too_large_is_refused_before_it_is_built() {
    let nested = ["(", "GF(", "Integers mod ", "Sym(1)!"].map(|opening| format!("m := {}", opening.repeat(100_000)));
    let large = ["(1,4000000000)", "[[Z(2^99999999)]]", "rec(dimension := 4000000000, generators := [()])"];
    for file in large.map(String::from).into_iter().chain(nested) {
        assert!(matches!(read(&file, &gf4(), 1), Err(Error::Limit(_))), "{file}");
    }
}

#[test]
fn full_columns_may_touch() {
    let expected = [matrix(251, &[&[1, 124, 250], &[100, 200, 7], &[12, 0, 101]])];
    assert_all_give(&expected, &residues(251), &[" 3   251     3     3\n  1124250\n100200  7\n 12  0101\n"]);
    let wide = [matrix(99_999_989, &[&[5, 12_345_678], &[0, 1]])];
    assert_all_give(&wide, &residues(99_999_989), &["4 99999989 2 2\n       512345678\n       0       1\n"]);
    assert_refused("3 251 1 1\n  1124", &residues(251), 1, "more entries than");
    assert_refused("3 251 2 2\n  1251\n  1  1", &residues(251), 1, "expected an element of GF(251)");
}

#[test]
fn a_format_that_is_not_read_is_named() {
    let logarithms = [1, 0, 0xFF, 0xFF, 0xFF, 0xFF, 0, 0];
    let meataxe64: Vec<u8> = [1u64, 1, 3, 2, 2, 0].iter().flat_map(|word| word.to_le_bytes()).collect();
    let cases = [
        (b"BZh91AY&SY\x01".to_vec(), "bzip2"),
        (b"\xFD7zXZ\0\0".to_vec(), "with xz"),
        (b"\x1F\x8B\x08\0".to_vec(), "gzip"),
        (b"\x93NUMPY\x01\0".to_vec(), "numpy.savetxt"),
        (b"%%MatrixMarket matrix coordinate\n3 3 2\n1 1 1\n2 2 1\n".to_vec(), "Matrix Market"),
        (meataxe64, "meataxe64's zpr"),
        (binary([3, 2, 2], &logarithms), "large-field layout"),
        (binary([5, 2, 2], &logarithms).repeat(2), "large-field layout"),
        (binary([625, 2, 2], &logarithms), "large-field layout"),
    ];
    for (file, name) in cases {
        assert_refused(file, &residues(3), 1, name);
    }
}
