//! The Auslander–Reiten quiver in LaTeX's own `picture`.

use super::length;
use super::text::inline;
use crate::render::mesh::{Link, Mesh, ROW};

/// In points: the width of an article's text, and that of a character at each size.
const PAGE: f64 = 340.0;
const SIZES: [(&str, f64); 3] = [("small", 5.0), ("scriptsize", 4.0), ("tiny", 3.4)];
/// The least room between two labels in a row.
const GAP: f64 = 14.0;

/// A quiver that is too wide for the page even in the smallest type is cut into bands.
pub fn picture(mesh: &Mesh) -> String {
    let labels = mesh.points.iter().map(|point| length(&point.marked()));
    let longest = labels.max().unwrap_or(1) as f64;
    let spread = if mesh.points.iter().any(|point| point.level % ROW != 0) { 0.8 } else { 0.5 };
    let needed = |character: f64| (spread * (longest * character + GAP)).max(20.0);
    let fits = |size: &(&str, f64)| needed(size.1) * (mesh.breadth() + 2) as f64 <= PAGE;
    let (size, character) = SIZES.into_iter().find(fits).unwrap_or(SIZES[2]);
    let across = (PAGE / (mesh.breadth() + 2) as f64).min(needed(character) + 16.0).max(needed(character));
    let columns = ((PAGE / across) as i64 - 2).max(2).max(if fits(&(size, character)) { mesh.breadth() } else { 0 });
    let band = |first: i64| Band { mesh, first, last: first + columns, across, character }.written(size);
    let bands: Vec<String> = (0..mesh.breadth().max(1)).step_by(columns as usize).map(band).collect();
    bands.join("\\\\[2ex]\n")
}

/// The columns from `first` to `last`.
struct Band<'a> {
    mesh: &'a Mesh,
    first: i64,
    last: i64,
    across: f64,
    character: f64,
}

impl Band<'_> {
    const DOWN: f64 = 16.0;

    fn holds(&self, point: usize) -> bool {
        (self.first..=self.last).contains(&self.mesh.points[point].column)
    }

    fn place(&self, point: usize) -> [f64; 2] {
        let point = &self.mesh.points[point];
        [
            (point.column - self.first + 1) as f64 * self.across,
            (self.mesh.depth() - point.level) as f64 * Self::DOWN + 8.0,
        ]
    }

    /// Where the line from one point to another leaves the label of the first.
    fn exit(&self, from: usize, to: usize) -> [f64; 2] {
        let [x, y] = self.place(from);
        let [to_x, to_y] = self.place(to);
        let reach = length(&self.mesh.points[from].marked()) as f64 * self.character / 2.0 + 2.0;
        let share = (reach / (to_x - x).abs()).min(6.0 / (to_y - y).abs());
        [x + share * (to_x - x), y + share * (to_y - y)]
    }

    fn arrow(&self, link: &Link) -> String {
        let from = self.exit(link.from, link.to);
        let to = self.exit(link.to, link.from);
        let angle = (to[1] - from[1]).atan2(to[0] - from[0]);
        let barb =
            |turn: f64| segment("", [to[0] - 3.5 * (angle + turn).cos(), to[1] - 3.5 * (angle + turn).sin()], to);
        let middle = [(from[0] + to[0]) / 2.0 - 4.0 * angle.sin(), (from[1] + to[1]) / 2.0 + 4.0 * angle.cos()];
        let count = if link.count > 1 { put(middle, &format!("\\tiny {}", link.count)) } else { String::new() };
        segment("", from, to) + &barb(0.4) + &barb(-0.4) + &count
    }

    fn written(&self, size: &str) -> String {
        let inside = |link: &&Link| self.holds(link.from) && self.holds(link.to);
        let mut body: String = self.mesh.arrows.iter().filter(inside).map(|link| self.arrow(link)).collect();
        for link in self.mesh.translates.iter().filter(inside) {
            let from = self.exit(link.from, link.to);
            let to = self.exit(link.to, link.from);
            body += &segment(&format!("[{}]", ((to[0] - from[0]) / 3.0).max(2.0) as usize), from, to);
        }
        for point in (0..self.mesh.points.len()).filter(|&point| self.holds(point)) {
            body += &put(self.place(point), &format!("\\{size} {}", inline(&self.mesh.points[point].marked())));
        }
        let width = (self.last.min(self.mesh.breadth()) - self.first + 2) as f64 * self.across;
        let height = self.mesh.depth() as f64 * Self::DOWN + 16.0;
        format!("\\setlength{{\\unitlength}}{{1pt}}\\begin{{picture}}({width:.0},{height:.0})\n{body}\\end{{picture}}")
    }
}

/// A straight line. `dots` may give the number of its dots.
fn segment(dots: &str, from: [f64; 2], to: [f64; 2]) -> String {
    let middle = [(from[0] + to[0]) / 2.0, (from[1] + to[1]) / 2.0];
    format!("\\qbezier{dots}{}\n", [from, middle, to].map(|[x, y]| format!("({x:.1},{y:.1})")).concat())
}

fn put([x, y]: [f64; 2], body: &str) -> String {
    format!("\\put({x:.1},{y:.1}){{\\makebox(0,0){{{body}}}}}\n")
}
