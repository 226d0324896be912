//! Every kernel at every level that this processor has, against arithmetic on single big integers.

use super::{Kernel, Kernels, Level, Shape};
use crate::linalg::{Matrix, Modulus, Natural, Random};
use crate::monitor::Monitor;
use num_traits::{One, Zero};

/// The moduli on either side of each change of method.
fn moduli() -> Vec<Natural> {
    let small = [1u32, 2, 3, 4, 5, 9, 12, 13, 15, 16, 17, 40, 41, 127, 128, 129, 251, 255, 256, 257].map(Natural::from);
    let edges = [26, 28, 32, 52, 63, 64, 81, 104, 156].into_iter().flat_map(|bits| {
        let power = Natural::one() << bits;
        [&power - 1u8, &power + 1u8, power]
    });
    small.into_iter().chain(edges).chain([Natural::from(3u8).pow(1190)]).collect()
}

macro_rules! for_each_level {
    ($modulus:expr, $check:ident($($argument:expr),*)) => {
        for level in Level::available() {
            let is_right = match Kernels::at_level($modulus, level) {
                Kernels::Bits(kernel) => $check(&kernel, $($argument),*),
                Kernels::BitPairs(kernel) => $check(&kernel, $($argument),*),
                Kernels::Bytes(kernel) => $check(&kernel, $($argument),*),
                Kernels::Words(kernel) => $check(&kernel, $($argument),*),
                Kernels::Big(kernel) => $check(&kernel, $($argument),*),
            };
            assert!(is_right, "{level:?} modulo {}", $modulus);
        }
    };
}

/// A matrix as plain integers.
#[derive(Clone)]
struct Plain {
    columns: usize,
    entries: Vec<Natural>,
}

impl Plain {
    fn new(rows: usize, columns: usize, mut entry: impl FnMut(usize, usize) -> Natural) -> Self {
        Self { columns, entries: (0..rows * columns).map(|index| entry(index / columns, index % columns)).collect() }
    }

    fn rows(&self) -> usize {
        self.entries.len() / self.columns
    }

    fn at(&self, row: usize, column: usize) -> &Natural {
        &self.entries[row * self.columns + column]
    }

    fn cells<K: Kernel>(&self, kernel: &K) -> Vec<K::Cell> {
        let stride = kernel.stride(self.columns);
        let mut cells = vec![K::Cell::default(); self.rows() * stride];
        for (cells, row) in cells.chunks_exact_mut(stride).zip(self.entries.chunks_exact(self.columns)) {
            row.iter().enumerate().for_each(|(column, entry)| kernel.set(cells, column, entry));
        }
        cells
    }
}

fn multiplies<K: Kernel>(kernel: &K, [target, left, right, expected]: [&Plain; 4]) -> bool {
    let shape = Shape { rows: left.rows(), inner: left.columns, columns: right.columns };
    let mut cells = target.cells(kernel);
    kernel.multiply_add(shape, &mut cells, &left.cells(kernel), &right.cells(kernel));
    cells == expected.cells(kernel)
}

fn check_product(modulus: &Natural, target: &Plain, left: &Plain, right: &Plain) {
    let expected = Plain::new(left.rows(), right.columns, |row, column| {
        let terms = (0..left.columns).map(|index| left.at(row, index) * right.at(index, column));
        (terms.sum::<Natural>() + target.at(row, column)) % modulus
    });
    for_each_level!(modulus, multiplies([target, left, right, &expected]));
}

#[test]
fn products_of_random_shapes_agree() {
    let mut random = Random::new(1);
    for modulus in moduli() {
        let width = if modulus.bits() > 200 { 20 } else { 140 };
        for round in 0..8 {
            let [rows, inner, columns] = [2 + 2 * round, width / 2, width].map(|bound| 1 + random.index(bound));
            let sparsity = if round % 4 == 3 { 50 } else { 1 };
            let left = Plain::new(rows, inner, |_, _| random.below(&modulus) * u8::from(random.index(sparsity) == 0));
            let [target, right] = [rows, inner].map(|rows| Plain::new(rows, columns, |_, _| random.below(&modulus)));
            check_product(&modulus, &target, &left, &right);
        }
    }
}

#[test]
fn large_products_modulo_3_and_4_agree_with_those_by_words() {
    let mut random = Random::new(2);
    let words = Modulus::new(3u64 << 30);
    for modulus in [3u8, 4].map(Modulus::new) {
        for [rows, inner, columns] in [[100, 17, 255], [70, 33, 257], [300, 49, 512], [420, 130, 450], [2100, 67, 1030]]
        {
            let [mut target, left, right] = [[rows, columns], [rows, inner], [inner, columns]]
                .map(|[m, n]| Matrix::random(&modulus, m, n, &mut random));
            let expected = target.over(&words).sum(&left.over(&words).product(&right.over(&words))).over(&modulus);
            target.add_product(&left, &right);
            assert!(target == expected);
        }
    }
}

#[test]
fn the_largest_sums_do_not_overflow() {
    for modulus in moduli() {
        let largest = &modulus - 1u8;
        // As signed bytes, 127 and 128 are the extremes.
        for factor in [largest.clone(), Natural::from(127u8) % &modulus, Natural::from(128u8) % &modulus] {
            for rows in [1, 7] {
                let left = Plain::new(rows, 1100, |_, _| factor.clone());
                let [target, right] = [rows, 1100].map(|rows| Plain::new(rows, 2, |_, _| largest.clone()));
                check_product(&modulus, &target, &left, &right);
            }
        }
    }
}

/// Checks target + left·right on random rows, which meet every entry of it.
fn passes_random_rows<K: Kernel>(kernel: &K, shape: Shape) -> bool {
    const PROBES: usize = 24;
    let (Shape { rows, inner, columns }, mut random) = (shape, Random::new(2));
    let mut draw = |rows: usize, columns: usize| {
        let mut cells = vec![K::Cell::default(); rows * kernel.stride(columns)];
        cells.chunks_exact_mut(kernel.stride(columns)).for_each(|row| kernel.fill_random(row, columns, &mut random));
        cells
    };
    let (target, left, right, probes) =
        (draw(rows, columns), draw(rows, inner), draw(inner, columns), draw(PROBES, rows));
    let mut result = target.clone();
    kernel.multiply_add(shape, &mut result, &left, &right);
    probes.chunks_exact(kernel.stride(rows)).all(|probe| {
        let times = |row: &[K::Cell], block: &[K::Cell], columns: usize| {
            let mut image = vec![K::Cell::default(); kernel.stride(columns)];
            for (index, source) in block.chunks_exact(image.len()).enumerate() {
                kernel.add_multiple(&mut image, source, &kernel.get(row, index));
            }
            image
        };
        let mut expected = times(&times(probe, &left, inner), &right, columns);
        kernel.add_multiple(&mut expected, &times(probe, &target, columns), &Natural::one());
        times(probe, &result, columns) == expected
    })
}

#[test]
fn products_across_blocks_and_threads_agree() {
    let cases: [(u128, &[[usize; 3]]); 6] = [
        (2, &[[9000, 70, 130], [330, 1100, 1100], [2, 600, 3200], [40, 513, 449]]),
        (251, &[[2100, 9, 70], [140, 1030, 650], [5, 1030, 200]]),
        (4, &[[30, 600, 200]]),
        ((1 << 31) - 1, &[[600, 20, 37], [70, 520, 200], [3, 520, 200]]),
        ((1 << 64) - 59, &[[50, 300, 130], [2, 300, 130]]),
        ((1 << 100) + 7, &[[50, 60, 50]]),
    ];
    for (modulus, shapes) in cases {
        for &[rows, inner, columns] in shapes {
            for_each_level!(&Natural::from(modulus), passes_random_rows(Shape { rows, inner, columns }));
        }
    }
}

#[test]
fn a_divided_product_can_be_cancelled() {
    let (monitor, block) = (Monitor::default(), vec![1u8; 600 * 600]);
    let Kernels::Bytes(kernel) = Kernels::for_modulus(&5u8.into()) else { panic!("bytes") };
    monitor.set_cancelled(true);
    let shape = Shape { rows: 600, inner: 600, columns: 600 };
    let outcome = monitor.watch(|| kernel.multiply_add(shape, &mut block.clone(), &block, &block));
    assert_eq!(outcome, Err(crate::error::Error::Interrupted));
}

fn operates_on_rows<K: Kernel>(kernel: &K, modulus: &Natural, [a, b]: [&Plain; 2], factor: &Natural) -> bool {
    let entrywise = |entry: &dyn Fn(usize, usize) -> Natural| {
        Plain::new(a.rows(), a.columns, |row, column| entry(row, column) % modulus).cells(kernel)
    };
    let [mut sum, mut multiple, mut cleared] = [(); 3].map(|()| a.cells(kernel));
    kernel.add_multiple(&mut sum, &b.cells(kernel), factor);
    kernel.scale(&mut multiple, factor);
    let last = a.columns - 1;
    let pivot =
        Plain::new(1, a.columns, |_, column| if column == last { 1u8 % modulus } else { b.at(0, column).clone() });
    kernel.clear_column(&mut cleared, &pivot.cells(kernel), last, modulus);
    sum == entrywise(&|row, column| a.at(row, column) + factor * b.at(row, column))
        && multiple == entrywise(&|row, column| factor * a.at(row, column))
        && cleared == entrywise(&|row, column| a.at(row, column) + (modulus - a.at(row, last)) * pivot.at(0, column))
}

#[test]
fn row_operations_agree() {
    let mut random = Random::new(3);
    for modulus in moduli() {
        for factor in [Natural::zero(), 1u8 % &modulus, &modulus - 1u8, random.below(&modulus), random.below(&modulus)]
        {
            let (rows, columns) =
                if modulus == 2u8.into() { (70, 1 + random.index(1200)) } else { (3, 1 + random.index(150)) };
            let [a, b] = [(); 2].map(|()| Plain::new(rows, columns, |_, _| random.below(&modulus)));
            for_each_level!(&modulus, operates_on_rows(&modulus, [&a, &b], &factor));
        }
    }
}

fn rearranges<K: Kernel>(kernel: &K, source: &Plain, chosen: &[usize]) -> bool {
    let (rows, columns, cells) = (source.rows(), source.columns, source.cells(kernel));
    let zeros = |rows: usize, columns: usize| vec![K::Cell::default(); rows * kernel.stride(columns)];
    let (mut transpose, mut gathered) = (zeros(columns, rows), zeros(rows, chosen.len()));
    kernel.transpose(&mut transpose, &cells, rows, columns);
    kernel.gather_columns(&mut gathered, &cells, columns, chosen);
    transpose == Plain::new(columns, rows, |row, column| source.at(column, row).clone()).cells(kernel)
        && gathered
            == Plain::new(rows, chosen.len(), |row, column| source.at(row, chosen[column]).clone()).cells(kernel)
}

#[test]
fn transposes_and_chosen_columns_agree() {
    let mut random = Random::new(4);
    for modulus in [2u128, 3, 4, 251, 1 << 40, 1 << 70].map(Natural::from) {
        for (rows, columns) in [(1, 1), (3, 1300), (8, 64), (131, 7), (137, 601)] {
            let source = Plain::new(rows, columns, |_, _| random.below(&modulus));
            let scattered: Vec<usize> = (0..=random.index(200)).map(|_| random.index(columns)).collect();
            let runs: Vec<usize> = (columns / 3..columns).chain(0..columns / 2).collect();
            let rising: Vec<usize> = (0..columns).filter(|&column| column == 0 || random.index(3) > 0).collect();
            for chosen in [scattered, runs, rising] {
                for_each_level!(&modulus, rearranges(&source, &chosen));
            }
        }
    }
}

#[test]
fn entries_are_reduced_from_any_storage_to_any_other() {
    let (moduli, mut random) = (moduli().into_iter().map(Modulus::new).collect::<Vec<_>>(), Random::new(5));
    for from in &moduli {
        let source = Matrix::random(from, 2, 75, &mut random);
        for to in &moduli {
            assert_eq!(source.over(to), Matrix::from_fn(to, 2, 75, |row, column| source.get(row, column)));
        }
    }
}
