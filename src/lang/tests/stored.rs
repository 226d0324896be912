//! What is saved, written or printed comes back the same.

use super::*;
use crate::algebra::Module;
use crate::linalg::Random;
use crate::solve::Method;

/// Definitions that rest on rebound names, a file, the seed and the method.
const DEFINITIONS: &str = r#"
module A = Z/4 + Z/6
group G = <a = (1,2,3), b = (1,2)>
ring K = GF(9)[G]
write perm "p.g"; write perm "p.json"
module P = read("p.g") + read("p.json")
module P2 = part(P, 2)
group G = Cyclic(2)
ring R = ℤ/4ℤ[x]/(x²)
module M = R/(2) + R/(x)
module N = <a, b | 2*a + x*b,  # a comment
                   x*a, 2*x*b>
module S = sub(N, b)
module I = ideal(2, x)
module C = common(M + N, R/(x))
module M = M + scramble(N)
time map f = iso(M, scramble(M)) using splitter
map g = summand N M
map h: S -> S = iso S S
map k = f^-1*f + 2
ring E = End(N)
module W = witness(M, N)
module T over Mat(2, Z/4) = ideal(e11)
group y = G; ring L = Z/2[y]; module y = 0
ring R = Z/9[y]
module y = R/(y)
module Y over R = action(y = [[0, 3], [1, 0]])/([3, 0])
module Y = Y + 0
"#;

fn printed(module: &Module) -> Vec<String> {
    module.display(&module.representation().group().identity())
}

#[track_caller]
fn assert_same_module(left: &Module, right: &Module) {
    assert!(left.ring() == right.ring() && left.representation() == right.representation());
    assert!(left.is_same(right) && left.natural_generators() == right.natural_generators());
    assert_eq!(
        (left.slot_count(), left.slot_names(), printed(left)),
        (right.slot_count(), right.slot_names(), printed(right))
    );
}

#[track_caller]
pub fn assert_same(left: &Value, right: &Value) {
    match (left, right) {
        (Value::Ring(left), Value::Ring(right)) => assert!(left == right),
        (Value::Group(left), Value::Group(right)) => assert!(left == right),
        (Value::Module(left), Value::Module(right)) => assert_same_module(left, right),
        (Value::Map(left), Value::Map(right)) => {
            assert_same_module(left.source(), right.source());
            assert_same_module(left.target(), right.target());
            assert_eq!(left.matrix(), right.matrix());
        }
        (Value::Vector(left), Value::Vector(right)) => {
            assert_same_module(&left.module, &right.module);
            assert_eq!(left.row, right.row);
        }
        (Value::InfiniteModule(left), Value::InfiniteModule(right)) => {
            assert!(left.ring() == right.ring() && left.slot_names() == right.slot_names());
            assert!(left.element_outside(right, 1 << 20).unwrap().is_none());
            assert!(right.element_outside(left, 1 << 20).unwrap().is_none());
        }
        _ => {
            assert_eq!((left.kind(), left.to_string()), (right.kind(), right.to_string()));
            assert!(left.ring() == right.ring());
            if let (Some(left), Some(right)) = (left.as_list().unwrap(), right.as_list().unwrap()) {
                left.iter().zip(right.iter()).for_each(|(left, right)| assert_same(left, right));
            }
        }
    }
}

fn furnished() -> Desk {
    let mut desk = Desk::new();
    desk.session.settings = Settings { seed: 17, method: Method::SideExit, ..Settings::default() };
    desk.check(DEFINITIONS);
    for name in ["p.g", "p.json"] {
        std::fs::remove_file(desk.file(name)).unwrap();
    }
    desk
}

#[test]
fn a_saved_session_loads_whole() {
    let mut desk = furnished();
    desk.check("save \"all.mip\"");
    let mut other = desk.reopened();
    other.check("ring R = GF(7); load \"all.mip\"; assert order N/S == 2; assert nilpotent I; assert order R/(y) == 9");
    other.check("assert order action(y = [[0]]) == 9; save \"again.mip\"");
    let mut third = desk.reopened();
    third.check("load \"again.mip\"");
    for definition in desk.session.definitions() {
        println!("{}", definition.name);
        assert_same(&definition.value, &other.value(&definition.name));
        assert_same(&definition.value, &third.value(&definition.name));
    }
}

#[test]
fn each_definition_can_be_written_alone() {
    let mut desk = furnished();
    for Definition { name, value: object } in desk.session.definitions().cloned().collect::<Vec<_>>() {
        desk.check(&format!("write {name} \"one.mip\""));
        let mut other = desk.reopened();
        other.check("load \"one.mip\"");
        assert_same(&object, &other.value(&name));
    }
    desk.check("module X = scramble(N/S + N); write scramble(N/S + N) \"one.mip\"");
    let mut other = desk.reopened();
    other.check("load \"one.mip\"");
    assert_same(&desk.value("X"), &other.value("M"));
}

#[test]
fn written_matrices_are_read_back() {
    let cases = [
        ("GF(2)[Sym(3)]", "scramble(R + perm)", &["json", "g", "txt"][..]),
        ("GF(9)[x]/(x^2 - z)", "R + action(x = [[0, z], [1, 0]])", &["json", "g", "txt"]),
        ("Z/4[x]", "R/(x^2 + 2)", &["json", "g"]),
        ("Z/4[x]", "R/(2, x) + R/(x)", &["json"]),
        ("Z[i]/(i^2 + 1)", "R/(2^70)", &["json"]),
        ("Z/12", "0", &["json"]),
    ];
    for (ring, module, formats) in cases {
        for format in formats {
            let (definitions, file) = (format!("ring R = {ring}; module M = {module}"), format!("\"m.{format}\""));
            assert_eq!(
                count_assertions(
                    &Desk::new().check(&format!("{definitions}; write M {file}; assert iso M read({file})"))
                ),
                1
            );
        }
    }
}

#[test]
fn a_newer_format_is_refused() {
    let mut desk = Desk::new();
    std::fs::write(desk.file("new.mip"), format!("{}{}\n", source::STORED_HEADING, source::STORED_VERSION + 1))
        .unwrap();
    assert!(desk.error("load \"new.mip\"").error.to_string().contains("newer mip"));
}

#[test]
fn what_is_printed_can_be_typed_back() {
    let mut desk = furnished();
    let mut random = Random::new(5);
    for Definition { name, value: object } in desk.session.definitions().cloned().collect::<Vec<_>>() {
        println!("{name}");
        match &object {
            Value::Group(group) => {
                desk.check(&format!("group Again = {}", group.definition()));
                assert_same(&object, &desk.value("Again"));
            }
            Value::Ring(ring) => {
                desk.check(&format!(
                    "ring Again = {}; assert order Again == {}",
                    ring.definition(),
                    ring.order().unwrap()
                ));
            }
            Value::Module(module) => {
                desk.check(&format!(
                    "module Again over {} = {}",
                    module.ring().definition(),
                    module.ring().module_definition(module.representation())
                ));
                assert!(
                    matches!(desk.value("Again"), Value::Module(it) if it.representation() == module.representation())
                );
                let vectors = module.representation().group().random_elements(4, &mut random);
                desk.check(&format!("map identity: {name} -> {name} = 1"));
                for (text, vector) in module.display(&vectors).iter().zip(vectors.each_row()) {
                    desk.check(&format!("let image = identity({text})"));
                    assert!(matches!(desk.value("image"), Value::Vector(it) if it.row == vector), "{text}");
                }
            }
            Value::Map(map) => {
                let arrows: Vec<String> = map.arrows().iter().map(|it| format!("{} ↦ {}", it.from, it.to)).collect();
                let ends = format!("ker(0*{name}) -> coker(0*{name})");
                desk.check(&format!("map Again: {ends} = ({})", arrows.join(", ")));
                assert!(matches!(desk.value("Again"), Value::Map(it) if it.image().order() == map.image().order()));
            }
            _ => {}
        }
    }
}

#[test]
fn what_is_saved_can_be_loaded() {
    let mut desk = Desk::new();
    desk.check("ring R = Z/2[x]; for i in 1..510 do ring R = R/(x^2); end; save \"kept.mip\"");
    for too_long in [
        "ring T = Z/2; for i in 1..510 do ring T = Mat(1, T); end",
        "ring P = Z[x]; let n = 10^600000; let p = n*x; let p = n*p",
    ] {
        let error = desk.reopened().error(&format!("{too_long}; save \"kept.mip\"")).error;
        assert!(error.to_string().contains("could not be loaded again"), "{error}");
    }
    desk.reopened().check("load \"kept.mip\"; assert order R == 4");
}
