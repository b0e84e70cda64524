//! Counts the bytes that the handles hold.

use std::cell::Cell;

thread_local! {
    /// Bytes that this thread has allocated, less those that it has freed.
    static BALANCE: Cell<isize> = const { Cell::new(0) };
}

/// Counts `bytes` as held, or if negative as released, by the work that this thread is doing.
pub(crate) fn charge(bytes: isize) {
    BALANCE.set(BALANCE.get().wrapping_add(bytes));
}

/// Runs `work` and adds to `held` the bytes that it leaves allocated.
pub(crate) fn metered<T>(held: &mut isize, work: impl FnOnce() -> T) -> T {
    let before = BALANCE.get();
    let result = work();
    *held += BALANCE.get().wrapping_sub(before);
    result
}
