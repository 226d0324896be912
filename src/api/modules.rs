//! Rings and modules, and the main questions about them.

use super::Session;
use super::errors::{Error, watched};
use crate::lang::Report;
use crate::linalg::{AbelianGroup, Matrix, Natural};
use crate::solve::{self, Method, Trace, Verdict};
use crate::value::Value;
use crate::{algebra, error, monitor};
use num_bigint::BigInt;
use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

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
pub struct Module(pub(super) algebra::Module);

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

/// The group of all homomorphisms from one module to another.
#[derive(Clone, Debug)]
pub struct Hom {
    source: Module,
    target: Module,
    maps: Arc<algebra::Hom>,
}

/// An indecomposable direct summand.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Summand {
    pub module: Module,
    /// Its inclusion in the whole.
    pub inclusion: Map,
    /// Two summands of one module are isomorphic just when they have the same class. Classes are numbered from 0.
    pub class: usize,
}

fn invalid(message: &str) -> error::Error {
    error::Error::Invalid(message.to_owned())
}

/// The value that one definition binds.
fn define(session: &mut Session, definition: &str) -> Result<Value, Error> {
    let not_one = || Error::new(invalid("expected one expression, not several statements"));
    if crate::lang::Script::new(Arc::new(crate::lang::Source::new("", definition))).count() != 1 {
        return Err(not_one());
    }
    match session.run(definition)?.pop().map(|outcome| outcome.0.report) {
        Some(Report::Defined(definition)) => Ok(definition.value),
        _ => Err(not_one()),
    }
}

/// From rows that act on columns to mip's own matrix, which acts on rows.
fn transposed<T: Clone + Into<BigInt>>(group: &AbelianGroup, rows: &[Vec<T>]) -> error::Result<Matrix> {
    if rows.len() != group.rank() || rows.iter().any(|row| row.len() != group.rank()) {
        return Err(invalid(&format!(
            "each matrix must have {0} rows of {0} entries, one for each order",
            group.rank()
        )));
    }
    let mut matrix = group.zeros(group.rank());
    for (index, row) in rows.iter().enumerate() {
        monitor::checkpoint();
        for (column, entry) in row.iter().enumerate() {
            matrix.set(index, column, &group.modulus().reduce(&entry.clone().into()));
        }
    }
    Ok(matrix.transpose())
}

fn rows(matrix: &Matrix) -> Vec<Vec<Natural>> {
    (0..matrix.rows()).map(|row| matrix.row_entries(row)).collect()
}

impl Ring {
    /// The ring that an expression such as `Z/4[x]/(x^2)` or `GF(9)[Sym(4)]` stands for.
    pub fn parse(expression: &str) -> Result<Self, Error> {
        let mut session = Session::new();
        let Value::Ring(ring) = define(&mut session, &format!("ring R = {expression}"))? else {
            unreachable!("`ring` defines a ring")
        };
        Ok(Self { session: Mutex::new(session), ring })
    }

    /// The module that an expression such as `R/(2) + R/(x)` or `read("a.txt", "b.txt")` stands for. `R` is this ring.
    pub fn module(&self, expression: &str) -> Result<Module, Error> {
        let mut session = self.session.lock().unwrap_or_else(PoisonError::into_inner);
        let draft = define(&mut session, &format!("module latest'' over R = {expression}"))?.as_draft();
        watched(|| draft.expect("`module` defines a module").finish(algebra::limits::DEFAULT_STEPS).map(Module))
    }

    /// The names of the generators, in the order in which a module has their matrices.
    pub fn generators(&self) -> &[String] {
        self.ring.generator_names()
    }

    /// The group Z/`orders[0]` ⊕ Z/`orders[1]` ⊕ ..., on which each of [`Self::generators`] acts by its matrix.
    ///
    /// A matrix is a list of rows, and its column j is the image of additive generator j. The ring's relations are checked.
    ///
    /// ```
    /// let ring = mip::Ring::parse("Z/4[x]/(x^2)")?;
    /// let module = ring.module_from_matrices(&[4, 2], &[vec![vec![0, -2], vec![0, 0]]])?;
    /// assert_eq!(module.action()[0][0], [0u8.into(), 2u8.into()]);
    /// # Ok::<(), mip::Error>(())
    /// ```
    pub fn module_from_matrices<T: Clone + Into<BigInt>>(
        &self,
        orders: &[T],
        matrices: &[Vec<Vec<T>>],
    ) -> Result<Module, Error> {
        watched(|| {
            let positive = |order: &T| order.clone().into().to_biguint().filter(|order| order.bits() > 0);
            let orders: Option<Vec<Natural>> = orders.iter().map(positive).collect();
            let orders = orders.ok_or_else(|| invalid("an additive order must be positive"))?;
            let group = AbelianGroup::new(orders.clone());
            let matrices = matrices.iter().map(|rows| transposed(&group, rows)).collect::<error::Result<_>>()?;
            algebra::Module::from_integer_matrices(&self.ring, orders, matrices).map(Module)
        })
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

    /// The matrix of each of [`Ring::generators`], as [`Ring::module_from_matrices`] takes them.
    pub fn action(&self) -> Vec<Vec<Vec<Natural>>> {
        self.0.representation().actions().iter().map(|action| rows(&action.transpose())).collect()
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

    /// The homomorphisms to a module over the same ring.
    pub fn hom(&self, target: &Self) -> Result<Hom, Error> {
        watched(|| {
            self.0.same_ring(&target.0)?;
            let maps = Arc::new(algebra::Hom::new(self.0.representation(), target.0.representation()));
            Ok(Hom { source: self.clone(), target: target.clone(), maps })
        })
    }

    /// Indecomposable submodules of which the module is the direct sum, isomorphic ones together.
    pub fn decompose(&self) -> Result<Vec<Summand>, Error> {
        let summand = |part: solve::Part| {
            let module = Module(algebra::Module::from_representation(self.0.ring(), part.summand.module));
            Summand { inclusion: module.map_to(self, part.summand.inclusion), module, class: part.class }
        };
        watched(|| Ok(solve::decompose(self.0.representation())?.into_iter().map(summand).collect()))
    }

    /// As few elements as will generate the module.
    pub fn generators(&self, method: Method) -> Result<Vec<Vec<Natural>>, Error> {
        watched(|| Ok(rows(&solve::least_generators(self.0.representation(), method, &mut Trace::default())?.elements)))
    }
}

impl Hom {
    /// The number of homomorphisms.
    pub fn order(&self) -> Natural {
        self.maps.order()
    }

    /// The orders of the cyclic groups of which it is the direct sum.
    pub fn additive_orders(&self) -> Vec<Natural> {
        self.maps.group().orders().to_vec()
    }

    /// A generator of each of those groups. They are made one at a time, since all may not fit in memory.
    pub fn generators(&self) -> impl Iterator<Item = Result<Map, Error>> {
        let mut maps = self.maps.maps();
        let next = move || watched(|| Ok(maps.next().map(|map| self.source.map_to(&self.target, map)))).transpose();
        std::iter::from_fn(next).take(self.maps.group().rank())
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
        Value::from(self.0.clone()).fmt(f)
    }
}
