//! Between additive coordinates and the user's terms: ring coefficients on slots.

use super::{Module, Origin};
use crate::algebra::cosets::Cosets;
use crate::algebra::element::combine;
use crate::algebra::names::{numbered, require_distinct};
use crate::algebra::wording::{listed, shortened};
use crate::algebra::{Combination, Element, Ring, Term, limits};
use crate::error::{Error, Result};
use crate::linalg::Matrix;
use crate::monitor::checkpoint;
use std::sync::Arc;

/// How many slots there are, and their names. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct Slots {
    pub count: usize,
    /// By rising slot, for those that have one.
    names: Arc<[SlotName]>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SlotName {
    pub slot: usize,
    pub name: String,
}

impl Slots {
    pub fn unnamed(count: usize) -> Self {
        Self { count, names: Arc::default() }
    }

    pub fn with_names(count: usize, names: Vec<SlotName>) -> Self {
        Self { count, names: names.into() }
    }

    pub fn named_ones(&self) -> &[SlotName] {
        &self.names
    }

    pub fn named(names: Vec<String>) -> Result<Self> {
        require_distinct(&names)?;
        let count = limits::slots(&names.len().into())?;
        Ok(Self { count, names: names.into_iter().enumerate().map(|(slot, name)| SlotName { slot, name }).collect() })
    }

    /// The slots of a direct sum. Names that clash are numbered.
    pub fn joined<'a>(parts: impl IntoIterator<Item = &'a Self>) -> Result<Self> {
        let (mut count, mut slots, mut names) = (0, Vec::new(), Vec::new());
        for part in parts {
            slots.extend(part.names.iter().map(|named| count + named.slot));
            names.extend(part.names.iter().map(|named| named.name.as_str()));
            count = limits::slots(&(count + part.count).into())?;
        }
        Ok(Self {
            count,
            names: slots.into_iter().zip(numbered(&names)).map(|(slot, name)| SlotName { slot, name }).collect(),
        })
    }

    pub fn index(&self, name: &str) -> Option<usize> {
        self.names.iter().find(|named| named.name == name).map(|named| named.slot)
    }

    pub fn names(&self) -> Vec<String> {
        self.names.iter().map(|named| named.name.clone()).collect()
    }

    /// An element as text that can be typed back in.
    pub fn written(&self, ring: &Ring, element: Combination) -> String {
        let (names, generators) = (&self.names, ring.generator_names());
        let coefficients = element.coefficients(self.count);
        if names.len() == self.count && names.iter().all(|named| !generators.contains(&named.name)) {
            let slots = (generators.len()..).map(Element::generator);
            let sum = Element::sum(coefficients.into_iter().zip(slots).map(|(coefficient, slot)| coefficient * slot));
            return sum
                .written(&|index| generators.get(index).unwrap_or_else(|| &names[index - generators.len()].name));
        }
        match &coefficients[..] {
            // In a list, no slot hides a generator.
            [only] if names.is_empty() => ring.display(only),
            several => format!("[{}]", listed(several.iter().map(|coefficient| ring.display(coefficient)))),
        }
    }

    pub fn not_a_member(&self, ring: &Ring, element: &Combination) -> Error {
        let shown = shortened(&self.written(ring, element.clone()), 80);
        Error::Invalid(format!("{shown} is not in this submodule"))
    }
}

impl Module {
    pub fn slot_count(&self) -> usize {
        self.slots.count
    }

    /// The names of those slots that have one.
    pub fn slot_names(&self) -> Vec<String> {
        self.slots.names()
    }

    /// The elements as rows. It is an error if one lies outside a submodule.
    pub fn vectors(&self, elements: &[Combination]) -> Result<Matrix> {
        self.located(elements).map_err(|outsider| self.slots.not_a_member(&self.ring, &elements[outsider]))
    }

    /// The error is the position of an element that is not in the module.
    pub(super) fn located(&self, elements: &[Combination]) -> std::result::Result<Matrix, usize> {
        let group = self.group();
        let each = |add_slot: &dyn Fn(&mut Matrix, usize)| {
            let rows = elements.iter().map(|element| combine(&self.representation, element, add_slot));
            Matrix::stack(group.modulus(), self.rank(), rows)
        };
        let from_rows = |slots: &Matrix| each(&|sum, slot| sum.add_row_multiple(0, slots, slot, &1u8.into()));
        Ok(match &*self.origin {
            Origin::Basis { degree } => {
                each(&|sum, slot| sum.set(0, slot * degree, &(sum.get(0, slot * degree) + 1u8)))
            }
            Origin::Regular(ring) => from_rows(&ring.table().expect("this is its table").one),
            Origin::Words { slots, .. } => from_rows(slots),
            Origin::Spanned(spanned) => spanned.located(elements)?,
            Origin::Quotient { parent, projection, .. } => group.apply(&parent.located(elements)?, projection),
            Origin::Submodule { parent, subgroup, basis, .. } => {
                let vectors = parent.located(elements)?;
                subgroup.outsiders(&vectors).first().map_or(Ok(()), |&outsider| Err(outsider))?;
                subgroup.coordinates_on(basis, &vectors)
            }
            Origin::Sum(parts) => {
                let places = places(parts);
                // For each part, the elements that have a term in it, and those terms.
                let mut shares: Vec<(Vec<usize>, Vec<Combination>)> = vec![Default::default(); parts.len()];
                for (row, term) in
                    elements.iter().enumerate().flat_map(|(row, it)| it.terms.iter().map(move |term| (row, term)))
                {
                    let part = places.partition_point(|place| place.slot <= term.slot) - 1;
                    let (rows, share) = &mut shares[part];
                    if rows.last() != Some(&row) {
                        rows.push(row);
                        share.push(Combination::default());
                    }
                    let own = Term { coefficient: term.coefficient.clone(), slot: term.slot - places[part].slot };
                    share.last_mut().expect("it was pushed").terms.push(own);
                }
                let mut vectors = group.zeros(elements.len());
                for ((part, place), (rows, share)) in parts.iter().zip(places).zip(shares) {
                    let found = part.located(&share).map_err(|outsider| rows[outsider])?.over(group.modulus());
                    rows.iter()
                        .zip(found.each_row())
                        .for_each(|(&row, found)| vectors.paste(row, place.column, &found));
                }
                vectors
            }
        })
    }

    /// Each row as coefficients on the slots, in the shortest words.
    pub fn combinations(&self, vectors: &Matrix) -> Vec<Combination> {
        checkpoint();
        let from_terms = |term: &dyn Fn(usize) -> Term| {
            let scaled = |row: usize, column: usize| {
                let Term { coefficient, slot } = term(column);
                Term { coefficient: Element::integer(vectors.get(row, column)) * coefficient, slot }
            };
            (0..vectors.rows()).map(|row| vectors.support(row).map(|column| scaled(row, column)).collect()).collect()
        };
        match &*self.origin {
            Origin::Basis { degree } => from_terms(&|column| Term {
                coefficient: Element::generator(0).power(column % degree),
                slot: column / degree,
            }),
            Origin::Regular(ring) => {
                let elements = ring.elements(vectors).expect("this is its table");
                elements.into_iter().map(|element| Combination::dense([element])).collect()
            }
            Origin::Words { terms, .. } => {
                let raw: Vec<Combination> = from_terms(&|column| terms[column].clone());
                let tidy =
                    |raw: Combination| raw.coefficients(self.slot_count()).into_iter().map(|it| self.ring.tidied(it));
                raw.into_iter().map(tidy).map(Combination::dense).collect()
            }
            Origin::Spanned(spanned) => spanned.combinations(vectors),
            Origin::Quotient { parent, cosets, section, .. } => {
                parent.combinations(&cosets.shortest(&parent.group().apply(vectors, section)))
            }
            Origin::Submodule { parent, basis, .. } => {
                parent.combinations(&parent.group().apply(vectors, &basis.inclusion))
            }
            Origin::Sum(parts) => {
                let mut sums = vec![Combination::default(); vectors.rows()];
                for (part, place) in parts.iter().zip(places(parts)) {
                    let share = part.group().reduce(vectors.column_range(place.column..place.column + part.rank()));
                    for (sum, own) in sums.iter_mut().zip(part.combinations(&share)) {
                        sum.terms.extend(own.shifted(place.slot).terms);
                    }
                }
                sums
            }
        }
    }

    /// A row as an element of the ring, if the module is the ring or a left ideal of it.
    pub fn ring_element(&self, row: &Matrix) -> Option<Element> {
        self.lies_in_the_ring().then(|| self.combinations(row).remove(0).coefficients(1).remove(0))
    }

    /// Each row in the user's terms, as text that can be typed back in: `a + x*b`, `[1, 2x]`, or `x` for one slot.
    pub fn display(&self, vectors: &Matrix) -> Vec<String> {
        self.combinations(vectors).into_iter().map(|element| self.slots.written(&self.ring, element)).collect()
    }

    /// Rows that generate the module, and that the user will know: the slots that are not 0, or a submodule's own.
    pub fn natural_generators(&self) -> Matrix {
        let rows = match &*self.origin {
            Origin::Basis { .. } | Origin::Regular(_) | Origin::Words { .. } => {
                self.slot_vectors().expect("they are in it")
            }
            Origin::Spanned(spanned) => spanned.on_generators.natural_generators(),
            Origin::Quotient { parent, projection, .. } => self.group().apply(&parent.natural_generators(), projection),
            Origin::Submodule { subgroup, basis, generators: Some(typed), .. } => subgroup.coordinates_on(basis, typed),
            Origin::Submodule { subgroup, basis, generators: None, .. } => self
                .representation
                .generators_among(&subgroup.coordinates_on(basis, &Cosets::new(subgroup).generators())),
            Origin::Sum(parts) => {
                let blocks: Vec<Matrix> = parts.iter().map(Self::natural_generators).collect();
                Matrix::block_diagonal(self.group().modulus(), &blocks.iter().collect::<Vec<_>>())
            }
        };
        rows.select_rows(&rows.nonzero_rows())
    }

    /// The slots as rows, unless one lies outside a submodule.
    pub(in crate::algebra) fn slot_vectors(&self) -> Option<Matrix> {
        self.located(&(0..self.slot_count()).map(Combination::slot).collect::<Vec<_>>()).ok()
    }
}

/// Where a part of a direct sum begins.
#[derive(Clone, Copy, Default)]
struct Place {
    slot: usize,
    column: usize,
}

fn places(parts: &[Module]) -> Vec<Place> {
    let advance = |next: &mut Place, part: &Module| {
        let after = Place { slot: next.slot + part.slot_count(), column: next.column + part.rank() };
        Some(std::mem::replace(next, after))
    };
    parts.iter().scan(Place::default(), advance).collect()
}
