//! Short ring elements, whose kernels tell modules apart in a way that is easy to check.

use crate::algebra::Representation;
use crate::linalg::{Matrix, Natural, map_in_parallel, span_order};
use num_bigint::BigInt;

/// An integer times a product of the ring's generators.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    pub coefficient: BigInt,
    /// The generators as they are written: the last acts first. None means 1.
    pub letters: Vec<usize>,
}

/// A ring element, as a sum of terms, that kills different numbers of elements in two modules.
#[derive(Clone, Debug)]
pub struct KernelDifference {
    pub element: Vec<Term>,
    pub source_kernel: Natural,
    pub target_kernel: Natural,
}

fn term(coefficient: i64, letters: &[usize]) -> Term {
    Term { coefficient: coefficient.into(), letters: letters.to_vec() }
}

/// Ring elements with few short terms, the simplest first.
pub fn short_elements(generators: usize) -> impl Iterator<Item = Vec<Term>> {
    let singles = move || 0..generators;
    let pairs = move || singles().flat_map(move |a| singles().map(move |b| (a, b)));
    let shifted = move |shift: i64| singles().map(move |a| vec![term(1, &[a]), term(shift, &[])]);
    let power = move |exponent: usize| singles().map(move |a| vec![term(1, &vec![a; exponent])]);
    let multiple = move |factor: i64| singles().map(move |a| vec![term(factor, &[a])]);
    let sums = move |sign: i64| pairs().filter(|(a, b)| a < b).map(move |(a, b)| vec![term(1, &[a]), term(sign, &[b])]);
    let quadratics = move |[linear, constant]: [i64; 2]| {
        let terms = move |a: usize| [term(1, &[a, a]), term(linear, &[a]), term(constant, &[])];
        singles().map(move |a| terms(a).into_iter().filter(|term| term.coefficient != BigInt::ZERO).collect())
    };
    power(1)
        .chain([-1, 1].into_iter().flat_map(shifted))
        .chain(pairs().map(|(a, b)| vec![term(1, &[a, b])]))
        .chain([3, 4].into_iter().flat_map(power))
        .chain([-2, 2].into_iter().flat_map(shifted))
        .chain([2, 3, 4].into_iter().flat_map(multiple))
        .chain([1, -1].into_iter().flat_map(sums))
        .chain([-3, 3, -4, 4].into_iter().flat_map(shifted))
        .chain([[0, -1], [0, 1], [1, 1], [-1, 0], [-2, 1], [0, -2]].into_iter().flat_map(quadratics))
        .chain(pairs().filter(|(a, b)| a < b).map(|(a, b)| vec![term(1, &[a, b]), term(-1, &[])]))
}

/// The matrix by which an element acts.
pub fn action_of(module: &Representation, element: &[Term]) -> Matrix {
    let group = module.group();
    let mut sum = group.zeros(group.rank());
    for Term { coefficient, letters } in element {
        let coefficient = group.modulus().reduce(coefficient);
        match letters.split_last() {
            None => sum.add_scalar(&coefficient),
            Some((&first, later)) => {
                let start = module.actions()[first].clone();
                let product = later.iter().rev().fold(start, |product, &letter| module.act(letter, &product));
                sum.add_multiple(&product, &coefficient);
            }
        }
    }
    group.reduce(sum)
}

/// How many short elements are worth trying on a module of this rank, where each costs an elimination.
pub fn affordable_elements(module: &Representation) -> usize {
    let bytes = module.group().matrix_bytes();
    let affordable = ((1 << 17) / bytes.max(1)).clamp(3, 100) as usize;
    short_elements(module.actions().len()).take(affordable).count()
}

/// The first among so many short elements whose kernels on the two modules differ in order.
pub fn kernel_difference(source: &Representation, target: &Representation, count: usize) -> Option<KernelDifference> {
    short_elements(source.actions().len()).take(count).find_map(|element| {
        let kernel =
            |module: &Representation| module.order() / span_order(module.group(), &action_of(module, &element));
        let kernels = map_in_parallel(source.group().matrix_bytes(), [source, target], kernel);
        let [source_kernel, target_kernel] = kernels.try_into().expect("there are two");
        (source_kernel != target_kernel).then_some(KernelDifference { element, source_kernel, target_kernel })
    })
}
