//! Writes a file whole or not at all: as a draft under another name, which then takes its place.

use std::ffi::CString;
use std::fs::{self, File, Metadata};
use std::io::{self, BufWriter, Write};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::{Path, PathBuf};

use crate::{Result, cleanup, descriptors};

/// As many as Linux follows.
const MOST_LINKS: usize = 40;

/// Finds out before the work whether its result can be written. It leaves nothing behind, and changes no file.
pub fn check(path: &Path) -> Result<()> {
    // To open and close a pipe would end its reader.
    if path.metadata().is_ok_and(|file| !file.is_file() && !file.is_dir()) {
        return Ok(());
    }
    Destination::open(path).map(drop).map_err(|error| failure(path, error))
}

pub fn write(path: &Path, contents: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
    let write = || {
        let destination = Destination::open(path)?;
        let mut writer = BufWriter::new(&destination.file);
        contents(&mut writer)?;
        writer.into_inner().map_err(io::IntoInnerError::into_error)?;
        destination.close()
    };
    write().map_err(|error| failure(path, error))
}

/// Whether writing to `output` would change the file `other`, which need not exist yet. A device or a pipe holds nothing.
pub fn overwrites(output: &Path, other: &Path) -> bool {
    match (output.metadata(), other.metadata()) {
        (Ok(output), Ok(other)) => output.is_file() && is_same(&output, &other),
        _ => resolved(output).is_ok_and(|output| resolved(other).is_ok_and(|other| output == other)),
    }
}

/// Whether there is a file that `write` would replace, and not continue.
pub fn is_replaced_whole(path: &Path) -> bool {
    path.metadata().is_ok_and(|old| old.is_file() && opened_by_shell(&old).is_none())
}

fn opened_by_shell(old: &Metadata) -> Option<File> {
    let is_old = |(name, _): &(PathBuf, File)| name.metadata().is_ok_and(|open| is_same(&open, old));
    descriptors::inherited().find(is_old).map(|(_, file)| file)
}

fn failure(path: &Path, error: io::Error) -> Box<dyn std::error::Error> {
    format!("cannot write {}: {error}", path.display()).into()
}

fn is_same(one: &Metadata, other: &Metadata) -> bool {
    (one.dev(), one.ino()) == (other.dev(), other.ino())
}

/// The name behind all links, also where the last one points to no file yet.
fn resolved(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let is_folder = path.as_os_str().as_bytes().ends_with(b"/");
        let (Some(folder), Some(name), false) = (path.parent(), path.file_name(), is_folder) else {
            return Err(io::ErrorKind::IsADirectory.into());
        };
        let folder = folder.canonicalize()?;
        match folder.join(name).read_link() {
            Ok(target) => path = folder.join(target),
            Err(_) => return Ok(folder.join(name)),
        }
    }
    Err(io::Error::from_raw_os_error(libc::ELOOP))
}

/// Renaming asks only the folder, so it would replace a file that is protected against writing.
fn check_writable(path: &Path) -> io::Result<()> {
    let path = CString::new(path.as_os_str().as_bytes())?;
    // SAFETY: the text ends in a zero byte.
    if unsafe { libc::access(path.as_ptr(), libc::W_OK) } == 0 { Ok(()) } else { Err(io::Error::last_os_error()) }
}

struct Destination {
    file: File,
    /// `None` if the file is written in place.
    draft: Option<Draft>,
}

struct Draft {
    path: PathBuf,
    target: PathBuf,
}

impl Destination {
    fn open(path: &Path) -> io::Result<Self> {
        let Ok(old) = path.metadata() else { return Self::draft(path, None) };
        // A file that the shell has opened, as behind /dev/stdout, goes on from where it stands.
        if let Some(file) = opened_by_shell(&old) {
            return Ok(Self { file, draft: None });
        }
        if !old.is_file() {
            return Ok(Self { file: File::create(path)?, draft: None });
        }
        check_writable(path)?;
        Self::draft(path, Some(&old))
    }

    /// The draft has the owner and the mode of the `old` file before it has any contents.
    fn draft(path: &Path, old: Option<&Metadata>) -> io::Result<Self> {
        let target = resolved(path)?;
        let mode = if old.is_some() { 0o600 } else { 0o666 };
        let (path, file) = cleanup::with_draft(|known| {
            let (path, file) = create_beside(&target, mode)?;
            *known = CString::new(path.as_os_str().as_bytes()).ok();
            io::Result::Ok((path, file))
        })?;
        let destination = Self { file, draft: Some(Draft { path, target }) };
        if let Some(old) = old {
            // Only root may give a file away, and some file systems keep neither owners nor modes.
            _ = fchown(&destination.file, None, Some(old.gid()));
            _ = fchown(&destination.file, Some(old.uid()), None);
            _ = destination.file.set_permissions(old.permissions());
        }
        Ok(destination)
    }

    fn close(self) -> io::Result<()> {
        let Some(draft) = &self.draft else { return Ok(()) };
        self.file.sync_all()?;
        cleanup::with_draft(|known| fs::rename(&draft.path, &draft.target).map(|()| *known = None))
    }
}

/// Processes on other machines, or in other containers, may have the same id and share the folder.
fn create_beside(target: &Path, mode: u32) -> io::Result<(PathBuf, File)> {
    let mut number = std::process::id();
    loop {
        let path = target.with_file_name(format!(".downwind-{number}.part"));
        match File::options().write(true).create_new(true).mode(mode).open(&path) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => number += 1,
            opened => return opened.map(|file| (path, file)),
        }
    }
}

impl Drop for Draft {
    fn drop(&mut self) {
        cleanup::with_draft(cleanup::remove_draft);
    }
}
