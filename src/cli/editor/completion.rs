//! What Tab offers.

use super::Names;
use crate::cli::{help, library};
use crate::lang::words::{self, CONNECTIVES, METHODS, PREFIXES};
use crate::lang::{BUILTINS, Builtin, is_name_character};
use crate::value::Kind;
use rustyline::completion::{FilenameCompleter, Pair};

/// TeX's names for the symbols and letters that the language reads.
const SYMBOLS: &str = "oplus⊕ cdot· to→ rightarrow→ langle⟨ rangle⟩ Zℤ ^2² ^3³ alphaα betaβ gammaγ deltaδ epsilonε zetaζ \
    etaη thetaθ iotaι kappaκ lambdaλ muμ nuν xiξ piπ rhoρ sigmaσ tauτ phiφ chiχ psiψ omegaω GammaΓ DeltaΔ ThetaΘ LambdaΛ \
    PiΠ SigmaΣ PhiΦ PsiΨ OmegaΩ";

/// Replacements for the text from `start` to the cursor.
pub struct Offer {
    pub start: usize,
    pub candidates: Vec<Pair>,
}

pub fn complete(typed: &str, names: &Names) -> Offer {
    if typed.matches('"').count() % 2 == 1 {
        return paths(typed);
    }
    if let Some(offer) = symbols(typed) {
        return offer;
    }
    let statement = typed.rsplit([';', '\n']).next().unwrap_or(typed).trim_start();
    if let Some(topic) = statement.strip_prefix("help ") {
        return matching(typed, topic.trim_start(), help::names());
    }
    let before = statement.trim_end_matches(is_name_character);
    let word = statement[before.len()..].trim_start_matches(|character: char| character.is_ascii_digit());
    let previous: Vec<String> = before.split_whitespace().map(str::to_lowercase).collect();
    let is_prefix = |word: &String| PREFIXES.contains(&word.as_str()) || word == "assert" || word == "not";
    let own = || names.defined.iter().chain(&names.elements).map(String::as_str);
    let commands = || BUILTINS.commands().chain(PREFIXES.iter().copied());
    let values = || BUILTINS.all().filter(|builtin| builtin.gives != Kind::Nothing).flat_map(Builtin::names);
    let (mut words, offers_own): (Vec<&str>, bool) = match previous.last().map(String::as_str) {
        None => (BUILTINS.commands().chain(words::openers()).chain(["end"]).collect(), true),
        Some("using") => (METHODS.to_vec(), false),
        Some("trace") => (commands().chain(["on", "off"]).collect(), false),
        Some(last) if previous.iter().all(is_prefix) || last.ends_with('"') => {
            (commands().chain(["not"]).collect(), true)
        }
        Some(_) => (values().chain(CONNECTIVES.iter().copied()).chain(["over", "using"]).collect(), true),
    };
    words.extend(own().filter(|_| offers_own));
    matching(typed, word, words)
}

fn plain(word: &str) -> Pair {
    Pair { display: word.to_owned(), replacement: word.to_owned() }
}

fn matching(typed: &str, beginning: &str, mut words: Vec<&str>) -> Offer {
    words.retain(|word| word.starts_with(beginning));
    words.sort_unstable();
    words.dedup();
    Offer { start: typed.len() - beginning.len(), candidates: words.into_iter().map(plain).collect() }
}

fn symbols(typed: &str) -> Option<Offer> {
    let start = typed.rfind('\\')?;
    let name = &typed[start + 1..];
    let table = SYMBOLS.split(' ').map(|entry| entry.split_at(entry.trim_end_matches(|c: char| !c.is_ascii()).len()));
    let fitting: Vec<(&str, &str)> = table.filter(|(known, _)| known.starts_with(name)).collect();
    let candidates = match fitting.iter().find(|(known, _)| *known == name || fitting.len() == 1) {
        Some((_, symbol)) => vec![plain(symbol)],
        None => fitting
            .iter()
            .map(|(known, symbol)| Pair { display: format!("\\{known} {symbol}"), replacement: format!("\\{known}") })
            .collect(),
    };
    (!candidates.is_empty()).then_some(Offer { start, candidates })
}

/// Inside quotes: files, and after `load` the built-in scripts too. A finished name gets its closing quote.
fn paths(typed: &str) -> Offer {
    let start = typed.rfind('"').map_or(0, |quote| quote + 1);
    let quoted = &typed[start - 1..];
    let mut candidates = FilenameCompleter::new().complete_path(quoted, quoted.len()).unwrap_or_default().1;
    if typed[..start - 1].trim_end().ends_with("load") {
        let names = library::SCRIPTS.iter().map(|script| script.name).collect();
        candidates.extend(matching(typed, &typed[start..], names).candidates);
    }
    if let [only] = &mut candidates[..]
        && !only.replacement.ends_with(std::path::MAIN_SEPARATOR)
    {
        only.replacement.push('"');
    }
    Offer { start, candidates }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn completed(typed: &str) -> Vec<String> {
        let names = Names { defined: vec!["Mine".into(), "M_1'".into()], elements: vec!["xi".into()] };
        let Offer { start, candidates } = complete(typed, &names);
        candidates.iter().map(|candidate| format!("{}{}", &typed[..start], candidate.replacement)).collect()
    }

    #[test]
    fn words_are_offered_where_they_can_stand() {
        assert_eq!(completed("deco"), ["decompose"]);
        assert_eq!(completed("list; why ge"), ["list; why gens"]);
        assert_eq!(completed("iso M scr"), ["iso M scramble"]);
        assert_eq!(completed("iso (Mi"), ["iso (Mine"]);
        assert_eq!(completed("gens R/(2x"), ["gens R/(2xi"]);
        assert_eq!(completed("gens M using si"), ["gens M using sideexit"]);
        assert_eq!(completed("help side e"), ["help side exit"]);
        assert_eq!(completed("for X in deco"), ["for X in decompose"]);
        assert_eq!(completed("gens pri"), [""; 0]);
    }

    #[test]
    fn tex_names_become_symbols() {
        assert_eq!(completed("M \\oplus"), ["M ⊕"]);
        assert_eq!(completed("\\lam"), ["λ"]);
        assert_eq!(completed("\\la"), ["\\langle", "\\lambda"]);
    }

    #[test]
    fn load_offers_built_in_scripts() {
        assert_eq!(completed("load \"07"), ["load \"07-quivers\""]);
    }
}
