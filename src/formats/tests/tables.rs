//! Plain tables, as spreadsheets save them and as other programs print them.

use super::*;
use crate::linalg::{Modulus, Random};

fn assert_read_as(json: &str, scalars: &Scalars, count: usize, files: &[&str]) {
    for file in files {
        for contents in [file.to_string(), format!("\u{FEFF}# a comment\r\n{}\r\n\r\n", file.replace('\n', " \r\n"))] {
            assert_eq!(matrices(&contents, scalars, count), matrices(json, scalars, count), "{contents}");
        }
    }
}

#[test]
fn one_matrix_as_each_program_prints_it() {
    let files = [
        "1,12\n0,-1\n",
        "1;12;\n0;-1;\n;;",
        "1\t12\n\n0\t−1",
        ",1,12\n,0,-1",
        "1.000 12.000\n0.000 -1.000",
        "sep=;\n1,00;12,00\n0,00;-1,00",
        "\"1\",\"12\"\n\"0\",\"-1\"",
        "The matrix of a,\nx,y\n1, 12\n0, -1",
        ",0,1\n0,1,12\n1,0,-1",
        "\"\",\"V1\",\"V2\"\n\"1\",1,12\n\"2\",0,-1",
        "1.000000000000000000e+00 1.200000000000000000e+01\n0.000000000000000000e+00 -1.000000000000000000e+00",
        "gap> Display(m);\n  1 12\n  . 12",
        "  1 \\\n12\n  . 12",
        "matrix over Integers mod 13:\n[ [  1,  12 ],\n  [  0,  12 ] ]",
        "ZmodnZ matrix:\n[ [  1,  12 ],\n  [  0,  12 ] ]\nmodulo 13",
        "<2x2-matrix over (Integers mod 13):\n[[ ZmodnZObj( 1, 13 ), ZmodnZObj( 12, 13 ) ]\n [ 0, -1 ]\n]>",
        "sage: A\n[ 1 12]\n[ 0 -1]",
        "[ 1|12]\n[--+--]\n[ 0|-1]",
        "[[ 1\n 12]\n [ 0 -1]]",
        "[[ 1. 12.]\n [ 0. -1.]]",
        "Out[2]: array([[ 1., 12.],\n       [ 0., -1.]], dtype=float32)",
        "matrix([[ 1, 12],\n        [ 0, -1]])",
        "i1 : m\n\no1 = {1} | 1 -1 |\n     {1} | 0 -1 |\n\n             2       2\no1 : Matrix R  <--- R",
        "matrix {{1, -1}, {0, -1}}",
        "| 1 | 12 |\n|---|---|\n| 0 | -1 |",
        ">> A\n\nA =\n\n  2×2 int8 matrix\n\n     1    12\n     0    -1",
        "A =\n\n  Column 1\n\n  1\n  0\n\n  Column 2\n\n  12\n  -1",
        "A = [1 12; 0 -1];",
        "[1, 12\n 0, -1]",
    ];
    assert_read_as("[[1,12],[0,12]]", &residues(13), 1, &files);
    assert_read_as("[[0,1],[1,0]]", &residues(2), 1, &[" . 1\n 1 ."]);
    assert_read_as("[[4]]", &residues(5), 1, &["4", "[4]", "| -1 |", "ans = 4"]);
}

#[test]
fn several_matrices_in_one_file() {
    let files = [
        "1,2\n0,1\n\n0,1\n1,1",
        "1,2\n0,1\n,\n0,1\n1,1",
        "[1 2]\n[0 1]\n\n[0 1]\n[1 1]",
        "[\n[1 2]  [0 1]\n[0 1], [1 1]\n]",
        "(\n[1 2]  [0 1]\n[0 1], [1 1]\n)",
        "o2 = {| 1 2 |, | 0 1 |}\n      | 0 1 |  | 1 1 |\n\no2 : List",
        "[[[1 2]\n  [0 1]]\n\n [[0 1]\n  [1 1]]]",
        "[array([[1, 2],\n [0, 1]]), array([[0, 1],\n [1, 1]])]",
        "g1 =\n 0 1\n 1 1\ng0 =\n 1 2\n 0 1",
    ];
    assert_read_as("[[[1,2],[0,1]],[[0,1],[1,1]]]", &residues(3), 2, &files);
}

#[test]
fn entries_in_a_field_generator() {
    // In GF(9), z² = z + 1 has the number 4, and z^5 = 2z the number 6.
    let files = [
        "z = Z(9)\n z^2   .\n z^5   2",
        "[z2 + 1      0]\n[  2*z2      2]",
        "[a + 1 0]\n[2*a 2]",
        "| a2 0  |\n| -a -1 |",
        "[$.1^2 0]\n[$.1^5 2]",
        "Z(9)^2,0*Z(3)\nZ(9)^5,Z(3)",
    ];
    assert_read_as("[[4,0],[6,2]]", &gf9(), 1, &files);
    assert_read_as("[[6]]", &gf16(), 1, &["z = Z(4)\n z^1", "[z2]"]);
    assert!(notes("[a]", &gf9(), 1).contains("`a` is read as the z of GF(9)"));
    assert_refused("z = Z(4)\n z^1", &gf9(), 1, "the file is for GF(4)");
    assert_refused("[a b]\n[0 1]", &gf9(), 1, "column 4: expected an element of GF(9)");
}

#[test]
fn random_tables_keep_their_entries() {
    let mut random = Random::new(8);
    for modulus in [2, 3, 251, 65_537, 1 << 64, (1 << 89) - 1] {
        for (size, separator) in [(3, " "), (4, ","), (5, "\t"), (70, ";"), (70, "  "), (70, ", ")] {
            let expected = Matrix::random(&Modulus::new(modulus), size, size, &mut random);
            let cells = |row| expected.row_entries(row).iter().map(ToString::to_string).collect::<Vec<String>>();
            let rows: Vec<String> = (0..size).map(|row| cells(row).join(separator)).collect();
            assert_eq!(matrices(rows.join("\n"), &residues(modulus), 1), [expected]);
        }
    }
}

#[test]
fn a_table_that_could_be_a_meataxe_file_stays_one() {
    let rest = "0 1 0 0\n0 0 1 0\n0 0 0 1";
    for first in ["1 0 0 0", "2 1 0 0", "1 2 1 1", "1 2 0 0", "0 3 2 2", "12 1 4 3"] {
        let json = format!("[[{}]]", format!("{first}\n{rest}").replace(' ', ",").replace('\n', "],["));
        assert_read_as(&json, &residues(3), 1, &[&format!("{first}\n{rest}")]);
    }
    let two_matrices = "1 3 2 2\n1 1 0 1\n1 3 2 2\n0 1 1 0";
    assert_read_as("[[[1,1],[0,1]],[[0,1],[1,0]]]", &residues(3), 2, &[two_matrices]);
    // Whole; for another field; a row short; not square.
    let doubtful = [
        (two_matrices.into(), 3),
        (two_matrices.into(), 5),
        (format!("1 3 4 4\n{rest}"), 3),
        (format!("1 2 3 4\n{rest}"), 5),
    ];
    for (file, modulus) in doubtful {
        assert_refused(&file, &residues(modulus), 1, "read as a MeatAxe header");
        assert_refused(&file, &residues(modulus), 1, "could also be a 4 × 4 table");
        assert_eq!(matrices(format!("[{}]", file.replace('\n', "]\n[")), &residues(modulus), 1)[0].rows(), 4);
    }
    assert_refused("1 2 3 4\n5 6 7 8", &residues(11), 1, "As a plain table, line 1, column 1: the matrix is 2 × 4");
}

#[test]
fn a_doubtful_table_is_refused_at_its_place() {
    let cases = [
        ("1,2\n3", "line 2, column 1: row 2 has 1 entry, but row 1 has 2"),
        ("1,2\n3,4\n5,6\n7,8", "the matrix is 4 × 2"),
        ("1,,2\n1,1,1\n1,1,1", "column 3: an entry is missing"),
        ("1,2\n3,0.5", "line 2, column 3: expected a whole number"),
        ("1,000;2\n3;4", "column 1: expected a whole number"),
        ("1.000;2.000\n3;4", "line 1, column 1: this point may separate thousands"),
        ("NaN 1\n0 1", "line 1, column 1: expected an element of GF(5), but found `NaN 1`"),
        ("1,1,1\nsix,0,1\n1,1,1", "line 2, column 1: expected an element"),
        ("1 000;2\n3;4", "column 3: expected the next entry"),
        ("2024-01-02", "expected a whole number"),
        ("1.23457E+11", "may have been rounded"),
        ("1.152921504606846976e+18", "may have been rounded"),
        ("   1.0e+03 *\n\n 1.0000 0\n 0 1.0000", "line 1"),
        ("[[1 0 ... 0]\n ...\n [0 0 ... 1]]", "some entries left out"),
        ("[[1 1]\n [0 1]", "the file ends here"),
        ("[1 1; 0 1]'", "expected a row of the matrix, but found `'`"),
        ("np.array([[1, 1], [0, 1]]).T", "found `.T`"),
        ("A = -[1 1; 0 1]", "expected a row"),
        ("TransposedMat(\n[[1, 1], [0, 1]]\n);", "expected a matrix"),
        ("[[1, 1], [0, 1]];\nChange(last);", "expected a matrix"),
        ("matrix over Integers mod 4:\n[ [ 1 ] ]", "the file is for Z/4"),
        ("| 1 0 |\n| 0\n  1 |", "line 2, column 1: this row is broken across lines"),
    ];
    for (file, cause) in cases {
        assert_refused(file, &residues(5), 1, cause);
    }
}
