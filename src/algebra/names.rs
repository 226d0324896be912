//! The names of generators and slots.

use crate::error::{Error, Result};
use std::collections::{HashMap, HashSet};

/// Refuses a list in which a name occurs twice.
pub fn require_distinct<'a>(names: impl IntoIterator<Item = &'a String>) -> Result<()> {
    let mut seen = HashSet::new();
    match names.into_iter().find(|&name| !seen.insert(name)) {
        Some(name) => Err(Error::Invalid(format!("the name {name} is given twice; choose another for one of them"))),
        None => Ok(()),
    }
}

/// The names, with `_1`, `_2`, … on those that occur more than once. A suffix that would clash is passed over.
pub fn numbered(names: &[&str]) -> Vec<String> {
    let mut occurrences: HashMap<&str, usize> = HashMap::new();
    names.iter().for_each(|name| *occurrences.entry(name).or_default() += 1);
    let mut last_suffix: HashMap<&str, usize> = HashMap::new();
    let distinct = |&name: &&'_ str| {
        if occurrences[name] == 1 {
            return name.to_owned();
        }
        let suffix = last_suffix.entry(occurrences.get_key_value(name).expect("it was counted").0).or_default();
        loop {
            *suffix += 1;
            let candidate = format!("{name}_{suffix}");
            if !occurrences.contains_key(candidate.as_str()) {
                return candidate;
            }
        }
    };
    names.iter().map(distinct).collect()
}
