use super::{Label, Mesh};
use crate::algebra::limits::DEFAULT_STEPS;
use crate::algebra::samples::{field, natural, residues};
use crate::render::terminal::spelled;
use crate::solve::{Homology, RingStructure};
use std::collections::HashSet;

#[test]
fn every_module_is_drawn_once_with_its_whole_mesh() {
    let rings = [
        field(2).with_arrows(&[[1, 2], [3, 2], [3, 4], [5, 4], [3, 6]]),
        field(3).with_arrows(&[[1, 2], [2, 3], [3, 1]]).modulo("p2*p1*p0, p1*p0*p2*p1"),
        field(5).with_arrows(&[[1, 1], [1, 2], [2, 3]]).modulo("p0*p0, p2*p1"),
        residues(8).triangular(&natural(2)).unwrap(),
        residues(72),
    ];
    for ring in rings {
        let all = Homology::new(RingStructure::new(&ring).unwrap().into()).indecomposables(DEFAULT_STEPS).unwrap();
        let labels: Vec<Label> = (0..all.nodes.len()).map(|it| Label { text: it.into(), ..Label::default() }).collect();
        let mesh = Mesh::new(&all.nodes, &labels);
        let node = |point: usize| spelled(&mesh.points[point].label.text).parse::<usize>().unwrap();
        let places: HashSet<[i64; 2]> = mesh.points.iter().map(|point| [point.column, point.level]).collect();
        assert_eq!(places.len(), mesh.points.len(), "{ring}");
        let mut drawn = Vec::new();
        for point in (0..mesh.points.len()).filter(|&point| !mesh.points[point].is_repeat) {
            let expected = &all.nodes[node(point)];
            let sources: Vec<usize> = mesh.arrows.iter().filter(|it| it.to == point).map(|it| node(it.from)).collect();
            assert_eq!(sources, expected.incoming.iter().map(|it| it.node).collect::<Vec<usize>>(), "{ring}");
            assert_eq!(mesh.translates.iter().find(|it| it.to == point).map(|it| node(it.from)), expected.translate);
            drawn.push(node(point));
        }
        drawn.sort_unstable();
        assert_eq!(drawn, (0..all.nodes.len()).collect::<Vec<usize>>(), "{ring}");
        assert!(mesh.arrows.iter().all(|it| mesh.points[it.to].column == mesh.points[it.from].column + 1), "{ring}");
    }
}
