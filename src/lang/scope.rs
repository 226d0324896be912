//! The names that a session has defined.

use super::outcome::Definition;
use crate::algebra::Ring;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

#[derive(Debug)]
pub struct Binding {
    pub definition: Definition,
    /// Later bindings have larger ones.
    pub serial: u64,
    /// The ring of its `ring` or `over`.
    pub made_current: Option<Ring>,
    /// The bindings that it was made from, by serial. `write` stores them with it.
    pub rests_on: BTreeMap<u64, Arc<Binding>>,
}

/// Frees a long chain of bindings without recursion.
impl Drop for Binding {
    fn drop(&mut self) {
        let mut pending: Vec<Arc<Binding>> = std::mem::take(&mut self.rests_on).into_values().collect();
        while let Some(shared) = pending.pop() {
            if let Some(mut binding) = Arc::into_inner(shared) {
                pending.extend(std::mem::take(&mut binding.rests_on).into_values());
            }
        }
    }
}

/// The ring of the last `ring` or `over`.
#[derive(Clone, Debug)]
pub struct Current {
    pub ring: Ring,
    pub serial: u64,
    pub binding: Option<Arc<Binding>>,
}

#[derive(Clone, Debug, Default)]
pub struct Scope {
    bindings: HashMap<String, Arc<Binding>>,
    pub current: Option<Current>,
    /// The serial of the next binding.
    pub serial: u64,
    /// How far `random` has drawn.
    pub drawn: u64,
    /// How modules were defined, for a question that shows one.
    pub written: HashMap<String, String>,
}

impl Scope {
    pub fn get(&self, name: &str) -> Option<&Arc<Binding>> {
        self.bindings.get(name)
    }

    /// The bindings, oldest first.
    pub fn in_order(&self) -> Vec<&Arc<Binding>> {
        let mut bindings: Vec<&Arc<Binding>> = self.bindings.values().collect();
        bindings.sort_by_key(|binding| binding.serial);
        bindings
    }

    pub fn bind(
        &mut self,
        definition: Definition,
        made_current: Option<Ring>,
        mut rests_on: BTreeMap<u64, Arc<Binding>>,
    ) {
        // The name's old value will never be stored, so a loop that rebinds it need not keep them all.
        if let Some(old) = self.bindings.get(&definition.name).and_then(|old| rests_on.remove(&old.serial)) {
            rests_on.extend(old.rests_on.clone());
        }
        let binding = Arc::new(Binding { definition, serial: self.serial, made_current, rests_on });
        if let Some(ring) = binding.made_current.clone() {
            self.current = Some(Current { ring, serial: self.serial, binding: Some(Arc::clone(&binding)) });
        }
        self.serial += 1;
        self.written.remove(&binding.definition.name);
        self.bindings.insert(binding.definition.name.clone(), binding);
    }

    pub fn make_current(&mut self, ring: Ring) {
        self.current = Some(Current { ring, serial: self.serial, binding: None });
        self.serial += 1;
    }
}
