//! The Auslander–Reiten quiver as a picture.

use super::{Link, Mesh, ROW};
use crate::render::markup::{Text, text};
use crate::render::svg::{Canvas, FAINT, INK, LINE, Point, width_of};
use crate::render::terminal::spelled;

const PROJECTIVE: &str = "#0072b2";
const INJECTIVE: &str = "#d55e00";
const REPEAT: &str = "#a8b0bd";
/// The length of an arrow's head, and the room between a line and a label.
const HEAD: f64 = 7.0;
const CLEARANCE: f64 = 4.0;

/// Where a label lies: its centre, and half its width and height.
#[derive(Clone, Copy)]
struct Frame {
    centre: Point,
    reach: Point,
}

impl Frame {
    /// Where the line to another point leaves the label.
    fn exit(&self, towards: Point) -> Point {
        let across = towards.x - self.centre.x;
        let down = towards.y - self.centre.y;
        let share = ((self.reach.x + CLEARANCE) / across.abs()).min((self.reach.y + CLEARANCE) / down.abs());
        Point { x: self.centre.x + share * across, y: self.centre.y + share * down }
    }
}

pub fn picture(title: &Text, mesh: &Mesh, legend: &[Text]) -> String {
    let mut canvas = Canvas::default();
    canvas.caption(16, INK, title);
    let has_notes = mesh.points.iter().any(|point| !spelled(&point.label.note).is_empty());
    let half_width = |point: &super::Point| {
        4.0 + width_of(&spelled(&point.label.text)).max(0.75 * width_of(&spelled(&point.label.note))) / 2.0
    };
    let widest = mesh.points.iter().map(half_width).fold(0.0, f64::max);
    let has_half_rows = mesh.points.iter().any(|point| point.level % ROW != 0);
    let across = if has_half_rows { 1.7 * widest + 44.0 } else { (1.2 * widest + 24.0).max(56.0) };
    let down = (if has_notes { 36.0 } else { 28.0 } + if has_half_rows { 12.0 } else { 0.0 }) * 2.0 / ROW as f64;
    let top = canvas.height + 1.5 * LINE;
    let frame = |point: &super::Point| Frame {
        centre: Point {
            x: (point.column as f64 - mesh.breadth() as f64 / 2.0) * across,
            y: top + point.level as f64 * down,
        },
        reach: Point { x: half_width(point), y: if spelled(&point.label.note).is_empty() { 9.0 } else { 15.0 } },
    };
    let frames: Vec<Frame> = mesh.points.iter().map(frame).collect();
    let ends =
        |link: &Link| [frames[link.from].exit(frames[link.to].centre), frames[link.to].exit(frames[link.from].centre)];
    for link in &mesh.translates {
        line(&mut canvas, ends(link), &format!("stroke=\"{FAINT}\" stroke-dasharray=\"1.5 4\""));
    }
    for link in &mesh.arrows {
        let colour = if mesh.points[link.from].is_repeat && mesh.points[link.to].is_repeat { REPEAT } else { INK };
        arrow(&mut canvas, ends(link), link.count, colour);
    }
    for (point, frame) in mesh.points.iter().zip(&frames) {
        label(&mut canvas, point, frame);
    }
    canvas.width = canvas.width.max(mesh.breadth() as f64 * across + 2.0 * widest);
    canvas.height = top + mesh.depth() as f64 * down + 2.0 * LINE;
    canvas.caption(12, FAINT, &text!("A bar on the left marks a projective, and one on the right an injective."));
    canvas.caption(12, FAINT, &text!("Arrows are irreducible maps. A dotted line joins $τX$, on the left, to $X$."));
    if mesh.has_repeats() {
        canvas.caption(12, FAINT, &text!("The quiver closes up: a grey module is a repeat."));
    }
    legend.iter().for_each(|line| canvas.caption(12, FAINT, line));
    canvas.finish()
}

fn line(canvas: &mut Canvas, [from, to]: [Point; 2], style: &str) {
    let ends = format!("x1=\"{:.1}\" y1=\"{:.1}\" x2=\"{:.1}\" y2=\"{:.1}\"", from.x, from.y, to.x, to.y);
    canvas.body += &format!("<line {ends} {style}/>\n");
}

fn arrow(canvas: &mut Canvas, [from, to]: [Point; 2], count: usize, colour: &str) {
    let angle = (to.y - from.y).atan2(to.x - from.x);
    let back = |turn: f64| Point { x: to.x - HEAD * (angle + turn).cos(), y: to.y - HEAD * (angle + turn).sin() };
    line(canvas, [from, back(0.0)], &format!("stroke=\"{colour}\" stroke-width=\"1.1\""));
    let corners = [to, back(0.4), back(-0.4)].map(|corner| format!("{:.1},{:.1}", corner.x, corner.y));
    canvas.body += &format!("<polygon points=\"{}\" fill=\"{colour}\"/>\n", corners.join(" "));
    if count > 1 {
        let beside =
            Point { x: (from.x + to.x) / 2.0 + 8.0 * angle.sin(), y: (from.y + to.y) / 2.0 - 8.0 * angle.cos() };
        canvas.text(beside, 11, colour, &count.to_string());
    }
}

fn label(canvas: &mut Canvas, point: &super::Point, Frame { centre, reach }: &Frame) {
    let tint = |colour| if point.is_repeat { REPEAT } else { colour };
    let note = spelled(&point.label.note);
    let lift = if note.is_empty() { 0.0 } else { 7.0 };
    canvas.text(Point { y: centre.y - lift, ..*centre }, 13, tint(INK), &spelled(&point.label.text));
    if !note.is_empty() {
        canvas.text(Point { y: centre.y + lift + 1.0, ..*centre }, 10, tint(FAINT), &note);
    }
    for (is_marked, side, colour) in [(point.is_projective, -1.0, PROJECTIVE), (point.is_injective, 1.0, INJECTIVE)] {
        if is_marked {
            let ends = [-reach.y, reach.y].map(|down| Point { x: centre.x + side * reach.x, y: centre.y + down });
            line(canvas, ends, &format!("stroke=\"{}\" stroke-width=\"2.5\"", tint(colour)));
        }
    }
}
