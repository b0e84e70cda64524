//! The locks of the handles. A callback may use the library, so it must not wait for a lock that its own thread holds.
//!
//! What a lock guards is whole whenever it is released, by unwinding too: a failed set-up leaves no preconditioner.

use std::cell::Cell;
use std::ops::{Deref, DerefMut};
use std::sync::{LockResult, Mutex, MutexGuard, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};
use std::sync::{TryLockError, TryLockResult};

use crate::error::error;

/// A thread that holds more locks than this, through callbacks within callbacks, waits for no further one.
const TRACKED: usize = 64;

thread_local! {
    /// The addresses of the locks that this thread holds; zero in a free place.
    static HELD: [Cell<usize>; TRACKED] = const { [const { Cell::new(0) }; TRACKED] };
}

pub(super) struct Guard<G> {
    inner: G,
    place: Option<usize>,
}

impl<G: Deref> Deref for Guard<G> {
    type Target = G::Target;

    fn deref(&self) -> &G::Target {
        &self.inner
    }
}

impl<G: DerefMut> DerefMut for Guard<G> {
    fn deref_mut(&mut self) -> &mut G::Target {
        &mut self.inner
    }
}

impl<G> Drop for Guard<G> {
    fn drop(&mut self) {
        self.place.inspect(|&place| HELD.with(|held| held[place].set(0)));
    }
}

fn acquire<L, G>(
    lock: &L,
    wait: impl FnOnce() -> LockResult<G>,
    attempt: impl FnOnce() -> TryLockResult<G>,
) -> Guard<G> {
    let address = std::ptr::from_ref(lock).addr();
    let find = |wanted: usize| HELD.with(|held| held.iter().position(|held| held.get() == wanted));
    let place = find(0);
    let inner = match attempt() {
        Ok(guard) => guard,
        Err(TryLockError::Poisoned(guard)) => guard.into_inner(),
        Err(_) if place.is_some() && find(address).is_none() => wait().unwrap_or_else(PoisonError::into_inner),
        Err(_) => {
            error!(Argument, "the handle is in use: a callback must not use what has called it, or change its matrix")
                .raise()
        }
    };
    place.inspect(|&place| HELD.with(|held| held[place].set(address)));
    Guard { inner, place }
}

/// Whether no thread holds the lock. One that does may be waiting for this one, through a callback.
pub(super) fn is_free<T>(lock: &RwLock<T>) -> bool {
    !matches!(lock.try_write(), Err(TryLockError::WouldBlock))
}

pub(super) fn lock<T>(mutex: &Mutex<T>) -> Guard<MutexGuard<'_, T>> {
    acquire(mutex, || mutex.lock(), || mutex.try_lock())
}

pub(super) fn read<T>(lock: &RwLock<T>) -> Guard<RwLockReadGuard<'_, T>> {
    acquire(lock, || lock.read(), || lock.try_read())
}

pub(super) fn write<T>(lock: &RwLock<T>) -> Guard<RwLockWriteGuard<'_, T>> {
    acquire(lock, || lock.write(), || lock.try_write())
}
