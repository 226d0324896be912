//! Decides which of the files' matrices goes with which generator of the ring.

use super::entries::Generator;
use crate::algebra::counted;
use crate::error::{Error, Result};
use std::path::Path;
use std::rc::Rc;

/// A matrix or permutation of a file.
#[derive(Clone)]
pub struct Item {
    pub generator: Rc<Generator>,
    /// The variables that hold it.
    pub names: Vec<String>,
    /// Whether a list in the file gives it its place.
    pub is_listed: bool,
}

/// What a reader found in one file.
#[derive(Default)]
pub struct Listing {
    pub items: Vec<Item>,
    /// Every variable that holds one matrix, if the file does not say which are the generators.
    pub variables: Vec<Item>,
    pub notes: Vec<String>,
    /// Another way to read the file, for an error to mention.
    pub other_reading: Option<String>,
}

impl From<Vec<Generator>> for Listing {
    fn from(generators: Vec<Generator>) -> Self {
        let item = |generator| Item { generator: Rc::new(generator), names: Vec::new(), is_listed: false };
        Listing { items: generators.into_iter().map(item).collect(), ..Listing::default() }
    }
}

pub struct File<'a> {
    pub path: &'a Path,
    pub listing: Listing,
}

/// An item, and the file that it came from.
#[derive(Clone, Copy)]
pub struct Found<'a> {
    pub item: &'a Item,
    pub path: &'a Path,
}

/// An item for each generator: the one that carries its name, or else the next in order.
pub fn bind<'a>(files: &'a [File], generators: &[String], notes: &mut Vec<String>) -> Result<Vec<Found<'a>>> {
    let found = gather(files, |listing| &listing.items);
    if found.len() == generators.len() {
        return Ok(in_ring_order(&found, generators, notes));
    }
    let variables = gather(files, |listing| &listing.variables);
    let places: Option<Vec<usize>> = generators.iter().map(|name| only_holder(&variables, name)).collect();
    let Some(places) = places.filter(|places| !places.is_empty()) else {
        return Err(wrong_count(files, found.len(), generators));
    };
    let chosen: Vec<Found> = places.into_iter().map(|place| variables[place]).collect();
    let is_chosen = |it: &Found| chosen.iter().any(|other| Rc::ptr_eq(&it.item.generator, &other.item.generator));
    if let Some(unread) = found.iter().find(|it| !is_chosen(it)) {
        let names = shown(generators);
        notes.push(format!(
            "{}: only the variables {names} are read, and not its other matrices",
            unread.path.display()
        ));
    }
    Ok(chosen)
}

fn gather<'a>(files: &'a [File], part: fn(&Listing) -> &[Item]) -> Vec<Found<'a>> {
    let mut found = Vec::new();
    for file in files {
        found.extend(part(&file.listing).iter().map(|item| Found { item, path: file.path }));
    }
    found
}

/// The place of the item with this name, unless there are none or several.
fn only_holder(found: &[Found], name: &String) -> Option<usize> {
    let mut holders = (0..found.len()).filter(|&place| found[place].item.names.contains(name));
    holders.next().filter(|_| holders.next().is_none())
}

fn in_ring_order<'a>(found: &[Found<'a>], generators: &[String], notes: &mut Vec<String>) -> Vec<Found<'a>> {
    let mut is_taken = vec![false; found.len()];
    let mut named: Vec<Option<usize>> = Vec::new();
    for name in generators {
        named.push(only_holder(found, name).filter(|&place| !std::mem::replace(&mut is_taken[place], true)));
    }
    let mut others = (0..found.len()).filter(|&place| !is_taken[place]);
    let places: Vec<usize> = named.iter().filter_map(|place| place.or_else(|| others.next())).collect();
    let is_surprising = named.contains(&None) || found.iter().any(|it| it.item.is_listed);
    let moved = (0..places.len()).find(|&index| named[index].is_some_and(|place| place != index));
    if let Some(index) = moved.filter(|_| is_surprising) {
        let name = &generators[index];
        let place = places[index];
        notes.push(format!(
            "{}: matrix {} is the variable `{name}`, so it is taken for the generator {name}. To go by their order, \
             rename the variables",
            found[place].path.display(),
            place + 1
        ));
    }
    let bound: Vec<Found> = places.into_iter().map(|place| found[place]).collect();
    notes.extend(note_on_case(&bound, generators));
    bound
}

/// A note if a variable such as `B` has gone to the generator a, where there is a generator b.
fn note_on_case(bound: &[Found], generators: &[String]) -> Option<String> {
    bound.iter().zip(generators).find_map(|(found, taker)| {
        let name = found.item.names.first().filter(|name| !name.eq_ignore_ascii_case(taker))?;
        let meant = generators.iter().find(|generator| *generator != name && generator.eq_ignore_ascii_case(name))?;
        Some(format!(
            "{}: case matters in a name, so the variable `{name}` goes by its order, to the generator {taker}. For \
             the generator {meant}, call it `{meant}`",
            found.path.display()
        ))
    })
}

fn shown(names: &[String]) -> String {
    const MOST: usize = 8;
    let more = if names.len() > MOST { ", ..." } else { "" };
    format!("{}{more}", names[..names.len().min(MOST)].join(", "))
}

fn wrong_count(files: &[File], count: usize, generators: &[String]) -> Error {
    let holder = match files {
        [file] => format!("{} holds", file.path.display()),
        _ => "the files hold".into(),
    };
    let needed = match generators.len() {
        0 => "the ring has no generator for them. Use a ring such as GF(2)<a, b>, with a variable for each".into(),
        length => format!("the ring needs {length}, for {}", shown(generators)),
    };
    let other_reading = files.iter().find_map(|file| file.listing.other_reading.as_ref());
    let other_reading = other_reading.map_or(String::new(), |reading| format!(". {reading}"));
    Error::Invalid(format!("{holder} {}, but {needed}{other_reading}", counted(count, "matrix", "matrices")))
}
