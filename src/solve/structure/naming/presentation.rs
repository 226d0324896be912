//! Names by generators and relations: `R/((x - 1)^2)`, `R/(2, x)` and `<u, v | 2u, x*u - 2v>`.

use super::{LONGEST, Namer, WRITTEN_RANK, some_generators};
use crate::algebra::{Element, Representation};
use crate::error::{Error, Result};
use crate::linalg::{Matrix, Random};
use crate::solve::canonical_form::socle_polynomial;

/// The most generators of a presentation, and the generating sets that are tried for it.
const MOST_GENERATORS: usize = 3;
const TRIES: usize = 6;
/// A polynomial is the usual name of its module, so it may be longer than other names.
const LONGEST_POLYNOMIAL: usize = 150;

impl Namer {
    /// k[x]/(f^e), for an irreducible f.
    pub(super) fn by_polynomial(&self, module: &Representation) -> Result<Option<String>> {
        if !self.ring.has_one_variable() || module.is_zero() {
            return Ok(None);
        }
        let scalars = self.ring.scalars()?;
        let polynomial = socle_polynomial(module, &scalars);
        let step = polynomial.degree() * scalars.degree();
        let relation: Element = polynomial.element().power(module.rank() / step);
        let is_quotient = module.rank().is_multiple_of(step)
            && relation.matrix_on(module).is_zero()
            && some_generators(module)?.rows() == 1;
        let text = match &self.ring_name {
            Some(name) => format!("{name}/({})", self.ring.display(&relation)),
            None => {
                let slot = self.slot_names(1);
                format!("<{} | {}>", slot[0], self.ring.written_on_slot(relation, &slot[0]))
            }
        };
        Ok((is_quotient && text.len() <= LONGEST_POLYNOMIAL).then_some(text))
    }

    /// R/ann M, for a cyclic module over a commutative ring.
    pub(super) fn quotient_of_ring(&self, module: &Representation) -> Result<Option<String>> {
        if self.ring.is_commutative_if_quick() != Some(true) || module.rank() > WRITTEN_RANK || module.is_zero() {
            return Ok(None);
        }
        let generators = some_generators(module)?;
        if generators.rows() == 1 { self.presented_on(module, &generators) } else { Ok(None) }
    }

    /// The shortest presentation on a few least generating sets.
    pub(super) fn by_presentation(&self, module: &Representation) -> Result<Option<String>> {
        if module.rank() > WRITTEN_RANK {
            return Ok(None);
        }
        let least = some_generators(module)?;
        let count = least.rows();
        if count > MOST_GENERATORS {
            return Ok(None);
        }
        let group = module.group();
        let mut random = Random::new(0);
        let mut sets = vec![module.generators_among(&group.identity()), least];
        for _ in 0..TRIES {
            sets.push(module.generators_among(&group.identity().select_rows(&random.permutation(group.rank()))));
        }
        sets.retain(|set| set.rows() == count);
        sets.dedup();
        let mut texts = Vec::new();
        for set in &sets {
            texts.extend(self.presented_on(module, set)?);
        }
        Ok(texts.into_iter().min_by_key(String::len))
    }

    fn presented_on(&self, module: &Representation, generators: &Matrix) -> Result<Option<String>> {
        let relations = match self.ring.presentation(module, generators) {
            Err(Error::Limit(_)) => return Ok(None),
            found => found?,
        };
        if relations.len() > LONGEST / 3 {
            return Ok(None);
        }
        let written = |slots: &[String]| {
            relations.iter().map(|relation| self.ring.written_relation(relation, slots)).collect::<Vec<_>>().join(", ")
        };
        let text = match self.ring_name.as_ref().filter(|_| generators.rows() == 1) {
            Some(name) if relations.is_empty() => name.clone(),
            Some(name) => format!("{name}/({})", written(&[])),
            None => {
                let slots = self.slot_names(generators.rows());
                format!("<{} | {}>", slots.join(", "), written(&slots))
            }
        };
        Ok((text.len() <= LONGEST).then_some(text))
    }

    /// Letters that are not generators of the ring.
    fn slot_names(&self, count: usize) -> Vec<String> {
        let letters = ["u", "v", "w"].map(String::from).into_iter().skip(usize::from(count == 1));
        let names = letters.chain((1..).map(|number| format!("v{number}")));
        names.filter(|name| self.ring.generator_index(name).is_none()).take(count).collect()
    }
}
