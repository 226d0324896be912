//! A module that is derived from others: a cover, a syzygy, a translate, Ext or Tor.

use super::{name_of_sum, shown};
use crate::algebra::Module;
use crate::answers::proof::{Names, Step, giving, step};
use crate::answers::{Answer, description};
use crate::error::Result;
use crate::render::json::{List, Object};
use crate::render::markup::{Block, Text, text};
use crate::render::phrases::{self, expression, strong};
use crate::solve::{Name, Namer, Side};
use crate::value::Value;

pub struct Derived {
    /// The call, as the user wrote it and as it can be pasted.
    pub text: String,
    pub source: String,
    pub module: Module,
    pub derivation: Derivation,
    /// None for a module over the scalars, whose names would be read in the ring.
    pub namer: Option<Namer>,
}

/// What was done. Each text is an operand that can be pasted.
pub enum Derivation {
    Cover(Side, String),
    Syzygy(Side, String, usize),
    Translate(Side, String, usize),
    Ext {
        source: String,
        target: String,
        degree: usize,
    },
    Tor {
        right: String,
        left: String,
        degree: usize,
    },
    /// H^n(G, M) over the integers.
    IntegralCohomology,
    /// Ext or Tor over Z or over the polynomials.
    OverPrincipalDomain {
        degree: usize,
    },
}

impl Derived {
    fn name(&self) -> Result<Option<Name>> {
        self.namer.as_ref().map_or(Ok(None), |namer| name_of_sum(namer, self.module.representation()))
    }
}

impl Answer for Derived {
    fn value(&self) -> Option<Value> {
        Some(self.module.clone().into())
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let subject = phrases::expression(&self.text);
        let description = description(&self.module.clone().into());
        let line = match self.name()? {
            _ if self.module.representation().is_zero() => text!("{} is {}.", subject, strong(text!("$0$"))),
            Some(name) => text!("{} $≅$ {}, {}.", subject, strong(shown(&name)), description),
            None => text!("{} is {}.", subject, description),
        };
        Ok(vec![line.into()])
    }

    fn json(&self, object: Object) -> Result<Object> {
        let module = self.module.representation();
        let object = object.optional("name", self.name()?.map(|name| name.to_string()));
        Ok(object.field("invariants", List(&module.group().invariant_factors())))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let order = giving(format!("order {}", self.source), self.module.order());
        let (claim, mut checks) = self.derivation.reasoning(&self.source);
        checks.push(order);
        Ok(vec![step(claim, checks)])
    }
}

/// The module after one step fewer.
fn before(word: &str, side: Side, module: &str, times: usize) -> String {
    match times.saturating_sub(1) {
        0 => module.to_owned(),
        earlier => format!("{word}({module}, {}{earlier})", if side == Side::Injective { "-" } else { "" }),
    }
}

fn holds(comparison: String) -> Vec<String> {
    vec![format!("assert {comparison}")]
}

impl Derivation {
    /// A claim about `result`, and statements that check it.
    fn reasoning(&self, result: &str) -> (Text, Vec<String>) {
        match self {
            Self::Cover(Side::Projective, module) => (
                text!("The cover is the projective module that has the same top."),
                vec![
                    giving(format!("projective {result}"), true),
                    giving(format!("iso top({result}), top({module})"), true),
                ],
            ),
            Self::Cover(Side::Injective, module) => (
                text!("The hull is the injective module that has the same socle."),
                vec![
                    giving(format!("injective {result}"), true),
                    giving(format!("iso soc({result}), soc({module})"), true),
                ],
            ),
            Self::Syzygy(_, _, 0) | Self::Translate(_, _, 0) => {
                (text!("In degree 0 this is the module itself."), Vec::new())
            }
            Self::Syzygy(side, module, degree) => {
                let earlier = before("syzygy", *side, module, *degree);
                let (word, claim) = match side {
                    Side::Projective => {
                        ("cover", "Each syzygy is the kernel of the projective cover of the one before.")
                    }
                    Side::Injective => {
                        ("hull", "Each cosyzygy is the cokernel of the injective hull of the one before.")
                    }
                };
                (claim.into(), holds(format!("order({result} + {earlier}) == order({word}({earlier}))")))
            }
            Self::Translate(Side::Projective, module, times) => (
                text!(
                    "For a minimal presentation $P_1 → P_0$ of $X$, the translate $τX$ is the dual of the cokernel of \
                     $Hom(P_0, R) → Hom(P_1, R)$. Translating back gives $X$ without its projective summands."
                ),
                vec![format!("summand tau({result}, -1), {}", before("tau", Side::Projective, module, *times))],
            ),
            Self::Translate(Side::Injective, module, times) => (
                text!(
                    "For a minimal presentation $P_1 → P_0$ of the dual of $X$, the inverse translate is the cokernel of \
                     $Hom(P_0, R) → Hom(P_1, R)$. Translating back gives $X$ without its injective summands."
                ),
                vec![format!("summand tau({result}), {}", before("tau", Side::Injective, module, *times))],
            ),
            Self::Ext { source, target, degree: 0 } => {
                (text!("In degree 0, Ext is Hom."), vec![format!("hom {source}, {target}")])
            }
            Self::Ext { source, target, degree } => {
                let earlier = before("syzygy", Side::Projective, source, *degree);
                let claim = text!(
                    "Let $X$ be {}, with the cover $P$, and let $Y$ be {}. Then $0 → Hom(X, Y) → Hom(P, Y) → Hom(ΩX, Y) → \
                     Ext^1(X, Y) → 0$ is exact. Its last term is this Ext, whose order follows from the other three.",
                    expression(&earlier),
                    expression(target)
                );
                let homs = [format!("cover({earlier})"), format!("syzygy({earlier})"), earlier];
                let [cover, syzygy, earlier] = homs.map(|module| format!("hom({module}, {target})"));
                (claim, holds(format!("order({result}) * {cover} == {earlier} * {syzygy}")))
            }
            Self::Tor { right, left, degree } => (
                text!("The characters of $Tor_n(M, N)$ are $Ext^n(N, DM)$, where $DM$ is the dual of $M$."),
                vec![format!("order Ext({left}, dual({right}), {degree})")],
            ),
            Self::IntegralCohomology => (
                text!(
                    "If $m$ kills $M$, a free resolution of $Z$ can be read modulo $m$. So this is Ext from the trivial \
                     module, over the group ring with scalars $Z/m$."
                ),
                Vec::new(),
            ),
            Self::OverPrincipalDomain { degree: 0 | 1 } => (
                text!(
                    "Both modules are sums of cyclic ones. For $R/(a)$ and $R/(b)$, the resolution by $a$ makes Ext and \
                     Tor in degrees 0 and 1 the kernel and the cokernel of $a$ on $R/(b)$. All are $R/(a, b)$, as Hom is."
                ),
                Vec::new(),
            ),
            Self::OverPrincipalDomain { .. } => (
                text!(
                    "Over a principal ideal domain a submodule of a free module is free, so resolutions end at degree 1."
                ),
                Vec::new(),
            ),
        }
    }
}
