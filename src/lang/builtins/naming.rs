//! What a session knows of a ring's simple modules, and the names that it can give to modules.

use crate::algebra::{Module, Ring};
use crate::answers::Glossary;
use crate::error::Result;
use crate::lang::eval::Call;
use crate::linalg::Matrix;
use crate::solve::{self, Catalogue, NamedModule, Namer, RingStructure};
use crate::value::Value;
use num_traits::One;
use std::sync::Arc;

/// All the simple modules of a ring are found before any is labelled, if one matrix of its table takes no more than so
/// many bytes. A commutative ring has a lower bound, since it can have as many simple modules as its rank.
const LABELLED_BYTES: u128 = 1 << 20;
const LABELLED_COMMUTATIVE_BYTES: u128 = 1 << 15;
/// The same, for all the matrices of the table together.
const LABELLED_TABLE_BYTES: u128 = 1 << 25;
/// A quotient of a larger rank is not tabulated for the sake of labels.
const QUOTIENT_RANK: usize = 1_000;

impl Call<'_> {
    /// The simple, projective and injective modules of a ring, found once in a session.
    pub fn structure(&self, ring: &Ring) -> Result<Arc<RingStructure>> {
        self.memory().of(ring, || RingStructure::new(ring))
    }

    /// The same, if that is quick.
    pub fn quick_structure(&self, ring: &Ring) -> Option<Arc<RingStructure>> {
        let group = ring.additive_group_if_quick().or_else(|| {
            let table = ring.has_rank_within(QUOTIENT_RANK).then(|| ring.table().ok())??;
            Some(table.regular.group().clone())
        })?;
        let bytes = Matrix::estimated_bytes(group.modulus(), group.rank(), group.rank());
        let is_commutative = ring.is_commutative_if_quick() != Some(false);
        let most = if is_commutative { LABELLED_COMMUTATIVE_BYTES } else { LABELLED_BYTES };
        if bytes > most || bytes * ring.generator_names().len() as u128 > LABELLED_TABLE_BYTES {
            return None;
        }
        let primes = group.modulus().evident_factors();
        primes.cofactor.is_one().then(|| self.structure(ring).ok()).flatten()
    }

    /// Names modules over a ring in the user's terms. It passes over the names that are the call's own operands.
    pub fn namer(&self, ring: &Ring) -> Namer {
        let structure = self.is_shown().then(|| self.quick_structure(ring)).flatten();
        let mut namer =
            Namer { ring: ring.clone(), ring_name: None, modules: Vec::new(), structure, hidden: Vec::new() };
        for definition in self.evaluator.definitions() {
            let name = definition.name.clone();
            let is_operand = self.arguments.iter().any(|argument| argument.bare().name() == Some(&name));
            if matches!(definition.value, Value::Map(_)) || ["Z", "trivial", "perm"].contains(&name.as_str()) {
                namer.hidden.push(name.clone());
            }
            match &definition.value {
                Value::Ring(own) if own == ring && (is_operand || namer.ring_name.is_none()) => {
                    namer.ring_name = Some(name)
                }
                Value::Module(module) if module.ring() == ring && !is_operand => {
                    namer.modules.push(NamedModule { name, module: module.representation().clone() });
                }
                _ => {}
            }
        }
        namer
    }

    /// Runs `work` on the catalogue that holds the session's labels for a ring. Where no label is shown, it gets a new one.
    pub fn with_glossary<T>(
        &self,
        ring: &Ring,
        work: impl FnOnce(&mut Catalogue) -> Result<T>,
    ) -> Result<(T, Glossary)> {
        let mut catalogue = match self.is_shown() {
            true => Catalogue::clone(&*self.memory().of(ring, || self.first_catalogue(ring))?),
            false => Catalogue::new(1),
        };
        let result = work(&mut catalogue)?;
        if self.is_shown() {
            self.memory().keep(ring, catalogue.clone());
        }
        Ok((result, Glossary::new(self.namer(ring), catalogue)))
    }

    /// All the simple modules in their order, if that is quick, and otherwise the trivial module of a group ring.
    fn first_catalogue(&self, ring: &Ring) -> Result<Catalogue> {
        if let Some(structure) = self.quick_structure(ring) {
            return Ok(structure.catalogue());
        }
        let mut catalogue = Catalogue::new(ring.scalars().map_or(1, |scalars| scalars.degree()));
        if let Ok(trivial) = Module::trivial(ring)
            && trivial.representation().group().modulus().evident_factors().cofactor.is_one()
        {
            solve::composition_factors(trivial.representation(), &mut catalogue)?;
        }
        Ok(catalogue)
    }
}
