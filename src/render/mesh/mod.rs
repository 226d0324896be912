//! The Auslander–Reiten quiver as a textbook draws it: arrows to the right, and τ-orbits in rows.

pub mod svg;
#[cfg(test)]
mod tests;
mod unrolling;

use super::markup::{Text, Tone, text};
use crate::solve::Node;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use unrolling::{Cell, Orbits, Unrolling};

/// The levels from one row to the next. A third neighbour of a row lies halfway, as the short arm of E6 does.
pub const ROW: i64 = 2;

/// What stands for a module.
#[derive(Clone, Debug, Default)]
pub struct Label {
    pub text: Text,
    /// A second line, where there is room for one.
    pub note: Text,
}

#[derive(Clone, Debug)]
pub struct Point {
    pub label: Label,
    pub column: i64,
    /// From 0 at the top.
    pub level: i64,
    pub is_projective: bool,
    pub is_injective: bool,
    /// Whether the module has its own point elsewhere.
    pub is_repeat: bool,
}

impl Point {
    /// The label with `[` before a projective and `]` after an injective. A repeat is in round brackets.
    pub fn marked(&self) -> Text {
        if self.is_repeat {
            return text!("({})", &self.label.text).toned(Tone::Aside);
        }
        let left = if self.is_projective { "[" } else { "" };
        let right = if self.is_injective { "]" } else { "" };
        text!("{}{}{}", left, &self.label.text, right)
    }
}

/// So many irreducible maps between two points.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub count: usize,
}

#[derive(Clone, Debug, Default)]
pub struct Mesh {
    pub points: Vec<Point>,
    pub arrows: Vec<Link>,
    /// From τX to X.
    pub translates: Vec<Link>,
}

impl Mesh {
    /// The components lie one below another.
    pub fn new(nodes: &[Node], labels: &[Label]) -> Self {
        let orbits = Orbits::new(nodes);
        let mut placed = vec![false; nodes.len()];
        let mut mesh = Self::default();
        while let Some(first) = placed.iter().position(|is_placed| !is_placed) {
            let unrolling = Unrolling::best(&orbits, first);
            unrolling.modules().for_each(|node| placed[node] = true);
            mesh.add(nodes, labels, &unrolling);
        }
        mesh
    }

    fn add(&mut self, nodes: &[Node], labels: &[Label], unrolling: &Unrolling) {
        let levels = levels(nodes, unrolling);
        let left = unrolling.cells.keys().map(|cell| cell.column).min().unwrap_or(0);
        let top = if self.points.is_empty() { 0 } else { self.depth() / ROW * ROW + 2 * ROW };
        let shift = top - levels.values().min().unwrap_or(&0);
        let numbers: BTreeMap<Cell, usize> = unrolling.cells.keys().copied().zip(self.points.len()..).collect();
        for (&cell, &(index, is_repeat)) in &unrolling.cells {
            let node = &nodes[index];
            let link =
                |from: Option<Cell>, count| Some(Link { from: *numbers.get(&from?)?, to: numbers[&cell], count });
            let arrows = node.incoming.iter().filter_map(|it| link(unrolling.find_beside(cell, it.node, -1), it.count));
            self.arrows.extend(arrows);
            self.translates.extend(link(Some(Cell { column: cell.column - 2, ..cell }), 1));
            self.points.push(Point {
                label: labels[index].clone(),
                column: cell.column - left,
                level: levels[&cell.row] + shift,
                is_projective: node.projective.is_some(),
                is_injective: node.injective.is_some(),
                is_repeat,
            });
        }
    }

    /// The last column.
    pub fn breadth(&self) -> i64 {
        self.points.iter().map(|point| point.column).max().unwrap_or(0)
    }

    /// The last level.
    pub fn depth(&self) -> i64 {
        self.points.iter().map(|point| point.level).max().unwrap_or(0)
    }

    pub fn has_repeats(&self) -> bool {
        self.points.iter().any(|point| point.is_repeat)
    }
}

/// The tree of the rows that are drawn.
struct Tree {
    /// The columns that each row takes up.
    spans: BTreeMap<usize, RangeInclusive<i64>>,
    neighbours: BTreeMap<usize, Vec<usize>>,
}

impl Tree {
    fn new(unrolling: &Unrolling) -> Self {
        let mut spans: BTreeMap<usize, RangeInclusive<i64>> = BTreeMap::new();
        for cell in unrolling.cells.keys() {
            let first = spans.get(&cell.row).map_or(cell.column, |span| *span.start());
            spans.insert(cell.row, first..=cell.column);
        }
        let drawn =
            |row: usize| unrolling.rows[row].neighbours.iter().copied().filter(|it| spans.contains_key(it)).collect();
        Self { neighbours: spans.keys().map(|&row| (row, drawn(row))).collect(), spans }
    }

    /// Every row with the one before it on the way from `root`, the nearer first.
    fn outwards(&self, root: usize) -> Vec<[usize; 2]> {
        let mut rows = vec![[root, root]];
        let mut next = 0;
        while let Some(&[row, parent]) = rows.get(next) {
            rows.extend(self.neighbours[&row].iter().filter(|&&child| child != parent).map(|&child| [child, row]));
            next += 1;
        }
        rows
    }
}

/// A level for each row that is drawn. A longest path of rows runs straight down, and the others keep close.
fn levels(nodes: &[Node], unrolling: &Unrolling) -> BTreeMap<usize, i64> {
    let tree = Tree::new(unrolling);
    // A row of one point, as a projective injective makes, goes above its neighbour where there is room.
    let is_lone = |row: usize| tree.spans[&row].start() == tree.spans[&row].end();
    let farthest = |from: usize| tree.outwards(from).iter().map(|[row, _]| *row).rfind(|&row| !is_lone(row));
    let length = |row: &usize| {
        let cells = unrolling.cells.iter().filter(|(cell, _)| cell.row == *row);
        cells.map(|(_, (node, _))| nodes[*node].dimension_vector.iter().sum::<usize>()).max()
    };
    let one_end = farthest(0).unwrap_or(0);
    let root = std::cmp::max_by_key(farthest(one_end).unwrap_or(0), one_end, length);
    let mut heights: BTreeMap<usize, usize> = BTreeMap::new();
    for [row, parent] in tree.outwards(root).into_iter().skip(1).rev() {
        let height = *heights.entry(row).or_default() + 1;
        heights.entry(parent).and_modify(|known| *known = height.max(*known)).or_insert(height);
    }
    let mut levels = BTreeMap::from([(root, 0)]);
    let mut pending = vec![(root, 1)];
    while let Some((row, direction)) = pending.pop() {
        let mut children: Vec<usize> =
            tree.neighbours[&row].iter().copied().filter(|it| !levels.contains_key(it)).collect();
        children.sort_by_key(|child| (heights[child], tree.spans[child].end() - tree.spans[child].start()));
        let waiting = pending.len();
        for child in children.into_iter().rev() {
            let span = &tree.spans[&child];
            let direction = if is_lone(child) && heights[&child] == 0 { -1 } else { direction };
            let overlaps =
                |other: &usize| tree.spans[other].start() <= span.end() && span.start() <= tree.spans[other].end();
            let is_free =
                |step: &i64| !levels.iter().any(|(other, level)| *level == levels[&row] + step && overlaps(other));
            let mut steps =
                [ROW, 1].into_iter().chain(ROW + 1..).flat_map(|size| [size * direction, -size * direction]);
            let step = steps.find(is_free).expect("the levels do not run out");
            levels.insert(child, levels[&row] + step);
            pending.insert(waiting, (child, step.signum()));
        }
    }
    levels
}
