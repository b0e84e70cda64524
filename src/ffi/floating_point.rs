//! The host's floating-point environment, which the library sets aside while it runs.

pub(super) use platform::Environment;

/// All arithmetic of the library is SSE, which one register governs. Saving that alone takes a few nanoseconds.
#[cfg(target_arch = "x86_64")]
mod platform {
    use std::arch::asm;

    #[derive(Clone, Copy)]
    pub struct Environment(u32);

    impl Environment {
        /// No traps, rounding to nearest, and no flush to zero.
        pub const DEFAULT: Self = Self(0x1f80);

        /// Sets the default, and returns what there was.
        pub fn hold() -> Self {
            let mut saved = 0;
            // SAFETY: it writes four bytes there.
            unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut saved, options(nostack, preserves_flags)) };
            Self::DEFAULT.restore();
            Self(saved)
        }

        pub fn restore(&self) {
            // SAFETY: this is the mode that Rust assumes, or else only the host's own arithmetic follows.
            unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const self.0, options(nostack, readonly)) };
        }
    }
}

/// cbindgen:ignore
#[cfg(not(target_arch = "x86_64"))]
mod platform {
    use std::ffi::c_int;

    /// Room for the `fenv_t` of any platform.
    #[derive(Clone, Copy)]
    #[repr(C, align(16))]
    pub struct Environment([u8; 128]);

    unsafe extern "C" {
        fn feholdexcept(saved: *mut Environment) -> c_int;
        fn fesetenv(saved: *const Environment) -> c_int;
        fn fesetround(mode: c_int) -> c_int;
    }

    /// Whether `FE_DFL_ENV` is known to be −1. On POWER and on macOS it is the address of a variable.
    const HAS_DEFAULT: bool =
        cfg!(all(target_os = "linux", any(target_arch = "aarch64", target_arch = "riscv64", target_arch = "x86")));
    const TO_NEAREST: c_int = 0;

    impl Environment {
        pub const DEFAULT: Self = Self([0; 128]);

        /// Turns traps off and rounds to nearest, and returns what there was.
        pub fn hold() -> Self {
            let mut saved = Self::DEFAULT;
            // SAFETY: the buffer has room, and the mode that is set is the one that Rust assumes.
            unsafe {
                feholdexcept(&mut saved);
                if HAS_DEFAULT {
                    fesetenv(std::ptr::without_provenance(usize::MAX))
                } else {
                    fesetround(TO_NEAREST)
                };
            }
            saved
        }

        pub fn restore(&self) {
            // SAFETY: this restores what was saved, and only the host's own arithmetic follows.
            unsafe { fesetenv(self) };
        }
    }
}
