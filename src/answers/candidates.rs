//! The candidates of the side-exit algorithm, in a trace and in the answer of `approx`.

use super::letters::{Letters, say};
use crate::algebra::Module;
use crate::render::markup::{Block, Table, Text};
use crate::render::phrases::{self, aside, elements};
use crate::solve::CandidateSummary;

/// `S_1² ⊕ S_2`, with each candidate so many times.
pub fn sum_of_candidates(
    letters: &Letters,
    candidates: &[CandidateSummary],
    copies: impl Fn(&CandidateSummary) -> usize,
) -> Text {
    let present = candidates.iter().enumerate().filter(|(_, candidate)| copies(candidate) > 0);
    phrases::direct_sum(
        present.map(|(index, it)| phrases::power(say!(letters, "$#S_{}$", index + 1), copies(it))).collect(),
    )
}

/// `points` is the module in which the candidates are subquotients.
pub fn candidate_table(letters: &Letters, points: &Module, candidates: &[CandidateSummary], with_c: bool) -> Block {
    let row = |(index, candidate): (usize, &CandidateSummary)| {
        let mut row = vec![say!(letters, "$#S_{}$", index + 1), phrases::group(&candidate.group), candidate.a.into()];
        row.extend(with_c.then(|| candidate.c.into()));
        row.extend([elements(points, &candidate.points), elements(points, &candidate.modulo)]);
        row
    };
    let mut header = vec!["", "as a group", "$#a_#i$", "$#c_#i$", "$φ(1)$", "modulo"];
    header.retain(|title| with_c || *title != "$#c_#i$");
    let header = header.into_iter().map(|title| say!(letters, title)).collect();
    Block::Table(Table { header, rows: candidates.iter().enumerate().map(row).collect() })
}

pub fn candidate_legend(letters: &Letters) -> Text {
    aside(say!(
        letters,
        "The isomorphism $φ$ sends 1 to the elements under $φ(1)$, one for each copy of $#S_#i$. \
         They are read modulo the submodule that the last column generates."
    ))
}
