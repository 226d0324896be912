//! The whole program on tasks in homological algebra. Each script checks its own result.

use crate::{least_time, milliseconds, output, print_head, print_row};
use std::process::Command;

/// The title, the ring and the assertion of each task.
const TASKS: [[&str; 3]; 7] = [
    [
        "the 120 indecomposables of E8 over GF(2)",
        "Path(GF(2), 1 -> 2 -> 3, 7 -> 6 -> 5 -> 4 -> 3, 8 -> 3)",
        "indecomposables(R) == 120",
    ],
    ["the 9 indecomposables of `Tri(2, Z/4)`", "Tri(2, Z/4)", "indecomposables(R) == 9"],
    ["the 17 modules of order 16 over `Z/4[x]/(x^2)`", "Z/4[x]/(x^2)", "modules(R, 16) == 17"],
    [
        "τ³ of a simple module of the Kronecker quiver with three arrows, over GF(3)",
        "Path(GF(3), a: 1 -> 2, b: 1 -> 2, c: 1 -> 2)",
        "dimvec(tau(S(1), 3)) == [377, 144]",
    ],
    [
        "a resolution to degree 8, Sylow 2-subgroup of Sym(8) over GF(2)",
        "GF(2)[<a = (1,2), b = (1,3)(2,4), c = (1,5)(2,6)(3,7)(4,8)>]",
        "resolution(trivial, 8)[9] == 95",
    ],
    [
        "a resolution to degree 20, four square-zero variables over GF(2)",
        "GF(2)[a, b, c, d]/(a^2, b^2, c^2, d^2)",
        "resolution(R/(a, b, c, d), 20)[21] == 1771",
    ],
    ["a resolution to degree 50, `Z/4[x]/(x^2)`", "Z/4[x]/(x^2)", "resolution(R/(2, x), 50)[51] == 51"],
];

pub fn table() {
    print_head(1, &["Task", "Time"]);
    for [title, ring, assertion] in TASKS {
        let mut command = Command::new(env!("CARGO_BIN_EXE_mip"));
        command.args(["--brief", "-e", &format!("ring R = {ring}\nassert {assertion}")]);
        let seconds = least_time(|| assert!(output(&mut command).is_some(), "{title} failed"));
        print_row(&[title, &milliseconds(seconds)]);
    }
}
