//! The public interface: rings and modules written in the mip language, and the main questions about them.

use crate::lang::{Outcome, Report, Script, Session, Settings, Source};
use crate::linalg::{Matrix, Natural};
use crate::monitor::Monitor;
use crate::solve::{self, Method, Trace, Verdict};
use crate::value::Value;
use crate::{algebra, error};
use std::fmt;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, PoisonError};

/// Bad input, or input past a limit. Its `Display` says what is wrong; the wording may change between releases.
#[derive(Clone, Debug, thiserror::Error)]
#[error(transparent)]
pub struct Error(error::Error);

/// A ring with 1. It need not be finite.
pub struct Ring {
    /// A session in which the ring is `R`.
    session: Mutex<Session>,
    ring: algebra::Ring,
}

/// A finite left module. Cloning is cheap.
///
/// Its elements are lists of integers: coordinates on the additive generators of [`Module::additive_orders`].
#[derive(Clone, Debug)]
pub struct Module(algebra::Module);

/// A homomorphism, which has been checked by matrix products. It displays as the images of generators.
#[derive(Clone, Debug)]
pub struct Map(algebra::Map);

/// The largest direct summand that two modules share.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CommonSummand {
    /// Its order.
    pub order: Natural,
    /// A map from the first module to the second, which is an isomorphism on the summand.
    pub map: Map,
    /// A map the other way. `map` and then `back` is the projection onto the summand.
    pub back: Map,
}

/// Runs a computation, so that a limit met deep inside it comes back as an error.
fn watched<T>(work: impl FnOnce() -> error::Result<T>) -> Result<T, Error> {
    Monitor::default().watch(work).flatten().map_err(Error)
}

/// The value that one definition binds.
fn define(session: &mut Session, definition: &str) -> Result<Value, Error> {
    let statements: Vec<_> = Script::new(Arc::new(Source::new("", definition))).collect();
    let mut defined = None;
    if let [statement] = statements.as_slice() {
        let mut keep = |outcome: Outcome| {
            if let Report::Defined(definition) = outcome.report {
                defined = Some(definition.value);
            }
            ControlFlow::Continue(())
        };
        _ = session.run(statement, &mut keep).map_err(|diagnostic| Error(diagnostic.error))?;
    }
    defined.ok_or_else(|| Error(error::Error::Invalid("expected one expression, not several statements".to_owned())))
}

fn rows(matrix: &Matrix) -> Vec<Vec<Natural>> {
    (0..matrix.rows()).map(|row| matrix.row_entries(row)).collect()
}

impl Ring {
    /// The ring that an expression such as `Z/4[x]/(x^2)` or `GF(9)[Sym(4)]` stands for.
    pub fn parse(expression: &str) -> Result<Self, Error> {
        let mut session = Session::new(Settings::default(), Monitor::default());
        let Value::Ring(ring) = define(&mut session, &format!("ring R = {expression}"))? else {
            unreachable!("`ring` defines a ring")
        };
        Ok(Self { session: Mutex::new(session), ring })
    }

    /// The module that an expression such as `R/(2) + R/(x)` or `read("a.txt", "b.txt")` stands for. `R` is this ring.
    pub fn module(&self, expression: &str) -> Result<Module, Error> {
        let mut session = self.session.lock().unwrap_or_else(PoisonError::into_inner);
        let draft = define(&mut session, &format!("module latest'' over R = {expression}"))?.as_draft();
        watched(|| draft.expect("`module` defines a module").finish(session.settings.steps).map(Module))
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ring({})", self.ring)
    }
}

impl Module {
    /// The number of elements.
    pub fn order(&self) -> Natural {
        self.0.order()
    }

    /// The orders of the additive generators, of which the additive group is the direct sum.
    pub fn additive_orders(&self) -> Vec<Natural> {
        self.0.representation().group().orders().to_vec()
    }

    fn map_to(&self, target: &Self, matrix: Matrix) -> Map {
        Map(algebra::Map::new(&self.0, &target.0, matrix))
    }

    /// An isomorphism to a module over the same ring, or `None` if there is none.
    pub fn isomorphism(&self, other: &Self, method: Method) -> Result<Option<Map>, Error> {
        watched(|| {
            self.0.same_ring(&other.0)?;
            match solve::isomorphism(self.0.representation(), other.0.representation(), method, &mut Trace::default())?
            {
                Verdict::Isomorphic(matrix) => Ok(Some(self.map_to(other, matrix))),
                Verdict::Different(_) => Ok(None),
            }
        })
    }

    /// The largest direct summand shared with a module over the same ring.
    pub fn common_summand(&self, other: &Self, method: Method) -> Result<CommonSummand, Error> {
        watched(|| {
            self.0.same_ring(&other.0)?;
            let (source, target) = (self.0.representation(), other.0.representation());
            let found = solve::common_summand(source, target, method, &mut Trace::default())?;
            let order = found.order();
            Ok(CommonSummand { order, map: self.map_to(other, found.map), back: other.map_to(self, found.back) })
        })
    }

    /// As few elements as will generate the module.
    pub fn generators(&self, method: Method) -> Result<Vec<Vec<Natural>>, Error> {
        watched(|| Ok(rows(&solve::least_generators(self.0.representation(), method, &mut Trace::default())?.elements)))
    }
}

impl Map {
    /// The matrix on additive generators, row by row. Column j is the image of generator j.
    pub fn matrix(&self) -> Vec<Vec<Natural>> {
        rows(&self.0.matrix().transpose())
    }
}

impl fmt::Display for Map {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arrows: Vec<String> = self.0.arrows().iter().map(|it| format!("{} -> {}", it.from, it.to)).collect();
        write!(f, "({})", arrows.join(", "))
    }
}
