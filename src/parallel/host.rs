//! The way from a host's MPI communicator to the library's.

use super::Comm;
use crate::error::Result;

impl Comm {
    /// A private duplicate of the host's communicator, given as a Fortran handle.
    pub fn from_host(handle: i32) -> Result<Self> {
        #[cfg(feature = "mpi")]
        return super::mpi::Mpi::duplicate(handle).map(super::watched::Watched::new).map(Self::new);
        #[cfg(not(feature = "mpi"))]
        Err(crate::error::error!(
            Mpi,
            "communicator {handle} cannot be used: this library was built without MPI; \
             rebuild it with `make`, or with `cargo build --release --features mpi`"
        ))
    }
}
