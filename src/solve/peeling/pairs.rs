//! What two decompositions say: the largest common summand, and the group of maps.

use super::class::maps_between;
use super::diagram::Diagram;
use super::{Decomposition, Isotypic, Primary, decompose};
use crate::algebra::Representation;
use crate::linalg::{Matrix, Natural, PrimarySpan};
use crate::solve::{CommonSummand, DirectSummand, Event, Trace};
use std::collections::BTreeMap;

/// A common summand, which is the largest unless `is_largest` says that some summand was left unsplit.
pub struct Matched {
    pub summand: CommonSummand,
    pub is_largest: bool,
}

/// Pairs off the indecomposable summands of two modules. By the Krull–Schmidt theorem nothing else is in common.
pub fn common_summand(
    source: &Representation,
    target: &Representation,
    primes: &[Natural],
    trace: &mut Trace,
) -> Matched {
    let [left, right] = decompose([source, target], primes);
    let shared = |part: &Isotypic| {
        let count_in = |side: &Decomposition| side.isotypic.iter().find(|it| it.class == part.class).map(|it| it.count);
        count_in(&left).min(count_in(&right)).unwrap_or(0)
    };
    let [from, to] = [(source, &left), (target, &right)]
        .map(|(whole, side)| sum_of(whole, side.isotypic.iter().map(|part| part.copies(0..shared(part))).collect()));
    let [source_complement, target_complement] = [(source, &left), (target, &right)].map(|(whole, side)| {
        let unmatched = side.isotypic.iter().map(|part| part.copies(shared(part)..part.count));
        let parts: Vec<Run> = unmatched.chain(side.unsplit.iter().map(Run::of)).collect();
        let modules: Vec<&Representation> = parts.iter().flat_map(|run| vec![run.module; run.count]).collect();
        let module = Representation::direct_sum(whole.actions().len(), &modules);
        let [inclusion, projection] = sum_of(whole, parts);
        DirectSummand { projection: module.group().reduce(projection), inclusion, module }
    });
    let mut left_over = [source.order(), target.order()];
    for run in left.isotypic.iter().map(|part| part.copies(0..shared(part))).filter(|run| run.count > 0) {
        let order = run.module.order().pow(run.count as u32);
        left_over.iter_mut().for_each(|left_over| *left_over /= &order);
        let [source_left, target_left] = left_over.clone();
        trace.emit(|| Event::SplitOff { generators: run.inclusion, order, source_left, target_left });
    }
    let summand = CommonSummand {
        map: target.group().apply(&from[1], &to[0]),
        back: source.group().apply(&to[1], &from[0]),
        source: source.clone(),
        target: target.clone(),
        source_complement,
        target_complement,
    };
    Matched { summand, is_largest: left.unsplit.is_empty() && right.unsplit.is_empty() }
}

/// A power of one module, as a direct summand.
struct Run<'a> {
    module: &'a Representation,
    count: usize,
    inclusion: Matrix,
    projection: Matrix,
}

impl<'a> Run<'a> {
    fn of(summand: &'a DirectSummand) -> Self {
        let DirectSummand { module, inclusion, projection } = summand;
        Self { module, count: 1, inclusion: inclusion.clone(), projection: projection.clone() }
    }
}

impl Isotypic {
    fn copies(&self, copies: std::ops::Range<usize>) -> Run<'_> {
        let rows = copies.start * self.module.rank()..copies.end * self.module.rank();
        let inclusion = self.inclusion.row_range(rows.clone());
        Run { module: &self.module, count: copies.len(), inclusion, projection: self.projection.column_range(rows) }
    }
}

/// The inclusion and the projection of a sum of summands, both over the exponent of the whole.
fn sum_of(whole: &Representation, runs: Vec<Run>) -> [Matrix; 2] {
    let modulus = whole.group().modulus();
    let projections: Vec<&Matrix> = runs.iter().map(|run| &run.projection).collect();
    let inclusion = Matrix::stack(modulus, whole.rank(), runs.iter().map(|run| &run.inclusion));
    [inclusion, Matrix::side_by_side(modulus, whole.rank(), &projections)]
}

/// Hom(M, N) as a sum of cyclic groups of prime-power order: how many there are of each order. It is additive in both
/// modules, so only the maps between indecomposables are found. None if even those do not fit in memory.
pub fn hom_orders(
    source: &Representation,
    target: &Representation,
    primes: &[Natural],
) -> Option<BTreeMap<Natural, usize>> {
    let mut orders: BTreeMap<Natural, usize> = BTreeMap::new();
    for prime in primes {
        let Primary { classes, summands, .. } = Primary::new(&[source, target], prime);
        if summands.iter().any(|side| !side.unsplit.is_empty()) {
            return None;
        }
        for from in summands[0].classes() {
            for to in summands[1].classes() {
                let times = summands[0].count(from) * summands[1].count(to);
                for (order, count) in cyclic_factors(&classes.all[from].module, &classes.all[to].module)? {
                    *orders.entry(order).or_default() += times * count;
                }
            }
        }
    }
    orders.retain(|_, count| *count > 0);
    Some(orders)
}

/// The orders of the cyclic factors of Hom between two diagrams, with their numbers.
///
/// The trivial maps are those that kill J, and p kills them. So the maps found give p·Hom, and their values on J give
/// the index of the trivial ones. Over the field GF(q), the prime is q.
fn cyclic_factors(source: &Diagram, target: &Diagram) -> Option<Vec<(Natural, usize)>> {
    let base = &source.base;
    let prime = base.field.value();
    if source.support().all(|vertex| target.groups[vertex].rank() == 0) {
        return Some(Vec::new());
    }
    let maps = maps_between(source, target)?;
    let span_of_values = |elements: &[Matrix]| {
        let values = |vertex: usize| {
            let images = target.groups[vertex].embed(maps.images(vertex, &elements[vertex]));
            images.into_chunks(maps.count().max(1))
        };
        let values: Vec<Matrix> = source.support().flat_map(values).collect();
        let values = Matrix::side_by_side(&base.modulus, maps.count(), &values);
        PrimarySpan::new(&base.free(values.columns()), &values).group().clone()
    };
    let length = |order: &Natural| crate::linalg::primes::valuation(order, prime) as usize;
    let trivial: usize = source.support().map(|it| source.top(it).columns() * target.socle(it).rows()).sum();
    let mut of_prime_order = trivial + length(&span_of_values(source.images()).order());
    let mut factors = Vec::new();
    if !base.is_field() {
        let multiples: Vec<Matrix> =
            source.arrows[source.ring_arrows().len()..].iter().map(|it| it.matrix.clone()).collect();
        for order in span_of_values(&multiples).orders() {
            of_prime_order -= length(order) + 1;
            factors.push((order * prime, 1));
        }
    }
    factors.push((prime.clone(), of_prime_order));
    Some(factors)
}
