//! The steps of a run, in the paper's notation and with its numbering.

use super::Operand;
use super::candidates::{candidate_legend, candidate_table, sum_of_candidates};
use super::letters::{Letters, Role, say};
use crate::algebra::{Map, Module};
use crate::error::Result;
use crate::linalg::{Matrix, Natural};
use crate::monitor;
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{self, counted, elements, strong};
use crate::solve::{Event, ExitCause, Step};
use num_traits::One;

/// The modules that the steps speak of.
pub struct Scene {
    pub(super) letters: Letters,
    /// The steps' points lie in this one.
    source: Module,
    target: Module,
    work: Work,
}

/// What the command works on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Work {
    Pair,
    Module,
    Map,
    Ring,
    Ideal,
}

pub fn trace(scene: &Scene, steps: &[Step]) -> Vec<Block> {
    let first_table = steps.iter().position(|step| matches!(step.event, Event::Updated { .. }));
    let step = |(index, step): (usize, &Step)| {
        monitor::checkpoint();
        let mut blocks = vec![Block::Item(scene.sentence(&step.event))];
        if let Event::Updated { candidates, .. } = &step.event {
            blocks.push(candidate_table(&scene.letters, &scene.source, candidates, false).indented());
        }
        if first_table == Some(index) {
            blocks.push(Block::from(candidate_legend(&scene.letters)).indented());
        }
        (0..=step.depth).fold(blocks, |blocks, _| vec![Block::Indented(blocks)])
    };
    // The next step says that this power is 0.
    let is_news =
        |(_, step): &(usize, &Step)| !matches!(&step.event, Event::IdealPower { order, .. } if order.is_one());
    let heading = text!("{} {}{}", strong("Trace.".into()), &scene.letters.cast, scene.legend(steps));
    [heading.into()].into_iter().chain(steps.iter().enumerate().filter(is_news).flat_map(step)).collect()
}

/// "M has order 4", or "M = 0".
fn sized(subject: Text, order: &Natural) -> Text {
    if order.is_one() { text!("${} = 0$", subject) } else { text!("{} has order {}", subject, order) }
}

impl Scene {
    fn new(roles: &[Role], source: &Module, target: &Module, work: Work) -> Scene {
        Scene { letters: Letters::new(roles, &[source, target]), source: source.clone(), target: target.clone(), work }
    }

    pub(super) fn of_pair(left: &Operand<Module>, right: &Operand<Module>) -> Scene {
        Scene::new(&[Role::new('M', left), Role::new('N', right)], &left.value, &right.value, Work::Pair)
    }

    pub(super) fn of_module(module: &Operand<Module>) -> Scene {
        Scene::new(&[Role::new('M', module)], &module.value, &module.value, Work::Module)
    }

    pub(super) fn of_map(map: &Operand<Map>) -> Scene {
        Scene::new(&[Role::new('f', map)], map.value.source(), map.value.target(), Work::Map)
    }

    /// For steps that work in the ring of a module.
    pub(super) fn of_ring(module: &Operand<Module>) -> Result<Scene> {
        let regular = Module::regular(module.value.ring())?;
        Ok(Scene::new(&[Role::new('M', module)], &regular, &regular, Work::Ring))
    }

    pub(super) fn of_ideal(ideal: &Operand<Module>) -> Result<Scene> {
        let regular = Module::regular(ideal.value.ring())?;
        Ok(Scene::new(&[Role::new('I', ideal)], &regular, &regular, Work::Ideal))
    }

    /// The ring that the side-exit algorithm works over.
    fn ring(&self) -> Text {
        match self.work {
            Work::Pair => say!(self.letters, "$#E$"),
            Work::Module => say!(self.letters, "$#R'$"),
            Work::Map | Work::Ring | Work::Ideal => say!(self.letters, "$#R$"),
        }
    }

    /// What the side-exit algorithm takes for its ring and its first candidate.
    fn start(&self) -> Text {
        let template = match self.work {
            Work::Pair => {
                "Count the generators of $#K$ over $#E$. Start with the one candidate $#S_1 = #M$, as a module over $#E$."
            }
            Work::Module => "Let $#R'$ be the ring modulo what kills $#M$. Start with the one candidate $#S_1 = #M$.",
            Work::Map | Work::Ring | Work::Ideal => "Start with the one candidate $#S_1 = #R$.",
        };
        say!(self.letters, template)
    }

    /// The letters of Section 2 of the paper, as far as the steps use them.
    fn legend(&self, steps: &[Step]) -> Text {
        let has = |is_it: fn(&Event) -> bool| steps.iter().any(|step| is_it(&step.event));
        let remains =
            say!(self.letters, "$#Z_1$ and $#Z_2$ are what is left of $#M$ and $#N$ as common summands are split off");
        match () {
            _ if self.work == Work::Map => say!(
                self.letters,
                "$#B$ holds only $#f$: $#Z_1 → #Z_2$; $#C$ generates $Hom(#Z_2, #Z_1)$, and $#C#f$ the left ideal $#I$."
            ),
            _ if has(|event| matches!(event, Event::Round { .. })) => {
                say!(
                    self.letters,
                    "{}; $#B$ generates $Hom(#Z_1, #Z_2)$, and $#C$ generates $Hom(#Z_2, #Z_1)$.",
                    remains
                )
            }
            _ if has(|event| matches!(event, Event::DrawsExhausted)) => text!("{}.", remains),
            _ => Text::default(),
        }
    }

    fn candidate(&self, number: usize) -> Text {
        say!(self.letters, "$#S_{}$", number)
    }

    fn ideal_power(&self, exponent: usize) -> Text {
        phrases::power(say!(self.letters, "$#I$"), exponent)
    }

    fn points(&self, points: &Matrix) -> Text {
        elements(&self.source, points)
    }

    fn top(&self) -> Text {
        say!(self.letters, if self.work == Work::Pair { "$#K/𝔞#K$" } else { "$#M/𝔞#M$" })
    }

    fn back(&self, map: &Matrix) -> Text {
        phrases::arrows(&self.target, &self.source, map)
    }

    fn sentence(&self, event: &Event) -> Text {
        let sentence = draws(&self.letters, event).or_else(|| self.splitters(event)).or_else(|| self.side_exits(event));
        sentence.expect("each event belongs to one of the methods")
    }

    /// Section 2 of the paper.
    fn splitters(&self, event: &Event) -> Option<Text> {
        Some(match event {
            Event::Round { source_order, target_order, b, c } => say!(
                self.letters,
                "{} and {}. $#B$ holds {}, and $#C$ holds {}.",
                sized(say!(self.letters, "$#Z_1$"), source_order),
                sized(say!(self.letters, "$#Z_2$"), target_order),
                counted(*b, "map"),
                counted(*c, "map")
            ),
            Event::TestMap { index, map } => {
                let arrows = phrases::arrows(&self.source, &self.target, map);
                say!(
                    self.letters,
                    "Test map {} of $#B$, with $#I$ the left ideal that $#C#f$ generates.  $#f$: {}",
                    *index,
                    arrows
                )
            }
            Event::IdealPower { exponent, order } => text!("{} has order {}.", self.ideal_power(*exponent), order),
            Event::IdealImage { exponent, order } => {
                text!("{}.", sized(say!(self.letters, "${}#Z_1$", self.ideal_power(*exponent)), order))
            }
            Event::IdealNilpotent { index } => {
                let consequence = if self.work != Work::Ideal { ", and there is no splitter here" } else { "" };
                text!("So ${} = 0$: the ideal is nilpotent{}.", self.ideal_power(*index), consequence)
            }
            Event::IdealStable { exponent } => {
                say!(self.letters, "{} gives the same, so $#I$ is not nilpotent.", self.ideal_power(exponent + 1))
            }
            Event::Descent { point, span_order, fixed } => say!(
                self.letters,
                "No power of $#I$ kills $#a$ = {}. Its multiples by the ideal number {}, and {} (Proposition 2.2).",
                self.points(point),
                span_order,
                if *fixed {
                    say!(self.letters, "$#a$ is among them")
                } else {
                    say!(self.letters, "$#a$ is not among them: go down to one")
                }
            ),
            Event::NonNilpotentElement { element } => {
                say!(self.letters, "The element {} of $#I$ fixes $#a$, so it is not nilpotent.", self.points(element))
            }
            Event::NonNilpotentMap { back } => say!(
                self.letters,
                "$#g#f$ fixes $#a$, so it is not nilpotent, and $#f$ is a {} (Proposition 2.4).  $#g$: {}",
                strong("splitter".into()),
                self.back(back)
            ),
            Event::SplitOff { generators, order, source_left, target_left } => say!(
                self.letters,
                "{} $#Y_1$, of order {}, by Fitting's lemma. It is generated by {}. The complements have orders {} and {}.",
                strong("Split off".into()),
                order,
                phrases::generators_of(&self.source, generators),
                source_left,
                target_left
            ),
            Event::NoSplitter => {
                say!(self.letters, "No map in $#B$ is a splitter, so no map at all is one (Proposition 2.5).")
            }
            _ => return None,
        })
    }

    /// Section 3 of the paper.
    fn side_exits(&self, event: &Event) -> Option<Text> {
        Some(match event {
            Event::EndAndHom { end_order, hom_order } => say!(
                self.letters,
                "Is $#K = Hom(#N, #M)$, of order {}, free of rank one over $#E = End(#M)$, of order {}? (Proposition 3.1)",
                hom_order,
                end_order
            ),
            Event::SideExitStart { ring_order, candidate_order } => {
                let (ring, first) =
                    (sized(text!("${}$", self.ring()), ring_order), sized(self.candidate(1), candidate_order));
                text!("{} {}, and {}.", self.start(), ring, first)
            }
            Event::Update { orders } => text!(
                "{} (Proposition 3.2), from $𝔟 = {}$, on candidates of order {}.",
                strong("UPDATE".into()),
                self.ring(),
                phrases::list(orders.iter().map(phrases::number), orders.len())
            ),
            Event::Extend { candidate: number, point, a, ideal_order } => say!(
                self.letters,
                "$𝔟#s = {}$ for $#s$ = {}, so $#a_{} = {}$, and $𝔟$ shrinks to {}.",
                self.candidate(*number),
                self.points(point),
                *number,
                *a,
                if ideal_order.is_one() { text!("$0$") } else { text!("order {}", ideal_order) }
            ),
            Event::SideExit { cause, candidate: number, order, points, submodule_order } => say!(
                self.letters,
                "{} {}, of order {}, is not simple. {} is a submodule $#T$ of order {}, generated by {}. \
                 Replace {} by ${}/#T$, and add $#T$ as a candidate.",
                strong("Side exit:".into()),
                self.candidate(*number),
                order,
                self.cause(cause),
                submodule_order,
                self.points(points),
                self.candidate(*number),
                self.candidate(*number)
            ),
            Event::Duplicate { candidate: number, of } => text!(
                "{} ${} ≅ {}$, so remove {}.",
                strong("Side exit:".into()),
                self.candidate(*number),
                self.candidate(*of),
                self.candidate(*number)
            ),
            Event::Updated { ideal_order, dropped, candidates } => text!(
                "$𝔟$ kills every candidate: it is the nilpotent ideal $𝔞$, of order {}. {}${}/𝔞 ≅ {}$.",
                ideal_order,
                if *dropped > 0 {
                    say!(self.letters, "Drop {} with $#a_#i = 0$. ", counted(*dropped, "candidate"))
                } else {
                    "".into()
                },
                self.ring(),
                sum_of_candidates(&self.letters, candidates, |it| it.a)
            ),
            Event::Covered { top_order, candidates } => {
                let count = |(index, c): (usize, usize)| say!(self.letters, "$#c_{} = {}$", index + 1, c);
                let counts = phrases::list(candidates.iter().map(|it| it.c).enumerate().map(count), candidates.len());
                text!(
                    "${} ≅ {}$, of order {}: {}.",
                    self.top(),
                    sum_of_candidates(&self.letters, candidates, |it| it.c),
                    top_order,
                    counts
                )
            }
            Event::Concluded { candidate: number, generators } => say!(
                self.letters,
                "$⌈#c_#i/#a_#i⌉$ is greatest at $#h = {}$, and no other candidate maps to {}. So $#n = {}$ (Theorem 3.3).",
                *number,
                self.candidate(*number),
                *generators
            ),
            Event::FreeGenerator { map, bijective } => say!(
                self.letters,
                "$#K$ is free of rank one, on a map $#N → #M$ that is {}bijective:  {}",
                if *bijective { "" } else { "not " },
                self.back(map)
            ),
            _ => return None,
        })
    }

    fn cause(&self, cause: &ExitCause) -> Text {
        match cause {
            ExitCause::ProperSpan { point } => say!(self.letters, "For $#s$ = {}, $𝔟#s$", self.points(point)),
            ExitCause::KernelInModule => text!("The kernel of its map to what is left of {}", self.top()),
            ExitCause::KernelOfMapTo(number) => text!("The kernel of a map to {}", self.candidate(*number)),
            ExitCause::ImageOfMapFrom(number) => text!("The image of a map from {}", self.candidate(*number)),
        }
    }
}

/// The steps of the default method.
fn draws(letters: &Letters, event: &Event) -> Option<Text> {
    Some(match event {
        Event::InvariantsAgree { elements } => {
            text!("The additive groups agree, and so do the kernels of {}.", counted(*elements, "ring element"))
        }
        Event::Drawn { bijective } => {
            text!("A map drawn from the fixed seed is {}bijective.", if *bijective { "" } else { "not " })
        }
        Event::ThroughCopies { order } => text!("Draw maps through copies of a small module, of order {}.", order),
        Event::DrawsExhausted => {
            say!(
                letters,
                "Draws have stopped helping. Test the ideal $#I = Hom(#Z_2, #Z_1)·Hom(#Z_1, #Z_2)$ of what is left."
            )
        }
        Event::SeedsGenerate { count } => {
            say!(letters, "A guess of {} generates $#M$.", counted(*count, "element"))
        }
        Event::TopHolds { order, multiplicity, per_generator } => say!(
            letters,
            "A simple module of order {} occurs {} in the top of $#M$, and one generator can cover {}.",
            order,
            counted(*multiplicity, "time"),
            *per_generator
        ),
        Event::LowerBound { count, order, maps, proved } => say!(
            letters,
            "$#M$ has {} map{} to a quotient of order {}, which {} that it needs {}.",
            maps,
            if maps.is_one() { "" } else { "s" },
            order,
            if *proved { "proves" } else { "does not prove" },
            counted(*count, "generator")
        ),
        _ => return None,
    })
}
