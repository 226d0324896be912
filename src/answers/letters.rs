//! The paper's letters, changed where the user's own names have taken them.

use super::Operand;
use crate::algebra::Module;
use crate::render::markup::{Text, text};
use std::collections::{HashMap, HashSet};

/// Each of the paper's letters, and then those that can stand in for it.
const CHOICES: &[&str] = &[
    "MXU", "NYV", "RA", "BF", "CG", "IJL", "KH", "ED", "SUW", "TW", "fpu", "gqw", "sty", "amb", "cd", "ikj", "hjl",
    "nr",
];

/// Fills a template of [`text!`], in which `#` marks one of the paper's letters.
/// `#Z_1` and `#Y_1` are its M_1 and N_1.
macro_rules! say {
    ($letters:expr, $template:expr $(, $argument:expr)* $(,)?) => {
        $letters.fill($template, vec![$($crate::render::markup::Text::from($argument)),*])
    };
}
pub(super) use say;

pub struct Letters {
    chosen: HashMap<char, Text>,
    /// Says what the letters for the operands stand for, where those have no names.
    pub cast: Text,
}

/// An operand, and the paper's letter for it.
pub struct Role<'a> {
    letter: char,
    text: &'a str,
    name: Text,
}

impl<'a> Role<'a> {
    pub fn new<T>(letter: char, operand: &'a Operand<T>) -> Self {
        Self { letter, text: &operand.text, name: operand.name() }
    }

    fn is_name(&self) -> bool {
        self.text.chars().all(is_name_character) && self.text.starts_with(char::is_alphabetic) && self.text.len() <= 8
    }
}

pub fn is_name_character(character: char) -> bool {
    character.is_alphanumeric() || "_'".contains(character)
}

/// Takes the first of the choices that is free, or else the first with primes.
fn first_free(choices: &str, taken: &mut HashSet<String>) -> String {
    let first = choices.chars().next().expect("there is a choice");
    let primed = (1..).map(|primes| format!("{first}{}", "'".repeat(primes)));
    let mut candidates = choices.chars().map(String::from).chain(primed);
    candidates.find(|candidate| taken.insert(candidate.clone())).expect("there are enough primes")
}

impl Letters {
    /// An operand that is a name keeps it. No letter is a name in an operand, a generator, or a slot of these modules.
    pub fn new(roles: &[Role], modules: &[&Module]) -> Self {
        let mut names: Vec<String> = modules.iter().flat_map(|module| module.slot_names()).collect();
        names.extend(modules.iter().take(1).flat_map(|module| module.ring().generator_names().to_vec()));
        // Where an operand mentions R, that is the ring in the paper too.
        let typed = roles.iter().flat_map(|role| role.text.split(|character| !is_name_character(character)));
        names.extend(typed.filter(|name| *name != "R").map(str::to_owned));
        // `a1` and `a_1` take the letter too, which has indices in the paper.
        let stem = |name: &String| name.trim_end_matches(|it: char| it.is_ascii_digit() || it == '_').to_owned();
        let mut taken: HashSet<String> = names.iter().map(stem).collect();
        let mut letters = Self { chosen: HashMap::new(), cast: Text::default() };
        for choices in CHOICES {
            let letter = choices.chars().next().expect("there is a choice");
            let role = roles.iter().find(|role| role.letter == letter);
            if let Some(role) = role.filter(|role| role.is_name()) {
                letters.chosen.insert(letter, role.name.clone());
                continue;
            }
            let free = text!("${}$", first_free(choices, &mut taken));
            if let Some(role) = role {
                letters.cast = text!("{}{} is {}. ", letters.cast, &free, &role.name);
            }
            letters.chosen.insert(letter, free);
        }
        // The paper's M_1 and N_1 keep their letters unless those stand for something else.
        for [family, paper] in [['Z', 'M'], ['Y', 'N']] {
            let is_own = crate::render::terminal::spelled(&letters.chosen[&paper]) == paper.to_string();
            let letter = if is_own { paper.to_string() } else { first_free(&format!("{paper}XYUV"), &mut taken) };
            letters.chosen.insert(family, text!("${}$", letter));
        }
        letters
    }

    /// The body of [`say!`].
    pub fn fill(&self, template: &str, arguments: Vec<Text>) -> Text {
        let mut arguments = arguments.into_iter();
        let mut plain = String::new();
        let mut filling = Vec::new();
        let mut characters = template.chars();
        while let Some(character) = characters.next() {
            match character {
                '#' => {
                    filling.push(self.chosen[&characters.next().expect("a letter follows")].clone());
                    plain.push_str("{}");
                    continue;
                }
                '{' => filling.extend(arguments.next()),
                _ => {}
            }
            plain.push(character);
        }
        Text::fill(&plain, filling)
    }
}
