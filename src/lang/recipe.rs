//! How each definition was made, so that `save` and `write` can store it.
//!
//! A stored file replays, in their order, the statements that the wanted definitions rest on. So a name that was
//! rebound meets the same value as it did. Whatever came from a file, a flag or a choice is written out in its place.

use super::limits;
use super::source::{STORED_HEADING, STORED_VERSION, Source, Span};
use super::text::Script;
use crate::algebra::{Element, Map, Module};
use crate::error::{Error, Result};
use crate::linalg::Matrix;
use std::collections::BTreeMap;
use std::sync::Arc;

#[derive(Debug)]
pub struct Recipe {
    pub serial: u64,
    /// What goes before the text of `span`, such as `module `.
    pub opening: &'static str,
    pub source: Arc<Source>,
    pub span: Span,
    pub ingredients: Ingredients,
}

/// What evaluating a statement drew on.
#[derive(Debug, Default)]
pub struct Ingredients {
    pub definitions: BTreeMap<u64, Arc<Recipe>>,
    pub patches: Vec<Patch>,
}

#[derive(Debug)]
pub struct Patch {
    pub span: Span,
    pub content: Content,
}

/// What is stored in place of a piece of a statement. It becomes text only then.
#[derive(Debug)]
pub enum Content {
    Text(String),
    /// An `action(...)` on the additive generators.
    Action(Module),
    /// An `action(...)` on a basis over the scalars.
    FreeAction(Module),
    /// The end of `sub(M, v, w)`, from the first comma.
    Members {
        parent: Module,
        vectors: Matrix,
    },
    Arrows(Map),
}

/// Frees a long chain of definitions without recursion.
impl Drop for Recipe {
    fn drop(&mut self) {
        let mut pending: Vec<_> = std::mem::take(&mut self.ingredients.definitions).into_values().collect();
        while let Some(shared) = pending.pop() {
            if let Some(mut recipe) = Arc::into_inner(shared) {
                pending.extend(std::mem::take(&mut recipe.ingredients.definitions).into_values());
            }
        }
    }
}

/// The text of a `.mip` file that makes the `wanted` definitions again.
pub fn stored_text<'a>(wanted: impl IntoIterator<Item = &'a Recipe>) -> Result<String> {
    let (mut needed, mut pending) = (BTreeMap::new(), Vec::from_iter(wanted));
    while let Some(recipe) = pending.pop() {
        if needed.insert(recipe.serial, recipe).is_none() {
            pending.extend(recipe.ingredients.definitions.values().map(Arc::as_ref));
        }
    }
    let mut text = format!("{STORED_HEADING}{STORED_VERSION}\n");
    for recipe in needed.values() {
        recipe.write(&mut text)?;
    }
    if Script::new(Arc::new(Source::new("", &text))).any(|statement| statement.plain.is_err()) {
        return Err(too_large());
    }
    Ok(text)
}

fn too_large() -> Error {
    Error::Limit(format!(
        "a definition is too large for a .mip file, whose statements are limited to {} bytes; write it to .json",
        limits::STATEMENT_BYTES
    ))
}

impl Recipe {
    fn write(&self, text: &mut String) -> Result<()> {
        let mut patches: Vec<&Patch> = self.ingredients.patches.iter().collect();
        patches.sort_by_key(|patch| patch.span.start);
        let mut at = self.span.start;
        text.push_str(self.opening);
        for patch in patches {
            // A patch inside another has gone with the text round it.
            if patch.span.start >= at {
                text.push_str(&self.source.text[at..patch.span.start]);
                text.push_str(&patch.content.text()?);
                at = patch.span.end;
            }
        }
        text.push_str(&self.source.text[at..self.span.end]);
        text.push('\n');
        Ok(())
    }
}

impl Content {
    fn text(&self) -> Result<String> {
        Ok(match self {
            Content::Text(text) => text.clone(),
            Content::Action(module) | Content::FreeAction(module)
                if module.slot_count().pow(2) * module.ring().generator_names().len() > limits::STATEMENT_BYTES =>
            {
                return Err(too_large());
            }
            Content::Action(module) => module.definition(),
            Content::FreeAction(module) => free_action(module)?,
            Content::Members { parent, vectors } => {
                parent.display(vectors).iter().flat_map(|vector| [", ", vector]).chain([")"]).collect()
            }
            Content::Arrows(map) => {
                let arrows: Vec<String> = map.arrows().iter().map(|it| format!("{} -> {}", it.from, it.to)).collect();
                format!("({})", arrows.join(", "))
            }
        })
    }
}

/// The module's additive generator i·k + j is z^j times slot i.
fn free_action(module: &Module) -> Result<String> {
    let (ring, size) = (module.ring(), module.slot_count());
    let scalars = ring.scalars()?;
    let entry = |matrix: &Matrix, row: usize, column: usize| match scalars.degree() {
        1 => matrix.get(column, row).to_string(),
        degree => {
            let coefficients = (0..degree).map(|j| (j, matrix.get(column * degree, row * degree + j)));
            let terms = coefficients.filter(|(_, coefficient)| coefficient.bits() > 0);
            ring.display(&Element::sum(terms.map(|(j, c)| Element::integer(c) * Element::generator(0).power(j))))
        }
    };
    let actions = ring.generator_names().iter().zip(module.representation().actions());
    let assignments = actions.skip(scalars.generator_count()).map(|(name, matrix)| {
        let row = |row| (0..size).map(|column| entry(matrix, row, column)).collect::<Vec<_>>().join(",");
        let rows: Vec<String> = (0..size).map(|index| format!("\n    [{}]", row(index))).collect();
        format!("\n  {name} = [{}]", rows.join(","))
    });
    Ok(format!("action({})", assignments.collect::<Vec<_>>().join(",")))
}
