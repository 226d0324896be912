//! Format 2 of the `.mip` files that `save` and `write` make. `docs/formats.md` describes it.
//!
//! A file is a script. Its records hold values and no names, and its definitions give them names. So nothing in it
//! depends on which name hid which, or on what an algorithm chose.

mod matrix;
mod read;
mod write;

pub use read::Records;

use super::outcome::Definition;
use super::scope::{Binding, Scope};
use crate::error::Result;
use crate::value::Kind;
use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;
use write::Writer;

/// FNV-1a of all the records so far. Their matrices are trusted, so a file that has been changed must not load.
#[derive(Clone, Copy)]
struct Checksum(u64);

impl Default for Checksum {
    fn default() -> Checksum {
        Checksum(0xcbf2_9ce4_8422_2325)
    }
}

impl Checksum {
    fn after(self, record: &str) -> Checksum {
        Checksum(record.bytes().fold(self.0, |sum, byte| (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)))
    }

    fn written(self) -> String {
        format!("{:08x}", (self.0 ^ (self.0 >> 32)) as u32)
    }
}

/// The text of a file with every definition, and the current ring.
pub fn whole(scope: &Scope) -> Result<String> {
    let mut writer = Writer::new();
    for binding in scope.in_order() {
        writer.define(&binding.definition, binding.made_current.is_some())?;
    }
    writer.finish(scope.current.as_ref().map(|current| &current.ring))
}

/// The text of a file with one definition, after those that it was made from. Of two with one name, the later stays.
pub fn one(definition: &Definition, mut pending: Vec<&Arc<Binding>>) -> Result<String> {
    let mut needed: BTreeMap<u64, &Binding> = BTreeMap::new();
    while let Some(binding) = pending.pop() {
        if needed.insert(binding.serial, binding).is_none() {
            pending.extend(binding.rests_on.values());
        }
    }
    let mut names = HashSet::from([definition.name.as_str()]);
    let latest: Vec<&&Binding> =
        needed.values().rev().filter(|binding| names.insert(&binding.definition.name)).collect();
    let mut writer = Writer::new();
    for binding in latest.into_iter().rev() {
        writer.define(&binding.definition, binding.made_current.is_some())?;
    }
    writer.define(definition, true)?;
    let last_current = needed.values().rev().find_map(|binding| binding.made_current.clone());
    let own = definition.value.ring();
    writer.finish(if definition.value.kind() == Kind::Ring { own } else { last_current.or(own) }.as_ref())
}
