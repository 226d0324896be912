//! The answers of `similar`, `charpoly` and `minpoly`.

use super::proof::{LONGEST_CHECK, Names, Step, giving, step};
use super::trace::Scene;
use super::{Answer, Iso, Operand, Pair};
use crate::algebra::{Element, Module, Ring, ScalarPolynomial, SquareMatrix};
use crate::error::Result;
use crate::render::json::{List, Object};
use crate::render::markup::{Block, Grid, Text, text};
use crate::render::phrases::{self, expression, no, strong, yes};
use crate::render::terminal::spelled;
use crate::solve::{CanonicalForm, PrimaryPart, Reason, Verdict};
use crate::value::Value;

fn grid(label: Text, matrix: &SquareMatrix) -> Block {
    let entry = |row, column| expression(&matrix.scalars().display(&matrix.entry(row, column)));
    Block::Matrix(Grid::new(label, matrix.size(), matrix.size(), entry)).indented()
}

/// The rows, with an integer for each entry over Z/n, and else its text.
fn with_rows(object: Object, field: &str, matrix: &SquareMatrix) -> Result<Object> {
    crate::render::json::require_room((matrix.action().rows() as u128).pow(2), matrix.action().modulus())?;
    if matrix.scalars().generator_names().is_empty() {
        return Ok(object.field(field, crate::render::json::map(matrix.action())));
    }
    let rows = matrix.entries();
    Ok(object.field(field, List(rows.iter().map(|row| List(row.iter().map(|entry| matrix.scalars().display(entry)))))))
}

/// The module over the polynomials on which the variable acts as the matrix.
fn module(matrix: &Operand<SquareMatrix>, polynomials: &Ring) -> Result<Operand<Module>> {
    let variable = polynomials.generator_names().last().expect("there is a variable");
    let source = format!("(action({variable} = {}) over {})", matrix.source, polynomials.definition());
    let value = Module::from_free_matrices(polynomials, matrix.value.size(), vec![matrix.value.action().clone()])?;
    Ok(Operand { text: format!("action({variable} = {})", matrix.text), source, value })
}

pub struct Similar {
    pub left: Operand<SquareMatrix>,
    pub right: Operand<SquareMatrix>,
    pub verdict: Verdict,
    pub polynomials: Ring,
}

impl Similar {
    fn pair(&self) -> Result<Pair> {
        Ok(Pair { left: module(&self.left, &self.polynomials)?, right: module(&self.right, &self.polynomials)? })
    }

    /// The user's names for the two, if both have one, and a letter that is neither.
    fn letters(&self) -> [&str; 3] {
        let names = [self.left.text.as_str(), self.right.text.as_str()];
        let are_names = names.iter().all(|name| name.chars().all(char::is_alphanumeric));
        let [left, right] = if are_names { names } else { ["A", "B"] };
        [left, right, ["P", "Q", "T"].into_iter().find(|letter| ![left, right].contains(letter)).expect("one is free")]
    }

    fn reason(&self, reason: &Reason) -> Result<Text> {
        Ok(match reason {
            Reason::Groups => {
                text!("one has {} rows, and the other {}.", self.left.value.size(), self.right.value.size())
            }
            Reason::Kernels(difference) => text!(
                "at the first, {} kills {}, and at the second {}.",
                expression(&super::isomorphism::telling_element(&self.polynomials, difference)),
                phrases::counted(difference.source_kernel.clone(), "vector"),
                &difference.target_kernel
            ),
            _ => {
                text!("as modules over {}, {}", expression(&self.polynomials.to_string()), self.pair()?.reason(reason))
            }
        })
    }
}

impl Answer for Similar {
    fn value(&self) -> Option<Value> {
        Some(self.verdict.is_isomorphic().into())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let [a, b, p] = self.letters().map(expression);
        let scalars = self.left.value.scalars();
        Ok(match &self.verdict {
            Verdict::Isomorphic(map) => vec![
                text!(
                    "{} ${}·{} = {}·{}$ for the invertible matrix",
                    yes(&format!("Similar over {scalars}:")),
                    &p,
                    a,
                    b,
                    &p
                )
                .into(),
                grid(text!("${} =$", p), &self.left.value.with_action(map.clone())),
            ],
            Verdict::Different(reason) => {
                vec![text!("{} {}", no(&format!("Not similar over {scalars}:")), self.reason(reason)?).into()]
            }
        })
    }

    fn json(&self, object: Object) -> Result<Object> {
        match &self.verdict {
            Verdict::Isomorphic(map) => with_rows(object, "matrix", &self.left.value.with_action(map.clone())),
            Verdict::Different(reason) => {
                Ok(object.field("reason", spelled(&self.reason(reason)?).trim_end_matches('.')))
            }
        }
    }

    fn proof(&self, names: &Names) -> Result<Vec<Step>> {
        let claim = text!(
            "Matrices are similar just when they give isomorphic modules over {}.",
            expression(&self.polynomials.to_string())
        );
        let modules = Iso { pair: self.pair()?, verdict: self.verdict.clone() };
        Ok([step(claim, [])].into_iter().chain(modules.proof(names)?).collect())
    }

    fn scene(&self) -> Result<Option<Scene>> {
        let pair = self.pair()?;
        Ok(Some(Scene::of_pair(&pair.left, &pair.right)))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PolynomialKind {
    Characteristic,
    Minimal,
}

pub struct MatrixPolynomial {
    matrix: Operand<SquareMatrix>,
    kind: PolynomialKind,
    /// Over a field.
    form: Option<CanonicalForm>,
    polynomials: Ring,
    polynomial: ScalarPolynomial,
}

impl MatrixPolynomial {
    /// A minimal polynomial needs the form.
    pub fn new(
        matrix: Operand<SquareMatrix>,
        kind: PolynomialKind,
        form: Option<CanonicalForm>,
        polynomials: Ring,
    ) -> Self {
        let mut factors = form.iter().flat_map(|form| form.invariant_factors.iter().cloned());
        let polynomial = match kind {
            PolynomialKind::Characteristic => factors.reduce(|product, factor| product.product(&factor)),
            PolynomialKind::Minimal => factors.next_back(),
        };
        let polynomial = polynomial.unwrap_or_else(|| matrix.value.characteristic_polynomial());
        Self { matrix, kind, form, polynomials, polynomial }
    }

    fn written(&self, polynomial: &ScalarPolynomial) -> String {
        self.polynomials.display(&polynomial.element())
    }

    /// The product of each irreducible factor to the power that `exponent` gives it.
    fn factored(&self, form: &CanonicalForm, exponent: impl Fn(&[usize]) -> usize) -> String {
        let powers = form.parts.iter().map(|part| part.irreducible.as_factor().power(exponent(&part.exponents)));
        self.polynomials.display(&Element::product(powers))
    }

    fn factorisation(&self, form: &CanonicalForm, kind: PolynomialKind) -> String {
        match kind {
            PolynomialKind::Characteristic => self.factored(form, |exponents| exponents.iter().sum()),
            PolynomialKind::Minimal => self.factored(form, |exponents| exponents[0]),
        }
    }

    fn invariant_factors(&self, form: &CanonicalForm) -> impl Iterator<Item = String> {
        let factor = move |index: usize| self.factored(form, |exponents| exponents.get(index).copied().unwrap_or(0));
        (0..form.invariant_factors.len()).rev().map(factor)
    }

    /// "J₂(3) ⊕ J₁(3)", if every irreducible factor is linear.
    fn jordan_blocks(&self, form: &CanonicalForm) -> Option<Text> {
        let mut blocks = Vec::new();
        for PrimaryPart { irreducible, exponents } in &form.parts {
            let root = expression(&self.polynomials.display(&irreducible.root()?));
            blocks.extend(
                exponents
                    .chunk_by(|a, b| a == b)
                    .map(|run| phrases::power(text!("$J_{}({})$", run[0], &root), run.len())),
            );
        }
        (blocks.len() <= 2 * phrases::ITEMS).then(|| phrases::direct_sum(blocks))
    }
}

impl Answer for MatrixPolynomial {
    fn value(&self) -> Option<Value> {
        Some(Value::Element(self.polynomials.clone(), self.polynomial.element()))
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let expanded = self.written(&self.polynomial);
        let scalars = expression(&self.polynomials.scalar_ring()?.to_string());
        let Some(form) = &self.form else {
            return Ok(vec![text!("{}, over {}", strong(expression(&expanded)), scalars).into()]);
        };
        let factored = self.factorisation(form, self.kind);
        let first = match &form.parts[..] {
            [only] if only.irreducible == self.polynomial && self.polynomial.degree() > 1 => {
                text!("{}, which is irreducible", strong(expression(&factored)))
            }
            _ if factored == expanded || self.polynomial.degree() == 1 => text!("{},", strong(expression(&factored))),
            _ => text!("{} = {},", strong(expression(&factored)), expression(&expanded)),
        };
        let factors =
            phrases::list(self.invariant_factors(form).map(|it| expression(&it)), form.invariant_factors.len());
        let mut details: Vec<Block> = vec![text!("Invariant factors:  {}", factors).into()];
        details.extend(self.jordan_blocks(form).map(|blocks| text!("Jordan form:  {}", blocks).into()));
        details.push(text!("Rational canonical form:").into());
        details.push(grid(Text::default(), &self.matrix.value.companions(&form.invariant_factors)));
        Ok(vec![text!("{} over {}", first, scalars).into(), Block::Indented(details)])
    }

    fn json(&self, object: Object) -> Result<Object> {
        let Some(form) = &self.form else { return Ok(object) };
        let factor = |part: &PrimaryPart| {
            Object::default()
                .field("factor", self.written(&part.irreducible))
                .field("exponents", List(part.exponents.clone()))
        };
        let object = object
            .field("factored", self.factorisation(form, self.kind))
            .field("factors", List(form.parts.iter().map(factor)))
            .field("invariant_factors", List(form.invariant_factors.iter().map(|factor| self.written(factor))));
        with_rows(object, "form", &self.matrix.value.companions(&form.invariant_factors))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let Some(form) = &self.form else { return Ok(Vec::new()) };
        let claim = text!(
            "The matrix is similar to its rational canonical form, with {}. The {} polynomial is {}.",
            phrases::counted(form.invariant_factors.len(), "companion block"),
            if self.kind == PolynomialKind::Minimal { "minimal" } else { "characteristic" },
            if self.kind == PolynomialKind::Minimal {
                "that of the last, which the others divide"
            } else {
                "the product of theirs"
            }
        );
        let matrix = &self.matrix.value;
        let check = (matrix.size() <= phrases::ITEMS).then(|| {
            let canonical = matrix.companions(&form.invariant_factors);
            format!("similar {}, {canonical} over {}", self.matrix.source, matrix.scalars().definition())
        });
        Ok(vec![step(claim, check.filter(|check| check.len() <= LONGEST_CHECK).map(|check| giving(check, true)))])
    }
}
