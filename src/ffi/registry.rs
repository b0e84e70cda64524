//! The handles that C holds. A handle is a number that is never used twice and never dereferenced, so a stale one, or
//! one of another type, is an error rather than a crash.

use std::any::Any;
use std::collections::BTreeMap;
use std::ffi::c_int;
use std::sync::{Mutex, MutexGuard};

use super::arguments::Out;
use super::boundary::call;
use crate::error::{Result, ensure, error};
use crate::parallel::Comm;

/// An opaque type of the header, and what it stands for.
pub(super) trait Opaque {
    type Handle: Any + Clone + Send;
    const NAME: &'static str;

    /// The ranks that a handle lives on, if it has a say in that.
    fn comm(handle: &Self::Handle) -> Option<Comm>;
}

struct Entry {
    type_name: &'static str,
    comm: Option<Comm>,
    handle: Box<dyn Any + Send>,
}

struct Registry {
    live: BTreeMap<usize, Entry>,
    last: usize,
}

fn registry() -> MutexGuard<'static, Registry> {
    static REGISTRY: Mutex<Registry> = Mutex::new(Registry { live: BTreeMap::new(), last: 0xd000_0000 });
    crate::memory::lock(&REGISTRY)
}

pub(super) fn publish<T: Opaque>(handle: T::Handle, out: Out<*mut T>) {
    let entry = Entry { type_name: T::NAME, comm: T::comm(&handle), handle: Box::new(handle) };
    let mut registry = registry();
    registry.last += 16;
    let key = registry.last;
    registry.live.insert(key, entry);
    out.write(std::ptr::without_provenance_mut(key));
}

pub(super) fn get<T: Opaque>(pointer: *const T) -> Result<T::Handle> {
    let wanted = T::NAME;
    ensure!(!pointer.is_null(), Argument, "the {wanted} is NULL: create it first, and check the status of that call");
    let registry = registry();
    let stale = || error!(Argument, "this is no {wanted}: it has been destroyed, or was never created");
    let Entry { type_name: name, handle, .. } = registry.live.get(&pointer.addr()).ok_or_else(stale)?;
    handle.downcast_ref().cloned().ok_or_else(|| error!(Argument, "a {name} was given where a {wanted} is needed"))
}

/// [`get`] for the first handle of a collective call. A bad one names no ranks. But if all handles of this process live on the
/// same ones, those are waiting, and get the error too.
pub(super) fn get_together<T: Opaque>(pointer: *const T) -> Result<T::Handle> {
    get(pointer).or_else(|fault| {
        let comms: Vec<Comm> = registry().live.values().filter_map(|entry| entry.comm.clone()).collect();
        let is_sure =
            |comm: &&Comm| comms.iter().all(|other| other == *comm) && !comm.checks_locally() && comm.check().is_ok();
        comms.first().filter(is_sure).unwrap_or(&Comm::default()).agree(|| Err(fault))
    })
}

pub(super) fn get_optional<T: Opaque>(pointer: *const T) -> Result<Option<T::Handle>> {
    (!pointer.is_null()).then(|| get(pointer)).transpose()
}

/// # Safety
/// `place` is null, or can be read and written.
pub(super) unsafe fn destroy<T: Opaque>(place: *mut *mut T) -> c_int {
    call(|| {
        // SAFETY: by the caller.
        let Some(place) = (unsafe { place.as_mut() }) else { return Ok(()) };
        // The copy outlives the lock, so that freeing a communicator does not hold up other threads.
        let _last_copy = get_optional(*place)?;
        let mut registry = registry();
        registry.live.remove(&place.addr());
        if registry.live.is_empty() {
            // An emptied tree keeps its root, which a leak checker would list.
            registry.live = BTreeMap::new();
        }
        *place = std::ptr::null_mut();
        Ok(())
    })
}
