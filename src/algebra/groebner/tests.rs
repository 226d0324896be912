use super::completion::Ending;
use super::*;
use crate::algebra::limits::DEFAULT_STEPS;
use crate::algebra::samples::*;
use crate::algebra::{Order, Representation, Ring};
use crate::linalg::{AbelianGroup, Matrix, Modulus, Random};

const EFFORT: Effort = Effort { steps: DEFAULT_STEPS, quick: false };

/// The order by completion alone, with no finish by linear algebra.
fn completed_order<W: Word>(presentation: Presentation) -> Order {
    let mut completion = Completion::<W>::new(presentation, Budget::new(EFFORT, &presentation));
    completion.most_words = 0;
    match completion.close().unwrap() {
        Ending::Sized(size) => size.into(),
        Ending::Covered(cover) => Order::Finite(cover.module.order()),
    }
}

/// Z/n<a, b> modulo the words of length 4. The word with letters w, read as bits after a leading 1, is generator w − 1.
fn truncated_free_algebra(n: usize) -> Representation {
    let modulus = Modulus::new(n);
    let action = |letter: usize| {
        Matrix::from_fn(&modulus, 15, 15, |row, column| {
            (column + 1 == row + 1 + ((1 + letter) << (row + 1).ilog2())).into()
        })
    };
    Representation::new(AbelianGroup::free(&modulus, 15), vec![action(0), action(1)])
}

#[test]
fn completion_agrees_with_linear_algebra_in_a_truncated_algebra() {
    let (mut random, letters) = (Random::new(1), Ring::integers().free("a b"));
    for round in 0..300 {
        let n = [4, 6, 8, 9, 12, 36][round % 6];
        let (cover, commutative) = (truncated_free_algebra(n), round % 5 < 2);
        let mut relations: Vec<Element> =
            (0..16).map(|bits| Element::word(&[0, 1, 2, 3].map(|bit| bits >> bit & 1))).collect();
        let mut multiple = || Element::integer(1 + random.index(4)) * random_element(&letters, 3, &mut random);
        relations.extend([Element::integer(n), multiple() * Element::generator(0), Element::generator(1) * multiple()]);
        relations.extend(commutative.then(|| Element::commutator(0, 1)));
        let in_module = [Combination::dense([multiple(), multiple()]), Combination::dense([multiple(), Element::ZERO])];
        let module = (round % 2 == 1).then_some(ModuleRelations { slots: 2, relations: &in_module });

        let cover = cover.power(module.map_or(1, |module| module.slots));
        let mut seeds = cover.group().zeros(0);
        for relation in module.iter().flat_map(|module| module.relations) {
            let add_slot = |sum: &mut Matrix, slot: usize| sum.set(0, 15 * slot, &(sum.get(0, 15 * slot) + 1u8));
            seeds.append(&crate::algebra::element::combine(&cover, relation, &add_slot));
        }
        let expected = Order::Finite(cover.order() / Cover::obstruction(&cover, &seeds, &relations).order());

        let presentation = Presentation { generators: 2, commutative: false, relations: &relations, module };
        assert_eq!(completed_order::<Letters>(presentation), expected, "round {round}");
        if commutative {
            assert_eq!(completed_order::<Exponents>(presentation), expected, "round {round}");
        }
        let found = match presentation.complete(EFFORT).unwrap() {
            Outcome::Covered(cover) => *cover,
            Outcome::Closed { basis, .. } => basis.cover().unwrap(),
        };
        assert_eq!(Order::Finite(found.module.order() / found.kernel.order()), expected, "round {round}");
    }
}

#[test]
fn a_presentation_over_a_product_of_moduli_splits() {
    let mut random = Random::new(2);
    for _ in 0..100 {
        let integers = Ring::integers().central("x y");
        let relations: Vec<Element> =
            (0..2 + random.index(2)).map(|_| random_element(&integers, 3, &mut random)).collect();
        let order = |n| residues(n).central("x y").quotient(relations.clone(), 0).order().unwrap();
        let expected = match (order(8), order(9)) {
            (Order::Finite(left), Order::Finite(right)) => Order::Finite(left * right),
            _ => Order::Infinite,
        };
        assert_eq!(order(72), expected);
    }
}

#[test]
fn the_characteristic_can_follow_from_the_relations() {
    let gaussian = Ring::integers().central("i").modulo("i^2 + 1");
    assert_eq!(gaussian.order(), Ok(Order::Infinite));
    assert_eq!(gaussian.modulo("2 + 3i").characteristic(), Ok(natural(13)));
    assert_eq!(Ring::integers().central("x").modulo("2x - 1").order(), Ok(Order::Infinite));
    assert_eq!(Ring::integers().free("a b").modulo("a*b - 2, a^2, b^2, b*a").finite_order(), natural(16));
}

#[test]
fn long_words_are_paid_for() {
    let free = field(2).free("a b");
    assert_eq!(free.modulo("a^300, b^2, a*b - b*a").order(), residues(2).central("a b").modulo("a^300, b^2").order());
    let refusal = free.quotient(free.parse_list("a^200000*b - a^199999"), 1_000_000).order().unwrap_err();
    assert!(refusal.to_string().contains("not shown finite"));
}

#[test]
fn infinite_is_said_only_when_proved() {
    assert_eq!(field(2).free("a b").modulo("a^2, b^2").order(), Ok(Order::Infinite));
    assert_eq!(residues(4).free("a b").modulo("2a, b^2").order(), Ok(Order::Infinite));
    let free = field(2).free("a b");
    let refusal = free.quotient(free.parse_list("a*b*a - b*a*b"), 50_000).order().unwrap_err().to_string();
    assert!(refusal.contains("not shown finite") && refusal.contains("--steps 500000"), "{refusal}");
}
