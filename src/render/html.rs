//! Markup as HTML for a notebook. It needs no script and no style sheet, and nothing the user typed can become a tag.

use super::hasse::Hasse;
use super::markup::{Block, Grid, Span, SpanKind, Stack, Table, Text, Tone};

const MATHEMATICS: &str = "font-family:'STIX Two Text','Cambria Math','Times New Roman',serif;font-size:1.15em";
/// Shows nothing, but is copied with the text round it, so that a formula can be pasted back.
const UNSEEN: &str = "font-size:0";
const RULE: &str = "1px solid currentColor";

pub fn render(blocks: &[Block]) -> String {
    format!("<div style=\"line-height:1.6\">{}</div>", stacked(blocks))
}

fn stacked(blocks: &[Block]) -> String {
    let block = |block: &Block| match block {
        Block::Paragraph(text) => styled("div", "white-space:pre-wrap", &inline(text)),
        Block::Item(text) => styled("div", "display:list-item;margin-left:1.2em", &inline(text)),
        Block::Indented(blocks) => styled("div", "margin-left:1.5em", &stacked(blocks)),
        Block::Statements(statements) => styled("pre", "margin:0.2em 0", &escaped(&statements.join("\n"))),
        Block::Matrix(grid) => matrix(grid),
        Block::Table(table) => tabular(table),
        Block::Stacks(stacks) => direct_sum(stacks),
        Block::Mesh(quiver) => super::mesh::svg::picture(&Text::default(), quiver, &[]),
        Block::Hasse(diagram) => picture(diagram),
        Block::Blank => styled("div", "height:0.6em", ""),
    };
    blocks.iter().map(block).collect()
}

fn styled(tag: &str, style: &str, body: &str) -> String {
    format!("<{tag} style=\"{style}\">{body}</{tag}>")
}

/// A dollar or a backslash stands in an element of its own, where MathJax takes it for no delimiter.
fn escaped(content: &str) -> String {
    let mut html = String::with_capacity(content.len());
    for character in content.chars() {
        match character {
            '&' => html += "&amp;",
            '<' => html += "&lt;",
            '>' => html += "&gt;",
            '$' | '\\' => html += &format!("<span>{character}</span>"),
            _ if character.is_control() && character != '\n' => html.push(' '),
            _ => html.push(character),
        }
    }
    html
}

fn inline(text: &Text) -> String {
    text.spans().iter().filter(|span| !span.content.is_empty()).map(span).collect()
}

fn span(span: &Span) -> String {
    let content = &span.content;
    let html = match span.kind {
        SpanKind::Words => escaped(content),
        SpanKind::Code => format!("<code>{}</code>", escaped(content)),
        SpanKind::Formula | SpanKind::Expression => styled("span", MATHEMATICS, &formula(content)),
        SpanKind::Superscript => styled("span", MATHEMATICS, &raised(&formula(content))),
        SpanKind::Subscript => styled("span", MATHEMATICS, &format!("<sub>{}</sub>", formula(content))),
    };
    match span.tone {
        Tone::Normal => html,
        Tone::Strong => format!("<b>{html}</b>"),
        Tone::Yes => styled("b", "color:#2e9447", &html),
        Tone::No => styled("b", "color:#d9483b", &html),
        Tone::Aside => styled("span", "color:#808894", &html),
    }
}

fn raised(exponent: &str) -> String {
    format!("{}<sup>{exponent}</sup>", styled("span", UNSEEN, "^"))
}

/// A letter, perhaps with a number, is a variable, and is slanted. Longer names are upright.
fn formula(source: &str) -> String {
    let mut html = String::new();
    let mut rest = source;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let length = |text: &str, holds: fn(char) -> bool| text.find(|it| !holds(it)).unwrap_or(text.len());
        let sign = usize::from(after.starts_with('-'));
        let digits = length(&after[sign..], |it| it.is_ascii_digit());
        let (piece, tail) = match first {
            '^' if digits > 0 => (raised(&after[..sign + digits]), &after[sign + digits..]),
            '*' if after.starts_with(char::is_alphabetic) => (styled("span", UNSEEN, "*"), after),
            '"' => {
                let (quoted, tail) = rest.split_at(after.find('"').map_or(rest.len(), |end| end + 2));
                (escaped(quoted), tail)
            }
            'Z' if after.starts_with('/') => ("<b>Z</b>".to_owned(), after),
            _ if first.is_alphabetic() => {
                let (name, tail) = rest.split_at(length(rest, char::is_alphabetic));
                (if name.len() == first.len_utf8() { format!("<i>{name}</i>") } else { name.to_owned() }, tail)
            }
            _ => (escaped(&rest[..first.len_utf8()]), after),
        };
        html += &piece;
        rest = tail;
    }
    html
}

/// Cells in rows. A notebook would give a `table` stripes and margins of its own.
fn rows(rows: &[Vec<Text>], cell_style: &str) -> String {
    let cell = |text: &Text| styled("div", &format!("display:table-cell;{cell_style}"), &inline(text));
    rows.iter().map(|row| styled("div", "display:table-row", &row.iter().map(cell).collect::<String>())).collect()
}

fn matrix(grid: &Grid) -> String {
    let columns = grid.corner_width();
    let cells = rows(&grid.cells(columns), "text-align:right;padding:0 0.45em;white-space:nowrap");
    let brackets = format!(
        "display:inline-table;vertical-align:middle;border-left:{RULE};border-right:{RULE};border-radius:0.5em"
    );
    let is_whole = !grid.is_abridged(columns) && grid.rows * grid.columns > 0;
    let size = if is_whole { String::new() } else { format!("<sub>{}</sub>", inline(&grid.size())) };
    styled("div", "margin:0.3em 0", &format!("{} {}{size}", inline(&grid.label), styled("div", &brackets, &cells)))
}

fn tabular(table: &Table) -> String {
    const CELL: &str = "padding-right:1.5em";
    let titles: Vec<Text> = table.header.iter().map(|title| title.clone().toned(Tone::Aside)).collect();
    let header =
        if titles.is_empty() { String::new() } else { rows(&[titles], &format!("{CELL};border-bottom:{RULE}")) };
    styled("div", "display:table;margin:0.2em 0", &(header + &rows(&table.rows, CELL)))
}

fn direct_sum(stacks: &[Stack]) -> String {
    const BOX: &str = "display:inline-block;vertical-align:top;text-align:center;margin:0.3em 0.4em";
    let lines = |texts: &[Text]| texts.iter().map(|text| format!("<div>{}</div>", inline(text))).collect::<String>();
    let frame = format!("border:{RULE};border-radius:0.4em;padding:0.1em 0.7em");
    let stack =
        |stack: &Stack| styled("div", BOX, &(styled("div", &frame, &lines(&stack.layers)) + &lines(&stack.caption)));
    format!("<div>{}</div>", stacks.iter().map(stack).collect::<Vec<_>>().join(&styled("div", BOX, "⊕")))
}

/// Points carry their numbers, from 1.
fn picture(diagram: &Hasse) -> String {
    const STEP: f64 = 48.0;
    /// The share of an edge that is left out at each end, for the number there.
    const CLEARANCE: f64 = 0.2;
    let width = diagram.breadth() as f64 * STEP;
    let height = (diagram.height() + 1) as f64 * STEP;
    let x = |point: usize| diagram.places[point] * STEP + width / 2.0;
    let y = |point: usize| height - (diagram.heights[point] as f64 + 0.5) * STEP;
    let mut body = String::new();
    for edge in &diagram.edges {
        let along = |share: f64, of: &dyn Fn(usize) -> f64| of(edge.lower) + share * (of(edge.upper) - of(edge.lower));
        let ends = [CLEARANCE, 1.0 - CLEARANCE].map(|share| format!("{:.1},{:.1}", along(share, &x), along(share, &y)));
        body += &format!("<path d=\"M{}\" stroke=\"currentColor\" opacity=\"0.5\"/>", ends.join(" L"));
    }
    for point in 0..diagram.heights.len() {
        body += &format!("<text x=\"{:.1}\" y=\"{:.1}\">{}</text>", x(point), y(point) + 4.0, point + 1);
    }
    let size = format!("width=\"{width:.0}\" viewBox=\"0 0 {width:.0} {height:.0}\"");
    format!("<div><svg {size} fill=\"currentColor\" font-size=\"12\" text-anchor=\"middle\">{body}</svg></div>")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::render::markup::text;

    /// What a reader who selects it all would copy.
    fn copied(html: &str) -> String {
        html.split('<').map(|piece| piece.split_once('>').map_or(piece, |(_, text)| text)).collect()
    }

    #[test]
    fn an_expression_is_typeset_and_can_be_pasted_back() {
        let source = "Z/4 + R/(2*x^2, a*b^-1, 2*3) + read(\"a^2\")";
        let html = inline(&Text::expression(source));
        assert!(html.contains("<i>x</i>") && html.contains("<sup>2</sup>") && html.contains("<sup>-1</sup>"));
        assert_eq!(copied(&html), source);
    }

    #[test]
    fn typed_text_cannot_become_a_tag_or_a_formula() {
        let typed = "<b onclick=x> & $y$";
        for text in [text!("{}", typed), Text::code(typed), Text::expression(typed)] {
            let html = render(&[text.into(), Block::Statements(vec![typed.into()])]);
            assert_eq!(copied(&html), "&lt;b onclick=x&gt; &amp; $y$".repeat(2));
            assert_eq!(html.matches("<span>$</span>").count(), 4);
        }
    }
}
