//! Removes what is half written when a signal, or a lack of memory, ends the program. The library handles no signals, so
//! this covers its dumps too.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ffi::{CString, c_int};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{fs, io, mem, ptr, thread};

use crate::{ERROR_STATUS, descriptors};

/// How a user, a terminal or a batch system ends a run.
const SIGNALS: [c_int; 5] = [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT, libc::SIGTERM, libc::SIGXCPU];
/// A dump is known by its open file, and between two files it has none. Rank 0 then waits for the other ranks, so they all
/// go on for this long.
const GRACE: Duration = Duration::from_millis(200);
const STACK_BYTES: usize = 128 << 10;

/// The output file that is being written. A signal takes this lock for good.
static DRAFT: Mutex<Option<CString>> = Mutex::new(None);
static ALLOCATION_HAS_FAILED: AtomicBool = AtomicBool::new(false);

/// Lets `change` make, rename or remove a draft, and note its name, with no signal in between.
pub fn with_draft<T>(change: impl FnOnce(&mut Option<CString>) -> T) -> T {
    change(&mut DRAFT.lock().unwrap_or_else(PoisonError::into_inner))
}

/// It allocates nothing.
pub fn remove_draft(draft: &mut Option<CString>) {
    if let Some(path) = draft.take() {
        // SAFETY: the text ends in a zero byte.
        unsafe { libc::unlink(path.as_ptr()) };
    }
}

/// Does not return once a signal has come. It goes before whatever may start a dump, and before the exit.
pub fn stop_if_signalled() {
    with_draft(|_| {});
}

/// Must come before any other thread starts, since threads inherit which signals are blocked.
pub fn install() -> io::Result<()> {
    // What the caller has set to be ignored, as nohup does, stays so.
    let signals = set_of(SIGNALS.into_iter().filter(|&signal| !is_ignored(signal)));
    // SAFETY: the set is initialised, and the handler has the signature that `signal` expects.
    unsafe {
        libc::pthread_sigmask(libc::SIG_BLOCK, &signals, ptr::null_mut());
        libc::signal(libc::SIGABRT, on_abort as extern "C" fn(c_int) as libc::sighandler_t);
        // A limit on the size of files then fails the write, as a full disk does.
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
    thread::Builder::new().stack_size(STACK_BYTES).spawn(move || wait_for(signals)).map(drop)
}

fn set_of(signals: impl IntoIterator<Item = c_int>) -> libc::sigset_t {
    // SAFETY: a set is plain data.
    unsafe {
        let mut set = mem::zeroed();
        libc::sigemptyset(&mut set);
        for signal in signals {
            libc::sigaddset(&mut set, signal);
        }
        set
    }
}

fn is_ignored(signal: c_int) -> bool {
    // SAFETY: an action is plain data, and without a new one the call only reads.
    unsafe {
        let mut action: libc::sigaction = mem::zeroed();
        libc::sigaction(signal, ptr::null(), &mut action) == 0 && action.sa_sigaction == libc::SIG_IGN
    }
}

fn wait_for(signals: libc::sigset_t) {
    let mut signal = 0;
    // SAFETY: both arguments are valid.
    while unsafe { libc::sigwait(&signals, &mut signal) } != 0 {}
    with_draft(|draft| {
        remove_draft(draft);
        remove_dump();
        die_of(signal);
    })
}

/// So that a shell sees the signal, and ends its own loop or script.
fn die_of(signal: c_int) {
    // SAFETY: the set is initialised.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::pthread_sigmask(libc::SIG_UNBLOCK, &set_of([signal]), ptr::null_mut());
        libc::raise(signal);
        // The first process of a container does not die of a signal.
        libc::_exit(128 + signal);
    }
}

/// Other processes may dump into the same folder, so only a dump in which this one has a file open is removed.
fn remove_dump() {
    let start = Instant::now();
    while start.elapsed() < GRACE {
        if let Some(folder) = descriptors::opened().find_map(|file| unfinished_dump(&file)) {
            // The dump may add a file meanwhile.
            while fs::remove_dir_all(&folder).is_err_and(|error| error.kind() == io::ErrorKind::DirectoryNotEmpty) {}
            return;
        }
        thread::sleep(GRACE / 200);
    }
}

/// The library writes a dump's files into a folder `.NAME-NUMBER.part`, which it renames when it is whole.
fn unfinished_dump(file: &Path) -> Option<PathBuf> {
    let folder = file.parent()?;
    let (_, number) = folder.file_name()?.to_str()?.strip_prefix('.')?.strip_suffix(".part")?.rsplit_once('-')?;
    let is_of_dump = file.ends_with("system.txt") || file.extension()? == "mtx";
    (is_of_dump && number.parse::<usize>().is_ok()).then(|| folder.into())
}

/// Rust aborts when an allocation fails that its caller does not check. Any other abort takes its course.
extern "C" fn on_abort(signal: c_int) {
    if let Ok(mut draft) = DRAFT.try_lock() {
        remove_draft(&mut draft);
    }
    if !ALLOCATION_HAS_FAILED.load(Ordering::Relaxed) {
        return die_of(signal);
    }
    let message = "downwind: out of memory: raise the limit, or use a machine with more\n";
    // SAFETY: both calls are allowed in a handler.
    unsafe {
        libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len());
        libc::_exit(ERROR_STATUS.into());
    }
}

/// The system's allocator, which notes a failure. It must not exit itself, since the library recovers from one.
struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

fn noted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        ALLOCATION_HAS_FAILED.store(true, Ordering::Relaxed);
    }
    block
}

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: by the caller.
        noted(unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: by the caller.
        noted(unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: by the caller.
        noted(unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: by the caller.
        unsafe { System.dealloc(block, layout) }
    }
}
