//! The names that a session has defined.

use super::outcome::Definition;
use super::recipe::Recipe;
use crate::algebra::Ring;
use crate::solve::Catalogue;
use std::collections::HashMap;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub struct Binding {
    pub definition: Definition,
    pub recipe: Arc<Recipe>,
}

/// The ring of the last `ring` or `over`, and the statement that had it.
#[derive(Clone, Debug)]
pub struct LastRing {
    pub ring: Ring,
    pub recipe: Arc<Recipe>,
}

/// The simple modules met so far over one ring.
#[derive(Clone, Debug)]
pub struct RingCatalogue {
    pub ring: Ring,
    pub catalogue: Catalogue,
}

#[derive(Clone, Debug, Default)]
pub struct Scope {
    bindings: HashMap<String, Binding>,
    pub last_ring: Option<LastRing>,
    catalogues: Vec<RingCatalogue>,
    /// How many definitions there have been.
    made: u64,
}

impl Scope {
    pub fn get(&self, name: &str) -> Option<&Binding> {
        self.bindings.get(name)
    }

    /// The bindings, oldest first.
    pub fn in_order(&self) -> Vec<&Binding> {
        let mut bindings: Vec<&Binding> = self.bindings.values().collect();
        bindings.sort_by_key(|binding| binding.recipe.serial);
        bindings
    }

    pub fn catalogue(&self, ring: &Ring) -> Option<&Catalogue> {
        self.catalogues.iter().rfind(|it| it.ring == *ring).map(|it| &it.catalogue)
    }

    pub fn keep_catalogue(&mut self, grown: RingCatalogue) {
        match self.catalogues.iter_mut().rfind(|it| it.ring == grown.ring) {
            Some(old) => *old = grown,
            None => self.catalogues.push(grown),
        }
    }

    /// The serial number of the next definition.
    pub fn next_serial(&self) -> u64 {
        self.made
    }

    pub fn bind(&mut self, binding: Binding, ring: Option<Ring>) {
        self.made += 1;
        if let Some(ring) = ring {
            self.last_ring = Some(LastRing { ring, recipe: Arc::clone(&binding.recipe) });
        }
        self.bindings.insert(binding.definition.name.clone(), binding);
    }
}
