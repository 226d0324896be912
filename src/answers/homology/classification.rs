//! Lists of modules: the indecomposable ones, with the Auslander–Reiten quiver, and all those of one order.

use super::{ROWS, Setting, count_of, listing, name_of_item, rows_of, shown};
use crate::algebra::{Module, Representation, Ring};
use crate::answers::proof::{Names, Step, giving, step};
use crate::answers::{Answer, Operand, Picture};
use crate::error::{Error, Result};
use crate::linalg::{Modulus, Natural};
use crate::render::json::{self, List, Object};
use crate::render::markup::{Block, Text, text};
use crate::render::measure::Measure;
use crate::render::mesh::{self, Label, Mesh};
use crate::render::phrases::{aside, counted, strong, tuple};
use crate::render::terminal::spelled;
use crate::solve::{Indecomposables, ModuleList, Name, Namer, Node, Valued};
use crate::value::Value;
use num_traits::{One, ToPrimitive};
use std::collections::HashMap;
use std::sync::Arc;

/// The most modules in a picture, and the most characters of a name that labels one, and of a short one.
const DRAWN: usize = 2_000;
const LABEL: usize = 15;
const SHORT: usize = 7;
/// The most modules of one order that JSON lists.
const JSON_MODULES: usize = 10_000;

pub struct IndecomposableList {
    pub ring: Operand<Ring>,
    pub listed: Listed,
    pub setting: Setting,
}

pub enum Listed {
    All(Arc<Indecomposables>),
    UpTo(Natural, Vec<Representation>),
}

impl IndecomposableList {
    fn modules(&self) -> &[Representation] {
        match &self.listed {
            Listed::All(all) => &all.modules,
            Listed::UpTo(_, modules) => modules,
        }
    }

    /// The expression for the list, where the ring is written so.
    fn list(&self, ring: &str) -> String {
        match &self.listed {
            Listed::All(_) => format!("indecomposables({ring})"),
            Listed::UpTo(order, _) => format!("indecomposables({ring}, {order})"),
        }
    }

    /// The names of the first so many.
    fn names(&self, count: usize) -> Result<Vec<Name>> {
        let list = self.list(&self.ring.text);
        let name = |(index, module)| name_of_item(&self.setting.namer, module, &list, index);
        self.modules().iter().take(count).enumerate().map(name).collect()
    }

    fn dimension_vector(&self, index: usize) -> Vec<usize> {
        match &self.listed {
            Listed::All(all) => all.nodes[index].dimension_vector.clone(),
            Listed::UpTo(_, modules) => self.setting.homology.structure().dimension_vector(&modules[index]),
        }
    }

    fn has_several_simples(&self) -> bool {
        self.setting.homology.structure().simples().len() > 1
    }

    fn row(&self, index: usize, name: &Name) -> Vec<Text> {
        let measure = Measure::of(&self.ring.value);
        let mut row = vec![(index + 1).into(), shown(name), measure.plain_size(&self.modules()[index].order())];
        row.extend(self.has_several_simples().then(|| tuple(&self.dimension_vector(index))));
        if let Listed::All(all) = &self.listed {
            let node = &all.nodes[index];
            let arrows = node.incoming.iter().flat_map(|it| vec![Text::from(it.node + 1); it.count]);
            row.push(node.translate.map_or_else(|| text!("projective"), |translate| (translate + 1).into()));
            row.push(Text::join(arrows, &" ".into()));
        }
        row
    }
}

/// Dimension vectors, as in 0121, with a dash for each earlier module that has the same. But names, where there is one
/// simple module, or where there is no quiver and all are short.
fn labels(ring: &Ring, nodes: &[Node], names: &[Name]) -> Vec<Label> {
    let name = |index: usize, longest: usize| names.get(index).map(Name::to_string).filter(|it| it.len() <= longest);
    let has_short_names = ring.vertex_generators().is_none() && (0..nodes.len()).all(|it| name(it, SHORT).is_some());
    let gap = if nodes.iter().flat_map(|node| &node.dimension_vector).any(|&entry| entry > 9) { "," } else { "" };
    let mut seen: HashMap<&[usize], usize> = HashMap::new();
    let mut labels = Vec::new();
    for (index, Node { dimension_vector, .. }) in nodes.iter().enumerate() {
        let name = name(index, LABEL).map(Text::expression);
        if has_short_names || !(2..=LABEL).contains(&dimension_vector.len()) {
            labels.push(Label { text: name.unwrap_or_else(|| text!("#{}", index + 1)), note: Text::default() });
            continue;
        }
        let digits: Vec<String> = dimension_vector.iter().map(usize::to_string).collect();
        let dashes = *seen.entry(dimension_vector).and_modify(|count| *count += 1).or_default();
        labels.push(Label { text: (digits.join(gap) + &"'".repeat(dashes)).into(), note: name.unwrap_or_default() });
    }
    labels
}

impl Answer for IndecomposableList {
    fn value(&self) -> Option<Value> {
        Some(count_of(&self.setting.namer, self.modules()))
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let count = self.modules().len();
        let end = if count == 0 { "." } else { ":" };
        let mut header = vec!["", "module", Measure::of(&self.ring.value).plain_noun()];
        header.extend(self.has_several_simples().then_some("dimvec"));
        let heading = match &self.listed {
            Listed::All(_) => text!("{}, and no more{}", counted(count, "indecomposable module"), end),
            Listed::UpTo(order, _) => {
                text!("{} of order at most {}{}", counted(count, "indecomposable module"), order, end)
            }
        };
        if count == 0 {
            return Ok(vec![strong(heading).into()]);
        }
        if let Listed::All(_) = self.listed {
            header.extend(["tau", "arrows from"]);
        }
        let names = self.names(rows_of(count))?;
        let rows = names.iter().enumerate().map(|(index, name)| self.row(index, name)).collect();
        let mut blocks =
            vec![strong(heading).into(), listing(&header, rows, count <= ROWS, &self.list(&self.ring.text))];
        if let Listed::All(all) = &self.listed
            && count <= ROWS
        {
            blocks.push(Block::Mesh(Mesh::new(&all.nodes, &labels(&self.ring.value, &all.nodes, &names))).indented());
        }
        Ok(blocks)
    }

    fn json(&self, object: Object) -> Result<Object> {
        let number = |index: Option<usize>| index.map(|index| index + 1);
        let arrow = |it: &Valued| Object::default().field("from", it.node + 1).field("count", it.count);
        let module = |(index, name): (usize, Name)| {
            let object =
                Object::default().field("name", name.to_string()).field("order", &self.modules()[index].order());
            let object = object.field("dimvec", List(self.dimension_vector(index)));
            let Listed::All(all) = &self.listed else { return object };
            let node = &all.nodes[index];
            let object = object.field("projective", number(node.projective)).field("injective", number(node.injective));
            object.field("tau", number(node.translate)).field("arrows", List(node.incoming.iter().map(arrow)))
        };
        Ok(object.field("modules", List(self.names(usize::MAX)?.into_iter().enumerate().map(module))))
    }

    fn proof(&self, names: &Names) -> Result<Vec<Step>> {
        let list = self.list(&self.ring.source);
        let each = names.fresh("X");
        let count = self.modules().len();
        let check = giving(format!("print length([{each} for {each} in {list} if indecomposable({each})])"), count);
        let first = step(text!("Each module in the list is indecomposable, and no two are isomorphic."), [check]);
        let Listed::All(_) = self.listed else {
            let claim = text!(
                "Every module is an extension of a simple module by a smaller one, and so all were met, order by \
                 order. Where the ring has finitely many, they were taken from its Auslander–Reiten quiver."
            );
            return Ok(vec![first, step(claim, [])]);
        };
        let closed = text!(
            "The list holds every projective and every injective. It holds the summands of the radical of each \
             projective, and the terms of the almost split sequence that ends in each other module."
        );
        let check = format!("print [almostsplit({each}) for {each} in {list} if not projective({each})]");
        let whole = text!(
            "Every module maps to an injective. If it were not in the list, that map would pass through ever longer \
             chains of irreducible maps in the list. But long chains among finitely many modules are 0 (Auslander)."
        );
        Ok(vec![first, step(closed, [check]), step(whole, [])])
    }

    fn picture(&self) -> Result<Option<Picture>> {
        let Listed::All(all) = &self.listed else {
            let message =
                "the Auslander–Reiten quiver is drawn for all the indecomposable modules; leave out the order";
            return Err(Error::Invalid(message.to_owned()));
        };
        if all.nodes.len() > DRAWN {
            return Err(Error::Limit(format!(
                "the quiver has {} modules, past the limit of {DRAWN} for a picture",
                all.nodes.len()
            )));
        }
        let labels = labels(&self.ring.value, &all.nodes, &self.names(ROWS)?);
        let has_numbers = labels.iter().any(|label| spelled(&label.text).starts_with('#'));
        let legend =
            has_numbers.then(|| text!("#k is {}.", Text::expression(format!("{}[k]", self.list(&self.ring.text)))));
        let title = text!("The Auslander–Reiten quiver of {}", self.ring.name());
        Ok(Some(Picture {
            svg: mesh::svg::picture(&title, &Mesh::new(&all.nodes, &labels), legend.as_slice()),
            subject: text!("the Auslander–Reiten quiver of {}", self.ring.name()),
            remark: None,
        }))
    }
}

pub struct ModulesOfOrder {
    pub ring: Operand<Ring>,
    pub order: Natural,
    pub list: Arc<ModuleList>,
    pub namer: Namer,
}

impl ModulesOfOrder {
    fn expression(&self, ring: &str) -> String {
        format!("modules({ring}, {})", self.order)
    }

    /// The names of the first so many. Each indecomposable module is named once.
    fn names(&self, most: usize) -> Result<Vec<Name>> {
        let mut known: Vec<Option<Option<Name>>> = vec![None; self.list.indecomposables.len()];
        let mut names = Vec::new();
        for number in 0..self.list.count().to_usize().map_or(most, |count| count.min(most)) {
            let mut terms = Vec::new();
            for Valued { node, count } in self.list.summands(number) {
                if known[node].is_none() {
                    known[node] = Some(self.namer.name(&self.list.indecomposables[node])?);
                }
                terms.push(known[node].clone().flatten().map(|name| (name, count)));
            }
            let listed = || Name::new(format!("{}[{}]", self.expression(&self.ring.text), number + 1));
            names.push(terms.into_iter().collect::<Option<Vec<_>>>().map_or_else(listed, |terms| Name::sum(&terms)));
        }
        Ok(names)
    }

    fn summand_count(&self, number: usize) -> usize {
        self.list.summands(number).iter().map(|it| it.count).sum()
    }

    /// The orders of the indecomposable summands of one module.
    fn orders(&self, number: usize) -> Vec<Natural> {
        let copies = |it: Valued| vec![self.list.indecomposables[it.node].order(); it.count];
        self.list.summands(number).into_iter().flat_map(copies).collect()
    }
}

impl Answer for ModulesOfOrder {
    fn value(&self) -> Option<Value> {
        let list = self.list.clone();
        let ring = self.ring.value.clone();
        Some(Value::count(list.count(), move || {
            let count = list.count().to_usize().expect("only a short list is asked for");
            let modules = list.modules(count, ring.generator_names().len())?;
            Ok(modules.into_iter().map(|module| Module::from_representation(&ring, module).into()).collect())
        }))
    }

    fn blocks(&self) -> Result<Vec<Block>> {
        let names = self.names(rows_of(self.list.count().to_usize().unwrap_or(usize::MAX)))?;
        let end = if names.is_empty() { "." } else { ":" };
        let heading = strong(text!("{} of order {}{}", counted(self.list.count(), "module"), &self.order, end));
        if names.is_empty() {
            return Ok(vec![heading.into()]);
        }
        let row = |(number, name): (usize, &Name)| {
            let summands = self.summand_count(number);
            let remark = if summands == 1 { text!("indecomposable") } else { counted(summands, "summand") };
            vec![(number + 1).into(), shown(name), aside(remark)]
        };
        let is_whole = self.list.count() == names.len().into();
        let rows = names.iter().enumerate().map(row).collect();
        Ok(vec![heading.into(), listing(&[], rows, is_whole, &self.expression(&self.ring.text))])
    }

    fn json(&self, object: Object) -> Result<Object> {
        let names = self.names(JSON_MODULES)?;
        let entries = (0..names.len()).map(|number| self.summand_count(number) as u128).sum();
        let largest = self.list.indecomposables.iter().map(Representation::order).max();
        json::require_room(entries, &Modulus::new(largest.unwrap_or_else(Natural::one)))?;
        let module = |(number, name): (usize, Name)| {
            Object::default().field("name", name.to_string()).field("summands", List(&self.orders(number)))
        };
        Ok(object.field("modules", List(names.into_iter().enumerate().map(module))))
    }

    fn proof(&self, _: &Names) -> Result<Vec<Step>> {
        let claim = text!(
            "Every module is a direct sum of indecomposable ones, in one way only (Krull and Schmidt). There are {} whose \
             order divides {}, and the list has each choice of them whose orders multiply to that.",
            self.list.indecomposables.len(),
            &self.order
        );
        let is_finite = !self.ring.value.is_principal_domain() && self.list.is_primary();
        Ok(vec![step(claim, is_finite.then(|| format!("indecomposables({}, {})", self.ring.source, self.order)))])
    }
}
