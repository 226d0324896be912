//! Random sessions, whose names clash and are rebound: what is saved or offered for pasting means what it meant.

use super::fuzz::{Forms, expand};
use super::stored::assert_same;
use super::*;
use crate::linalg::Random;

/// `$N` is a name. The names are few, and are also those of generators, slots, constants and commands.
#[rustfmt::skip]
const FORMS: &Forms = &[
    ('s', &["ring $N = $r", "ring $N = $r", "group $N = $g", "module $N = $m", "module $N = $m", "module $N = $m",
        "module $N over $r = $m", "map $N = iso $m, scramble($N)", "map $N = summand $m, $m", "map $N: $N -> $N = $e",
        "map $N: Z/4 -> Z/2 = [[1]]", "let $N = $v", "let $N = $v", "for $N in $l do let $N = $v; module $N = $m; end", "over $r"]),
    ('N', &["R", "M", "g", "a", "x", "Z", "f", "perm", "in", "order"]),
    ('g', &["Cyclic(2)", "Sym(3)", "$N"]),
    ('r', &["Z/4", "Z/6", "GF(4)[x]/(x^2)", "Z/4[x]/(x^2)", "Z[x]", "Mat(2, Z/2)", "Path(Z/2, a: 1 -> 2)", "GF(3)[$g]", "GF(2)[$g]",
        "Z/2[$N]", "$N", "op($r)", "End($m)", "($r) * Z/3"]),
    ('m', &["trivial", "perm", "<g | >", "<a, b | a + b>", "<x | 2x>", "ideal(2)", "ideal(x)", "Z/2", "$N", "$N", "$N", "$m + $m",
        "$N/($e)", "$N/(2, $e)", "part($m, 1)", "scramble($m)", "rad($m)", "top($m)", "dual($m)", "witness($m)", "Hom($m, $m)",
        "common($m, $m)", "ker($N)", "sub($N, random($N))", "random($l)", "ideal(x)/ideal(x^2, 2x)"]),
    ('l', &["[]", "1..2", "decompose($m)", "gens($m)", "factors($m)", "[$v, $v]", "[$m for g in 1..2]"]),
    ('v', &["true", "infinite", "2^70", "order(Z/4[Sym(12)])", "'a \"b\" #'", "$e", "$l", "$m", "$r", "random($m)", "$N(random($N))"]),
    ('e', &["1", "x", "g + 1", "a", "e11", "1 + x"]),
    ('c', &["iso $m, $m", "iso $m, trivial^2", "summand $m, $m", "gens $m", "free $m", "decompose $m", "factors $m", "layers $m",
        "simples $r", "order $m", "nilpotent $m", "factors op($N)/(e11)", "gens $m over $r", "iso($m, sub ($N, 0))"]),
];

fn random_session(seed: u64, random: &mut Random) -> Desk {
    let mut desk = Desk::new();
    desk.session.settings = Settings { seed, steps: 20_000, ..Settings::default() };
    for _ in 0..60 {
        let text = expand(FORMS, 's', 2, random);
        if desk.script(&text).all(|statement| desk.run(&statement).is_ok()) {
            println!("{text}");
        }
    }
    desk
}

#[test]
fn every_value_is_equal_in_a_fresh_session() {
    let mut random = Random::new(11);
    let mut compared = 0;
    for seed in 0..150 {
        println!("# session {seed}");
        let mut desk = random_session(seed, &mut random);
        desk.check("save \"all.mip\"");
        let mut fresh = desk.reopened();
        fresh.check("group x = Sym(3); ring Z = GF(5)[g]; module perm = ideal(0); load \"all.mip\"");
        for Definition { name, value } in desk.session.definitions() {
            assert_same(value, &fresh.value(name));
            compared += 1;
        }
        if !desk.session.element_names().is_empty() {
            assert_eq!(desk.session.element_names(), fresh.session.element_names());
        }
    }
    assert!(compared > 1000, "{compared}");
}

#[test]
fn the_checks_of_a_proof_hold_when_pasted() {
    let mut random = Random::new(12);
    let mut checked = 0;
    for seed in 0..60 {
        println!("# session {seed}");
        let mut desk = random_session(seed, &mut random);
        for _ in 0..25 {
            let question = format!("why {}", expand(FORMS, 'c', 2, &mut random));
            let statement = desk.script(&question).next().unwrap();
            let Ok(mut outcomes) = desk.run(&statement) else { continue };
            println!("{question}");
            for check in outcomes.remove(0).proof.unwrap().into_iter().flat_map(|step| step.checks) {
                println!("    {check}");
                let outcome = desk.check(&check).remove(0);
                let Some((_, expected)) = check.split_once("   # ") else { continue };
                assert_eq!(outcome.report.answered().unwrap().answer.value().unwrap().to_string(), expected);
                checked += 1;
            }
        }
    }
    assert!(checked > 400, "{checked}");
}

#[test]
fn a_printed_element_means_the_same_when_pasted() {
    let mut random = Random::new(13);
    let mut checked = 0;
    for seed in 0..60 {
        let mut desk = random_session(seed, &mut random);
        for Definition { name, value } in desk.session.definitions().cloned().collect::<Vec<_>>() {
            let Value::Module(module) = value else { continue };
            desk.check(&format!("map identity: {name} -> {name} = 1"));
            let rows = module.representation().group().random_elements(3, &mut random);
            for (text, row) in module.display(&rows).iter().zip(rows.each_row()) {
                desk.check(&format!("let image = identity({text})"));
                assert!(matches!(desk.value("image"), Value::Vector(it) if it.row == row), "{text} in {name}");
                checked += 1;
            }
        }
    }
    assert!(checked > 300, "{checked}");
}
