//! The steps of a run, in the paper's notation and with its numbering.

use super::Operand;
use crate::algebra::{Map, Module};
use crate::error::Result;
use crate::linalg::{Matrix, Natural};
use crate::monitor;
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{self, aside, counted, elements, strong};
use crate::solve::{CandidateSummary, Event, ExitCause, Step};
use num_traits::One;

/// The modules that the steps speak of.
pub struct Scene {
    /// Says what the paper's letters stand for.
    cast: Text,
    /// Explains further letters, where the steps do not show which are used.
    legend: Option<Text>,
    source: Module,
    target: Module,
    /// The module in which the steps' points lie.
    points: Module,
    /// What the side-exit algorithm takes for its ring and its first candidate.
    start: Text,
    /// The letters for the ring and the module that it works on.
    ring: &'static str,
    module: &'static str,
    seeks_splitters: bool,
}

pub fn trace(scene: &Scene, steps: &[Step]) -> Vec<Block> {
    let first_table = steps.iter().position(|step| matches!(step.event, Event::Updated { .. }));
    let step = |(index, step): (usize, &Step)| {
        monitor::checkpoint();
        let mut blocks = vec![Block::Item(scene.sentence(&step.event))];
        if let Event::Updated { candidates, .. } = &step.event {
            blocks.push(candidate_table(&scene.points, candidates, false).indented());
        }
        if first_table == Some(index) {
            blocks.push(Block::from(candidate_legend()).indented());
        }
        (0..=step.depth).fold(blocks, |blocks, _| vec![Block::Indented(blocks)])
    };
    // The next step says that this power is 0.
    let is_news =
        |(_, step): &(usize, &Step)| !matches!(&step.event, Event::IdealPower { order, .. } if order.is_one());
    let legend = scene.legend.clone().unwrap_or_else(|| legend(steps));
    let heading = text!("{} {}{}", strong("Trace.".into()), &scene.cast, legend);
    [heading.into()].into_iter().chain(steps.iter().enumerate().filter(is_news).flat_map(step)).collect()
}

/// The letters of Section 2 of the paper, as far as the steps use them.
fn legend(steps: &[Step]) -> Text {
    let has = |is_it: fn(&Event) -> bool| steps.iter().any(|step| is_it(&step.event));
    let remains = text!("$M_1$ and $M_2$ are what is left of $M$ and $N$ as common summands are split off");
    match () {
        _ if has(|event| matches!(event, Event::Round { .. })) => {
            text!("{}; $B$ generates $Hom(M_1, M_2)$, and $C$ generates $Hom(M_2, M_1)$.", remains)
        }
        _ if has(|event| matches!(event, Event::DrawsExhausted)) => text!("{}.", remains),
        _ => Text::default(),
    }
}

/// "M has order 4", or "M = 0".
fn sized(subject: Text, order: &Natural) -> Text {
    if order.is_one() { text!("${} = 0$", subject) } else { text!("{} has order {}", subject, order) }
}

fn candidate(number: usize) -> Text {
    text!("$S_{}$", number)
}

fn ideal_power(exponent: usize) -> Text {
    phrases::power(text!("$I$"), exponent)
}

/// Says what a letter stands for, unless the user chose the same letter.
fn casting<T>(letter: &str, operand: &Operand<T>) -> Text {
    if operand.text == letter { Text::default() } else { text!("${}$ is {}. ", letter, operand.name()) }
}

impl Scene {
    fn new(cast: Text, source: &Module, target: &Module, start: Text) -> Scene {
        Scene {
            cast,
            legend: None,
            source: source.clone(),
            target: target.clone(),
            points: source.clone(),
            start,
            ring: "R",
            module: "M",
            seeks_splitters: true,
        }
    }

    pub(super) fn of_pair(left: &Operand<Module>, right: &Operand<Module>) -> Scene {
        let start =
            text!("Count the generators of $K$ over $E$. Start with the one candidate $S_1 = M$, as an $E$-module.");
        let cast = text!("{}{}", casting("M", left), casting("N", right));
        Scene { ring: "E", module: "K", ..Scene::new(cast, &left.value, &right.value, start) }
    }

    pub(super) fn of_module(module: &Operand<Module>) -> Scene {
        let start = text!("Let $R'$ be the ring modulo what kills $M$. Start with the one candidate $S_1 = M$.");
        Scene { ring: "R'", ..Scene::new(casting("M", module), &module.value, &module.value, start) }
    }

    pub(super) fn of_map(map: &Operand<Map>) -> Scene {
        let legend =
            text!("$B$ holds only $f$: $M_1 → M_2$; $C$ generates $Hom(M_2, M_1)$, and $Cf$ the left ideal $I$.");
        let scene = Scene::new(casting("f", map), map.value.source(), map.value.target(), Text::default());
        Scene { legend: Some(legend), ..scene }
    }

    /// For steps that work in the ring of an operand.
    pub(super) fn of_ring(letter: &str, operand: &Operand<Module>) -> Result<Scene> {
        let regular = Module::regular(operand.value.ring())?;
        Ok(Scene::new(casting(letter, operand), &regular, &regular, text!("Start with the one candidate $S_1 = R$.")))
    }

    pub(super) fn of_ideal(ideal: &Operand<Module>) -> Result<Scene> {
        Ok(Scene { seeks_splitters: false, ..Scene::of_ring("I", ideal)? })
    }

    fn points(&self, points: &Matrix) -> Text {
        elements(&self.points, points)
    }

    fn top(&self) -> Text {
        text!("${}/𝔞{}$", self.module, self.module)
    }

    fn back(&self, map: &Matrix) -> Text {
        phrases::arrows(&self.target, &self.source, map)
    }

    fn sentence(&self, event: &Event) -> Text {
        let sentence = draws(event).or_else(|| self.splitters(event)).or_else(|| self.side_exits(event));
        sentence.expect("each event belongs to one of the methods")
    }

    /// Section 2 of the paper.
    fn splitters(&self, event: &Event) -> Option<Text> {
        Some(match event {
            Event::Round { source_order, target_order, b, c } => text!(
                "{} and {}. $B$ holds {}, and $C$ holds {}.",
                sized(text!("$M_1$"), source_order),
                sized(text!("$M_2$"), target_order),
                counted(*b, "map"),
                counted(*c, "map")
            ),
            Event::TestMap { index, map } => {
                let arrows = phrases::arrows(&self.source, &self.target, map);
                text!("Test map {} of $B$, with $I$ the left ideal that $Cf$ generates.  $f$: {}", *index, arrows)
            }
            Event::IdealPower { exponent, order } => text!("{} has order {}.", ideal_power(*exponent), order),
            Event::IdealImage { exponent, order } => {
                text!("{}.", sized(text!("${}M_1$", ideal_power(*exponent)), order))
            }
            Event::IdealNilpotent { index } => {
                let consequence = if self.seeks_splitters { ", and there is no splitter here" } else { "" };
                text!("So ${} = 0$: the ideal is nilpotent{}.", ideal_power(*index), consequence)
            }
            Event::IdealStable { exponent } => {
                text!("{} gives the same, so $I$ is not nilpotent.", ideal_power(exponent + 1))
            }
            Event::Descent { point, span_order, fixed } => text!(
                "No power of $I$ kills $a$ = {}. Its multiples by the ideal number {}, and {} (Proposition 2.2).",
                self.points(point),
                span_order,
                if *fixed { text!("$a$ is among them") } else { text!("$a$ is not among them: go down to one") }
            ),
            Event::NonNilpotentElement { element } => {
                text!("The element {} of $I$ fixes $a$, so it is not nilpotent.", self.points(element))
            }
            Event::NonNilpotentMap { back } => text!(
                "$gf$ fixes $a$, so it is not nilpotent, and $f$ is a {} (Proposition 2.4).  $g$: {}",
                strong("splitter".into()),
                self.back(back)
            ),
            Event::SplitOff { generators, order, source_left, target_left } => text!(
                "{} $N_1$, of order {}, by Fitting's lemma. It is generated by {}. The complements have orders {} and {}.",
                strong("Split off".into()),
                order,
                phrases::generators_of(&self.source, generators),
                source_left,
                target_left
            ),
            Event::NoSplitter => text!("No map in $B$ is a splitter, so no map at all is one (Proposition 2.5)."),
            _ => return None,
        })
    }

    /// Section 3 of the paper.
    fn side_exits(&self, event: &Event) -> Option<Text> {
        Some(match event {
            Event::EndAndHom { end_order, hom_order } => text!(
                "Is $K = Hom(N, M)$, of order {}, free of rank one over $E = End(M)$, of order {}? (Proposition 3.1)",
                hom_order,
                end_order
            ),
            Event::SideExitStart { ring_order, candidate_order } => {
                let (ring, first) = (sized(text!("${}$", self.ring), ring_order), sized(candidate(1), candidate_order));
                text!("{} {}, and {}.", &self.start, ring, first)
            }
            Event::Update { orders } => text!(
                "{} (Proposition 3.2), from $𝔟 = {}$, on candidates of order {}.",
                strong("UPDATE".into()),
                self.ring,
                phrases::list(orders.iter().map(phrases::number), orders.len())
            ),
            Event::Extend { candidate: number, point, a, ideal_order } => text!(
                "$𝔟s = {}$ for $s$ = {}, so $a_{} = {}$, and $𝔟$ shrinks to {}.",
                candidate(*number),
                self.points(point),
                *number,
                *a,
                if ideal_order.is_one() { text!("$0$") } else { text!("order {}", ideal_order) }
            ),
            Event::SideExit { cause, candidate: number, order, points, submodule_order } => text!(
                "{} {}, of order {}, is not simple. {} is a submodule $T$ of order {}, generated by {}. \
                 Replace {} by ${}/T$, and add $T$ as a candidate.",
                strong("Side exit:".into()),
                candidate(*number),
                order,
                self.cause(cause),
                submodule_order,
                self.points(points),
                candidate(*number),
                candidate(*number)
            ),
            Event::Duplicate { candidate: number, of } => text!(
                "{} ${} ≅ {}$, so remove {}.",
                strong("Side exit:".into()),
                candidate(*number),
                candidate(*of),
                candidate(*number)
            ),
            Event::Updated { ideal_order, dropped, candidates } => text!(
                "$𝔟$ kills every candidate: it is the nilpotent ideal $𝔞$, of order {}. {}${}/𝔞 ≅ {}$.",
                ideal_order,
                if *dropped > 0 {
                    text!("Drop {} with $a_i = 0$. ", counted(*dropped, "candidate"))
                } else {
                    "".into()
                },
                self.ring,
                sum_of_candidates(candidates, |it| it.a)
            ),
            Event::Covered { top_order, candidates } => {
                let count = |(index, c): (usize, usize)| text!("$c_{} = {}$", index + 1, c);
                let counts = phrases::list(candidates.iter().map(|it| it.c).enumerate().map(count), candidates.len());
                text!(
                    "${} ≅ {}$, of order {}: {}.",
                    self.top(),
                    sum_of_candidates(candidates, |it| it.c),
                    top_order,
                    counts
                )
            }
            Event::Concluded { candidate: number, generators } => text!(
                "$⌈c_i/a_i⌉$ is greatest at $h = {}$, and no other candidate maps to {}. So $n = {}$ (Theorem 3.3).",
                *number,
                candidate(*number),
                *generators
            ),
            Event::FreeGenerator { map, bijective } => text!(
                "$K$ is free of rank one, on a map $N → M$ that is {}bijective:  {}",
                if *bijective { "" } else { "not " },
                self.back(map)
            ),
            _ => return None,
        })
    }

    fn cause(&self, cause: &ExitCause) -> Text {
        match cause {
            ExitCause::ProperSpan { point } => text!("For $s$ = {}, $𝔟s$", self.points(point)),
            ExitCause::KernelInModule => text!("The kernel of its map to what is left of {}", self.top()),
            ExitCause::KernelOfMapTo(number) => text!("The kernel of a map to {}", candidate(*number)),
            ExitCause::ImageOfMapFrom(number) => text!("The image of a map from {}", candidate(*number)),
        }
    }
}

/// The steps of the default method.
fn draws(event: &Event) -> Option<Text> {
    Some(match event {
        Event::InvariantsAgree { elements } => {
            text!("The additive groups agree, and so do the kernels of {}.", counted(*elements, "ring element"))
        }
        Event::Drawn { bijective } => {
            text!("A map drawn from the fixed seed is {}bijective.", if *bijective { "" } else { "not " })
        }
        Event::ThroughCopies { order } => text!("Draw maps through copies of a small module, of order {}.", order),
        Event::DrawsExhausted => {
            text!("Draws have stopped helping. Test the ideal $I = Hom(M_2, M_1)·Hom(M_1, M_2)$ of what is left.")
        }
        Event::SeedsGenerate { count } => {
            text!("A guess of {} generates $M$.", counted(*count, "element"))
        }
        Event::TopHolds { order, multiplicity, per_generator } => text!(
            "A simple module of order {} occurs {} in the top of $M$, and one generator can cover {}.",
            order,
            counted(*multiplicity, "time"),
            *per_generator
        ),
        Event::LowerBound { count, order, maps, proved } => text!(
            "$M$ has {} map{} to a quotient of order {}, which {} that it needs {}.",
            maps,
            if maps.is_one() { "" } else { "s" },
            order,
            if *proved { "proves" } else { "does not prove" },
            counted(*count, "generator")
        ),
        _ => return None,
    })
}

/// `S_1² ⊕ S_2`, with each candidate so many times.
pub(super) fn sum_of_candidates(candidates: &[CandidateSummary], copies: impl Fn(&CandidateSummary) -> usize) -> Text {
    let present = candidates.iter().enumerate().filter(|(_, candidate)| copies(candidate) > 0);
    phrases::direct_sum(present.map(|(index, it)| phrases::power(text!("$S_{}$", index + 1), copies(it))).collect())
}

/// `points` is the module in which the candidates are subquotients.
pub(super) fn candidate_table(points: &Module, candidates: &[CandidateSummary], with_c: bool) -> Block {
    let row = |(index, candidate): (usize, &CandidateSummary)| {
        let mut row = vec![text!("$S_{}$", index + 1), phrases::group(&candidate.group), candidate.a.into()];
        row.extend(with_c.then(|| candidate.c.into()));
        row.extend([elements(points, &candidate.points), elements(points, &candidate.modulo)]);
        row
    };
    let mut header = vec!["", "as a group", "$a_i$", "$c_i$", "$φ(1)$", "modulo"];
    header.retain(|title| with_c || *title != "$c_i$");
    Block::table(&header, candidates.iter().enumerate().map(row).collect())
}

pub(super) fn candidate_legend() -> Text {
    aside(text!(
        "The isomorphism $φ$ sends 1 to the elements under $φ(1)$, one for each copy of $S_i$. \
         They are read modulo the submodule that the last column generates."
    ))
}
