//! `draw`, `write`, `save`, `load` and `print`.

use super::actions::file_scalars;
use super::calls::Call;
use super::{Effect, Evaluator};
use crate::algebra::Module;
use crate::error::Result;
use crate::formats::{self, Format, NamedAction, StoredModule};
use crate::lang::diagnostic::{At, Checked, Fault};
use crate::lang::outcome::{Object, Report};
use crate::lang::recipe::{Recipe, stored_text};
use crate::lang::syntax::{Expression, Form};
use std::path::{Path, PathBuf};

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension))
}

impl Evaluator<'_> {
    pub(super) fn chore(&self, call: Call) -> Checked<Effect> {
        let report = match call.word() {
            "print" => Report::Print(self.text(call, &call.exactly::<1>()?[0])?.to_owned()),
            "load" => {
                let [file] = call.exactly()?;
                self.path(call, file)?;
                return Ok(Effect::Load { name: self.text(call, file)?.to_owned(), span: file.span });
            }
            "save" => {
                let [file] = call.exactly()?;
                let (path, bindings) = (self.path(call, file)?, self.scope.in_order());
                let last_ring = self.scope.last_ring.iter().map(|last| &*last.recipe);
                store(&path, bindings.iter().map(|binding| &*binding.recipe).chain(last_ring)).at(file.span)?;
                Report::Saved(path)
            }
            "write" => self.write(call)?,
            _ => {
                let [operand, file] = call.exactly()?;
                let path = self.path(call, file)?;
                if !has_extension(&path, "svg") {
                    return Err(call.misused(file.span, "`draw` makes SVG, so the file's name must end in .svg"));
                }
                let module = self.operand(operand.span, self.module(operand, &self.over([operand]))?);
                Report::Drawing(self.drawing(module, path).at(operand.span)?)
            }
        };
        Ok(Effect::Report(Box::new(report)))
    }

    fn text<'e>(&self, call: Call, expression: &'e Expression) -> Checked<&'e str> {
        match &expression.bare().form {
            Form::Text(text) => Ok(text),
            _ => Err(call
                .misused(expression.span, format!("expected text in quotes, found {}", self.quote(expression.span)))),
        }
    }

    /// A file, which is found beside the script.
    pub(super) fn path(&self, call: Call, expression: &Expression) -> Checked<PathBuf> {
        match self.text(call, expression)? {
            "" => Err(call.misused(expression.span, "the file's name is empty")),
            name => Ok(self.statement.source.folder.join(name)),
        }
    }

    fn write(&self, call: Call) -> Checked<Report> {
        let [operand, file] = call.exactly()?;
        let (path, over) = (self.path(call, file)?, self.over([operand]));
        if let Some(format) = Format::of_path(&path) {
            write_matrices(&path, format, &self.module(operand, &over)?).at(call.span)?;
        } else if !has_extension(&path, "mip") {
            let fault = Fault::new(file.span, "the end of the file's name must say which format to write");
            return Err(fault.hint("use .mip, .json, .g for GAP, or .txt for the MeatAxe"));
        } else if let Some(binding) = operand.bare().name().and_then(|name| self.scope.get(name)) {
            store(&path, [&*binding.recipe]).at(call.span)?;
        } else {
            let opening = match self.object(operand, &over)? {
                Object::Ring(_) => "ring R = ",
                Object::Group(_) => "group G = ",
                Object::Module(_) => "module M = ",
                Object::Map(_) => "map f = ",
            };
            store(&path, [&self.recipe(opening, operand.span)]).at(call.span)?;
        }
        Ok(Report::Wrote(path))
    }
}

fn store<'a>(path: &Path, recipes: impl IntoIterator<Item = &'a Recipe>) -> Result<()> {
    formats::write_file(path, stored_text(recipes)?.as_bytes())
}

fn write_matrices(path: &Path, format: Format, module: &Module) -> Result<()> {
    let (ring, representation) = (module.ring(), module.representation());
    let named = ring.generator_names().iter().zip(representation.actions());
    let actions = named.map(|(name, matrix)| NamedAction { name: name.clone(), matrix: matrix.clone() }).collect();
    let stored = StoredModule { group: representation.group().clone(), actions };
    // JSON holds any module, so a ring whose scalars take work to find is spared that.
    let scalars = if format == Format::Json { formats::Scalars::integers() } else { file_scalars(ring)? };
    formats::write_module(path, format, &stored, &scalars)
}
