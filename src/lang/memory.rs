//! What a session has worked out about each ring, so that no command does it twice.

use crate::algebra::Ring;
use crate::error::Result;
use std::any::Any;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::Arc;

/// Past so many rings, what is known of the one that was used longest ago is forgotten.
const RINGS: usize = 256;

#[derive(Clone)]
struct Known {
    ring: Ring,
    /// At most one of each type.
    facts: Vec<Arc<dyn Any + Send + Sync>>,
}

/// The ring used last comes first.
#[derive(Clone, Default)]
pub struct Memory(RefCell<VecDeque<Known>>);

impl Memory {
    /// The ring's `T`, which `make` gives the first time.
    pub fn of<T: Any + Send + Sync>(&self, ring: &Ring, make: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
        let known = self.with_facts(ring, |facts| facts.iter().find_map(|fact| Arc::clone(fact).downcast().ok()));
        known.map_or_else(|| Ok(self.keep(ring, make()?)), Ok)
    }

    /// Replaces the ring's `T`. To grow one, change a copy and keep that: an interruption then leaves the old one.
    pub fn keep<T: Any + Send + Sync>(&self, ring: &Ring, fact: T) -> Arc<T> {
        let fact = Arc::new(fact);
        self.with_facts(ring, |facts| {
            facts.retain(|old| !old.is::<T>());
            facts.push(fact.clone());
        });
        fact
    }

    fn with_facts<T>(&self, ring: &Ring, work: impl FnOnce(&mut Vec<Arc<dyn Any + Send + Sync>>) -> T) -> T {
        let mut rings = self.0.borrow_mut();
        let position = rings.iter().position(|known| known.ring == *ring);
        let known = position.and_then(|position| rings.remove(position));
        rings.push_front(known.unwrap_or_else(|| Known { ring: ring.clone(), facts: Vec::new() }));
        rings.truncate(RINGS);
        work(&mut rings[0].facts)
    }
}
