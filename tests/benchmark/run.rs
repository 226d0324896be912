//! The benchmark: `cargo bench --features benchmark [-- products | modules | scaling | crowded | homology | update]`.
//!
//! It prints the tables of docs/performance.md, or with `update` rewrites them. Every time is the least of several runs.

mod crowded;
mod homology;
mod modules;
mod products;
mod readme;

use std::process::Command;
use std::time::{Duration, Instant};

const TABLES: [&str; 5] = ["products", "modules", "scaling", "crowded", "homology"];

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|argument| argument != "--bench").collect();
    match arguments.iter().map(String::as_str).collect::<Vec<&str>>().as_slice() {
        [] => TABLES.into_iter().for_each(print_table),
        ["update"] => TABLES.into_iter().for_each(update_table),
        ["update", names @ ..] => names.iter().copied().for_each(update_table),
        ["time-product", modulus, size] => products::report(modulus.parse().unwrap(), size.parse().unwrap()),
        ["time-script", script] => modules::report(script),
        names => names.iter().copied().for_each(print_table),
    }
}

fn print_table(name: &str) {
    match name {
        "products" => products::table(),
        "modules" => modules::table(),
        "scaling" => modules::scaling_table(),
        "crowded" => crowded::table(),
        "homology" => homology::table(),
        _ => panic!("the tables are {TABLES:?}"),
    }
    println!();
}

/// Replaces the table that follows the comment with its name.
fn update_table(name: &str) {
    let table = output(own_process(&[name]).stderr(std::process::Stdio::inherit())).expect("every case runs");
    println!("{table}\n");
    if name == "modules" {
        readme::update(&table);
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/performance.md");
    let (page, marker) = (std::fs::read_to_string(path).unwrap(), format!("<!-- {name} -->\n\n"));
    let (before, rest) = page.split_once(&marker).expect("the page marks each table");
    let after = rest.split_once("\n\n").map_or(String::new(), |(_, after)| format!("\n{after}"));
    std::fs::write(path, format!("{before}{marker}{table}\n{after}")).unwrap();
}

/// The least time of at least three runs, in seconds. Quick work is repeated for a third of a second.
fn least_time(mut work: impl FnMut()) -> f64 {
    let (start, mut times) = (Instant::now(), Vec::new());
    while times.len() < 3 || start.elapsed() < Duration::from_millis(300) {
        let before = Instant::now();
        work();
        times.push(before.elapsed().as_secs_f64());
    }
    times.into_iter().fold(f64::INFINITY, f64::min)
}

/// This program again, for a measurement that needs a process of its own.
fn own_process(arguments: &[&str]) -> Command {
    let mut command = Command::new(std::env::current_exe().unwrap());
    command.args(arguments);
    command
}

/// What a command prints, if it can be run and succeeds.
fn output(command: &mut Command) -> Option<String> {
    let output = command.output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

/// Seconds as milliseconds, to three digits.
fn milliseconds(seconds: f64) -> String {
    let decimals = (2.0 - (seconds * 1e3).log10().floor()).max(0.0) as usize;
    format!("{:.decimals$}", seconds * 1e3)
}

fn print_row(cells: &[impl AsRef<str>]) {
    println!("| {} |", cells.iter().map(AsRef::as_ref).collect::<Vec<&str>>().join(" | "));
}

/// The head of a Markdown table whose first columns are labels, and whose others are numbers.
fn print_head(labels: usize, titles: &[&str]) {
    print_row(titles);
    print_row(&(0..titles.len()).map(|index| if index < labels { "---" } else { "--:" }).collect::<Vec<&str>>());
}
