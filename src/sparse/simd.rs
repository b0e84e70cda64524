//! Chooses the instruction set at run time.
//!
//! Kernels are written on arrays of [`LANES`](super::LANES) numbers and compiled once for each set; NEON is part of
//! every 64-bit ARM target. They use no fused multiply-add, so every set gives the same bits.

/// Runs `kernel`, which must be an `#[inline(always)]` closure, with the widest vectors of this processor.
#[multiversion::multiversion(targets("x86_64+avx512f+avx512vl+avx512dq+avx512bw", "x86_64+avx2"))]
pub(crate) fn widest<R>(kernel: impl FnOnce() -> R) -> R {
    kernel()
}

/// Evaluates an expression through [`widest`].
macro_rules! vectorized {
    ($kernel:expr) => {
        $crate::sparse::simd::widest(
            #[inline(always)]
            || $kernel,
        )
    };
}
pub(crate) use vectorized;

/// Asks for the cache line of `values[at]`, which need not exist.
#[inline(always)]
pub(crate) fn prefetch<T>(values: &[T], at: usize) {
    let address = values.as_ptr().wrapping_add(at);
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch never faults, and every x86-64 processor has it.
    unsafe {
        std::arch::x86_64::_mm_prefetch(address.cast(), std::arch::x86_64::_MM_HINT_T0)
    };
    let _ = address;
}
