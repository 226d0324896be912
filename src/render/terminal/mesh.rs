//! The Auslander–Reiten quiver on a grid of characters, where it fits.

use super::{Line, Terminal};
use crate::render::markup::{Text, Tone};
use crate::render::mesh::{Link, Mesh, ROW};
use std::collections::BTreeMap;

/// What is written on each line, by the place where it starts.
#[derive(Default)]
struct Sheet(BTreeMap<i64, BTreeMap<usize, Line>>);

impl Sheet {
    /// Writes a piece, unless it would touch another.
    fn write(&mut self, line: i64, start: usize, piece: Line) -> Option<()> {
        let pieces = self.0.entry(line).or_default();
        let before = pieces.range(..=start + piece.width()).next_back();
        if before.is_some_and(|(other, text)| other + text.width() >= start) {
            return None;
        }
        pieces.insert(start, piece);
        Some(())
    }

    fn lines(&self) -> Vec<Line> {
        let last = self.0.keys().next_back().map_or(-1, |last| *last);
        let joined = |line| {
            let pieces = self.0.get(&line).into_iter().flatten();
            pieces.fold(Line::default(), |joined, (&start, piece)| joined.left_in(start).then(piece))
        };
        (0..=last).map(joined).collect()
    }
}

impl Terminal {
    /// The tightest drawing in which nothing overlaps, if that is no wider than the terminal.
    pub(super) fn mesh(&self, mesh: &Mesh) -> Option<Vec<Line>> {
        let labels: Vec<Line> = mesh.points.iter().map(|point| self.line(&point.marked())).collect();
        let widest = super::widest(&labels);
        let pitches = (widest / 2 + 3).max(4)..=widest + 6;
        let mut fitting = pitches.take_while(|pitch| pitch * mesh.breadth() as usize + widest <= self.width);
        fitting.find_map(|pitch| self.mesh_at(mesh, &labels, pitch, widest / 2))
    }

    /// Column c is centred at `margin` + c·`pitch`.
    fn mesh_at(&self, mesh: &Mesh, labels: &[Line], pitch: usize, margin: usize) -> Option<Vec<Line>> {
        let lines = text_lines(mesh);
        let centre = |point: usize| margin + mesh.points[point].column as usize * pitch;
        let start = |point: usize| centre(point) - labels[point].width() / 2;
        let end = |point: usize| start(point) + labels[point].width();
        let mut sheet = Sheet::default();
        for (point, label) in labels.iter().enumerate() {
            sheet.write(lines[point], start(point), label.clone())?;
        }
        for &Link { from, to, count } in &mesh.arrows {
            let between = (centre(from) + centre(to) + usize::from(lines[from] < lines[to])) / 2;
            let (line, place, sign) = match lines[to] - lines[from] {
                0 => (lines[from], (end(from) + start(to)).saturating_sub(1) / 2, "→"),
                ROW => (lines[from] + 1, between, "↘"),
                rise if rise == -ROW => (lines[to] + 1, between, "↗"),
                _ => return None,
            };
            let sign = if count > 1 { format!("{count}{sign}") } else { sign.to_owned() };
            sheet.write(line, place, self.line(&sign.into()))?;
        }
        for link in &mesh.translates {
            let dots = Text::from(".".repeat(start(link.to).saturating_sub(end(link.from) + 2)));
            // In a row that shares its line, the arrows take the place of the dots.
            sheet.write(lines[link.from], end(link.from) + 1, self.line(&dots.toned(Tone::Aside)));
        }
        Some(sheet.lines())
    }
}

/// The line of each point. One that lies halfway between two rows shares the line of the row that it is joined to.
fn text_lines(mesh: &Mesh) -> Vec<i64> {
    let mut lines: Vec<i64> = mesh.points.iter().map(|point| point.level).collect();
    for link in &mesh.arrows {
        for [point, other] in [[link.from, link.to], [link.to, link.from]] {
            let [level, beside] = [point, other].map(|point| mesh.points[point].level);
            if level % ROW != 0 && (level - beside).abs() == 1 {
                lines[point] = beside;
            }
        }
    }
    lines
}
