//! Subgroups that are made from 0 and M by images, preimages, sums and intersections.
//!
//! Each is the direct sum of its parts in the summands of M. So cutting a choice down to one never mixes summands.

use super::diagram::{Diagram, Graded};
use crate::linalg::{Matrix, Natural, PrimarySpan, Random};

/// The subgroups at each vertex, the smallest first.
pub struct Pool(Vec<Vec<Cut>>);

/// A subgroup as the kernel of a matrix.
pub struct Cut {
    pub equations: Matrix,
    /// Whether it holds all that the arrows kill.
    pub holds_socle: bool,
}

/// A subgroup by a basis of it and one of its annihilator. A preimage is an image on the second side.
struct Member {
    sides: [Matrix; 2],
    order: Natural,
    /// The step that made it. Going back along it would add only a kernel or an image, and the search would branch.
    made_by: Option<Step>,
}

/// An image, or on side 1 a preimage.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Step {
    arrow: usize,
    side: usize,
}

struct Builder<'a> {
    /// The module and its dual.
    sides: [&'a Diagram; 2],
    members: Vec<Vec<Member>>,
    /// For each vertex, how many members the arrows have been applied to.
    followed: Vec<usize>,
    size: usize,
}

impl Pool {
    /// Up to `size` subgroups at each vertex from the shortest words, and half as many more from their sums.
    pub fn new(module: &Diagram, size: usize, random: &mut Random) -> Self {
        let members = module.vertices().map(|_| Vec::new()).collect();
        let mut builder =
            Builder { sides: [module, module.dual()], members, followed: vec![0; module.groups.len()], size };
        for vertex in module.support() {
            for side in 0..2 {
                builder.add(vertex, side, &module.groups[vertex].zeros(0), None);
                builder.add(vertex, side, &builder.sides[side].images()[vertex], None);
            }
        }
        builder.follow_arrows();
        builder.size += size / 2;
        for _ in 0..size / 2 {
            module.support().for_each(|vertex| builder.combine(vertex, random));
        }
        builder.follow_arrows();
        let equations = |(vertex, mut members): (usize, Vec<Member>)| {
            members.retain(|member| member.sides.iter().all(|basis| basis.rows() > 0));
            members.sort_by(|left, right| left.order.cmp(&right.order));
            let socle = module.socle(vertex);
            let cut = |Member { sides: [_, characters], .. }: Member| {
                let equations = module.groups[vertex].embed(characters).transpose();
                Cut { holds_socle: socle.product(&equations).is_zero(), equations }
            };
            members.into_iter().map(cut).collect()
        };
        Self(builder.members.into_iter().enumerate().map(equations).collect())
    }

    pub fn at(&self, vertex: usize) -> &[Cut] {
        &self.0[vertex]
    }

    /// Passes to a direct summand.
    pub fn restrict(&mut self, inclusion: &Graded) {
        for (members, inclusion) in self.0.iter_mut().zip(inclusion) {
            members.iter_mut().for_each(|cut| cut.equations = inclusion.product(&cut.equations));
            members.retain(|cut| !cut.equations.is_zero());
        }
    }
}

impl Builder<'_> {
    /// Adds the span of some elements, or on side 1 the annihilator of some characters, if it is new.
    fn add(&mut self, vertex: usize, side: usize, rows: &Matrix, made_by: Option<Step>) {
        let group = &self.sides[0].groups[vertex];
        if self.members[vertex].len() >= self.size || group.rank() == 0 {
            return;
        }
        let span = PrimarySpan::new(group, rows);
        let order = if side == 0 { span.group().order() } else { group.order() / span.group().order() };
        let is_same = |old: &Member| old.order == order && group.pairing(span.basis(), &old.sides[1 - side]).is_zero();
        if !self.members[vertex].iter().any(is_same) {
            let mut sides = [span.basis().clone(), PrimarySpan::annihilator(group, span.basis()).basis().clone()];
            sides.swap(0, side);
            self.members[vertex].push(Member { sides, order, made_by });
        }
    }

    fn follow_arrows(&mut self) {
        let mut is_busy = true;
        while std::mem::take(&mut is_busy) {
            for vertex in self.sides[0].vertices() {
                let next = self.followed[vertex];
                if next < self.members[vertex].len() {
                    (0..2).for_each(|side| self.follow(vertex, next, side));
                    self.followed[vertex] += 1;
                    is_busy = true;
                }
            }
        }
    }

    fn follow(&mut self, vertex: usize, member: usize, side: usize) {
        let module = self.sides[side];
        for (index, arrow) in module.arrows.iter().enumerate().filter(|(_, arrow)| arrow.from == vertex) {
            let Member { sides, made_by, .. } = &self.members[vertex][member];
            let goes_back = *made_by == Some(Step { arrow: index, side: 1 - side });
            if !goes_back && sides[side].rows() > 0 && self.members[arrow.to].len() < self.size {
                self.add(arrow.to, side, &module.act(index, &sides[side]), Some(Step { arrow: index, side }));
            }
        }
    }

    /// Adds the sum or the intersection of two members.
    fn combine(&mut self, vertex: usize, random: &mut Random) {
        let members = &self.members[vertex];
        let side = random.index(2);
        let mut rows = members[random.index(members.len())].sides[side].clone();
        rows.append(&members[random.index(members.len())].sides[side]);
        self.add(vertex, side, &rows, None);
    }
}
