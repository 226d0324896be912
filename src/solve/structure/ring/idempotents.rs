//! Primitive idempotents: those that the construction shows, and others lifted from R/rad R.

use super::multiplication::Multiplication;
use crate::algebra::{Hom, Representation, Ring};
use crate::error::Result;
use crate::linalg::{Matrix, Natural, Solver, Subgroup, kernel};
use crate::monitor;
use crate::solve::Simple;
use std::sync::OnceLock;

/// A primitive idempotent e as a row of the table, and the simple module that is the top of R·e.
#[derive(Clone, Debug)]
pub struct Primitive {
    pub element: Matrix,
    pub simple: usize,
}

/// One vector of a basis of a simple module over its endomorphism field. It stands for the idempotent of R/rad R
/// that fixes it and kills all the others.
#[derive(Debug)]
struct Line {
    simple: usize,
    vector: Matrix,
    /// The evident idempotent that fixes it.
    evident: usize,
}

/// R/rad R, as the sum of one simple module for each line.
#[derive(Debug)]
pub struct Semisimplification {
    simples: Vec<Representation>,
    evident: Vec<Matrix>,
    lines: Vec<Line>,
    reduction: OnceLock<Reduction>,
    radical: OnceLock<Subgroup>,
}

/// The map R → R/rad R.
#[derive(Debug)]
struct Reduction {
    target: Representation,
    map: Matrix,
    solver: OnceLock<Solver>,
}

impl Semisimplification {
    pub fn new(ring: &Ring, simples: &[Simple]) -> Result<Self> {
        let elements = ring.evident_idempotents();
        let mut lines = Vec::new();
        for (index, simple) in simples.iter().enumerate() {
            let field = OnceLock::new();
            for (evident, element) in elements.iter().enumerate() {
                let vectors = basis_over_field(simple, &element.matrix_on(&simple.module), &field);
                lines.extend(vectors.into_iter().map(|vector| Line { simple: index, vector, evident }));
            }
        }
        Ok(Self {
            simples: simples.iter().map(|simple| simple.module.clone()).collect(),
            evident: elements.iter().map(|element| ring.vector(element)).collect::<Result<_>>()?,
            lines,
            reduction: OnceLock::new(),
            radical: OnceLock::new(),
        })
    }

    fn reduction(&self, multiplication: &Multiplication) -> &Reduction {
        self.reduction.get_or_init(|| {
            let parts: Vec<&Representation> = self.lines.iter().map(|line| &self.simples[line.simple]).collect();
            let target = Representation::direct_sum(multiplication.regular().actions().len(), &parts);
            let vectors: Vec<&Matrix> = self.lines.iter().map(|line| &line.vector).collect();
            let map = multiplication.orbit(&target, &Matrix::side_by_side(target.group().modulus(), 1, &vectors));
            Reduction { target, map, solver: OnceLock::new() }
        })
    }

    pub fn radical(&self, multiplication: &Multiplication) -> &Subgroup {
        self.radical.get_or_init(|| {
            let reduction = self.reduction(multiplication);
            kernel(multiplication.regular().group(), reduction.target.group(), &reduction.map)
        })
    }

    /// The lines that an evident idempotent fixes. It is primitive just when there is one.
    fn lines_of(&self, evident: usize) -> Vec<usize> {
        (0..self.lines.len()).filter(|&line| self.lines[line].evident == evident).collect()
    }

    /// An element that is the idempotent of a line modulo the radical.
    fn preimage(&self, line: usize, multiplication: &Multiplication) -> Matrix {
        let reduction = self.reduction(multiplication);
        let group = reduction.target.group();
        let start = self.lines[..line].iter().map(|earlier| earlier.vector.columns()).sum();
        let mut image = group.zeros(1);
        image.paste(0, start, &self.lines[line].vector.over(group.modulus()));
        let solver = reduction.solver.get_or_init(|| Solver::new(group, &reduction.map));
        multiplication.regular().group().reduce(solver.solve(&image).expect("the ring acts densely"))
    }

    /// A primitive idempotent that does not kill a simple module.
    pub fn idempotent(&self, simple: usize, multiplication: &Multiplication) -> Matrix {
        let mut own = self.lines.iter().filter(|line| line.simple == simple);
        if let Some(line) = own.find(|line| self.lines_of(line.evident).len() == 1) {
            return self.evident[line.evident].clone();
        }
        let line = self.lines.iter().position(|line| line.simple == simple).expect("a simple module is not 0");
        lifted(&self.preimage(line, multiplication), multiplication)
    }

    /// Each evident idempotent, split into primitive ones. They come in the order of their simple modules.
    pub fn complete_set(&self, multiplication: &Multiplication) -> Vec<Primitive> {
        monitor::stage("lifting idempotents");
        let group = multiplication.regular().group();
        let mut set = Vec::new();
        for (evident, whole) in self.evident.iter().enumerate() {
            let lines = self.lines_of(evident);
            let Some((&last, others)) = lines.split_last() else { continue };
            let mut rest = whole.clone();
            for &line in others {
                let inside = multiplication.product(&self.preimage(line, multiplication), &rest);
                let element = multiplication.product(&rest, &lifted(&inside, multiplication));
                rest = group.reduce(rest.difference(&element));
                set.push(Primitive { element, simple: self.lines[line].simple });
            }
            set.push(Primitive { element: rest, simple: self.lines[last].simple });
        }
        set.sort_by_key(|primitive| primitive.simple);
        set
    }
}

/// Rows of `projection` that are a basis of its image over End(S). `field` keeps the maps that span End(S).
fn basis_over_field(simple: &Simple, projection: &Matrix, field: &OnceLock<Vec<Matrix>>) -> Vec<Matrix> {
    if projection.is_zero() {
        return Vec::new();
    }
    let group = simple.module.group();
    let mut span = Subgroup::zero(group);
    let rows = projection.select_rows(&span.insert(projection));
    if simple.degree == 1 {
        return rows.each_row().collect();
    }
    if rows.rows() == simple.degree {
        return vec![rows.row(0)];
    }
    let maps = field.get_or_init(|| Hom::new(&simple.module, &simple.module).maps().collect());
    let mut span = Subgroup::zero(group);
    let mut basis = Vec::new();
    for vector in rows.each_row() {
        if !span.contains(&vector) {
            span.insert(&Matrix::stack(group.modulus(), group.rank(), maps.iter().map(|map| vector.product(map))));
            basis.push(vector);
        }
    }
    basis
}

/// The idempotent that is a polynomial in x without constant term, where x² − x is nilpotent.
/// Each step x ← 3x² − 2x³ squares x² − x. They are taken in the small ring that x generates.
fn lifted(element: &Matrix, multiplication: &Multiplication) -> Matrix {
    let whole = multiplication.regular().group();
    let acting = Representation::new(whole.clone(), vec![multiplication.orbit(multiplication.regular(), element)]);
    let subring = acting.submodule(&acting.spin(multiplication.one()));
    let group = subring.module.group();
    let mut operator = subring.module.actions()[0].clone();
    loop {
        let square = group.apply(&operator, &operator);
        if square == operator {
            break;
        }
        let cube = group.apply(&square, &operator);
        operator = group.reduce(square.scaled(&Natural::from(3u8)).difference(&cube.scaled(&Natural::from(2u8))));
    }
    let one = Solver::new(whole, &subring.inclusion).solve(multiplication.one()).expect("it was spun from 1");
    whole.apply(&group.apply(&one, &operator), &subring.inclusion)
}
