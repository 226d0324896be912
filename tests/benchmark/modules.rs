//! The whole program on generated modules: start-up, reading two files, solving and checking.

use crate::{least_time, milliseconds, output, own_process, print_head, print_row};
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{Rng, SeedableRng};
use std::path::{Path, PathBuf};
use std::process::Command;
use tempfile::TempDir;

/// A module, on two scrambled bases, in the files `m.json` and `n.json` of a folder.
pub struct Pair {
    ring: String,
    folder: TempDir,
}

pub struct Measurement {
    pub seconds: f64,
    /// The most resident memory, where the system tells it.
    pub megabytes: Option<f64>,
}

fn mip(script: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mip"));
    command.args(["--json", "--brief"]).arg(script);
    command
}

impl Pair {
    /// The expression may read `random.json`, which holds two random matrices of this size.
    pub fn new(ring: &str, expression: &str, size: usize) -> Self {
        let pair = Self { ring: ring.into(), folder: tempfile::tempdir().unwrap() };
        let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
        let mut matrix = || (0..size).map(|_| (0..size).map(|_| random.next_u32()).collect()).collect();
        let matrices: [Vec<Vec<u32>>; 2] = [matrix(), matrix()];
        std::fs::write(pair.folder.path().join("random.json"), serde_json::to_vec(&matrices).unwrap()).unwrap();
        let script = pair.script(&format!(
            "module X over R = {expression}\nwrite scramble(X, 1) \"m.json\"\nwrite scramble(X, 2) \"n.json\""
        ));
        assert!(output(&mut mip(&script)).is_some(), "{expression} over {ring} could not be built");
        pair
    }

    fn random(scalars: &str, size: usize, copies: usize) -> Self {
        Self::new(&format!("{scalars}<a, b>"), &format!("read(\"random.json\")^{copies}"), size)
    }

    fn script(&self, statements: &str) -> PathBuf {
        let path = self.folder.path().join("run.mip");
        std::fs::write(&path, format!("ring R = {}\n{statements}\n", self.ring)).unwrap();
        path
    }

    pub fn measure(&self, command: &str) -> Measurement {
        let second = if command.ends_with('N') { "module N over R = read(\"n.json\")" } else { "" };
        let script = self.script(&format!("module M over R = read(\"m.json\")\n{second}\n{command}"));
        let report = output(&mut own_process(&["time-script", script.to_str().unwrap()]));
        let report = report.unwrap_or_else(|| panic!("`{command}` failed over {}", self.ring));
        let mut numbers = report.split(' ').map(|number| number.parse().unwrap());
        Measurement { seconds: numbers.next().unwrap(), megabytes: numbers.next() }
    }
}

/// Prints a script's time and peak memory. The system gives the peak of all children, so this needs its own process.
pub fn report(script: &str) {
    print!("{}", least_time(|| assert!(output(&mut mip(Path::new(script))).is_some())));
    #[cfg(target_os = "linux")]
    {
        use nix::sys::resource::{UsageWho, getrusage};
        print!(" {}", getrusage(UsageWho::RUSAGE_CHILDREN).unwrap().max_rss() as f64 * 1024e-6);
    }
}

pub fn table() {
    const COMMANDS: [&str; 4] = ["assert iso M N", "hom M N", "gens M", "decompose M"];
    let cases: [(&str, usize, &dyn Fn() -> Pair); 10] = [
        ("random, GF(2)", 1000, &|| Pair::random("GF(2)", 1000, 1)),
        ("random, GF(251)", 600, &|| Pair::random("GF(251)", 600, 1)),
        ("random, GF(2^31 − 1)", 120, &|| Pair::random("GF(2^31 - 1)", 120, 1)),
        ("random, Z/2^64", 100, &|| Pair::random("Z/2^64", 100, 1)),
        ("20 copies of a random one, GF(2)", 200, &|| Pair::random("GF(2)", 10, 20)),
        ("regular, GF(3)[Alt(6)]", 360, &|| Pair::new("GF(3)[Alt(6)]", "R", 0)),
        ("regular, GF(4)[Alt(5)]", 120, &|| Pair::new("GF(4)[Alt(5)]", "R", 0)),
        ("regular, Z/8[Dihedral(64)]", 128, &|| Pair::new("Z/8[Dihedral(64)]", "R", 0)),
        ("regular, Z/4[Sym(5)]", 120, &|| Pair::new("Z/4[Sym(5)]", "R", 0)),
        ("3 copies of the regular one, Z/4[Sym(5)]", 360, &|| Pair::new("Z/4[Sym(5)]", "R^3", 0)),
    ];
    print_head(1, &["Module", "Rank", "`iso`", "`hom`", "`gens`", "`decompose`"]);
    for (name, rank, build) in cases {
        let pair = build();
        let times = COMMANDS.map(|command| milliseconds(pair.measure(command).seconds));
        print_row(&[&[name.into(), rank.to_string()], &times[..]].concat());
    }
}

pub fn scaling_table() {
    const RANKS: [usize; 4] = [200, 500, 1200, 2000];
    print_head(2, &["Scalars", "Rank", "200", "500", "1,200", "2,000", "Exponent"]);
    for scalars in ["GF(2)", "Z/4"] {
        let runs = RANKS.map(|rank| Pair::random(scalars, rank, 1).measure("assert iso M N"));
        let print = |title: &str, values: Vec<f64>, show: fn(f64) -> String| {
            let exponent = (values[3] / values[0]).log(RANKS[3] as f64 / RANKS[0] as f64);
            let cells = [scalars.into(), title.into()].into_iter().chain(values.into_iter().map(show));
            print_row(&cells.chain([format!("{exponent:.1}")]).collect::<Vec<String>>());
        };
        print("time, ms", runs.iter().map(|run| run.seconds).collect(), milliseconds);
        if let Some(megabytes) = runs.iter().map(|run| run.megabytes).collect() {
            print("peak memory, MB", megabytes, |value| format!("{value:.0}"));
        }
    }
}
