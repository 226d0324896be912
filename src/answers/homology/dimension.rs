//! Projective, injective and global dimension.

use crate::algebra::Module;
use crate::answers::proof::{Names, Step, giving, step};
use crate::answers::{Answer, Operand};
use crate::error::Result;
use crate::render::json::{List, Object};
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{self, strong};
use crate::solve::{self, Endless, Obstacle, Side};
use crate::value::Value;

pub struct Dimension {
    pub of: DimensionOf,
    /// None over Z and over the polynomials, where it is 1.
    pub found: Option<solve::Dimension>,
}

pub enum DimensionOf {
    Module(Side, Operand<Module>),
    /// The ring, as the user wrote it.
    Ring(String),
}

impl Dimension {
    fn side(&self) -> Side {
        if let DimensionOf::Module(side, _) = self.of { side } else { Side::Projective }
    }

    /// The module whose resolution decides it, to be read or to be pasted.
    fn witness(&self, index: usize, is_pasted: bool) -> String {
        match &self.of {
            DimensionOf::Module(_, module) => if is_pasted { &module.source } else { &module.text }.clone(),
            DimensionOf::Ring(ring) if is_pasted => format!("simples({ring})[{}]", index + 1),
            DimensionOf::Ring(_) => format!("S({})", index + 1),
        }
    }

    fn syzygy(&self, index: usize, degree: usize, is_pasted: bool) -> String {
        let module = self.witness(index, is_pasted);
        match self.side() {
            _ if degree == 0 => module,
            Side::Projective => format!("syzygy({module}, {degree})"),
            Side::Injective => format!("syzygy({module}, -{degree})"),
        }
    }

    fn reason(&self) -> Text {
        let kind = self.side().adjective();
        let expression = |index, degree| phrases::expression(&self.syzygy(index, degree, false));
        let is_global = matches!(self.of, DimensionOf::Ring(_));
        match &self.found {
            None => text!("the ring is a principal ideal domain, and not a field"),
            Some(solve::Dimension::Finite { value: 0, .. }) if is_global => text!("the ring is semisimple"),
            Some(solve::Dimension::Finite { value: 0, .. }) => text!("the module is {}", kind),
            Some(solve::Dimension::Finite { value, module }) => {
                let rest = if is_global { ", and no simple module has a longer resolution" } else { "" };
                text!("{} is {} and not 0{}", expression(*module, *value), kind, rest)
            }
            Some(solve::Dimension::Infinite(Endless { module, depth, dimension_vector, reason })) => {
                let place = expression(*module, *depth);
                let summand =
                    text!("{} has a summand with dimension vector {}", &place, phrases::tuple(dimension_vector));
                match *reason {
                    Obstacle::Socle => {
                        text!("{} is not {}, and in its block no minimal resolution ends after degree 0", place, kind)
                    }
                    Obstacle::Returns { period } => {
                        text!(
                            "{} that is not {} and comes back in {}",
                            summand,
                            kind,
                            expression(*module, depth + period)
                        )
                    }
                    Obstacle::Cartan { modulus } => {
                        text!("{}, which modulo {} is no combination of those of the {}s", summand, modulus, kind)
                    }
                }
            }
        }
    }

    fn endless_proof(&self, Endless { module, depth, reason, .. }: &Endless) -> Step {
        let kind = self.side().adjective();
        let syzygy = |degree| self.syzygy(*module, degree, true);
        match *reason {
            Obstacle::Socle => {
                let claim = text!(
                    "The maps of a minimal resolution have their entries in the radical. In this block each simple \
                     module of the other side lies in the socle of the ring, as for any local or self-injective ring. \
                     An element of that socle kills every such matrix, so no map after the first can be the last."
                );
                step(claim, [giving(format!("{kind} {}", syzygy(0)), false)])
            }
            Obstacle::Returns { period } => {
                let claim = text!(
                    "The summand is a summand of its own syzygy of degree {}. Syzygies respect direct sums, so it comes \
                     back for ever, and no syzygy is 0.",
                    period
                );
                step(claim, [format!("summand {}, {}", syzygy(*depth), syzygy(depth + period))])
            }
            Obstacle::Cartan { .. } => {
                let claim = text!(
                    "A finite resolution would write the dimension vector as an alternating sum of those of the {}s.",
                    kind
                );
                step(claim, [format!("decompose {}", syzygy(*depth))])
            }
        }
    }
}

impl Answer for Dimension {
    fn value(&self) -> Option<Value> {
        Some(match self.found {
            None => 1usize.into(),
            Some(solve::Dimension::Finite { value, .. }) => value.into(),
            Some(solve::Dimension::Infinite(_)) => Value::Infinite,
        })
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let kind = match self.of {
            DimensionOf::Module(Side::Projective, _) => "Projective",
            DimensionOf::Module(Side::Injective, _) => "Injective",
            DimensionOf::Ring(_) => "Global",
        };
        let value = self.value().map(|value| value.to_string()).unwrap_or_default();
        Ok(vec![text!("{} {}.", strong(text!("{} dimension {}:", kind, value)), self.reason()).into()])
    }

    fn json(&self, object: Object) -> Result<Object> {
        let Some(solve::Dimension::Infinite(endless)) = &self.found else { return Ok(object) };
        let obstacle = Object::default().field("module", self.syzygy(endless.module, endless.depth, false));
        let obstacle = obstacle.field("dimvec", List(endless.dimension_vector.iter().copied()));
        Ok(object.field(
            "reason",
            match endless.reason {
                Obstacle::Socle => obstacle.field("kind", "socle"),
                Obstacle::Returns { period } => obstacle.field("kind", "returns").field("period", period),
                Obstacle::Cartan { modulus } => obstacle.field("kind", "cartan").field("modulus", modulus),
            },
        ))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let mut steps = Vec::new();
        if matches!(self.of, DimensionOf::Ring(_)) && self.found.is_some() {
            steps.push(step(text!("The global dimension is the largest projective dimension of a simple module."), []));
        }
        match &self.found {
            None => {
                let claim = text!(
                    "Submodules of free modules are free, and quotients of injective ones are injective. A finite module \
                     other than 0 is neither free nor divisible."
                );
                steps.push(step(claim, []));
            }
            // The zero ring has no simple module to check.
            Some(solve::Dimension::Finite { value: 0, .. }) if !steps.is_empty() => {}
            Some(solve::Dimension::Finite { value, module }) => {
                let checks = [
                    giving(format!("{} {}", self.side().adjective(), self.syzygy(*module, *value, true)), true),
                    format!("order {}", self.syzygy(*module, *value, true)),
                ];
                steps.push(step(
                    text!("The minimal resolution is the shortest, and it ends in degree {}.", *value),
                    checks,
                ));
            }
            Some(solve::Dimension::Infinite(endless)) => steps.push(self.endless_proof(endless)),
        }
        Ok(steps)
    }
}
