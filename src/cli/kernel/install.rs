//! `mip --install-kernel`: tells Jupyter where this program is.

use crate::error::{Error, Result};
use crate::formats;
use crate::render::markup::{Block, Text, text};
use serde_json::json;
use std::env;
use std::path::PathBuf;

/// Writes the kernel's description among the user's own, and says where.
pub fn install() -> Result<Block> {
    let failed = |what: &str| Error::Invalid(format!("cannot install the kernel: {what}"));
    let program = env::current_exe().map_err(|cause| failed(&format!("cannot find this program: {cause}")))?;
    let program = program.to_str().ok_or_else(|| failed("the path of this program is not UTF-8"))?;
    let folder = data_folder().ok_or_else(|| failed("there is no home folder. Set JUPYTER_DATA_DIR"))?;
    let folder = folder.join("kernels").join("mip");
    std::fs::create_dir_all(&folder).map_err(|cause| failed(&format!("cannot make {}: {cause}", folder.display())))?;
    let description = json!({
        "argv": [program, "--kernel", "{connection_file}"],
        "display_name": "mip",
        "language": "mip",
        "interrupt_mode": "message",
    });
    formats::write_file(&folder.join("kernel.json"), format!("{description:#}\n").as_bytes())?;
    Ok(text!("Installed the kernel in {}. In Jupyter, choose `mip` for a new notebook.", Text::code(folder.display()))
        .into())
}

/// What `jupyter --data-dir` prints.
fn data_folder() -> Option<PathBuf> {
    match env::var_os("JUPYTER_DATA_DIR").filter(|folder| !folder.is_empty()) {
        Some(folder) => Some(folder.into()),
        None if cfg!(target_os = "macos") => Some(dirs::home_dir()?.join("Library").join("Jupyter")),
        None => Some(dirs::data_dir()?.join("jupyter")),
    }
}
