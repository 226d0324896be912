//! Input just inside the limits works, and input past them is refused by name.

use super::*;
use crate::error::Error;

fn nested(opening: &str, inside: &str, closing: &str, depth: usize) -> String {
    format!("{}{inside}{}", opening.repeat(depth), closing.repeat(depth))
}

#[test]
fn deep_nesting_works() {
    let depth = limits::NESTING - 2;
    let mut desk = Desk::new();
    desk.check("ring R = Z/4[x]/(x^2); map f: R -> R = [[1]]");
    desk.check(&format!("assert order R == {}", nested("(", "16", ")", depth)));
    desk.check(&format!("assert order {} == 16", nested("dual(", "R", ")", depth)));
    desk.check(&format!("assert order {} == 16", nested("(0 + ", "R", ")^1", depth)));
    desk.check(&format!("assert order {} == 16", nested("op(", "R", ")", depth)));
    desk.check(&format!("assert order R/{} == 1", nested("(1 + x*", "x", ")", depth)));
    desk.check(&format!("assert splitter {}", nested("f*(", "f", ")", depth)));
    desk.check(&format!("let L = {}; assert L{} == 7", nested("[", "7", "]", 60), "[1]".repeat(60)));
    desk.check(&format!("assert {} == x", nested("(", "x", " over R)", 60)));
    desk.check(&format!("assert order {} == 1", nested("(", "ideal(x)", "*ideal(x))", 60)));
    desk.check(&format!("assert order {} == 2^61", nested("(", "Z/2", " * Z/2)", 60)));
    desk.check(&format!("assert {} == 1", nested("f(", "1", ")", 60)));
    desk.check(&format!("assert order R == {}16", "-".repeat(100_000)));
    desk.check(&format!("assert order R > 1{}", "^1".repeat(depth)));
    assert!(matches!(desk.error(&nested("[", "1 +", "]", depth)).error, Error::Invalid(_)));
}

#[test]
fn long_input_works() {
    let mut desk = Desk::new();
    desk.check(&format!("assert order Z/10^99999 == 1{}", "0".repeat(99_999)));
    desk.check(&format!("assert order Z/4[x]/(x^2{}) == 16", " + 2x".repeat(50_000)));
    desk.check(&format!("ring R = Z/4; assert order <a | 2a{}> == 2", " + a".repeat(50_000)));
    desk.check(&format!("assert order Z/2{} == 2", " + 0".repeat(50_000)));
    desk.check(&format!("module M = Z/2\n{}assert order M == 2", "module M = M\n".repeat(100_000)));
    let row =
        |row: usize| format!("{:?}", (0..500).map(|column| u8::from(column == (row + 1) % 500)).collect::<Vec<_>>());
    let rows: Vec<String> = (0..500).map(row).collect();
    desk.check(&format!("ring R = Z/4[x]; assert order action(x = [{}]) == 4^500", rows.join(",\n")));
}

#[test]
fn too_much_is_refused() {
    let mut desk = Desk::new();
    std::fs::write(desk.file("a.mip"), "load \"b.mip\"").unwrap();
    std::fs::write(desk.file("b.mip"), "load \"./a.mip\"").unwrap();
    for index in 0..=limits::LOAD_DEPTH {
        std::fs::write(desk.file(&format!("{index}.mip")), format!("load \"{}.mip\"", index + 1)).unwrap();
    }
    let past = [
        nested("(", "1", ")", 100_000),
        "[".repeat(100_000),
        format!("1{}", "^1".repeat(100_000)),
        format!("order Z{}", "[x]".repeat(100_000)),
        format!("order Z[x]{}", "/(1)[y]".repeat(100_000)),
        format!("order Z/2{}", " * Z/2".repeat(1000)),
        "9".repeat(limits::DIGITS + 1),
        format!("[{}x]", "1,".repeat(limits::STATEMENT_SYMBOLS)),
        format!("order Z[x]/({})", "x".repeat(limits::SPLIT_LETTERS + 1)),
        "for k in 1..2 do\n".repeat(1000),
        "load \"a.mip\"".to_owned(),
        "load \"0.mip\"".to_owned(),
    ];
    let short = [
        "9^9^9^9",
        "1..10^12",
        "let L = [1]; for k in 1..99 do let L = [L, L]; end",
        "let L = [1]; for k in 1..999 do let L = [L]; end",
        "let t = 'a'; for k in 1..99 do let t = f\"{t}{t}\"; end",
        "order Z/2^2^64",
        "2^3000000 * 2^3000000",
        "order (Z/2)^(10^12)",
        "gens Mat(10^6, Z/2)",
        "gens Z/2[Sym(14)]",
    ];
    for text in past.iter().map(String::as_str).chain(short) {
        let error = desk.error(text).error;
        assert!(matches!(error, Error::Limit(_)), "{text:.40}: {error}");
    }
}

#[test]
fn the_page_on_limits_has_the_numbers_of_the_code() {
    use crate::algebra::limits::*;
    use crate::value::{LIST_DEPTH, LIST_VALUES, LISTED_THINGS};
    let page = std::fs::read_to_string(project_file("docs/limits.md")).unwrap().replace(',', "");
    #[rustfmt::skip]
    let rows = [
        ("Brackets open", limits::NESTING), ("An integer", limits::DIGITS), ("One statement", limits::STATEMENT_BYTES),
        ("Names", limits::STATEMENT_SYMBOLS), ("A run", limits::SPLIT_LETTERS), ("Files that", limits::LOAD_DEPTH),
        ("Loops", limits::LOOP_DEPTH), ("Rounds", limits::ROUNDS), ("A text", limits::TEXT_BYTES), ("Values in", LIST_VALUES),
        ("Lists", LIST_DEPTH), ("Things that", LISTED_THINGS),
        ("Submodules that `draw`", crate::render::svg::DRAWN_SUBMODULES), ("Additive generators (", MODULE_RANK), ("Slots |", SLOTS),
        ("Additive generators of", TABLE_RANK), ("Generators |", GENERATORS), ("Constructors", RING_DEPTH), ("Terms", TERMS),
        ("Points permuted", GROUP_DEGREE), ("Products of", TERM_PRODUCTS), ("Steps", DEFAULT_STEPS as usize),
    ];
    for (start, limit) in rows {
        let row = page.lines().find(|line| line.starts_with(&format!("| {start}"))).unwrap();
        assert!(row.contains(&format!("| {limit} ")), "{row}");
    }
}
