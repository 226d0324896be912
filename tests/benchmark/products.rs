//! Products of random square matrices, beside M4RI's and FLINT's where those are installed.

use crate::{least_time, milliseconds, output, own_process, print_head, print_row};
use std::path::{Path, PathBuf};
use std::process::Command;

struct Case {
    name: &'static str,
    modulus: u128,
    sizes: &'static [usize],
}

const CASES: [Case; 8] = [
    Case { name: "2", modulus: 2, sizes: &[128, 512, 2048, 8192] },
    Case { name: "3", modulus: 3, sizes: &[128, 1024] },
    Case { name: "4", modulus: 4, sizes: &[128, 1024] },
    Case { name: "251", modulus: 251, sizes: &[128, 1024] },
    Case { name: "65,521", modulus: 65_521, sizes: &[128, 1024] },
    Case { name: "2^31 − 1", modulus: (1 << 31) - 1, sizes: &[128, 1024] },
    Case { name: "2^64 − 59", modulus: (1 << 64) - 59, sizes: &[16, 128, 1024] },
    Case { name: "2^64", modulus: 1 << 64, sizes: &[128, 1024] },
];

/// Prints each level's time on a line, the fastest level last.
pub fn report(modulus: u128, size: usize) {
    for product in mip::prepared_products(modulus, size) {
        println!("{} {}", product.level, least_time(product.run));
    }
}

pub fn table() {
    let folder = tempfile::tempdir().unwrap();
    let m4ri = compile_m4ri(folder.path());
    let levels: Vec<&str> = mip::prepared_products(2, 1).iter().rev().map(|product| product.level).collect();
    print_head(1, &[&["Modulus", "Size", "All cores"], &levels[..], &["M4RI", "FLINT"]].concat());
    for case in CASES {
        for size in case.sizes {
            let (modulus, size) = (case.modulus.to_string(), size.to_string());
            let ours = || own_process(&["time-product", &modulus, &size]);
            let all_cores = output(&mut ours()).expect("the product runs");
            let one_core = output(ours().env("RAYON_NUM_THREADS", "1")).expect("the product runs");
            let mut times = vec![all_cores.rsplit(' ').next().map(str::to_owned)];
            let of_level = |level| one_core.lines().find_map(|line| line.strip_prefix(level)).map(str::to_owned);
            times.extend(levels.iter().copied().map(of_level));
            let is_binary = case.modulus == 2;
            times
                .push(m4ri.as_ref().filter(|_| is_binary).and_then(|program| output(Command::new(program).arg(&size))));
            times.push(if is_binary { None } else { time_flint(&modulus, &size) });
            let cells = times
                .iter()
                .map(|time| time.as_ref().map_or("–".into(), |it| milliseconds(it.trim().parse().unwrap())));
            print_row(&[case.name.into(), size].into_iter().chain(cells).collect::<Vec<String>>());
        }
    }
}

fn beside_this_file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/benchmark").join(name)
}

fn compile_m4ri(folder: &Path) -> Option<PathBuf> {
    let program = folder.join("m4ri");
    let mut compiler = Command::new("cc");
    compiler.arg("-O2").arg(beside_this_file("time_m4ri.c")).args(["-lm4ri", "-lm", "-o"]).arg(&program);
    output(&mut compiler).map(|_| program)
}

fn time_flint(modulus: &str, size: &str) -> Option<String> {
    output(Command::new("python3").arg(beside_this_file("time_flint.py")).args([modulus, size]))
}
