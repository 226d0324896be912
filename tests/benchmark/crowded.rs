//! Modules with many generators, each at three sizes.

use crate::modules::Pair;
use crate::{milliseconds, print_head, print_row};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};

const KLEIN: &str = "GF(2)[x, y]/(x^2, y^2)";

/// A module, and the rank of its additive group.
struct Sample {
    pair: Pair,
    rank: usize,
}

fn sum(ring: &str, expression: &str, rank: usize) -> Sample {
    Sample { pair: Pair::new(ring, expression, 0), rank }
}

/// The string modules of dimensions 3, 5, …, and their duals.
fn strings(count: usize) -> Sample {
    let string = |length: usize| {
        let generators: Vec<String> = (0..=length).map(|index| format!("g{index}")).collect();
        let links: String = (0..length).map(|index| format!(", y*g{index} = x*g{}", index + 1)).collect();
        format!("<{} | x*g0, y*g{length}{links}>", generators.join(", "))
    };
    let terms: Vec<String> = (1..=count).map(|length| format!("{0} + dual({0})", string(length))).collect();
    sum(KLEIN, &terms.join(" + "), 2 * count * (count + 2))
}

/// A syzygy of the simple module of three square-zero variables. It is indecomposable, with three Loewy layers.
fn syzygy(degree: usize) -> Sample {
    let rank = (0..degree).fold(1, |rank, step| 4 * (step + 1) * (step + 2) - rank);
    sum("GF(2)[x, y, z]/(x^2, y^2, z^2)", &format!("syzygy(R/(x, y, z), {degree})"), rank)
}

/// A random representation of a quiver, whose vertices count from 1.
fn quiver(scalars: &str, arrows: &[[usize; 2]], ranks: &[usize]) -> Sample {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut names = String::new();
    let mut matrices = String::new();
    for (index, &[from, to]) in arrows.iter().enumerate() {
        let mut row = || (0..ranks[from - 1]).map(|_| random.next_u32() % 60).collect();
        let matrix: Vec<Vec<u32>> = (0..ranks[to - 1]).map(|_| row()).collect();
        names += &format!(", a{index}: {from} -> {to}");
        matrices += &format!(", a{index} = {matrix:?}");
    }
    sum(&format!("Path({scalars}{names})"), &format!("rep({ranks:?}{matrices})"), ranks.iter().sum())
}

pub fn table() {
    let card = |k: usize| sum("Z/4[x]/(x^2)", &format!("(R/(2) + R/(x) + ideal(2, x))^{}", 50 * k), 250 * k);
    let subspaces = [1, 2, 3, 4, 5].map(|vertex| [vertex, 6]);
    let zigzag: Vec<[usize; 2]> = (1..20).map(|at| if at % 3 > 0 { [at, at + 1] } else { [at + 1, at] }).collect();
    let families: [(&str, &dyn Fn(usize) -> Sample); 11] = [
        ("copies of three modules, Z/4[x]/(x²)", &card),
        ("copies of Z/2 + Z/4 + Z/8", &|k| sum("Z/8", &format!("(Z/2 + Z/4 + Z/8)^{}", 150 * k), 450 * k)),
        ("copies of the ideal (x, y), GF(2)[x, y]/(x², y²)", &|k| {
            sum(KLEIN, &format!("ideal(x, y)^{}", 150 * k), 450 * k)
        }),
        ("different strings, over the same ring", &|k| strings([7, 10, 14][k / 2])),
        ("syzygies of the simple module, GF(2)[x, y, z]/(x², y², z²)", &|k| syzygy([5, 7, 10][k / 2])),
        ("Kronecker quiver, (d, d + 1), GF(2)", &|k| quiver("GF(2)", &[[1, 2]; 2], &[75 * k, 75 * k + 1])),
        ("Kronecker quiver, (d, d + 1), Z/4", &|k| quiver("Z/4", &[[1, 2]; 2], &[50 * k, 50 * k + 1])),
        ("three arrows, (2d, 3d), GF(3)", &|k| quiver("GF(3)", &[[1, 2]; 3], &[50 * k, 75 * k])),
        ("five subspaces, GF(5)", &|k| quiver("GF(5)", &subspaces, &[30, 30, 30, 30, 30, 75].map(|rank| rank * k))),
        ("a line of 20 vertices, GF(2)", &|k| quiver("GF(2)", &zigzag, &[10 * k; 20])),
        ("regular, Mat(n, Z/4)", &|k| {
            let size: usize = [10, 14, 20][k / 2];
            sum(&format!("Mat({size}, Z/4)"), "R", size * size)
        }),
    ];
    print_head(1, &["Module", "Ranks", "`iso`", "Exponent", "`decompose`", "`hom`", "`gens`", "Peak MB"]);
    for (name, build) in families {
        let sizes = [1, 2, 4].map(build);
        let runs = sizes.each_ref().map(|size| size.pair.measure("assert iso M N"));
        let exponent = (runs[2].seconds / runs[0].seconds).log(sizes[2].rank as f64 / sizes[0].rank as f64);
        let mut cells = vec![name.to_owned(), sizes.each_ref().map(|size| size.rank.to_string()).join(", ")];
        cells.push(runs.each_ref().map(|run| milliseconds(run.seconds)).join(", "));
        cells.push(format!("{exponent:.1}"));
        cells.extend(["decompose M", "hom M N", "gens M"].map(|it| milliseconds(sizes[1].pair.measure(it).seconds)));
        cells.push(runs[2].megabytes.map_or("–".to_owned(), |megabytes| format!("{megabytes:.0}")));
        print_row(&cells);
    }
}
