use super::*;
use crate::linalg::primes;

/// Relators in the letters a, b, c, …, with capitals for their inverses and an exponent after a space.
pub fn presented(relators: &str) -> Result<Group> {
    let letter = |letter: u8| {
        let generator = GroupWord::Generator(usize::from(letter.to_ascii_lowercase() - b'a'));
        if letter.is_ascii_uppercase() { generator.inverse() } else { generator }
    };
    let relator = |text: &str| {
        let (word, exponent) = text.split_once(' ').unwrap_or((text, "1"));
        GroupWord::Product(word.bytes().map(letter).collect()).power(exponent.parse::<u32>().unwrap())
    };
    let last = relators.to_lowercase().chars().max().unwrap();
    Group::presented(
        ('a'..=last).map(String::from).collect(),
        relators.split(", ").map(relator).collect(),
        DEFAULT_STEPS,
    )
}

pub fn classical(family: Classical, size: usize, q: usize) -> Group {
    Group::classical(family, &size.into(), &q.into()).unwrap()
}

const M11: &str = "a 2, b 4, ab 11, abb 6, ababaBababbaBabaBaB";

#[test]
fn presentations_close_with_the_known_orders() {
    let known = [
        ("a 1", 1),
        ("a 50000", 50_000),
        ("a 4, b 2, ab 2", 8),
        ("aaBB, abaB", 8),
        ("AbaBB, BabAA", 1),
        ("a 60, b 60, ABab", 3_600),
        ("a 2, b 3, ab 7, ABab 4", 168),
        ("a 2, b 3, ab 7, ABab 8", 10_752),
        ("a 2, b 2, c 2, d 2, ab 5, bc 3, cd 3, ac 2, ad 2, bd 2", 14_400),
        ("abC, bcD, cdE, deA, eaB", 11),
        (M11, 7_920),
    ];
    for (relators, order) in known {
        let group = presented(relators).unwrap();
        assert_eq!(group.order().unwrap(), natural(order), "{relators}");
        assert_eq!(unnamed(group.generators().to_vec()).order().unwrap(), natural(order), "{relators}");
    }
}

#[test]
fn infinite_presentations_are_refused() {
    assert!(presented("a 2, ABab").unwrap_err().to_string().contains("is infinite"));
    let relators = vec![GroupWord::Generator(0).power(2), GroupWord::Generator(1).power(3)];
    assert!(Group::presented(names("a b"), relators, 100_000).unwrap_err().to_string().contains("not shown finite"));
}

#[test]
fn the_relations_of_a_group_give_it_back() {
    let mut random = Random::new(8);
    for round in 0..40 {
        let group = random_group(3 + round % 4, &mut random);
        let word = |letters: Vec<u32>| {
            GroupWord::Product(letters.iter().map(|&it| GroupWord::Generator(it as usize)).collect())
        };
        let mut relators = Vec::new();
        for element in group.elements().unwrap() {
            for (letter, generator) in group.generators().iter().enumerate() {
                let product = word(group.word(&generator.after(element)).unwrap()).inverse();
                relators.push(GroupWord::Product(vec![
                    GroupWord::Generator(letter),
                    word(group.word(element).unwrap()),
                    product,
                ]));
            }
        }
        let again = Group::presented(group.generator_names().to_vec(), relators, DEFAULT_STEPS).unwrap();
        assert_eq!(again.relations(), group.relations(), "{group}");
    }
}

#[test]
fn classical_generators_generate() {
    use Classical::*;
    let fields = [
        (1, &[2, 3, 4, 7][..]),
        (2, &[2, 3, 4, 5, 7, 8, 9, 11, 13, 16]),
        (3, &[2, 3, 4, 5]),
        (4, &[2, 3]),
        (5, &[2, 3]),
    ];
    for family in [General, Special, ProjectiveGeneral, ProjectiveSpecial] {
        for (size, q) in fields.iter().flat_map(|(size, orders)| orders.iter().map(|q| (*size, *q))) {
            let group = classical(family, size, q);
            let plain = unnamed(group.generators().to_vec());
            assert_eq!(group.order(), plain.order(), "{group}");
            assert_eq!(group.is_abelian(), plain.is_abelian(), "{group}");
        }
    }
    assert_eq!(classical(General, 20, 2).order().unwrap().bits(), 399);
}

#[test]
fn products_are_presented_by_their_relations() {
    let cyclic = Group::cyclic(&natural(2)).unwrap();
    let product = cyclic.power(&natural(2)).unwrap().product(&presented("a 3, b 2, ab 2").unwrap()).unwrap();
    assert_eq!(product.generator_names(), names("g_1 g_2 a b"));
    assert_eq!(product.definition(), "Cyclic(2)^2 * <a, b | (a)^3, (b)^2, (a*b)^2>");
    assert_eq!(unnamed(product.generators().to_vec()).order().unwrap(), natural(24));
    let ring = field(2).free_algebra(product.generator_names()).unwrap();
    assert_eq!(ring.quotient(product.relations().unwrap(), DEFAULT_STEPS).finite_order(), natural(1 << 24));
}

#[test]
fn sylow_subgroups_have_their_order() {
    let mut random = Random::new(6);
    let mut groups: Vec<Group> = (1..=13).flat_map(named).collect();
    groups.extend((0..40).map(|round| random_group(4 + round % 9, &mut random)));
    groups.extend([classical(Classical::General, 3, 3), classical(Classical::General, 5, 2), presented(M11).unwrap()]);
    let wreath = Group::symmetric(&natural(4)).unwrap().power(&natural(3)).unwrap();
    groups.push(unnamed([wreath.generators(), &[Permutation::from_fn(12, |point| (point + 4) % 12)]].concat()));
    groups.push(wreath);
    for group in groups {
        for factor in primes::factor(&(group.order().unwrap() * 2u8)).unwrap() {
            let sylow = group.sylow(&factor.prime).unwrap();
            let index = group.order().unwrap() / sylow.order().unwrap();
            assert!(!(index % &factor.prime).is_zero());
            assert_eq!(unnamed(group.embedding(&sylow).unwrap()).order(), sylow.order(), "{group}, {}", factor.prime);
        }
    }
}

#[test]
fn subgroups_are_found_as_they_stand() {
    let symmetric = |n: usize| Group::symmetric(&n.into()).unwrap();
    let alternating = Group::alternating(&natural(4)).unwrap();
    assert!(symmetric(4).embedding(&symmetric(3)).is_ok());
    assert!(symmetric(4).embedding(&alternating).is_ok());
    assert!(alternating.embedding(&symmetric(3)).unwrap_err().to_string().contains("(1,2) is not in it"));
    assert!(symmetric(3).embedding(&symmetric(4)).is_err());
    assert!(classical(Classical::General, 2, 5).embedding(&classical(Classical::Special, 2, 5)).is_ok());
    assert!(classical(Classical::Special, 2, 5).embedding(&classical(Classical::General, 2, 5)).is_err());
    assert!(presented("a 3, b 2, ab 2").unwrap().embedding(&symmetric(2)).is_err());
    let swap = GroupWord::Cycle(vec![natural(1), natural(2)]);
    assert!(alternating.member(&swap).unwrap_err().to_string().contains("(1,2) is not an element of Alt(4)"));
    assert!(alternating.member(&GroupWord::Product(vec![swap.clone(), swap])).is_ok());
}

#[test]
fn a_presentation_on_thousands_of_generators_needs_no_dense_matrix() {
    let names = (0..9000).map(|index| format!("x{index}")).collect();
    let relators = (0..9000).map(GroupWord::Generator).collect();
    assert_eq!(Group::presented(names, relators, DEFAULT_STEPS).unwrap().order(), Ok(natural(1)));
}
