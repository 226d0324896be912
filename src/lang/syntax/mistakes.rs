//! Says in the user's words why a statement does not parse.

use super::{Builder, Rule};
use crate::lang::diagnostic::{Fault, quoted};
use crate::lang::source::Span;
use crate::lang::text::is_name_character;
use crate::lang::words;
use crate::value::Kind;
use pest::error::{Error, ErrorVariant, InputLocation};

/// The word or mark with which `text` starts.
fn first_token(text: &str) -> &str {
    let word = text.find(|c| !is_name_character(c)).unwrap_or(text.len());
    let marks =
        [".->", ".<=", ".>=", ".<", ".>", "..", ".and", ".or", ".in", ".if", ".for", ".do", "==", "!=", "->", ":="];
    let mark = marks.into_iter().find(|mark| text.starts_with(mark));
    &text[..mark.map_or(word.max(text.ceil_char_boundary(1)), str::len)]
}

/// What the grammar would have taken, the likeliest first.
fn wanted(rules: &[Rule], opening: &str) -> &'static str {
    #[rustfmt::skip]
    const VALUES: [Rule; 11] = [
        Rule::sign, Rule::item, Rule::value, Rule::conjunction, Rule::comparison, Rule::range, Rule::sum, Rule::product,
        Rule::beside, Rule::power, Rule::disjunction,
    ];
    let has = |rule| rules.contains(&rule);
    let after_value = has(Rule::plus);
    match () {
        () if has(Rule::ring_word) || has(Rule::statement) || has(Rule::help) => "a definition, a command or a value",
        () if !after_value && VALUES.into_iter().any(has) => "a name, a number or a bracket",
        () if has(Rule::do_word) => "`do`",
        () if !after_value && has(Rule::string) => "text in quotes",
        () if !after_value && has(Rule::name) => "a name",
        () if has(Rule::EOI) => "an operator or the end of the statement",
        () if has(Rule::over) && has(Rule::equals) && !after_value => "`over` or `=`",
        () if has(Rule::colon) && !after_value => "`:` or `=`",
        () if has(Rule::arrow) && !has(Rule::equals) && opening == "map" => "`->` and the map's target",
        () if has(Rule::equals) && !has(Rule::arrow) => "`=`",
        () => "an operator, a comma or a closing bracket",
    }
}

/// The shape of the statement that opens with this word.
fn pattern(opening: &str) -> Option<&'static str> {
    Some(match opening {
        "ring" => "a ring is defined as in `ring R = Z/4[x]/(x^2)`",
        "group" => "a group is defined as in `group G = <a = (1,2,3), b = (1,2)>`",
        "module" => "a module is defined as in `module M over R = R/(2) + R`",
        "map" => "a map is defined as in `map f: M -> N = [[0, 2], [1, 0]]` or `map f = iso M N`",
        "let" => "a value is named as in `let n = 12`",
        "for" => "a loop reads `for X in L do`, then its statements, then `end`",
        "assert" => "an assertion reads `assert iso M N`, `assert not free M` or `assert gens M == 2`",
        "ask" => "a question reads `ask \"How many generators?\" gens M`",
        _ => return None,
    })
}

impl Builder<'_> {
    pub(super) fn explain(&self, error: &Error<Rule>) -> Fault {
        let text = self.marked.text.as_str();
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        let at = text.len() - text[at..].trim_start().len();
        let token = first_token(&text[at..]);
        let span = self.token_span(at, token);
        let ErrorVariant::ParsingError { positives, .. } = &error.variant else {
            return Fault::limit(span, "this statement nests too deeply");
        };
        let is_prefix = |word: &&str| words::is_among(words::PREFIXES, word);
        let start = text.split(' ').take_while(is_prefix).map(|word| word.len() + 1).sum::<usize>().min(at);
        let opening = first_token(&text[start..]);
        if let Some(fault) = self.wrong_opening(start, opening, at) {
            return fault;
        }
        let opening = opening.to_ascii_lowercase();
        let found = if token.is_empty() { "the end of the statement".to_owned() } else { quoted(self.typed(span)) };
        let fault = Fault::new(span, format!("expected {}, found {found}", wanted(positives, &opening)));
        let hint = match token {
            _ if words::is_among(words::RESERVED, token) && !positives.contains(&Rule::EOI) && at > 0 => {
                return fault.hint(format!("{found} is a reserved word, so it cannot be a name"));
            }
            "=" if opening == "assert" => Some("compare with `==`"),
            _ if text[..at].split(' ').any(|word| word.eq_ignore_ascii_case("using")) => {
                Some("a statement ends with `using auto`, `using splitter` or `using sideexit`")
            }
            "+" | "*" | "/" | "^" | "=" | "==" | "->" if at == 0 => {
                Some("to go on to a new line, end the one before with the operator")
            }
            ":=" => Some("a definition is written with `=`"),
            "==" | "!=" | ".<=" | ".>=" | ".<" | ".>" if opening == "assert" => Some("join comparisons with `and`"),
            _ if token.eq_ignore_ascii_case("using") => {
                Some("`using` follows a command, last: `iso M N using splitter`")
            }
            _ if token.eq_ignore_ascii_case("over") => {
                Some("`over` ends a command, or follows a module's name: `module M over R = ...`")
            }
            _ if words::is_among(words::RESERVED, token) && at > 0 => {
                Some("put each statement on a line, or `;` between them")
            }
            _ => pattern(&opening),
        };
        Fault { hint: hint.map(str::to_owned), ..fault }
    }

    fn token_span(&self, at: usize, token: &str) -> Span {
        self.typed_span(at, at + token.len())
    }

    fn typed(&self, span: Span) -> &str {
        &self.source[span.start..span.end]
    }

    /// A statement that went wrong with its first word: `modul M = ...` or `M = ...`.
    fn wrong_opening(&self, start: usize, opening: &str, failure: usize) -> Option<Fault> {
        let openers: Vec<&str> = words::openers().chain(self.vocabulary.commands()).collect();
        let known = words::is_among(words::RESERVED, opening) || words::is_among(&openers, opening);
        if known || !opening.starts_with(char::is_alphabetic) {
            return None;
        }
        let span = self.token_span(start, opening);
        let after = self.marked.text[start + opening.len()..].trim_start();
        let text = self.marked.text.as_str();
        let undeclared = |name: &str, rest: &str| {
            let sign = first_token(rest);
            (matches!(sign, "=" | ":=") && failure + rest.len() == text.len()).then(|| {
                let meant = format!("{} {name} = ...", self.likely_keyword(name, rest[sign.len()..].trim_start()));
                Fault::new(span, "a definition starts with `ring`, `group`, `module`, `map` or `let`")
                    .hint(format!("write, for instance, {}", quoted(&meant)))
            })
        };
        if let Some(hint) = self.vocabulary.lead(opening).filter(|_| self.vocabulary.holds(opening).is_none())
            && !after.starts_with(['=', ':'])
            && self.vocabulary.usage(opening, false).is_none()
            && undeclared(first_token(after), after[first_token(after).len()..].trim_start()).is_none()
        {
            return Some(Fault::new(span, format!("{} is not a command", quoted(opening))).hint(hint));
        }
        if !after.starts_with(is_name_character) {
            return undeclared(opening, after);
        }
        let name = first_token(after);
        match words::closest(opening, openers) {
            Some(word) => Some(Fault::new(span, format!("{} is not a command", quoted(opening))).suggest(Some(word))),
            None => undeclared(name, after[name.len()..].trim_start()),
        }
    }

    /// The word that a definition of `name` as `value` most likely lacks.
    fn likely_keyword(&self, name: &str, value: &str) -> &'static str {
        let value = value.trim_start_matches('$');
        let head = first_token(value);
        let gives = self.vocabulary.usage(head, true).map(|usage| usage.gives);
        let tail = &value[head.len()..];
        let mut depth = 0i64;
        let is_sum = value.chars().any(|character| {
            depth += i64::from("([".contains(character)) - i64::from(")]".contains(character));
            character == '+' && depth == 0
        });
        // `Z/4` is a ring or a module, and only the name tells which.
        let is_cyclic_group = head == "Z" && !tail.contains(['[', '<', '*']) && !name.starts_with(['R', 'Z']);
        let adjoins = head != "coker" && head.starts_with(is_name_character) && tail.starts_with(['[', '<']);
        match head {
            "iso" | "summand" => "map",
            "matrix" => "let",
            "<" if tail.contains('=') && !tail.contains('|') || name.starts_with(['G', 'H']) => "group",
            _ if name.starts_with(['G', 'H'])
                && head.len() > 1
                && head.bytes().skip(1).all(|it| it.is_ascii_digit()) =>
            {
                "group"
            }
            _ if gives == Some(Kind::Group) => "group",
            _ if head != "0" && head.starts_with(|c: char| c.is_ascii_digit() || "[\"-".contains(c)) => "let",
            _ if gives.is_some_and(|kind| !matches!(kind, Kind::Ring | Kind::Module)) => "let",
            _ if !is_sum && !is_cyclic_group && (adjoins || gives == Some(Kind::Ring)) => "ring",
            _ => "module",
        }
    }
}
