//! Pictures for `draw`: a Hasse diagram of the submodules, or Loewy diagrams.

use super::hasse::{Hasse, role};
use super::markup::{Stack, Text, text};
use super::measure::Measure;
use super::phrases;
use super::terminal::spelled;
use crate::algebra::{Module, Ring};
use crate::solve::{Catalogue, Diagram};
use unicode_width::UnicodeWidthStr;

/// The most submodules in a picture of a lattice.
pub const DRAWN_SUBMODULES: usize = 200;

const MARGIN: f64 = 24.0;
pub(super) const LINE: f64 = 20.0;
/// A generous width for one character.
const CHARACTER: f64 = 8.0;
/// Generators longer than this are left to a node's tooltip.
const LONGEST_LABEL: usize = 16;

pub(super) const INK: &str = "#1f2430";
pub(super) const FAINT: &str = "#667085";
/// Edges of one simple factor share a colour. These stay apart for readers who are colour-blind.
const PALETTE: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#a04f8c", "#8a6d00", "#444444"];

#[derive(Clone, Copy)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

/// Drawn about the vertical line x = 0, downwards from y = 0.
#[derive(Default)]
pub(super) struct Canvas {
    pub(super) body: String,
    pub(super) width: f64,
    pub(super) height: f64,
}

fn escaped(content: &str) -> String {
    let allowed =
        content.replace(|character: char| character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}'), " ");
    allowed.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

pub(super) fn width_of(content: &str) -> f64 {
    content.width() as f64 * CHARACTER
}

impl Canvas {
    pub(super) fn text(&mut self, centre: Point, size: u8, colour: &str, content: &str) {
        let (x, y, content) = (centre.x, centre.y + f64::from(size) * 0.35, escaped(content));
        self.body +=
            &format!("<text x=\"{x:.1}\" y=\"{y:.1}\" font-size=\"{size}\" fill=\"{colour}\">{content}</text>\n");
    }

    fn frame(&mut self, centre: Point, width: f64, height: f64, style: &str, tooltip: &str) {
        let (x, y) = (centre.x - width / 2.0, centre.y - height / 2.0);
        let title = if tooltip.is_empty() { String::new() } else { format!("<title>{}</title>", escaped(tooltip)) };
        let size = format!("width=\"{width:.1}\" height=\"{height:.1}\"");
        self.body += &format!("<rect x=\"{x:.1}\" y=\"{y:.1}\" {size} rx=\"6\" {style}>{title}</rect>\n");
    }

    /// A centred line below everything so far.
    pub(super) fn caption(&mut self, size: u8, colour: &str, caption: &Text) {
        let content = spelled(caption);
        self.text(Point { x: 0.0, y: self.height + LINE / 2.0 }, size, colour, &content);
        self.width = self.width.max(width_of(&content) * f64::from(size) / 13.0);
        self.height += LINE * 1.25;
    }

    /// The title, and under it the ring.
    fn heading(&mut self, title: &Text, ring: &Ring) {
        self.caption(16, INK, title);
        self.caption(13, INK, &text!("over {}", phrases::expression(&ring.to_string())));
    }

    pub(super) fn finish(self) -> String {
        let (width, height) = ((self.width + 2.0 * MARGIN).ceil(), (self.height + 2.0 * MARGIN).ceil());
        let (left, top) = (-width / 2.0, -MARGIN);
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{left} {top} {width} {height}\" font-family=\"sans-serif\" text-anchor=\"middle\">\n\
             <rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
            self.body
        )
    }
}

pub fn lattice(name: &Text, module: &Module, diagram: &Diagram, catalogue: &Catalogue, legend: Option<Text>) -> String {
    let measure = Measure::of(module.ring());
    let generators: Vec<String> =
        diagram.nodes.iter().map(|it| spelled(&phrases::elements(module, &it.generators))).collect();
    let shows_generators = generators.iter().all(|generators| generators.width() <= LONGEST_LABEL);
    let lines = |index: usize| {
        let whole = module.representation();
        let size = spelled(&measure.caption(&whole.submodule(&whole.spin(&diagram.nodes[index].generators)).module));
        let number = index + 1;
        let lines = match shows_generators {
            _ if index == 0 => vec![format!("{number}: 0")],
            true => vec![format!("{number}: ⟨{}⟩", generators[index]), size],
            false => vec![format!("{number}: {size}")],
        };
        lines.into_iter().chain(Some(role(diagram, index).to_owned()).filter(|role| !role.is_empty())).collect()
    };
    let labels: Vec<Vec<String>> = (0..diagram.nodes.len()).map(lines).collect();
    let width = |label: &Vec<String>| label.iter().map(|line| width_of(line)).fold(LINE, f64::max) + CHARACTER;

    let mut canvas = Canvas::default();
    canvas.heading(&text!("The {} of {}", phrases::counted(labels.len(), "submodule"), name), module.ring());
    let hasse = Hasse::new(diagram, catalogue);
    let across = labels.iter().map(width).fold(0.0, f64::max) + LINE;
    let widest = hasse.breadth() as f64;
    let (top, down) = (canvas.height + 2.0 * LINE, 5.0 * LINE + across * widest / 16.0);
    let centre = |node: usize| Point {
        x: hasse.places[node] * across,
        y: top + (hasse.height() - hasse.heights[node]) as f64 * down,
    };

    let mut simples: Vec<usize> = diagram.covers.iter().map(|cover| cover.simple).collect();
    simples.sort_unstable();
    simples.dedup();
    let colour = |simple: usize| PALETTE[simples.partition_point(|&other| other < simple) % PALETTE.len()];
    for cover in &diagram.covers {
        let (from, to, colour) = (centre(cover.lower), centre(cover.upper), colour(cover.simple));
        let ends = format!("x1=\"{:.1}\" y1=\"{:.1}\" x2=\"{:.1}\" y2=\"{:.1}\"", from.x, from.y, to.x, to.y);
        canvas.body += &format!("<line {ends} stroke=\"{colour}\" stroke-width=\"1.2\"/>\n");
    }
    let mut taken: Vec<Point> = Vec::new();
    let is_labelled = diagram.has_several_factors();
    for cover in diagram.covers.iter().filter(|_| is_labelled) {
        let place = label_place(centre(cover.lower), centre(cover.upper), &taken);
        let label = &catalogue.simples()[cover.simple].label;
        canvas.frame(place, width_of(label), 13.0, "fill=\"white\"", "");
        canvas.text(place, 11, colour(cover.simple), label);
        taken.push(place);
    }
    for (index, label) in labels.iter().enumerate() {
        let style = match role(diagram, index) {
            "" => format!("fill=\"#f6f7f9\" stroke=\"{FAINT}\""),
            _ => format!("fill=\"#fff1c2\" stroke=\"{INK}\" stroke-width=\"2\""),
        };
        let (at, height) = (centre(index), label.len() as f64 * 15.0);
        canvas.frame(at, width(label), height + 8.0, &style, &format!("generated by {}", generators[index]));
        for (number, line) in label.iter().enumerate() {
            let place = Point { y: at.y - height / 2.0 + 15.0 * (number as f64 + 0.5), ..at };
            if number == 0 { canvas.text(place, 13, INK, line) } else { canvas.text(place, 11, FAINT, line) }
        }
    }
    (canvas.width, canvas.height) = (canvas.width.max(across * widest), centre(0).y + 2.0 * LINE);
    canvas.caption(12, FAINT, &text!("The boxes have the numbers that the command submodules gives them."));
    legend.iter().for_each(|legend| canvas.caption(12, FAINT, legend));
    canvas.finish()
}

/// The point of an edge, near its middle, that keeps clear of the labels placed before.
fn label_place(from: Point, to: Point, taken: &[Point]) -> Point {
    let along = |share: f64| Point { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share };
    let is_clear =
        |place: &Point| taken.iter().all(|it| (it.x - place.x).abs() > LINE || (it.y - place.y).abs() > 13.0);
    [0.5, 0.4, 0.6, 0.33, 0.67].map(along).into_iter().find(is_clear).unwrap_or(along(0.5))
}

/// Loewy diagrams in bands, as the terms of a direct sum, with some lines below them.
pub fn stacks(title: &Text, ring: &Ring, stacks: &[Stack], notes: &[Text]) -> String {
    const BAND: usize = 6;
    let mut canvas = Canvas::default();
    canvas.heading(title, ring);
    if stacks.is_empty() {
        canvas.caption(13, INK, &text!("There are none: the module is 0."));
    }
    let width = |stack: &Stack| {
        stack.layers.iter().chain(&stack.caption).map(|line| width_of(&spelled(line))).fold(0.0, f64::max) + LINE
    };
    for (number, band) in stacks.chunks(BAND).enumerate() {
        let total: f64 = band.iter().map(|stack| width(stack) + 2.0 * LINE).sum();
        let (top, mut left) = (canvas.height + LINE, -total / 2.0);
        for (index, stack) in band.iter().enumerate() {
            if number + index > 0 {
                canvas.text(Point { x: left, y: top + LINE }, 16, INK, "⊕");
            }
            let (x, height) = (left + LINE + width(stack) / 2.0, (stack.layers.len() + 1) as f64 * LINE);
            let style = format!("fill=\"#f6f7f9\" stroke=\"{FAINT}\"");
            canvas.frame(Point { x, y: top + height / 2.0 }, width(stack), height, &style, "");
            for (row, layer) in stack.layers.iter().enumerate() {
                canvas.text(Point { x, y: top + (row + 1) as f64 * LINE }, 13, INK, &spelled(layer));
            }
            for (row, line) in stack.caption.iter().enumerate() {
                canvas.text(Point { x, y: top + height + (row + 1) as f64 * 15.0 }, 11, FAINT, &spelled(line));
            }
            canvas.height = canvas.height.max(top + height + 4.0 * LINE);
            left += width(stack) + 2.0 * LINE;
        }
        canvas.width = canvas.width.max(total);
    }
    notes.iter().for_each(|note| canvas.caption(12, FAINT, note));
    canvas.finish()
}
