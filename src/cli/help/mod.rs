//! `help` and its topics.
//!
//! The builtins bring their own. The text files hold the rest, in the form of [`Builtin::help`]: there `#` starts a
//! chapter and `=` a topic, with its other names after commas.

use super::library;
use crate::lang::advice::advice_for;
use crate::lang::words::closest;
use crate::lang::{BUILTINS, Builtin};
use crate::render::markup::{Block, Text, Tone, text};

const FILES: [&str; 2] = [include_str!("statements.txt"), include_str!("terms.txt")];
const INDEX_PAGES: [&str; 2] = ["topics", "all"];
const LIBRARY_PAGES: [&str; 4] = ["examples", "exercises", "course", "sheets"];

#[derive(Default)]
struct Topic {
    chapter: &'static str,
    names: Vec<&'static str>,
    forms: Vec<String>,
    paragraphs: Vec<String>,
    example: Vec<String>,
}

impl Topic {
    fn new(chapter: &'static str, names: Vec<&'static str>, help: &str) -> Topic {
        let mut topic = Topic { chapter, names, ..Topic::default() };
        let mut prose = String::new();
        for line in help.lines().map(str::trim) {
            match line.split_once(' ') {
                Some((":", form)) => topic.forms.push(form.to_owned()),
                Some((">", statement)) => topic.example.push(statement.to_owned()),
                _ => prose.extend([line, "\n"]),
            }
        }
        topic.paragraphs = prose.trim().split("\n\n").map(|paragraph| paragraph.replace('\n', " ")).collect();
        topic
    }

    fn of_builtin(chapter: &'static str, builtin: &Builtin) -> Topic {
        Topic::new(chapter, builtin.names().chain(builtin.synonyms.iter().copied()).collect(), builtin.help)
    }
}

/// Each chapter's topics stand together, those of builtins first.
fn topics() -> Vec<Topic> {
    let mut topics = Vec::new();
    for chapter in BUILTINS.0 {
        topics.extend(chapter.builtins.iter().map(|builtin| Topic::of_builtin(chapter.title, builtin)));
    }
    for chapter in FILES.iter().flat_map(|file| file[2..].split("\n# ")) {
        let mut entries = chapter.split("\n= ");
        let title = entries.next().unwrap_or_default().trim();
        for (names, help) in entries.filter_map(|entry| entry.split_once('\n')) {
            let place = topics.iter().rposition(|topic| topic.chapter == title).map_or(topics.len(), |last| last + 1);
            topics.insert(place, Topic::new(title, names.split(", ").collect(), help));
        }
    }
    topics
}

/// What may follow `help`, for completion.
pub fn names() -> Vec<&'static str> {
    topics().iter().map(|topic| topic.names[0]).chain([INDEX_PAGES[0]]).chain(LIBRARY_PAGES).collect()
}

/// The page with exactly this name.
pub fn topic(name: &str) -> Option<Vec<Block>> {
    topics().iter().find(|topic| topic.names.contains(&name)).map(Topic::page)
}

pub fn page(request: Option<&str>) -> Vec<Block> {
    let Some(request) = request else { return opening() };
    let topics = topics();
    let loosely = |names: &[&str]| names.iter().any(|name| simplified(name) == simplified(request));
    // `Hom` and `hom` are different topics, so the exact spelling is tried first.
    let exact = topics.iter().find(|topic| topic.names.contains(&request));
    match exact.or_else(|| topics.iter().find(|topic| loosely(&topic.names))) {
        Some(topic) => topic.page(),
        None if loosely(&INDEX_PAGES) => index(&topics),
        None if loosely(&LIBRARY_PAGES) => library::listing(),
        // `help iso M N` is a question about `iso`.
        None => {
            match topics.iter().find(|topic| topic.names.iter().any(|name| request.starts_with(&format!("{name} ")))) {
                Some(topic) => topic.page(),
                None => unknown(request, &topics),
            }
        }
    }
}

/// Forgets case, spaces, hyphens, operands in brackets and a plural.
fn simplified(name: &str) -> String {
    let word = name.split('(').next().unwrap_or(name).to_lowercase();
    word.trim_end_matches('s').chars().filter(|character| character.is_alphanumeric()).collect()
}

impl Topic {
    fn page(&self) -> Vec<Block> {
        let title = if self.forms.is_empty() { vec![self.names[0].to_owned()] } else { self.forms.clone() };
        let mut blocks: Vec<Block> =
            title.iter().map(|form| Text::expression(form).toned(Tone::Strong).into()).collect();
        blocks.push(Block::Indented(self.paragraphs.iter().map(|paragraph| text!(paragraph).into()).collect()));
        blocks.extend([
            Block::Blank,
            heading("Example"),
            Block::Indented(vec![Block::Statements(self.example.clone())]),
        ]);
        blocks
    }
}

fn heading(title: &str) -> Block {
    Text::from(title).toned(Tone::Strong).into()
}

fn glossary(entries: &[(&str, &str)]) -> Block {
    let rows = entries.iter().map(|(term, meaning)| vec![Text::expression(term), text!(meaning)]).collect();
    Block::Indented(vec![Block::table(&[], rows)])
}

fn opening() -> Vec<Block> {
    let to_try = ["ring R = Z/4[x]/(x^2)", "iso ideal(x), R/(x)", "gens R/(2) + R/(x)"];
    vec![
        heading("Try these three lines:"),
        Block::Indented(vec![Block::Statements(to_try.map(String::from).to_vec())]),
        Block::Blank,
        heading("The main questions"),
        glossary(&[
            ("iso M N", "Are two modules isomorphic?"),
            ("summand M N", "What is their largest common direct summand?"),
            ("gens M", "How few elements generate a module?"),
            ("decompose M", "What is it a direct sum of?"),
            ("why ...", "Before any of these: prove the answer."),
            ("trace ...", "Before any of these: show the steps."),
        ]),
        Block::Blank,
        heading("Where to go next"),
        glossary(&[
            ("help module", "Name your own modules. Every other word has help too."),
            ("help topics", "All commands, constructors and terms."),
            ("help examples", "Worked examples, and a course of exercise sheets."),
            ("load \"01-abelian-groups\"", "Start the first sheet."),
            ("quit", "Leave. Tab completes words, and Ctrl-C stops a computation."),
        ]),
    ]
}

fn list<'a>(topics: impl IntoIterator<Item = &'a Topic>) -> Text {
    Text::join(topics.into_iter().map(|topic| Text::expression(topic.names[0])), &", ".into())
}

fn index(topics: &[Topic]) -> Vec<Block> {
    let chapters = topics.chunk_by(|a, b| a.chapter == b.chapter);
    let mut blocks: Vec<Block> = chapters
        .flat_map(|chapter| [heading(chapter[0].chapter), Block::Indented(vec![list(chapter).into()])])
        .collect();
    blocks.extend([Block::Blank, text!("Type `help` and one of these, as in `help side exit`.").into()]);
    blocks
}

fn unknown(request: &str, topics: &[Topic]) -> Vec<Block> {
    let all_names = topics.iter().flat_map(|topic| topic.names.iter().copied()).chain(INDEX_PAGES).chain(LIBRARY_PAGES);
    let lowercase = request.to_lowercase();
    let mentions = |topic: &&Topic| topic.paragraphs.iter().any(|it| it.to_lowercase().contains(&lowercase));
    let mentioning: Vec<&Topic> = topics.iter().filter(mentions).take(8).collect();
    let advice = match closest(request, all_names) {
        _ if let Some(advice) = advice_for(request) => {
            text!(&format!(
                "{}.",
                advice.strip_prefix("write").map_or(advice.to_owned(), |rest| format!("Write{rest}"))
            ))
        }
        Some(name) => text!("Did you mean `help {}`?", name),
        None if request.len() > 3 && !mentioning.is_empty() => text!("It is mentioned under {}.", list(mentioning)),
        None => text!("`help topics` lists what there is."),
    };
    vec![text!("There is no help on \"{}\". {}", request, advice).into()]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::words::*;

    #[test]
    fn every_word_of_the_language_has_a_topic() {
        let words = [RESERVED, PREFIXES, STATEMENTS, CONNECTIVES, LOOP_WORDS, METHODS].concat();
        let known: Vec<&str> = topics().into_iter().flat_map(|topic| topic.names).collect();
        assert_eq!(words.into_iter().filter(|word| !known.contains(word)).collect::<Vec<_>>(), [""; 0]);
    }

    #[test]
    fn every_topic_has_a_summary_and_an_example() {
        for topic in topics() {
            assert!(!topic.paragraphs[0].is_empty() && !topic.example.is_empty(), "{}", topic.names[0]);
        }
    }

    #[test]
    fn no_two_topics_share_a_name() {
        let mut names: Vec<&str> = topics().into_iter().flat_map(|topic| topic.names).collect();
        names.sort_unstable();
        assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None);
    }
}
