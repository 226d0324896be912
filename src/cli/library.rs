//! The examples and exercise sheets in `scripts/`, built into the program.

use crate::error::{Error, Result};
use crate::formats;
use crate::render::markup::{Block, Text, Tone, text};
use std::path::Path;

pub struct BuiltIn {
    folder: &'static str,
    pub name: &'static str,
    text: &'static str,
}

macro_rules! built_in {
    ($($folder:literal: $($name:literal)*;)*) => {
        &[$($(BuiltIn {
            folder: $folder,
            name: $name,
            text: include_str!(concat!("../../scripts/", $folder, "/", $name, ".mip")),
        },)*)*]
    };
}

pub const SCRIPTS: &[BuiltIn] = built_in! {
    "examples": "tour" "similarity" "gaussian-integers" "representations" "homology" "two-algorithms";
    "exercises": "01-abelian-groups" "02-a-small-local-ring" "03-two-generators" "04-similar-matrices"
        "05-matrix-rings" "06-group-rings" "07-quivers" "08-loewy-layers" "09-krull-schmidt" "10-splitters"
        "11-side-exits" "12-ideals-and-units" "13-ext-and-resolutions" "14-auslander-reiten-quivers";
};

impl BuiltIn {
    /// A script's first line is a comment with its title.
    fn title(&self) -> &'static str {
        self.text.lines().next().unwrap_or_default().trim_start_matches("# ")
    }
}

/// The text of the script with this name, which may end in `.mip`.
pub fn find(name: &str) -> Option<&'static str> {
    let name = name.strip_suffix(".mip").unwrap_or(name);
    SCRIPTS.iter().find(|script| script.name == name).map(|script| script.text)
}

pub fn listing() -> Vec<Block> {
    let mut blocks = Vec::new();
    for (folder, heading) in [("examples", "Examples"), ("exercises", "Exercise sheets, in rising order")] {
        let scripts = SCRIPTS.iter().filter(|script| script.folder == folder);
        let rows = scripts.map(|script| vec![Text::expression(script.name), script.title().into()]).collect();
        let table = Block::table(&[], rows);
        blocks.extend([Text::from(heading).toned(Tone::Strong).into(), Block::Indented(vec![table]), Block::Blank]);
    }
    let uses = [
        ("load \"01-abelian-groups\"", "runs one at mip's prompt (Tab completes the name)"),
        ("mip 01-abelian-groups", "runs one from a shell"),
        ("mip --copy-examples FOLDER", "copies them all, to read or change"),
    ];
    let rows = uses.map(|(command, effect)| vec![Text::expression(command), text!(effect)]).to_vec();
    blocks.push(Block::table(&[], rows));
    blocks
}

/// Copies every script into `target`. A file there that differs may hold someone's work, so it is left alone.
pub fn copy_into(target: &Path) -> Result<Vec<Block>> {
    let mut blocks: Vec<Block> = Vec::new();
    for script in SCRIPTS {
        let folder = target.join(script.folder);
        std::fs::create_dir_all(&folder)
            .map_err(|cause| Error::Invalid(format!("cannot make the folder {}: {cause}", folder.display())))?;
        let path = folder.join(script.name).with_extension("mip");
        if !path.exists() {
            formats::write_file(&path, script.text.as_bytes())?;
        } else if formats::read_text(&path)? != script.text {
            blocks.push(text!("Kept {}, which differs from the built-in one.", Text::code(path.display())).into());
        }
    }
    blocks.push(text!("The examples and exercises are in {}.", Text::code(target.display())).into());
    Ok(blocks)
}
