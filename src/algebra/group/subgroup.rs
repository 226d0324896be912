//! Subgroups, and how one group lies in another.

use super::word::GroupWord;
use super::{Group, Origin, Permutation, Points, checked_cycle};
use crate::algebra::wording::{counted, shortened};
use crate::algebra::{Element, SquareMatrix, limits};
use crate::error::{Error, Result};
use crate::linalg::Natural;

/// Up to this order, words for elements come from the list of them all, and are shortest.
const LISTED_WORDS: usize = 5_000;

#[derive(Debug)]
pub struct Embedded {
    /// A group that is not itself a subgroup. The two permute the same points.
    pub whole: Group,
    /// The order, where the construction gives it.
    pub order: Option<Natural>,
    /// The generators, as elements of `whole` are typed.
    pub written: Vec<String>,
}

/// An element that is known to be in its group.
#[derive(Clone, Debug)]
pub struct Member(Permutation);

impl Group {
    /// The subgroup that these members generate, as `h1`, `h2`, ….
    pub fn subgroup(&self, members: Vec<Member>) -> Result<Self> {
        self.subgroup_on(members.into_iter().map(|member| member.0).collect(), None)
    }

    pub(super) fn subgroup_on(&self, mut generators: Vec<Permutation>, order: Option<Natural>) -> Result<Self> {
        let degree = self.points()?.degree;
        if generators.is_empty() {
            generators.push(Permutation::identity(degree));
        }
        Self::require_generators(&generators.len().into())?;
        limits::within(&(degree * generators.len()).into(), limits::GROUP_POINTS, "this group", "stored points")?;
        let whole = self.whole().clone();
        let written = generators.iter().map(|generator| whole.element_written(generator)).collect::<Result<_>>()?;
        let names = (1..=generators.len()).map(|number| format!("h{number}")).collect();
        Ok(Self::new(Origin::Subgroup(Embedded { whole, order, written }), names, Points { degree, generators }))
    }

    /// The group that this one was cut from by taking subgroups.
    pub fn whole(&self) -> &Self {
        if let Origin::Subgroup(embedded) = &self.0.origin { &embedded.whole } else { self }
    }

    /// An element as it is typed: as a matrix, as cycles, or where the points mean nothing to the user, as a word.
    fn element_written(&self, element: &Permutation) -> Result<String> {
        if let Some(linear) = self.linear().filter(|linear| !linear.is_projective()) {
            return Ok(linear.matrix(element).to_string());
        }
        if self.rests_on_presentation() {
            return Ok(Element::word(&self.word(element)?).written(&|index| &self.generator_names()[index]));
        }
        Ok(element.to_string())
    }

    /// The value of a word. It is an error if that is not in the group.
    pub fn member(&self, word: &GroupWord) -> Result<Member> {
        let element = self.value(word)?;
        if !self.contains(&element)? {
            return Err(self.outsider(&self.whole().element_written(&element)?));
        }
        Ok(Member(element))
    }

    fn outsider(&self, element: &str) -> Error {
        Error::Invalid(format!("{} is not an element of {self}", shortened(element, 80)))
    }

    fn value(&self, word: &GroupWord) -> Result<Permutation> {
        let points = self.points()?;
        match word {
            GroupWord::Generator(index) => Ok(points.generators[*index].clone()),
            GroupWord::Power(base, exponent) => Ok(self.value(base)?.power(exponent)),
            GroupWord::Product(factors) => {
                let identity = Permutation::identity(points.degree);
                factors.iter().try_fold(identity, |product, factor| Ok(product.after(&self.value(factor)?)))
            }
            GroupWord::Cycle(_) if !self.is_of_permutations() && !self.is_projective() => {
                let example = &self.generator_names()[0];
                Err(Error::Invalid(format!(
                    "the elements of {self} are not permutations; write a word in its generators, such as {example}^2"
                )))
            }
            GroupWord::Cycle(cycle) => {
                if let Some(point) = cycle.iter().find(|&point| *point > points.degree.into()) {
                    let own = counted(points.degree, "point", "points");
                    let point = limits::brief(point);
                    return Err(Error::Invalid(format!(
                        "this moves the point {point}, but {self} permutes only {own}"
                    )));
                }
                Ok(Permutation::from_cycles(points.degree, &[checked_cycle("this permutation", cycle)?]))
            }
            GroupWord::Matrix(rows) => {
                let Some(linear) = self.linear() else {
                    return Err(Error::Invalid(format!("the elements of {self} are not matrices")));
                };
                let matrix = SquareMatrix::new(linear.scalars(), "this matrix", rows.clone())?;
                let element = if matrix.size() == linear.size() { linear.permutation(&matrix)? } else { None };
                element.ok_or_else(|| self.outsider(&matrix.to_string()))
            }
        }
    }

    /// Whether a permutation of the group's points is in it.
    fn contains(&self, element: &Permutation) -> Result<bool> {
        match &self.0.origin {
            Origin::Named(name) if let Some(is_member) = name.contains(element) => Ok(is_member),
            _ => Ok(self.generators().contains(element) || self.chain()?.contains(element)),
        }
    }

    /// The generators of another group as elements of this one. It is an error if it is no subgroup.
    ///
    /// Permutations and matrices are taken as they stand, so Sym(3) is in Sym(4), and SL(2, 5) in GL(2, 5).
    /// A factor of this group, or a subgroup of one, is taken to lie in the first such factor.
    pub(in crate::algebra) fn embedding(&self, subgroup: &Self) -> Result<Vec<Permutation>> {
        if let Some(members) = self.embedding_in_a_factor(subgroup)? {
            return Ok(members);
        }
        let mut reason = "it was not built from its elements; make it with subgroup(G, ...) or sylow(G, p)".to_owned();
        if let Some(elements) = self.as_they_stand(subgroup)? {
            let mut members = Vec::new();
            for element in elements.into_iter().map_while(|element| element) {
                if !self.contains(&element)? {
                    break;
                }
                members.push(element);
            }
            let Some(outsider) = subgroup.generators().get(members.len()) else { return Ok(members) };
            reason = format!("{} is not in it", shortened(&subgroup.whole().element_written(outsider)?, 80));
        }
        Err(Error::Invalid(format!("{subgroup} is not a subgroup of {self}: {reason}")))
    }

    /// As [`Self::embedding`], if this is a product and the other was cut from a factor. A * B * C has three factors.
    fn embedding_in_a_factor(&self, subgroup: &Self) -> Result<Option<Vec<Permutation>>> {
        let Origin::Product(product) = &self.0.origin else { return Ok(None) };
        self.points()?;
        for (index, factor) in product.factors.iter().enumerate() {
            if factor.holds_by_construction(subgroup)? {
                return Ok(Some(product.placed(index, subgroup.generators())));
            }
            if let Some(members) = factor.embedding_in_a_factor(subgroup)? {
                return Ok(Some(product.placed(index, &members)));
            }
        }
        Ok(None)
    }

    /// Whether the two were cut from one group, and the other lies in this one.
    fn holds_by_construction(&self, other: &Self) -> Result<bool> {
        if self.whole() != other.whole() {
            return Ok(false);
        }
        if let Origin::Subgroup(_) = self.0.origin {
            for generator in other.generators() {
                if !self.contains(generator)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// For each generator of a group of the same kind, how it permutes this group's points, if it does.
    fn as_they_stand(&self, other: &Self) -> Result<Option<Vec<Option<Permutation>>>> {
        let degree = self.points()?.degree;
        let generators = other.points()?.generators.iter();
        if self.whole() == other.whole() {
            return Ok(Some(generators.cloned().map(Some).collect()));
        }
        if self.is_of_permutations() && other.is_of_permutations() {
            return Ok(Some(generators.map(|generator| generator.on_points(degree)).collect()));
        }
        let (Some(own), Some(theirs)) = (self.linear(), other.linear()) else { return Ok(None) };
        if own.scalars() != theirs.scalars()
            || own.size() != theirs.size()
            || own.is_projective() != theirs.is_projective()
        {
            return Ok(None);
        }
        let matrices = match &other.0.origin {
            Origin::Linear(linear) => linear.generators.clone(),
            _ if theirs.is_projective() => return Ok(None),
            _ => generators.map(|generator| theirs.matrix(generator)).collect(),
        };
        matrices.iter().map(|matrix| own.permutation(matrix)).collect::<Result<_>>().map(Some)
    }

    /// Members of the group, as elements of its group ring over Z.
    pub(in crate::algebra) fn expressions(&self, members: &[Permutation]) -> Result<Vec<Element>> {
        let is_small = self.order()? <= LISTED_WORDS.min(limits::GROUP_POINTS / 16 / self.degree().max(1)).into();
        let expression = |member: &Permutation| match self.generators().iter().position(|known| known == member) {
            Some(index) => Ok(Element::generator(index)),
            None if is_small => Ok(Element::word(&self.word(member)?)),
            None => Ok(self.chain()?.expression(member).expect("it is a member")),
        };
        members.iter().map(expression).collect()
    }
}
