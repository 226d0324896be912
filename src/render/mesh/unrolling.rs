//! One component of an Auslander–Reiten quiver, unrolled so that every arrow moves one column to the right.
//!
//! Each τ-orbit is laid along a row, and the rows form a tree. A module has its own cell where it is first met.
//! Where the quiver closes up, as a cylinder or a Möbius band, the cells at the cut repeat modules.

use crate::solve::Node;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

const STARTS_TRIED: usize = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    pub row: usize,
    pub column: i64,
}

/// A τ-orbit from left to right.
pub struct Orbit {
    nodes: Vec<usize>,
    is_periodic: bool,
}

pub struct Row {
    orbit: usize,
    /// The column of the orbit's first module.
    start: i64,
    pub neighbours: Vec<usize>,
}

/// The orbits and the arrows of a whole quiver.
pub struct Orbits<'a> {
    pub nodes: &'a [Node],
    orbits: Vec<Orbit>,
    /// The orbit of each node, and its place in that.
    places: Vec<[usize; 2]>,
    outgoing: Vec<Vec<usize>>,
}

pub struct Unrolling<'a> {
    quiver: &'a Orbits<'a>,
    pub rows: Vec<Row>,
    /// The node in each cell that is drawn, and whether it is a repeat.
    pub cells: BTreeMap<Cell, (usize, bool)>,
}

impl<'a> Orbits<'a> {
    pub fn new(nodes: &'a [Node]) -> Self {
        let mut quiver =
            Self { nodes, orbits: Vec::new(), places: Vec::new(), outgoing: vec![Vec::new(); nodes.len()] };
        let mut places = vec![None; nodes.len()];
        let projectives = (0..nodes.len()).filter(|&node| nodes[node].translate.is_none());
        for first in projectives.chain(0..nodes.len()) {
            let mut orbit = Vec::new();
            let mut next = Some(first);
            while let Some(node) = next.filter(|&node| places[node].is_none()) {
                places[node] = Some([quiver.orbits.len(), orbit.len()]);
                orbit.push(node);
                next = nodes[node].inverse_translate;
            }
            if !orbit.is_empty() {
                quiver.orbits.push(Orbit { nodes: orbit, is_periodic: next.is_some() });
            }
        }
        quiver.places = places.into_iter().flatten().collect();
        for (index, node) in nodes.iter().enumerate() {
            node.incoming.iter().for_each(|arrow| quiver.outgoing[arrow.node].push(index));
        }
        quiver
    }

    fn is_periodic(&self, node: usize) -> bool {
        self.orbits[self.places[node][0]].is_periodic
    }
}

impl<'a> Unrolling<'a> {
    /// The component of a node, cut in whichever way that is tried has the fewest cells, rows and columns.
    pub fn best(quiver: &'a Orbits<'a>, first: usize) -> Self {
        let mut best = Self::new(quiver, first, false);
        let mut starts: Vec<usize> = best.modules().collect();
        starts.sort_by_key(|&node| quiver.nodes[node].dimension_vector.iter().sum::<usize>());
        for start in starts.into_iter().take(STARTS_TRIED) {
            for waits in [false, true] {
                if best.cells.values().all(|(_, is_repeat)| !is_repeat) {
                    return best;
                }
                best = std::cmp::min_by_key(best, Self::new(quiver, start, waits), Self::size);
            }
        }
        best
    }

    pub fn modules(&self) -> impl Iterator<Item = usize> {
        self.cells.values().filter(|(_, is_repeat)| !is_repeat).map(|(node, _)| *node)
    }

    fn size(&self) -> [usize; 2] {
        let columns: BTreeSet<i64> = self.cells.keys().map(|cell| cell.column).collect();
        let rows: BTreeSet<usize> = self.cells.keys().map(|cell| cell.row).collect();
        [self.cells.len() + rows.len() + columns.len(), columns.len()]
    }

    /// With `waits`, an orbit that has ends is placed as its columns come, and otherwise whole where it is first met.
    fn new(quiver: &'a Orbits<'a>, first: usize, waits: bool) -> Self {
        let mut placed = vec![false; quiver.nodes.len()];
        let mut unrolling = Self { quiver, rows: Vec::new(), cells: BTreeMap::new() };
        let start = unrolling.new_row(first, 0);
        // The columns from 0 on come first.
        let mut pending = BinaryHeap::from([Reverse((0, 0, start))]);
        while let Some(Reverse((_, _, cell))) = pending.pop() {
            let Some(node) = unrolling.node_at(cell).filter(|&node| !placed[node]) else { continue };
            placed[node] = true;
            unrolling.cells.insert(cell, (node, false));
            let by_column = |cell: Cell| Reverse((1 + u8::from(cell.column < 0), cell.column.abs(), cell));
            for along in [-2, 2].map(|step| Cell { column: cell.column + step, ..cell }) {
                pending.push(if waits || quiver.is_periodic(node) { by_column(along) } else { Reverse((0, 0, along)) });
            }
            for arrow in &quiver.nodes[node].incoming {
                pending.push(by_column(unrolling.beside(cell, arrow.node, -1)));
            }
            for &next in &quiver.outgoing[node] {
                pending.push(by_column(unrolling.beside(cell, next, 1)));
            }
        }
        unrolling.repeat_sources();
        unrolling
    }

    /// Adds repeats, so that each module has its whole mesh to its left.
    fn repeat_sources(&mut self) {
        for (cell, (node, _)) in self.cells.clone() {
            let Node { incoming, translate, .. } = &self.quiver.nodes[node];
            for arrow in incoming {
                let source = self.beside(cell, arrow.node, -1);
                self.cells.entry(source).or_insert((arrow.node, true));
            }
            if let Some(translate) = translate {
                self.cells.entry(Cell { column: cell.column - 2, ..cell }).or_insert((*translate, true));
            }
        }
    }

    fn new_row(&mut self, node: usize, column: i64) -> Cell {
        let [orbit, place] = self.quiver.places[node];
        self.rows.push(Row { orbit, start: column - 2 * place as i64, neighbours: Vec::new() });
        Cell { row: self.rows.len() - 1, column }
    }

    fn node_at(&self, cell: Cell) -> Option<usize> {
        let row = &self.rows[cell.row];
        let orbit = &self.quiver.orbits[row.orbit];
        let place = (cell.column - row.start) / 2;
        let place = if orbit.is_periodic { place.rem_euclid(orbit.nodes.len() as i64) } else { place };
        orbit.nodes.get(usize::try_from(place).ok()?).copied()
    }

    /// The cell of a node in a neighbouring row, one column to the left or the right, if there is one.
    pub fn find_beside(&self, cell: Cell, node: usize, step: i64) -> Option<Cell> {
        let mut cells = self.rows[cell.row].neighbours.iter().map(|&row| Cell { row, column: cell.column + step });
        cells.find(|&cell| self.node_at(cell) == Some(node))
    }

    fn beside(&mut self, cell: Cell, node: usize, step: i64) -> Cell {
        self.find_beside(cell, node, step).unwrap_or_else(|| {
            let new = self.new_row(node, cell.column + step);
            self.rows[cell.row].neighbours.push(new.row);
            self.rows[new.row].neighbours.push(cell.row);
            new
        })
    }
}
