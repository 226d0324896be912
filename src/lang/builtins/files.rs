//! The statements that name a file. Each only says what is to be done, and the session does it.

use super::structure;
use crate::answers::Picture;
use crate::formats::{Format, MatrixReader};
use crate::lang::diagnostic::{Checked, Fault};
use crate::lang::eval::{Action, Builtin, COMMAND, Call, Output, Parameter};
use crate::lang::outcome::Definition;
use crate::value::Kind;
use std::path::Path;

pub const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "load",
        synonyms: &["run"],
        parameters: &[Parameter::Text],
        gives: Kind::Nothing,
        example: "load \"file.mip\"",
        outranks_names: true,
        help: r#"
            : load "FILE.mip"
            Run a script, and keep its definitions.

            The name may also be that of a built-in example or exercise sheet; `help examples` lists them.
            > load "tour"
        "#,
        run: load,
        ..COMMAND
    },
    Builtin {
        name: "save",
        parameters: &[Parameter::Text],
        gives: Kind::Nothing,
        example: "save \"file.mip\"",
        outranks_names: true,
        help: r#"
            : save "FILE.mip"
            Store every definition, with its value, for `load`.
            > ring R = Z/4[x]/(x^2)
            > module M = R/(2) + R/(x)
            > save "today.mip"
        "#,
        run: |call| Ok(Action::Save(call.path(0)?).into()),
        ..COMMAND
    },
    Builtin {
        name: "write",
        parameters: &[Parameter::Expression, Parameter::Text],
        optional: &[Parameter::Text],
        gives: Kind::Nothing,
        example: "write M \"m.mip\"",
        outranks_names: true,
        help: r#"
            : write M "FILE"
            : write M "NAME" "READER"
            Store a module in a file.

            The ending picks the format: `.mip` for `load`; `.json`, `.g` (GAP) or `.txt` (MeatAxe text) for `read` and
            other programs.

            With a reader, each generator gets a file of MeatAxe text: `NAME.1`, `NAME.2`, and so on. `"meataxe"` gives
            the keyword header that the C MeatAxe takes; `"meataxe64"` and `"atlasrep"` give the numeric one.
            > ring R = Z/4[x]/(x^2)
            > write R/(2) "m.json"
            > iso read("m.json"), R/(2)     # true
        "#,
        run: write,
        ..COMMAND
    },
    Builtin {
        name: "draw",
        synonyms: &["picture", "svg"],
        parameters: &[Parameter::Expression],
        optional: &[Parameter::Text],
        gives: Kind::Nothing,
        example: "draw M \"m.svg\"",
        outranks_names: true,
        help: r#"
            : draw M "FILE.svg"
            Draw the lattice of submodules.

            The radical and socle are marked, and where the simple factors differ, each edge has its label. Where the
            lattice is too large, the picture has the Loewy diagrams of the summands. To ask for Loewy diagrams, draw
            `layers(M)`, `decompose(M)` or `simples(R)`. In a notebook, `draw M` shows the picture in the cell.
            > ring R = Z/4[x]/(x^2)
            > draw R "lattice.svg"
        "#,
        run: draw,
        ..COMMAND
    },
];

const READERS: &str = r#""meataxe", "meataxe64" or "atlasrep""#;

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|it| it.eq_ignore_ascii_case(extension))
}

fn load(call: &Call) -> Checked<Output> {
    call.path(0)?;
    Ok(Action::Load { name: call.get(0), span: call.arguments[0].span }.into())
}

fn write(call: &Call) -> Checked<Output> {
    let typed = &call.arguments[0];
    let path = call.path(1)?;
    if let Some(name) = call.optional::<String>(2) {
        let unknown =
            || Fault::new(call.arguments[2].span, "mip does not know this reader").hint(format!("use {READERS}"));
        let reader = MatrixReader::named(&name).ok_or_else(unknown)?;
        return Ok(Action::ExportGenerators(path, reader, call.evaluator.module(typed)?).into());
    }
    if let Some(format) = Format::of_path(&path) {
        let module = call.evaluator.module(typed)?;
        let ring = module.ring();
        if format == Format::MeatAxe && ring.generator_names().len() > ring.scalars()?.generator_count() + 1 {
            let advice = format!(
                "no MeatAxe reads the whole of this file. For one file for each generator, as in `write M \"m\" \"meataxe\"`, \
                 name the reader: {READERS}"
            );
            call.evaluator.note("several matrices in a file", advice);
        }
        return Ok(Action::Export(path, format, module).into());
    }
    if !has_extension(&path, "mip") {
        let fault = Fault::new(call.arguments[1].span, "the end of the file's name must say which format to write");
        return Err(fault.hint("use .mip, .json, .g for GAP, or .txt for the MeatAxe"));
    }
    let value = if typed.is_literal() { call.evaluator.structure(typed)? } else { call.evaluator.value(typed)? };
    let name = typed.bare().name().filter(|name| call.evaluator.is_defined(name)).unwrap_or(match value.kind() {
        Kind::Ring => "R",
        Kind::Group => "G",
        Kind::Module => "M",
        Kind::Map => "f",
        Kind::List | Kind::Count => "L",
        _ => "v",
    });
    Ok(Action::Store(path, Definition { name: name.to_owned(), value }).into())
}

fn draw(call: &Call) -> Checked<Output> {
    let path = (call.arguments.len() > 1).then(|| call.path(1)).transpose()?;
    if path.as_ref().is_some_and(|path| !has_extension(path, "svg")) {
        return Err(call.misused(call.arguments[1].span, "`draw` makes SVG, so the file's name must end in .svg"));
    }
    Ok(Action::Draw(path, picture(call)?).into())
}

/// That of a command which has one, or else of a module.
fn picture(call: &Call) -> Checked<Picture> {
    call.begin_drawing();
    let typed = call.arguments[0].bare();
    if !matches!(call.evaluator.kind(typed), Kind::Module | Kind::Ring)
        && let Some(Output::Answer(answer)) = call.evaluator.output(typed)?
        && let Some(picture) = answer.picture()?
    {
        return Ok(picture);
    }
    Ok(structure::picture(call, call.operand_with(0, call.evaluator.module(typed)?))?)
}
