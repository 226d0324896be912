//! Rings and elements for tests: typed in a few characters, or drawn at random.

use super::element::act;
use super::limits::DEFAULT_STEPS;
use super::{Chain, Combination, Draft, Element, Group, Module, Order, Ring, TypedMatrix, Vertex};
use crate::error::Result;
use crate::linalg::{Matrix, Natural, Random};

pub fn natural(value: usize) -> Natural {
    value.into()
}

pub fn residues(n: usize) -> Ring {
    Ring::residues(n.into())
}

pub fn field(order: usize) -> Ring {
    Ring::field(&order.into(), None).unwrap()
}

pub fn names(list: &str) -> Vec<String> {
    list.split(' ').map(String::from).collect()
}

/// The text in the pieces that a separator outside brackets makes.
fn pieces(text: &str, separator: char) -> Vec<&str> {
    let mut depth = 0;
    let splits = |character: char| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && character == separator
    };
    text.split(splits).map(str::trim).collect()
}

/// Sums, differences, products, powers and brackets, with an integer allowed straight before a name.
fn parse(text: &str, names: &[String]) -> Element {
    let parts = |separator| pieces(text, separator).into_iter().map(|piece| parse(piece, names));
    let digits = text.chars().take_while(char::is_ascii_digit).count();
    match ['+', '-', '*'].into_iter().find(|&separator| pieces(text, separator).len() > 1) {
        Some('+') => Element::sum(parts('+')),
        Some('-') => parts('-').reduce(|left, right| left - right).unwrap(),
        Some(_) => Element::product(parts('*')),
        None if text.is_empty() => Element::ZERO,
        None if digits == text.len() => Element::integer(text.parse::<Natural>().unwrap()),
        None if digits > 0 => parse(&text[..digits], names) * parse(&text[digits..], names),
        None => match pieces(text, '^')[..] {
            [base, exponent] => parse(base, names).power(exponent.parse::<Natural>().unwrap()),
            _ if text.starts_with('(') => parse(&text[1..text.len() - 1], names),
            _ => Element::generator(names.iter().position(|name| name == text).expect(text)),
        },
    }
}

impl Ring {
    pub fn parse(&self, text: &str) -> Element {
        parse(text, self.generator_names())
    }

    pub fn parse_list(&self, text: &str) -> Vec<Element> {
        pieces(text, ',').into_iter().map(|piece| self.parse(piece)).collect()
    }

    /// `self[names]`.
    pub fn central(&self, list: &str) -> Self {
        self.polynomials(&names(list)).unwrap()
    }

    /// `self<names>`.
    pub fn free(&self, list: &str) -> Self {
        self.free_algebra(&names(list)).unwrap()
    }

    pub fn modulo(&self, relations: &str) -> Self {
        self.quotient(self.parse_list(relations), DEFAULT_STEPS)
    }

    pub fn symmetric(&self, n: usize) -> Self {
        self.group_ring(&Group::symmetric(&n.into()).unwrap()).unwrap()
    }

    /// The path algebra with arrows named `p0`, `p1`, ….
    pub fn with_arrows(&self, arrows: &[[usize; 2]]) -> Self {
        let first = self.generator_names().len();
        let arrow = |(index, ends): (usize, &[usize; 2])| Chain {
            name: Some(format!("p{}", first + index)),
            vertices: ends.iter().map(|&end| Vertex::Number(end.into())).collect(),
        };
        self.path_algebra(&arrows.iter().enumerate().map(arrow).collect::<Vec<_>>()).unwrap()
    }

    pub fn finite_order(&self) -> Natural {
        match self.order() {
            Ok(Order::Finite(order)) => order,
            other => panic!("{self} has order {other:?}"),
        }
    }

    /// The normal form, as text.
    pub fn simplify(&self, text: &str) -> String {
        self.display(&self.normal_form(&self.parse(text)).unwrap())
    }

    /// R/(left ideal).
    pub fn cyclic_module(&self, generators: &str) -> Result<Module> {
        Draft::regular(self).quotient(in_one_slot(self.parse_list(generators))).finish(DEFAULT_STEPS)
    }

    /// A matrix for `action` or `rep`, with `;` between rows.
    pub fn typed(&self, generator: &str, rows: &str) -> TypedMatrix {
        let rows = rows.split(';').map(|row| self.parse_list(row)).collect();
        TypedMatrix { generator: self.generator_index(generator).unwrap(), rows }
    }
}

pub fn in_one_slot(elements: Vec<Element>) -> Vec<Combination> {
    elements.into_iter().map(|element| Combination::dense([element])).collect()
}

/// A sum of so many multiples of short words.
pub fn random_element(ring: &Ring, terms: usize, random: &mut Random) -> Element {
    let generators = ring.generator_names().len();
    let term = |_| {
        let length = if generators == 0 { 0 } else { random.index(4) };
        let word = Element::product((0..length).map(|_| Element::generator(random.index(generators))));
        Element::integer(random.index(9) as i64 - 2) * word
    };
    Element::sum((0..terms).map(term))
}

/// A finite ring made by so many constructors, one inside another.
pub fn random_ring(depth: usize, random: &mut Random) -> Ring {
    if depth == 0 {
        return match random.index(8) {
            0 => field(4),
            1 => Ring::galois(&natural(4), &natural(2), None).unwrap(),
            other => residues([2, 3, 4, 6, 8, 12][other - 2]),
        };
    }
    let base = random_ring(depth - 1, random);
    let (x, y) = (format!("x{depth}"), format!("y{depth}"));
    match random.index(11) {
        0 => base.central(&x).modulo(&format!("{x}^2 - 2")),
        1 => base.free(&format!("{x} {y}")).modulo(&format!("{x}^2, {y}^2 - {y}, {x}*{y}, 2*{y}*{x}")),
        2 => base.symmetric(2 + random.index(2)),
        3 => base.matrices(&natural(2)).unwrap(),
        4 => base.triangular(&natural(2 + random.index(2))).unwrap(),
        5 => base.with_arrows(&[[1, 2], [3, 2]]),
        6 => {
            let (cyclic, first) = (base.with_arrows(&[[1, 2], [2, 1]]), base.generator_names().len());
            cyclic.modulo(&format!("p{first}*p{}", first + 1))
        }
        7 => base.product(&random_ring(0, random)).unwrap(),
        8 => base.opposite(),
        9 if base.table().unwrap().regular.rank() <= 6 => {
            Module::endomorphism_ring(&Module::regular(&base).unwrap()).unwrap()
        }
        _ => base.quotient(vec![Element::integer(2) * random_element(&base, 2, random)], DEFAULT_STEPS),
    }
}

/// Calls `check` on seeded rings of every kind, whose tables have at most this rank.
pub fn for_small_rings(count: usize, rank: usize, mut check: impl FnMut(&Ring, &mut Random)) {
    let mut random = Random::new(5);
    for index in 0..count {
        let ring = random_ring(index % 4, &mut random);
        if ring.table().unwrap().regular.rank() <= rank {
            check(&ring, &mut random);
        }
    }
}

/// Every element of a tiny ring, with the positions of all sums and products. Element 0 is 0.
pub struct MultiplicationTable {
    pub elements: Vec<Element>,
    pub one: usize,
    pub sum: Vec<Vec<usize>>,
    pub product: Vec<Vec<usize>>,
}

impl Ring {
    /// The table, if the ring has at most so many elements.
    pub fn multiplication_table(&self, most: usize) -> Option<MultiplicationTable> {
        let count = usize::try_from(self.finite_order()).ok().filter(|&count| count <= most)?;
        let table = self.table().unwrap();
        let group = table.regular.group();
        let vectors = group.first_elements(count);
        let position = |rows: &Matrix, row: usize| {
            let digits = rows.row_entries(row).into_iter().zip(group.orders()).rev();
            usize::try_from(digits.fold(Natural::ZERO, |value, (digit, order)| value * order + digit)).unwrap()
        };
        let positions = |rows: Matrix| (0..count).map(|row| position(&rows, row)).collect();
        let elements = self.elements(&vectors).unwrap();
        let sums = |row| positions(group.reduce(vectors.sum(&vectors.select_rows(&vec![row; count]))));
        Some(MultiplicationTable {
            one: position(&table.one, 0),
            sum: (0..count).map(sums).collect(),
            product: elements.iter().map(|element| positions(act(&table.regular, element, &vectors))).collect(),
            elements,
        })
    }
}
