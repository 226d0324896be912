//! Where the points of a Hasse diagram go: in rows by height, ordered so that few edges cross.

use crate::solve::{Catalogue, Diagram};

const SWEEPS: usize = 8;

/// Point `lower` is a maximal submodule of point `upper`, and the label is that of their quotient.
/// There is none if all the quotients are isomorphic.
#[derive(Clone, Debug)]
pub struct Edge {
    pub lower: usize,
    pub upper: usize,
    pub label: Option<String>,
}

#[derive(Clone, Debug)]
pub struct Hasse {
    /// Each point's row, from 0 at the bottom.
    pub heights: Vec<usize>,
    /// Each point's distance from the middle of its row, in gaps between points.
    pub places: Vec<f64>,
    pub edges: Vec<Edge>,
}

impl Hasse {
    pub fn new(diagram: &Diagram, catalogue: &Catalogue) -> Self {
        let heights: Vec<usize> = diagram.nodes.iter().map(|node| node.length).collect();
        let is_labelled = diagram.has_several_factors();
        let label = |simple: usize| is_labelled.then(|| catalogue.simples()[simple].label.clone());
        let edges: Vec<Edge> = diagram
            .covers
            .iter()
            .map(|it| Edge { lower: it.lower, upper: it.upper, label: label(it.simple) })
            .collect();
        Hasse { places: places(&rows(&heights, &edges)), heights, edges }
    }

    /// The most points in one row.
    pub fn breadth(&self) -> usize {
        (2.0 * self.places.iter().copied().fold(0.0, f64::max)) as usize + 1
    }

    /// The row of the top point.
    pub fn height(&self) -> usize {
        self.heights.iter().copied().max().unwrap_or(0)
    }
}

/// The points of each height, from the bottom up and from left to right.
fn rows(heights: &[usize], edges: &[Edge]) -> Vec<Vec<usize>> {
    let mut rows = vec![Vec::new(); heights.iter().max().map_or(0, |highest| highest + 1)];
    heights.iter().enumerate().for_each(|(point, &height)| rows[height].push(point));
    let mut best = rows.clone();
    for sweep in 0..SWEEPS {
        let upwards = sweep % 2 == 0;
        for step in 0..rows.len() {
            let height = if upwards { step } else { rows.len() - 1 - step };
            let places = places(&rows);
            // Each point moves to the mean place of its neighbours in the row just settled.
            let pull = |point: usize| {
                let ends = edges.iter().map(|it| if upwards { [it.upper, it.lower] } else { [it.lower, it.upper] });
                let neighbours: Vec<f64> = ends.filter(|ends| ends[0] == point).map(|ends| places[ends[1]]).collect();
                neighbours.iter().sum::<f64>() / neighbours.len().max(1) as f64
            };
            rows[height].sort_by(|&a, &b| pull(a).total_cmp(&pull(b)));
        }
        if crossings(&rows, heights, edges) < crossings(&best, heights, edges) {
            best.clone_from(&rows);
        }
    }
    best
}

fn places(rows: &[Vec<usize>]) -> Vec<f64> {
    let mut places = vec![0.0; rows.iter().map(Vec::len).sum()];
    for row in rows {
        row.iter().enumerate().for_each(|(index, &point)| places[point] = index as f64 - (row.len() - 1) as f64 / 2.0);
    }
    places
}

fn crossings(rows: &[Vec<usize>], heights: &[usize], edges: &[Edge]) -> usize {
    let places = places(rows);
    let cross = |a: &Edge, b: &Edge| {
        heights[a.lower] == heights[b.lower] && places[a.lower] < places[b.lower] && places[a.upper] > places[b.upper]
    };
    edges.iter().map(|a| edges.iter().filter(|b| cross(a, b)).count()).sum()
}

/// Which of the radical and the socle a node is.
pub fn role(diagram: &Diagram, node: usize) -> &'static str {
    match (node == diagram.radical, node == diagram.socle) {
        (true, true) => "radical = socle",
        (true, false) => "radical",
        (false, true) => "socle",
        (false, false) => "",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn parallel_chains_are_drawn_without_crossings() {
        // Three chains from bottom to top, listed so that they start tangled.
        let heights = [0, 1, 1, 1, 2, 2, 2, 3];
        let edges = [(0, 1), (0, 2), (0, 3), (1, 6), (2, 4), (3, 5), (4, 7), (5, 7), (6, 7)];
        let edges = edges.map(|(lower, upper)| Edge { lower, upper, label: None });
        assert_eq!(crossings(&rows(&heights, &edges), &heights, &edges), 0);
    }
}
