//! The files in `tests/language/stored` were saved by releases, and must open as they were.
//!
//! Beside each, a `.json` file has what `show` gave for the values in the session that saved it.

use super::*;

#[test]
fn what_a_release_saved_opens_whole() {
    for path in scripts("stored").into_iter().filter(|path| path.extension().is_some_and(|it| it == "mip")) {
        let shown = std::fs::read_to_string(path.with_extension("json")).unwrap();
        let shown: serde_json::Map<String, serde_json::Value> = serde_json::from_str(&shown).unwrap();
        assert!(!shown.is_empty());
        let mut desk = Desk::new();
        desk.check(&format!("group x = Sym(3); ring Other = Z/8; load \"{}\"; save \"again.mip\"", path.display()));
        let mut again = desk.reopened();
        again.check("load \"again.mip\"");
        for (name, expected) in shown {
            for desk in [&mut desk, &mut again] {
                let found = json(&desk.check(&format!("show {name}"))[0]);
                for field in ["orders", "action", "map", "products", "element", "vector", "shown"] {
                    assert_eq!(found[field], expected[field], "{field} of {name} in {}", path.display());
                }
            }
        }
    }
}

#[test]
fn the_page_on_formats_shows_what_is_saved() {
    let mut desk = Desk::new();
    desk.check("ring R = Z/4[x]/(x^2); module M = R; save \"s.mip\"");
    let saved = std::fs::read_to_string(desk.file("s.mip")).unwrap();
    let page = std::fs::read_to_string(project_file("docs/formats.md")).unwrap();
    assert!(page.contains(&format!("```text\n{saved}```")), "{saved}");
}

#[test]
fn a_map_saved_before_any_ring_loads_over_the_integers() {
    let path = project_file("tests/language/stored/1-no-ring.mip");
    Desk::new().check(&format!("ring B = Z/8; load \"{}\"; assert iso ker(f), (Z/2 over Z)", path.display()));
}

#[test]
fn a_changed_record_is_refused_and_nothing_is_loaded() {
    let mut desk = Desk::new();
    desk.check("ring R = Z/4[x]/(x^2); module M = scramble(R); save \"s.mip\"");
    let text = std::fs::read_to_string(desk.file("s.mip")).unwrap();
    for changed in [text.replacen("Z/4", "Z/8", 1), text[..text.find("actions").unwrap()].to_owned()] {
        std::fs::write(desk.file("s.mip"), changed).unwrap();
        let mut fresh = desk.reopened();
        assert!(fresh.error("load \"s.mip\"").error.to_string().contains("changed or cut short"));
        assert_eq!(fresh.session.definitions().count(), 0);
    }
}

#[test]
fn random_draws_the_same_in_every_release() {
    let mut desk = Desk::new();
    desk.check("assert [random(1, 1000) for k in 1..4] == [736, 184, 188, 954]");
    desk.session.settings = Settings { seed: 7, student: Some("Émilie".to_owned()), ..Settings::default() };
    desk.check(
        "assert [random(1, 1000), random(0, 10^30), random([2, 3, 5])] == [934, 62320973685115332719817090469, 5]",
    );
}
