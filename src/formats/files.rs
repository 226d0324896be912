//! Whole files in and out, with errors that name them.

use super::text::decode;
use crate::error::{Error, Result};
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

/// The longest file that is read, in bytes. It holds two matrices of rank 10,000 with three-digit entries.
pub const MAX_FILE_BYTES: u64 = 1 << 30;

/// The decoded text of a file.
pub fn read_text(path: &Path) -> Result<String> {
    decode(read_bytes(path)?).map_err(|error| in_file(path, error))
}

/// Everything that a stream holds, up to the limit on files.
pub fn read_all(source: impl Read) -> Result<Vec<u8>> {
    read_expecting(source, 0)
}

pub(super) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let read = || {
        let file = File::open(path).map_err(cannot_read)?;
        let length = file.metadata().map_err(cannot_read)?.len();
        read_expecting(file, length)
    };
    read().map_err(|error| in_file(path, error))
}

fn read_expecting(source: impl Read, length: u64) -> Result<Vec<u8>> {
    let too_long = || Error::Limit(format!("it is longer than the limit of {} GiB for a file", MAX_FILE_BYTES >> 30));
    if length > MAX_FILE_BYTES {
        return Err(too_long());
    }
    let mut bytes = Vec::with_capacity(length as usize);
    let mut source = source.take(MAX_FILE_BYTES);
    source.read_to_end(&mut bytes).map_err(cannot_read)?;
    if bytes.len() as u64 == MAX_FILE_BYTES && source.into_inner().read(&mut [0]).map_err(cannot_read)? > 0 {
        return Err(too_long());
    }
    Ok(bytes)
}

/// Replaces a file in one step, so that a failure leaves what was there.
pub fn write_file(path: &Path, contents: &[u8]) -> Result<()> {
    replace(path, contents).map_err(|error| {
        let cause =
            if error.kind() == ErrorKind::NotFound { "its folder does not exist".into() } else { cause(&error) };
        Error::Invalid(format!("cannot write {}: {cause}", path.display()))
    })
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    // Renaming onto a link or a device would replace that, and not what it stands for.
    let existing = fs::metadata(path).ok();
    match &existing {
        Some(metadata) if !metadata.is_file() => return fs::write(path, contents),
        Some(metadata) if metadata.permissions().readonly() => return Err(ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    let target = behind_links(path)?;
    let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opened by hand, it gets the permissions of any new file and not a temporary file's private ones.
    let mut temporary = tempfile::Builder::new().prefix(".mip-").make_in(folder, |name| File::create_new(name))?;
    if let Some(metadata) = existing {
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    temporary.as_file_mut().write_all(contents)?;
    temporary.as_file().sync_all()?;
    temporary.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// The file that a chain of links ends at, which need not exist yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    const MAX_LINKS: usize = 40;
    let mut target = path.to_owned();
    for _ in 0..=MAX_LINKS {
        let Ok(next) = fs::read_link(&target) else { return Ok(target) };
        target.pop();
        target.push(next);
    }
    Err(io::Error::other("it is a link that leads round in a circle"))
}

/// Puts the file's name before an error about its contents.
pub(super) fn in_file(path: &Path, error: Error) -> Error {
    match error {
        Error::Invalid(message) => Error::Invalid(format!("{}: {message}", path.display())),
        Error::Limit(message) => Error::Limit(format!("{}: {message}", path.display())),
        other => other,
    }
}

fn cannot_read(error: io::Error) -> Error {
    Error::Invalid(format!("cannot read it: {}", cause(&error)))
}

/// The same words on every system, without error numbers or the names of temporary files.
fn cause(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "there is no such file".into(),
        ErrorKind::IsADirectory => "it is a folder".into(),
        ErrorKind::StorageFull => "the disk is full".into(),
        ErrorKind::Other => error.to_string(),
        kind => kind.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_replaces_the_file_and_leaves_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("m.txt");
        write_file(&path, b"old").unwrap();
        write_file(&path, b"new\r\n").unwrap();
        assert_eq!(read_text(&path).unwrap(), "new\n");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn a_link_is_written_through_even_if_it_dangles() {
        let folder = tempfile::tempdir().unwrap();
        let path = |name: &str| folder.path().join(name);
        fs::create_dir(path("kept")).unwrap();
        let links = [("first", "kept/second"), ("kept/second", "m.txt"), ("lost", "none/m.txt"), ("ring", "ring")];
        for (link, target) in links {
            std::os::unix::fs::symlink(target, path(link)).unwrap();
        }
        for contents in ["new", "newer"] {
            write_file(&path("first"), contents.as_bytes()).unwrap();
            assert_eq!(read_text(&path("kept/m.txt")).unwrap(), contents);
        }
        assert!(write_file(&path("lost"), b"").unwrap_err().to_string().ends_with("its folder does not exist"));
        assert!(write_file(&path("ring"), b"").unwrap_err().to_string().ends_with("round in a circle"));
        assert!(links.iter().all(|(link, _)| path(link).is_symlink()));
    }

    #[test]
    fn a_read_only_file_is_kept() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("m.txt");
        write_file(&path, b"old").unwrap();
        let mut permissions = fs::metadata(&path).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(&path, permissions).unwrap();
        assert!(write_file(&path, b"new").unwrap_err().to_string().ends_with("permission denied"));
        assert_eq!(read_text(&path).unwrap(), "old");
    }

    #[test]
    fn failures_name_the_file_and_the_cause() {
        let folder = tempfile::tempdir().unwrap();
        let missing = folder.path().join("none").join("m.txt");
        assert!(read_text(&missing).unwrap_err().to_string().ends_with("m.txt: cannot read it: there is no such file"));
        assert!(write_file(&missing, b"").unwrap_err().to_string().ends_with("m.txt: its folder does not exist"));
        assert!(matches!(read_expecting(io::empty(), MAX_FILE_BYTES + 1), Err(Error::Limit(_))));
    }
}
