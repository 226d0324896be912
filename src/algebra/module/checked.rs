//! Modules from matrices that come from outside, and so are checked.

use super::Module;
use super::orbit_check::group_acts;
use super::scalar_matrix::{FreeSpace, ScalarMatrix};
use crate::algebra::element::{Operators, act};
use crate::algebra::ring::{GroupRing, Need};
use crate::algebra::wording::{counted, listed, shortened};
use crate::algebra::{Element, Representation, Ring, Scalars, Table, limits};
use crate::error::{Error, Result};
use crate::linalg::{AbelianGroup, Matrix, Modulus, Natural};
use crate::monitor::{checkpoint, stage};
use num_traits::Zero;
use std::collections::HashMap;
use std::ops::Range;

/// The matrix of a generator as the user typed it: row by row, and acting on columns.
#[derive(Clone, Debug)]
pub struct TypedMatrix {
    pub generator: usize,
    pub rows: Vec<Vec<Element>>,
}

/// Typed matrices, each under its generator.
struct Typed<'a> {
    ring: &'a Ring,
    matrices: Vec<Option<Vec<Vec<Element>>>>,
}

impl<'a> Typed<'a> {
    /// `implied` gives the reason why a generator may not have a matrix, if there is one.
    fn new(ring: &'a Ring, typed: Vec<TypedMatrix>, implied: impl Fn(usize) -> Option<&'static str>) -> Result<Self> {
        let mut matrices = vec![None; ring.generator_count()];
        for TypedMatrix { generator, rows } in typed {
            let name = &ring.generator_names()[generator];
            if let Some(reason) = implied(generator) {
                return Err(Error::Invalid(format!("{name} takes no matrix here: {reason}")));
            }
            if matrices[generator].replace(rows).is_some() {
                return Err(Error::Invalid(format!("{name} is given two matrices")));
            }
        }
        Ok(Self { ring, matrices })
    }

    /// The matrix of a generator that takes the coordinates `from` to those `to`, in a space of this dimension.
    fn read(&self, generator: usize, entries: &Entries, from: Range<usize>, to: Range<usize>) -> Result<ScalarMatrix> {
        let name = &self.ring.generator_names()[generator];
        let shape = format!("{} × {}", to.len(), from.len());
        let rows = match &self.matrices[generator] {
            rows if (from.is_empty() || to.is_empty()) && rows.iter().flatten().all(Vec::is_empty) => &[][..],
            None => {
                return Err(Error::Invalid(format!(
                    "no matrix is given for the generator {name}; it needs a {shape} one"
                )));
            }
            Some(rows) if rows.len() != to.len() => {
                let found = counted(rows.len(), "row", "rows");
                return Err(Error::Invalid(format!("the matrix of {name} has {found}, but must be {shape}")));
            }
            Some(rows) => rows,
        };
        let mut slices = vec![Matrix::zero(&entries.modulus, entries.dimension, entries.dimension); entries.degree()];
        let mut known: HashMap<&Element, Matrix> = HashMap::new();
        for (index, row) in rows.iter().enumerate() {
            checkpoint();
            if row.len() != from.len() {
                let (place, found) = (index + 1, counted(row.len(), "entry", "entries"));
                return Err(Error::Invalid(format!(
                    "row {place} of {name} has {found}, but the matrix must be {shape}"
                )));
            }
            for (column, entry) in row.iter().enumerate() {
                let (source, target) = (from.start + column, to.start + index);
                if let Some(integer) = entry.as_integer() {
                    slices[0].set(source, target, &entries.modulus.reduce(integer));
                } else if !entry.mentions(&(entries.scalars.generator_count()..usize::MAX)) {
                    let value =
                        known.entry(entry).or_insert_with(|| act(&entries.table.regular, entry, &entries.table.one));
                    slices
                        .iter_mut()
                        .zip(value.row_entries(0))
                        .for_each(|(slice, value)| slice.set(source, target, &value));
                } else {
                    let (shown, allowed) = (shortened(&self.ring.display(entry), 60), &entries.allowed);
                    let place = format!("row {}, column {}", index + 1, column + 1);
                    return Err(Error::Invalid(format!("the entry {shown} in {place} of {name} must be {allowed}")));
                }
            }
        }
        Ok(ScalarMatrix { slices })
    }

    fn read_square(&self, generator: usize, entries: &Entries) -> Result<ScalarMatrix> {
        self.read(generator, entries, 0..entries.dimension, 0..entries.dimension)
    }
}

/// What the entries of typed matrices are.
struct Entries {
    scalars: Scalars,
    table: Table,
    modulus: Modulus,
    dimension: usize,
    /// For a message.
    allowed: String,
}

impl Entries {
    fn new(scalars: &Scalars, dimension: usize) -> Result<Self> {
        let allowed = if scalars.degree() == 1 { "an integer".to_owned() } else { format!("in {scalars}") };
        Ok(Self {
            table: Table::of_scalars(scalars)?,
            modulus: scalars.modulus()?,
            scalars: scalars.clone(),
            dimension,
            allowed,
        })
    }

    fn degree(&self) -> usize {
        self.scalars.degree()
    }
}

const SCALAR: &str = "it is a scalar, and the entries are scalars; to give its matrix, give the additive orders first";

impl Module {
    /// `action(...)`: on these additive orders with integer entries, or else free over the scalars.
    pub fn action(ring: &Ring, orders: Option<Vec<Natural>>, matrices: Vec<TypedMatrix>) -> Result<Self> {
        if let Some(orders) = orders {
            let (group, typed) = (additive_group(ring, orders)?, Typed::new(ring, matrices, |_| None)?);
            let entries = Entries::new(&Scalars::residues(group.exponent().clone()), group.rank())?;
            let read = |generator| Ok(typed.read_square(generator, &entries)?.slices.remove(0));
            return Self::on_group(ring, group, (0..ring.generator_count()).map(read).collect::<Result<_>>()?);
        }
        let Some(dimension) = matrices.first().map(|matrix| matrix.rows.len()) else {
            let example =
                ring.generator_names().last().map_or("[4, 2]".to_owned(), |name| format!("{name} = [[0, 1], [0, 0]]"));
            return Err(Error::Invalid(format!("action needs matrices or additive orders, as in action({example})")));
        };
        let space = FreeSpace::new(ring, &dimension.into())?;
        let (first, entries) = (space.scalars.generator_count(), Entries::new(&space.scalars, dimension)?);
        let typed = Typed::new(ring, matrices, |generator| (generator < first).then_some(SCALAR))?;
        let matrices = (first..ring.generator_count()).map(|generator| typed.read_square(generator, &entries));
        space.module(matrices.collect::<Result<Vec<_>>>()?).checked(Need::CheckOverScalars)
    }

    /// `rep(...)`: free of these dimensions at the vertices, with a matrix from source to target for each arrow.
    /// A generator of the base ring that is not a scalar takes a matrix on the whole.
    pub fn quiver(ring: &Ring, dimensions: &[Natural], matrices: Vec<TypedMatrix>) -> Result<Self> {
        let Some(quiver) = ring.quiver() else {
            return Err(Error::Invalid(format!(
                "rep needs a path algebra or a quotient of one, and {ring} is neither"
            )));
        };
        if dimensions.len() != quiver.vertices {
            let (vertices, given) = (counted(quiver.vertices, "vertex", "vertices"), dimensions.len());
            return Err(Error::Invalid(format!(
                "rep needs a dimension for each vertex: the quiver has {vertices}, not {given}"
            )));
        }
        let space = FreeSpace::new(ring, &dimensions.iter().sum())?;
        let advance = |end: &mut usize, dimension: &Natural| {
            let start = std::mem::replace(end, *end + usize::try_from(dimension).expect("the sum is within the limit"));
            Some(start..*end)
        };
        let blocks: Vec<Range<usize>> = dimensions.iter().scan(0, advance).collect();
        let (first, first_arrow) = (space.scalars.generator_count(), ring.generator_count() - quiver.arrows.len());
        let vertices = first_arrow - quiver.vertices..first_arrow;
        let typed = Typed::new(ring, matrices, |generator| match vertices.contains(&generator) {
            true => Some("it is a vertex, and the dimensions say how it acts"),
            false => (generator < first).then_some("it is a scalar"),
        })?;
        let entries = Entries::new(&space.scalars, space.dimension)?;
        let matrix = |generator: usize| match generator.checked_sub(first_arrow).map(|arrow| quiver.arrows[arrow]) {
            Some(ends) => typed.read(generator, &entries, blocks[ends.source].clone(), blocks[ends.target].clone()),
            None if generator < vertices.start => typed.read_square(generator, &entries),
            None => {
                let block = &blocks[generator - vertices.start];
                let diagonal: Vec<Natural> = (0..space.dimension).map(|index| block.contains(&index).into()).collect();
                Ok(ScalarMatrix::constant(Matrix::diagonal(&space.modulus, &diagonal), &space.scalars))
            }
        };
        space
            .module((first..ring.generator_count()).map(matrix).collect::<Result<Vec<_>>>()?)
            .checked(Need::CheckOverScalars)
    }

    /// The free module over the scalars, with a matrix for each generator after theirs. The matrices act on rows, on the
    /// additive generators z^j·e_i numbered i·degree + j, and the caller knows that they commute with z.
    pub fn from_free_matrices(ring: &Ring, dimension: usize, matrices: Vec<Matrix>) -> Result<Self> {
        let space = FreeSpace::new(ring, &dimension.into())?;
        let names = &ring.generator_names()[space.scalars.generator_count()..];
        require_square(ring, names, &matrices, dimension * space.scalars.degree())?;
        space.expanded_module(matrices).checked(Need::CheckOverScalars)
    }

    /// The module on these additive orders, with a matrix that acts on rows for every generator.
    pub fn from_integer_matrices(ring: &Ring, orders: Vec<Natural>, matrices: Vec<Matrix>) -> Result<Self> {
        let group = additive_group(ring, orders)?;
        require_square(ring, ring.generator_names(), &matrices, group.rank())?;
        Self::on_group(ring, group, matrices)
    }

    fn on_group(ring: &Ring, group: AbelianGroup, matrices: Vec<Matrix>) -> Result<Self> {
        let representation = Representation::new(group.clone(), matrices);
        for (name, matrix) in ring.generator_names().iter().zip(representation.actions()) {
            if let Some(source) = group.ill_defined_row(&group, matrix) {
                let excess = group.reduce(matrix.row(source).scaled(&group.orders()[source]));
                let target = excess.first_nonzero(0, 0).expect("the row is ill defined");
                let [entry, from, to] =
                    [&matrix.get(source, target), &group.orders()[source], &group.orders()[target]].map(limits::brief);
                let (row, column) = (target + 1, source + 1);
                return Err(Error::Invalid(format!(
                    "the matrix of {name} is not well defined: the entry {entry} in row {row}, column {column} takes a \
                     generator of order {from} into Z/{to}, where {from}*{entry} is not 0"
                )));
            }
        }
        Self::from_representation(ring, representation).checked(Need::Check)
    }

    fn checked(self, need: Need) -> Result<Self> {
        stage("checking the relations");
        let acts = |ring: GroupRing| group_acts(ring.group, &self.representation, ring.base.generator_count());
        let relations = match self.ring.as_group_ring().is_some_and(acts) {
            true => self.ring.relations_of_base(need)?,
            false => self.ring.relations(need)?,
        };
        let mut operators = Operators::new(&self.representation);
        let Some(broken) = relations.iter().find(|relation| !operators.acts_as_zero(relation)) else {
            return Ok(self.clone());
        };
        let (equation, ring) = (broken.equation(self.ring.generator_names()), &self.ring);
        Err(Error::Invalid(match broken.as_integer() {
            Some(integer) => {
                let order = self.group().orders().iter().find(|&order| !(integer.magnitude() % order).is_zero());
                let order = limits::brief(order.expect("the relation fails"));
                format!("the relation {equation} of {ring} fails: it does not kill a generator of order {order}")
            }
            None => format!("the relation {equation} of {ring} fails for these matrices"),
        }))
    }
}

fn additive_group(ring: &Ring, orders: Vec<Natural>) -> Result<AbelianGroup> {
    if let Some(index) = orders.iter().position(Zero::is_zero) {
        return Err(Error::Invalid(format!("additive order {} is 0, but a finite module's are positive", index + 1)));
    }
    let group = AbelianGroup::new(orders);
    limits::module_rank(&group.rank().into(), ring.generator_count(), group.modulus())?;
    Ok(group)
}

/// Requires one matrix of this size for each name.
fn require_square(ring: &Ring, names: &[String], matrices: &[Matrix], size: usize) -> Result<()> {
    if matrices.len() != names.len() {
        let (given, needed) = (counted(matrices.len(), "matrix is", "matrices are"), names.len());
        let detail = match names.get(matrices.len()) {
            Some(missing) => format!("; there is none for {missing}"),
            None if names.is_empty() => String::new(),
            None => format!(", for {}", shortened(&listed(names), 60)),
        };
        return Err(Error::Invalid(format!("{given} given, but {ring} needs {needed}{detail}")));
    }
    match names.iter().zip(matrices).find(|(_, matrix)| matrix.rows() != size || matrix.columns() != size) {
        Some((name, matrix)) => Err(Error::Invalid(format!(
            "the matrix of {name} is {} × {}, but must be {size} × {size}",
            matrix.rows(),
            matrix.columns()
        ))),
        None => Ok(()),
    }
}
