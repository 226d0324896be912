//! Numbers, groups, elements and maps as parts of a sentence, shortened where they would bury it.

use super::markup::{Block, Grid, SpanKind, Text, Tone, text};
use crate::algebra::Module;
use crate::linalg::{AbelianGroup, Matrix, Natural, Subgroup};
use crate::value::Value;
use num_integer::Integer;
use num_traits::{One, Zero};

/// How many items of a list are shown, and how many characters of one number or element.
pub const ITEMS: usize = 12;
const CHARACTERS: usize = 160;
/// The most digits of a number that is the whole answer.
const DIGITS_IN_FULL: usize = 2000;
/// Past this, a number is easier to read as a product of powers.
const PLAIN_BITS: u64 = 40;

pub fn yes(words: &str) -> Text {
    Text::from(words).toned(Tone::Yes)
}

pub fn no(words: &str) -> Text {
    Text::from(words).toned(Tone::No)
}

pub fn strong(text: Text) -> Text {
    text.toned(Tone::Strong)
}

pub fn aside(text: Text) -> Text {
    text.toned(Tone::Aside)
}

/// The start of a long expression, cut after a term.
pub fn shortened(source: &str) -> String {
    let Some((cut, _)) = source.char_indices().nth(CHARACTERS) else { return source.to_owned() };
    let start = &source[..cut / 2 - (0..4).find(|back| source.is_char_boundary(cut / 2 - back)).unwrap_or(0)];
    let end = [", ", " + ", " - "].iter().filter_map(|gap| Some(start.rfind(gap)? + gap.len())).max();
    format!("{}…{}", &start[..end.unwrap_or(start.len())], if source.starts_with('[') { "]" } else { "" })
}

pub fn expression(source: &str) -> Text {
    Text::expression(shortened(source))
}

pub fn number(number: &Natural) -> Text {
    if let Some(powers) = (number.bits() > PLAIN_BITS).then(|| small_prime_powers(number)).flatten() {
        return powers;
    }
    let digits = number.to_string();
    match digits.len() {
        0..=CHARACTERS => digits.into(),
        length => text!("{}…{} ({} digits)", &digits[..20], &digits[length - 10..], length),
    }
}

fn small_prime_powers(number: &Natural) -> Option<Text> {
    let mut rest = number.clone();
    let mut powers = Vec::new();
    for prime in 2..256usize {
        // Dividing by p, p², p⁴, … and then by the same in reverse keeps huge exponents quick.
        let mut squares = vec![Natural::from(prime)];
        while let Some(square) = squares.last().filter(|square| rest.is_multiple_of(square)) {
            squares.push(square * square);
        }
        let mut exponent = 0usize;
        for (level, square) in squares.iter().enumerate().rev() {
            if let (quotient, remainder) = rest.div_rem(square)
                && remainder.is_zero()
            {
                rest = quotient;
                exponent += 1 << level;
            }
        }
        match exponent {
            0 => {}
            1 => powers.push(text!("${}$", prime)),
            _ => powers.push(text!("${}^{}$", prime, exponent)),
        }
    }
    (rest.is_one() && powers.len() <= 4).then(|| Text::join(powers, &text!("$·$")))
}

pub fn value(value: &Value) -> Text {
    match value {
        Value::Integer(integer) => integer.to_biguint().map_or_else(|| integer.to_string().into(), |it| number(&it)),
        Value::Count(count) => self::value(count.number()),
        Value::Truth(_) | Value::Infinite | Value::Text(_) | Value::Module(_) | Value::InfiniteModule(_) => {
            value.to_string().into()
        }
        _ => expression(&value.to_string()),
    }
}

/// A value that is the whole answer: its digits come first even where powers would be shorter.
pub fn value_in_full(given: &Value) -> Text {
    let (short, digits) = (value(given), given.to_string());
    let is_powers =
        matches!(given, Value::Integer(_)) && short.spans().iter().any(|span| span.kind == SpanKind::Superscript);
    match digits.len() {
        ..=CHARACTERS if is_powers => text!("{} = {}", digits, short),
        ..=DIGITS_IN_FULL if !is_powers && matches!(given, Value::Integer(_)) => digits.into(),
        _ => short,
    }
}

/// "1 generator", "2 generators".
pub fn counted(count: impl Into<Natural>, noun: &str) -> Text {
    let count = count.into();
    text!("{} {}{}", &count, noun, if count.is_one() { "" } else { "s" })
}

/// The first line of an answer that counts things.
pub fn heading(count: impl Into<Natural>, noun: &str, is_followed: bool) -> Block {
    strong(text!("{}{}", counted(count, noun), if is_followed { ":" } else { "." })).into()
}

pub fn power(base: Text, exponent: usize) -> Text {
    if exponent == 1 { base } else { text!("${}^{}$", base, exponent) }
}

/// `(Z/2)² ⊕ Z/4`, with the factors in the order given.
pub fn cyclic_factors(orders: &[Natural]) -> Text {
    direct_sum(orders.chunk_by(|a, b| a == b).map(|run| cyclic_power(&run[0], run.len())).collect())
}

/// (Z/order)^count.
pub fn cyclic_power(order: &Natural, count: usize) -> Text {
    let order = number(order);
    let is_product = order.spans().iter().any(|span| span.content.contains('·'));
    let cyclic = if is_product { text!("$Z/({})$", order) } else { text!("$Z/{}$", order) };
    if count == 1 { cyclic } else { text!("$({})^{}$", cyclic, count) }
}

pub fn group(group: &AbelianGroup) -> Text {
    cyclic_factors(&group.invariant_factors())
}

pub fn direct_sum(terms: Vec<Text>) -> Text {
    if terms.is_empty() { text!("$0$") } else { Text::join(terms, &text!(" $⊕$ ")) }
}

/// Stands for so many items that are left out.
pub fn more(count: usize) -> Text {
    aside(text!("and {} more", count))
}

pub fn more_in_json(count: usize) -> Text {
    aside(text!("and {} more; `--json` lists them all", count))
}

/// `(1, 0, 2)`.
pub fn tuple(entries: &[usize]) -> Text {
    text!("({})", Text::join(entries.iter().map(|&entry| entry.into()), &", ".into()))
}

/// The items that are shown of a list of `total`.
pub fn list(items: impl IntoIterator<Item = Text>, total: usize) -> Text {
    let mut items: Vec<Text> = items.into_iter().take(ITEMS).collect();
    if total > items.len() {
        items.push(more(total - items.len()));
    }
    Text::join(items, &", ".into())
}

fn first_rows(vectors: &Matrix) -> Matrix {
    vectors.row_range(0..vectors.rows().min(ITEMS))
}

/// Elements in the module's own terms. After some that are long, more would not be read.
fn shown(module: &Module, vectors: &Matrix) -> Vec<Text> {
    let sources = module.display(&first_rows(vectors));
    let count = if sources.iter().any(|source| source.len() > CHARACTERS) { 3 } else { ITEMS };
    sources.iter().take(count).map(|source| expression(source)).collect()
}

pub fn elements(module: &Module, vectors: &Matrix) -> Text {
    if vectors.rows() == 0 { text!("$0$") } else { list(shown(module, vectors), vectors.rows()) }
}

/// A map by where it sends some elements.
pub fn arrows_on(vectors: &Matrix, source: &Module, target: &Module, map: &Matrix) -> Text {
    if vectors.rows() == 0 {
        return text!("$0 ↦ 0$");
    }
    let images = target.representation().group().apply(&first_rows(vectors), map);
    let pairs = shown(source, vectors).into_iter().zip(shown(target, &images));
    list(pairs.map(|(from, to)| text!("${} ↦ {}$", from, to)), vectors.rows())
}

/// The generators that the user knows; of a long list, only those that are needed.
pub fn known_generators(module: &Module) -> Matrix {
    let natural = module.natural_generators();
    if natural.rows() > 4 { module.representation().generators_among(&natural) } else { natural }
}

pub fn arrows(source: &Module, target: &Module, map: &Matrix) -> Text {
    arrows_on(&known_generators(source), source, target, map)
}

/// Generators of the submodule that the rows span additively.
pub fn generators_of(module: &Module, span: &Matrix) -> Text {
    let representation = module.representation();
    elements(module, &representation.few_generators(&Subgroup::span(representation.group(), span)))
}

/// Whether the user thinks of the module as column vectors on which matrices act.
pub fn is_given_by_matrices(module: &Module) -> bool {
    let is_anonymous = module.slot_names().is_empty() && !module.ring().generator_names().is_empty();
    let has_basis = || module.natural_generators() == module.representation().group().identity();
    module.rank() > 1 && module.slot_count() == module.rank() && is_anonymous && has_basis()
}

/// A map after `lead`: by arrows, or by its matrix between modules that were given by matrices.
pub fn map(lead: Text, source: &Module, target: &Module, on_rows: &Matrix) -> Vec<Block> {
    if is_given_by_matrices(source) && is_given_by_matrices(target) {
        vec![text!("{}  the map with matrix", lead).into(), Block::Indented(vec![matrix(Text::default(), on_rows)])]
    } else {
        vec![text!("{}  {}", lead, arrows(source, target, on_rows)).into()]
    }
}

/// A matrix as users write it, acting on columns.
pub fn matrix(label: Text, on_rows: &Matrix) -> Block {
    let entry = |row, column| expression(&on_rows.get(column, row).to_string());
    Block::Matrix(Grid::new(label, on_rows.columns(), on_rows.rows(), entry))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::terminal::Terminal;

    fn plain(text: Text) -> String {
        Terminal { width: 80, wraps: false, colour: false, unicode: false }.render(&[text.into()]).trim_end().to_owned()
    }

    #[test]
    fn large_numbers_become_powers_of_the_same_value() {
        let power = |base: u32, exponent| Natural::from(base).pow(exponent);
        assert_eq!(plain(number(&power(2, 20))), "1048576");
        for exponent in 41..140 {
            assert_eq!(plain(number(&(power(6, exponent) * 101u8))), format!("2^{exponent}*3^{exponent}*101"));
        }
        assert_eq!(plain(number(&(power(10, 200) + 357u32))), "10000000000000000000...0000000357 (201 digits)");
    }

    #[test]
    fn a_long_element_is_cut_after_a_term() {
        let cut = shortened(&format!("[{}]", vec!["λ + 1"; 100].join(", ")));
        assert!(cut.ends_with(", …]") || cut.ends_with(" + …]"), "{cut}");
    }
}
