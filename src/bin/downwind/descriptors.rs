//! The files that this process has open for writing.

use std::fs::{self, File};
use std::os::fd::{BorrowedFd, RawFd};
use std::path::PathBuf;

/// Those that it was started with: each one's name in `/dev/fd`, and a copy of its descriptor.
pub fn inherited() -> impl Iterator<Item = (PathBuf, File)> {
    writable().filter(|&descriptor| is_inherited(descriptor)).filter_map(|descriptor| {
        // SAFETY: nothing closes an inherited descriptor.
        let copy = unsafe { BorrowedFd::borrow_raw(descriptor) }.try_clone_to_owned().ok()?;
        Some((name(descriptor), copy.into()))
    })
}

/// The paths of those that it has opened itself.
pub fn opened() -> impl Iterator<Item = PathBuf> {
    // A descriptor may be closed and its number used again meanwhile, but never for an inherited file.
    writable()
        .filter(|&descriptor| !is_inherited(descriptor))
        .filter_map(|descriptor| name(descriptor).read_link().ok())
}

fn name(descriptor: RawFd) -> PathBuf {
    format!("/dev/fd/{descriptor}").into()
}

fn writable() -> impl Iterator<Item = RawFd> {
    let names = fs::read_dir("/dev/fd").into_iter().flatten().flatten();
    names.filter_map(|entry| entry.file_name().to_str()?.parse().ok()).filter(|&descriptor| {
        // SAFETY: this only asks, and a closed descriptor gives -1.
        let flags = unsafe { libc::fcntl(descriptor, libc::F_GETFL) };
        flags >= 0 && flags & libc::O_ACCMODE != libc::O_RDONLY
    })
}

/// Rust opens every file to be closed when a program is started.
fn is_inherited(descriptor: RawFd) -> bool {
    // SAFETY: as above.
    unsafe { libc::fcntl(descriptor, libc::F_GETFD) == 0 }
}
