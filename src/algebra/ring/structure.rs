//! Rings whose generators are their additive generators: those typed as a table, and endomorphism rings.

use super::{Construction, Generators, Need, Ring, Table};
use crate::algebra::element::Operators;
use crate::algebra::map_space::MapSpace;
use crate::algebra::names::require_distinct;
use crate::algebra::{Element, Hom, Representation, Spinning, limits};
use crate::error::{Error, Result};
use crate::linalg::{AbelianGroup, Matrix, Natural, Solver};
use num_traits::Zero;

#[derive(Clone, Debug)]
pub struct AdditiveGenerator {
    pub name: String,
    pub order: Natural,
}

/// The product of two additive generators, as an integer combination of them.
#[derive(Clone, Debug)]
pub struct TableProduct {
    pub left: usize,
    pub right: usize,
    pub value: Element,
}

#[derive(Debug)]
pub enum Structure {
    Typed(Table),
    /// Of a module over `ring`.
    Endomorphisms {
        ring: Ring,
        module: Representation,
        hom: Box<Hom>,
    },
}

impl Structure {
    pub fn group(&self) -> &AbelianGroup {
        match self {
            Self::Typed(table) => table.regular.group(),
            Self::Endomorphisms { hom, .. } => hom.group(),
        }
    }

    pub fn table(&self) -> Result<Table> {
        let (module, hom) = match self {
            Self::Typed(table) => return Ok(table.clone()),
            Self::Endomorphisms { module, hom, .. } => (module, hom),
        };
        let rank = hom.group().rank();
        limits::table_rank(&rank.into(), rank, hom.group().modulus())?;
        limits::module_rank(&module.rank().into(), rank, module.group().modulus())?;
        let over_itself = Representation::new(module.group().clone(), hom.maps().collect());
        let space = MapSpace::new(module, module, hom.group(), over_itself.actions().iter().cloned());
        let one = space.coordinates_of(&module.group().identity());
        Ok(Table { regular: space.module(&over_itself), one, basis: (0..rank).map(Element::generator).collect() })
    }

    pub fn is_evidently_commutative(&self) -> bool {
        matches!(self, Self::Typed(_)) && self.is_commutative()
    }

    pub fn is_commutative(&self) -> bool {
        match self {
            Self::Typed(table) => {
                let left = table.regular.actions();
                (0..left.len()).all(|i| (0..i).all(|j| left[i].row(j) == left[j].row(i)))
            }
            Self::Endomorphisms { module, hom, .. } => {
                let (group, mut earlier) = (module.group(), Vec::new());
                hom.maps().all(|f| {
                    let commutes = earlier.iter().all(|g| group.apply(&f, g) == group.apply(g, &f));
                    earlier.push(f);
                    commutes
                })
            }
        }
    }
}

impl PartialEq for Structure {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Typed(left), Self::Typed(right)) => left.regular == right.regular,
            (Self::Endomorphisms { ring, module, .. }, Self::Endomorphisms { ring: same_ring, module: same, .. }) => {
                module == same && ring == same_ring
            }
            // A stored endomorphism ring comes back as its table.
            (Self::Typed(typed), other) | (other, Self::Typed(typed)) => {
                typed.regular.group() == other.group() && other.table().is_ok_and(|it| it.regular == typed.regular)
            }
        }
    }
}

impl Table {
    /// Σ v_i·(generator i), for a table whose generators are its additive generators.
    pub(super) fn combination(vectors: &Matrix, row: usize) -> Element {
        Element::on_basis(vectors, row, Element::generator)
    }

    /// The relations of such a table.
    pub(super) fn relations(&self, need: Need) -> Vec<Element> {
        let left = if matches!(need, Need::Completion | Need::CommutativeCompletion) {
            (0..self.basis.len()).collect()
        } else {
            generating_indices(&self.regular)
        };
        let orders = self.regular.group().orders().iter().enumerate();
        let orders = orders.map(|(index, order)| Element::integer(order.clone()) * Element::generator(index));
        let identity = Self::combination(&self.one, 0) - Element::one();
        orders.chain([identity]).chain(product_relations(&self.regular, left).map(|product| product.relation)).collect()
    }
}

/// left·right less its value in the table.
struct ProductRelation {
    left: usize,
    right: usize,
    relation: Element,
}

/// A few additive generators that generate the ring. Those g for which (g·x)·v = g·(x·v) always holds are closed under
/// sums and products, so only these need be tried as the left factor.
fn generating_indices(regular: &Representation) -> Vec<usize> {
    let (group, mut chosen) = (regular.group(), Vec::new());
    let units = group.identity();
    loop {
        let actions = chosen.iter().map(|&index: &usize| regular.actions()[index].clone()).collect();
        let reached = Spinning::new(&Representation::new(group.clone(), actions), &units.select_rows(&chosen));
        match reached.span().outsiders(&units).first() {
            Some(&next) => chosen.push(next),
            None => return chosen,
        }
    }
}

fn product_relations(regular: &Representation, left: Vec<usize>) -> impl Iterator<Item = ProductRelation> {
    left.into_iter().flat_map(|left| (0..regular.rank()).map(move |right| (left, right))).map(|(left, right)| {
        let value = Table::combination(&regular.actions()[left], right);
        ProductRelation { left, right, relation: Element::generator(left) * Element::generator(right) - value }
    })
}

impl Ring {
    /// The ring of maps from a module over this one to itself, on the generators that [`Hom`] gives. In f·g, g acts first.
    pub fn endomorphisms(&self, module: &Representation) -> Result<Self> {
        let hom = Hom::new(module, module);
        let count = Generators::require_room(&hom.group().rank().into())?;
        let generators = Generators::brought((1..=count).map(|index| format!("f{index}")));
        Ok(Self::new(
            Construction::Structure(Structure::Endomorphisms {
                ring: self.clone(),
                module: module.clone(),
                hom: Box::new(hom),
            }),
            generators.into(),
        ))
    }

    /// The ring with these products, the others being 0. The axioms are checked, and the identity is solved for.
    pub fn from_table(generators: Vec<AdditiveGenerator>, products: Vec<TableProduct>) -> Result<Self> {
        if let Some(generator) = generators.iter().find(|generator| generator.order.is_zero()) {
            return Err(Error::Invalid(format!("the additive order of {} must be positive", generator.name)));
        }
        let (names, orders): (Vec<String>, _) = generators.into_iter().map(|it| (it.name, it.order)).unzip();
        require_distinct(&names)?;
        let typed = TypedTable { group: AbelianGroup::new(orders), names };
        let regular = typed.multiplication(&products)?;
        typed.require_associative(&regular)?;
        let (one, basis) = (typed.identity(&regular)?, (0..regular.rank()).map(Element::generator).collect());
        let structure = Structure::Typed(Table { regular, one, basis });
        Ok(Self::new(Construction::Structure(structure), Generators::chosen(typed.names).into()))
    }
}

/// A table that is being checked.
struct TypedTable {
    names: Vec<String>,
    group: AbelianGroup,
}

impl TypedTable {
    fn written(&self, vectors: &Matrix, row: usize) -> String {
        Table::combination(vectors, row).written(&|index| &self.names[index])
    }

    /// The element as a row, if it is an integer combination of the generators.
    fn vector(&self, element: &Element) -> Option<Matrix> {
        let multiple = |factor: &Element, rest: &Element| {
            let integer = Ring::residues(self.group.exponent().clone()).integer_value(factor)?;
            Some(self.vector(rest)?.scaled(integer.magnitude()))
        };
        Some(self.group.reduce(match element {
            _ if element.is_zero() => self.group.zeros(1),
            Element::Generator(index) => Matrix::unit_rows(self.group.modulus(), self.group.rank(), *index..index + 1),
            Element::Sum(terms) => {
                terms.iter().try_fold(self.group.zeros(1), |sum, term| Some(sum.sum(&self.vector(term)?)))?
            }
            Element::Product(factors) => {
                let (last, others) = factors.split_last()?;
                multiple(&Element::product(others.iter().cloned()), last)?
            }
            _ => return None,
        }))
    }

    fn multiplication(&self, products: &[TableProduct]) -> Result<Representation> {
        let (group, rank) = (&self.group, self.group.rank());
        limits::table_rank(&rank.into(), rank, group.modulus())?;
        let (mut actions, mut given) = (vec![group.zeros(rank); rank], vec![false; rank * rank]);
        for &TableProduct { left, right, ref value } in products {
            let product = format!("{}*{}", self.names[left], self.names[right]);
            if std::mem::replace(&mut given[left * rank + right], true) {
                return Err(Error::Invalid(format!("the product {product} is given twice")));
            }
            let Some(vector) = self.vector(value) else {
                let example = &self.names[left];
                return Err(Error::Invalid(format!(
                    "{product} must be a sum of integer multiples of the additive generators, such as 2*{example}"
                )));
            };
            for factor in [left, right] {
                let (order, name) = (&group.orders()[factor], &self.names[factor]);
                if !group.reduce(vector.clone().scaled(order)).is_zero() {
                    let value = self.written(&vector, 0);
                    return Err(Error::Invalid(format!(
                        "{product} = {value} is not well defined: {order}*{name} is 0, but {order}*({value}) is not"
                    )));
                }
            }
            actions[left].copy_rows(right, &vector, 0..1);
        }
        Ok(Representation::new(group.clone(), actions))
    }

    fn require_associative(&self, regular: &Representation) -> Result<()> {
        for ProductRelation { left, right, relation } in product_relations(regular, generating_indices(regular)) {
            let defect = Operators::new(regular).matrix(&relation);
            if let Some(third) = (0..defect.rows()).find(|&row| defect.first_nonzero(row, 0).is_some()) {
                let inner_first = regular.act(left, &regular.actions()[right].row(third));
                let outer_first = self.group.reduce(inner_first.difference(&defect.row(third)));
                let [a, b, c] = [left, right, third].map(|index| &self.names[index]);
                return Err(Error::Invalid(format!(
                    "the table is not associative: ({a}*{b})*{c} = {}, but {a}*({b}*{c}) = {}",
                    self.written(&outer_first, 0),
                    self.written(&inner_first, 0)
                )));
            }
        }
        Ok(())
    }

    /// An identity is the only element that fixes all from the left, so it is enough to test any such.
    fn identity(&self, regular: &Representation) -> Result<Matrix> {
        let (group, rank) = (&self.group, self.group.rank());
        let entries = group.power(rank);
        let left =
            Matrix::stack(group.modulus(), rank * rank, regular.actions().iter().map(|it| it.clone().flattened()));
        let found = Solver::new(&entries, &left).solve(&group.identity().flattened()).map(|one| group.reduce(one));
        let fixes_from_right = |one: &Matrix| {
            Matrix::stack(group.modulus(), rank, (0..rank).map(|index| regular.act(index, one))) == group.identity()
        };
        found.filter(fixes_from_right).ok_or_else(|| {
            Error::Invalid("the table has no identity: no element e has e*x = x = x*e for every generator x".to_owned())
        })
    }
}
