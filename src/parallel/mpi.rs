//! The MPI transport. It works on a duplicate of the host's communicator, from the calling thread only.

use std::ffi::{CStr, c_char, c_int};
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard};

use mpi::ffi::{self, MPI_Comm, MPI_Request};

use super::comm::{HaloBuffer, Message, Reduction, Transport};
use crate::error::{Result, ensure, guarded};
use crate::memory::{Array, index, lock};

const TRANSFER_TAG: c_int = 2;

pub(super) struct Mpi {
    comm: MPI_Comm,
    rank: usize,
    size: usize,
    /// The host's level of thread support.
    level: c_int,
    /// The tag of the next delivery. A fast rank can be one delivery ahead of a slow one, but not two.
    odd_delivery: AtomicBool,
    /// Kept between transfers, so that an iteration does not allocate.
    requests: Mutex<Vec<MPI_Request>>,
    messages: AtomicU64,
    collectives: AtomicU64,
}

// SAFETY: MPI handles are plain values. `check` refuses a thread that the host's level forbids, and where that allows one call at a
// time, each holds `turn`.
unsafe impl Send for Mpi {}
// SAFETY: as above.
unsafe impl Sync for Mpi {}

/// The integer that an MPI call writes.
fn output(call: impl FnOnce(*mut c_int) -> c_int) -> c_int {
    let mut value = 0;
    call(&mut value);
    value
}

fn finalized() -> bool {
    // SAFETY: allowed at any time.
    output(|flag| unsafe { ffi::MPI_Finalized(flag) }) != 0
}

/// Below `MPI_THREAD_SERIALIZED`, only the thread that has started MPI may call it.
fn check_thread(level: c_int) -> Result<()> {
    // SAFETY: MPI is running, and any thread may ask.
    let is_allowed =
        unsafe { level >= ffi::RSMPI_THREAD_SERIALIZED || output(|flag| ffi::MPI_Is_thread_main(flag)) != 0 };
    ensure!(
        is_allowed,
        Mpi,
        "this thread may not call MPI: call from the one that started it, or ask for MPI_THREAD_SERIALIZED"
    );
    Ok(())
}

/// Under `MPI_THREAD_SERIALIZED` the threads take turns.
fn turn(level: c_int) -> Option<MutexGuard<'static, ()>> {
    static TURN: Mutex<()> = Mutex::new(());
    // SAFETY: reads a constant.
    (level == unsafe { ffi::RSMPI_THREAD_SERIALIZED }).then(|| lock(&TURN))
}

/// Refuses a process whose MPI calls reach another implementation than the one that the library was compiled for.
fn check_implementation() -> Result<()> {
    // Room for the longest version string of any implementation.
    let mut text = vec![0 as c_char; 1 << 14];
    // SAFETY: allowed at any time; the buffer is large enough, and ends in zero.
    let running = unsafe {
        output(|length| ffi::MPI_Get_library_version(text.as_mut_ptr(), length));
        CStr::from_ptr(text.as_ptr()).to_string_lossy()
    };
    let running = running.lines().next().unwrap_or_default();
    // SAFETY: reads a constant.
    let (built, foreign): (_, &[_]) = match std::any::type_name_of_val(&unsafe { ffi::RSMPI_COMM_NULL }.0) {
        "i32" => ("MPICH", &["Open MPI"]),
        name if name.contains("ompi_") => ("Open MPI", &["MPICH", "MVAPICH", "Intel(R) MPI"]),
        // The standard ABI of MPI 5 serves any implementation.
        _ => return Ok(()),
    };
    ensure!(
        !foreign.iter().any(|name| running.contains(name)),
        Mpi,
        "the library was built with {built}, but the host runs `{running}`: rebuild it with MPICC set to the host's mpicc"
    );
    Ok(())
}

/// Waits for its requests even on unwinding, because MPI holds their buffers until then.
struct Pending<'a>(&'a mut Vec<MPI_Request>);

impl Pending<'_> {
    fn start(&mut self, call: impl FnOnce(*mut MPI_Request) -> c_int) {
        // SAFETY: reads a constant.
        let mut request = unsafe { ffi::RSMPI_REQUEST_NULL };
        call(&mut request);
        self.0.push(request);
    }

    /// Tests only the last request that is still open, so a test costs the same however many there are.
    fn done(&mut self) -> bool {
        while let Some(request) = self.0.last_mut() {
            // SAFETY: the request is live.
            if output(|flag| unsafe { ffi::MPI_Test(request, flag, ffi::RSMPI_STATUS_IGNORE) }) == 0 {
                return false;
            }
            self.0.pop();
        }
        true
    }
}

impl Drop for Pending<'_> {
    fn drop(&mut self) {
        // SAFETY: the requests are live or null.
        unsafe { ffi::MPI_Waitall(self.0.len() as c_int, self.0.as_mut_ptr(), ffi::RSMPI_STATUSES_IGNORE) };
        self.0.clear();
    }
}

fn count<T>(data: &[T]) -> c_int {
    index(data.len()) as c_int
}

impl Mpi {
    pub fn duplicate(handle: i32) -> Result<Self> {
        check_implementation()?;
        // SAFETY: allowed at any time.
        let started = output(|flag| unsafe { ffi::MPI_Initialized(flag) }) != 0;
        ensure!(started, Mpi, "MPI is not running: call MPI_Init before creating a layout");
        ensure!(!finalized(), Mpi, "MPI has been finalized: create layouts before MPI_Finalize");
        // SAFETY: MPI is running, and any thread may ask.
        let level = output(|level| unsafe { ffi::MPI_Query_thread(level) });
        check_thread(level)?;
        let _turn = turn(level);
        // SAFETY: MPI is running, and the host vouches for its handle. Open MPI converts a bad one to zero.
        unsafe {
            let host = ffi::RSMPI_Comm_f2c(handle);
            // MPICH converts any number, and would abort on -1, which is a handle in no implementation.
            let valid = handle != -1 && host != ffi::RSMPI_COMM_NULL && host != std::mem::zeroed();
            ensure!(
                valid,
                Argument,
                "{handle} is not a communicator: pass a Fortran handle, from C MPI_Comm_c2f(comm), from mpi_f08 comm%mpi_val"
            );
            let between_groups = output(|flag| ffi::MPI_Comm_test_inter(host, flag)) != 0;
            ensure!(
                !between_groups,
                Argument,
                "an inter-communicator cannot hold a layout: pass an intra-communicator"
            );
            let mut comm = ffi::RSMPI_COMM_NULL;
            ensure!(ffi::MPI_Comm_dup(host, &mut comm) == 0, Mpi, "MPI_Comm_dup failed: destroy layouts not in use");
            // No result can be trusted after a lost message, whatever handler the host has chosen for its own.
            ffi::MPI_Comm_set_errhandler(comm, ffi::RSMPI_ERRORS_ARE_FATAL);
            let rank = output(|rank| ffi::MPI_Comm_rank(comm, rank)) as usize;
            let size = output(|size| ffi::MPI_Comm_size(comm, size)) as usize;
            let (odd_delivery, requests, messages, collectives) = Default::default();
            Ok(Self { comm, rank, size, level, odd_delivery, requests, messages, collectives })
        }
    }

    /// A message for which there is no room is dropped, so that its sender can go on.
    fn receive_any(&self, tag: c_int) -> Option<Result<Message>> {
        let mut status = MaybeUninit::uninit();
        // SAFETY: a successful probe fills the status; the buffer then has the size of the probed message.
        unsafe {
            if output(|flag| ffi::MPI_Iprobe(ffi::RSMPI_ANY_SOURCE, tag, self.comm, flag, status.as_mut_ptr())) == 0 {
                return None;
            }
            let (status, word) = (status.as_mut_ptr(), ffi::RSMPI_UINT64_T);
            let (source, length) = ((*status).MPI_SOURCE, output(|length| ffi::MPI_Get_count(status, word, length)));
            let mut words = guarded(|| Ok(Array::<u64>::zeros(length as usize)));
            let mut spare = Vec::<u64>::new();
            let (place, length) = match &mut words {
                Ok(words) => (words.as_mut_ptr(), length),
                Err(_) => {
                    let fits = spare.try_reserve(length as usize).is_ok();
                    (spare.as_mut_ptr(), if fits { length } else { 0 })
                }
            };
            if words.is_err() {
                ffi::MPI_Comm_set_errhandler(self.comm, ffi::RSMPI_ERRORS_RETURN);
            }
            ffi::MPI_Recv(place.cast(), length, word, source, tag, self.comm, status);
            if words.is_err() {
                ffi::MPI_Comm_set_errhandler(self.comm, ffi::RSMPI_ERRORS_ARE_FATAL);
            }
            Some(words.map(|words| (source as usize, words)))
        }
    }
}

impl Transport for Mpi {
    fn rank(&self) -> usize {
        self.rank
    }

    fn size(&self) -> usize {
        self.size
    }

    fn check(&self) -> Result<()> {
        ensure!(!finalized(), Mpi, "MPI has been finalized: after MPI_Finalize a handle can only be destroyed");
        check_thread(self.level)
    }

    fn traffic(&self) -> [u64; 2] {
        [self.messages.load(Relaxed), self.collectives.load(Relaxed)]
    }

    fn reduce(&self, how: Reduction, values: &mut [f64]) {
        let _turn = turn(self.level);
        // `MPI_IN_PLACE` differs between implementations, so the values go out through a copy.
        for values in values.chunks_mut(4096) {
            self.collectives.fetch_add(1, Relaxed);
            let mut own = [MaybeUninit::uninit(); 4096];
            own.iter_mut().zip(&*values).for_each(|(own, &value)| *own = MaybeUninit::new(value));
            // SAFETY: both buffers hold `count` numbers.
            unsafe {
                let operation = if how == Reduction::Sum { ffi::RSMPI_SUM } else { ffi::RSMPI_MAX };
                let (count, all) = (count(values), values.as_mut_ptr().cast());
                ffi::MPI_Allreduce(own.as_ptr().cast(), all, count, ffi::RSMPI_DOUBLE, operation, self.comm);
            }
        }
    }

    /// The non-blocking consensus of Hoefler, Siebert and Lumsdaine (2010): no array as long as the ranks are many.
    fn deliver(&self, messages: Vec<Message>) -> Vec<Message> {
        let _turn = turn(self.level);
        let tag = c_int::from(self.odd_delivery.fetch_xor(true, Relaxed));
        self.messages.fetch_add(messages.len() as u64, Relaxed);
        self.collectives.fetch_add(1, Relaxed);
        let (mut requests, mut received) = (Vec::new(), Vec::new());
        let mut pending = Pending(&mut requests);
        for (rank, words) in &messages {
            // SAFETY: the messages outlive `pending`.
            pending.start(|request| unsafe {
                let (data, rank) = (words.as_ptr().cast(), *rank as c_int);
                ffi::MPI_Issend(data, count(words), ffi::RSMPI_UINT64_T, rank, tag, self.comm, request)
            });
        }
        for all_sent in [false, true] {
            if all_sent {
                // SAFETY: the communicator is live.
                pending.start(|request| unsafe { ffi::MPI_Ibarrier(self.comm, request) });
            }
            while !pending.done() {
                match self.receive_any(tag) {
                    Some(message) => received.push(message),
                    None => std::thread::yield_now(),
                }
            }
        }
        received.into_iter().collect::<Result<_>>().unwrap_or_else(|error| error.raise())
    }

    fn transfer<'a>(
        &self,
        outgoing: &mut dyn Iterator<Item = HaloBuffer<&'a [f64]>>,
        incoming: &mut dyn Iterator<Item = HaloBuffer<&'a mut [f64]>>,
        meanwhile: &mut dyn FnMut(),
    ) {
        let (mut requests, mut held) = (lock(&self.requests), turn(self.level));
        let mut pending = Pending(&mut requests);
        for HaloBuffer { rank, data } in incoming {
            // SAFETY: the buffer is borrowed for longer than `pending` lives.
            pending.start(|request| unsafe {
                let (count, data) = (count(data), data.as_mut_ptr().cast());
                ffi::MPI_Irecv(data, count, ffi::RSMPI_DOUBLE, rank as c_int, TRANSFER_TAG, self.comm, request)
            });
        }
        for HaloBuffer { rank, data } in outgoing {
            self.messages.fetch_add(1, Relaxed);
            // SAFETY: as above.
            pending.start(|request| unsafe {
                let (count, data) = (count(data), data.as_ptr().cast());
                ffi::MPI_Isend(data, count, ffi::RSMPI_DOUBLE, rank as c_int, TRANSFER_TAG, self.comm, request)
            });
        }
        // A callback of the host may call the library.
        drop(held.take());
        meanwhile();
        let _turn = turn(self.level);
        drop(pending);
    }
}

impl Drop for Mpi {
    fn drop(&mut self) {
        // A thread that may not call MPI leaves the duplicate to `MPI_Finalize`.
        if self.check().is_ok() {
            let _turn = turn(self.level);
            // SAFETY: the duplicate is ours, and no request on it is pending.
            unsafe { ffi::MPI_Comm_free(&mut self.comm) };
        }
    }
}
