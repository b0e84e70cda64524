//! A solve on several threads. Each takes an equal run of the rank's nodes, and is a rank of its own from there on.

use std::ops::Range;
use std::sync::Arc;
use std::thread::JoinHandle;

use super::request::Monitor;
use super::{Driver, Report, Request, RightHandSides, SharedScratch};
use crate::analysis::VersionedMatrix;
use crate::config::{MethodConfig, PcConfig};
use crate::error::{Error, ErrorKind, Result, error, guarded};
use crate::memory::{Array, metered};
use crate::options::SolverOptions;
use crate::parallel::{Comm, DistributedMatrix, GlobalIndex, Names, Run, SharedMemory, StoredMatrix};

/// One thread's rows, and its solver for them.
struct Worker {
    comm: Comm,
    nodes: Range<usize>,
    driver: Driver,
    copy: Option<(Run, VersionedMatrix)>,
    scratch: SharedScratch,
    b: Array<f64>,
    /// Its part of `x`, which reaches the host only if all threads succeed.
    x: Array<f64>,
    bytes: isize,
}

pub(crate) struct ThreadedDriver {
    shared: Arc<SharedMemory>,
    workers: Vec<Worker>,
    /// The home of each ghost of the rank, among the threads of all ranks.
    ghosts: Array<GlobalIndex>,
    /// The host's thread is the first worker, so the pool has one fewer. It is dropped before its threads are joined.
    pool: rayon::ThreadPool,
    threads: Joined,
}

struct Joined {
    handles: Vec<JoinHandle<()>>,
    /// The process that has started them.
    process: u32,
}

impl Drop for Joined {
    fn drop(&mut self) {
        let is_forked = self.process != std::process::id();
        self.handles.drain(..).for_each(|thread| if is_forked { std::mem::forget(thread) } else { _ = thread.join() });
    }
}

/// The home of node `i`, when the threads of this rank start at rank `first` and each has a `run` of nodes.
fn home(i: usize, first: usize, run: usize) -> GlobalIndex {
    GlobalIndex::new(first + i / run, i % run)
}

impl ThreadedDriver {
    /// Whether threads are asked for, and can help: a direct solve is not split, nor is a matrix without entries. Collective.
    pub fn suits(options: &SolverOptions, VersionedMatrix { stored, hints, .. }: &VersionedMatrix) -> bool {
        if options.threads == 1 {
            return false;
        }
        let Some(a) = stored.entries() else { return false };
        let has_zeros = || {
            (0..a.nodes()).any(|i| a.entry(a.shape.local.diagonal(i)).iter().step_by(a.block + 1).any(|&v| v == 0.0))
        };
        let is_direct =
            options.method == MethodConfig::Direct || matches!(options.pc, PcConfig::Lu | PcConfig::BandLu { .. });
        !is_direct && (options.pc != PcConfig::Auto || !a.comm().any(hints.pressure.is_none() && has_zeros()))
    }

    /// Collective.
    pub fn new(options: &SolverOptions, versioned: &VersionedMatrix) -> Result<Self> {
        let a = versioned.matrix().assembled();
        a.comm().watch();
        let run = versioned.hints.run_length(a.nodes(), options.threads);
        let (threads, n, mut handles) =
            (options.threads, a.nodes(), Joined { handles: Vec::new(), process: std::process::id() });
        let spawn = |thread: rayon::ThreadBuilder| {
            std::thread::Builder::new().spawn(|| thread.run()).map(|handle| handles.handles.push(handle))
        };
        let pool = a.comm().agree(|| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads - 1).spawn_handler(spawn).build();
            pool.map_err(|cause| error!(Memory, "cannot start {threads} threads: {cause}; set threads=1"))
        })?;
        let ghosts = a.shape.exchange.fetch_words(|i| home(i, a.comm().rank() * threads, run).0);
        let ((shared, comms), start) = (SharedMemory::comms(a.comm(), threads), |thread: usize| n.min(thread * run));
        let worker = |(comm, t)| Worker {
            comm,
            nodes: start(t)..start(t + 1),
            driver: Driver::new(options.clone()),
            copy: None,
            scratch: SharedScratch::default(),
            b: Array::new(),
            x: Array::new(),
            bytes: 0,
        };
        let (workers, ghosts) =
            (comms.into_iter().zip(0..).map(worker).collect(), ghosts.iter().map(|&word| GlobalIndex(word)).collect());
        Ok(Self { shared, workers, ghosts, pool, threads: handles })
    }

    /// Says whether it can go on under them.
    pub fn set_options(&mut self, options: &SolverOptions) -> bool {
        self.workers.iter_mut().all(|worker| worker.driver.set_options(options.clone()))
    }

    /// Whether this is a copy in a forked process, which has none of its threads.
    pub fn is_forked(&self) -> bool {
        self.threads.process != std::process::id()
    }

    /// As [`Driver::solve`]. After an error the driver must not be used again.
    pub fn solve(
        &mut self,
        a: &VersionedMatrix,
        RightHandSides { count, b, x }: RightHandSides,
        forcing: Option<f64>,
        monitor: Monitor,
    ) -> Result<Report> {
        let (shared, ghosts, threads, guess) = (&*self.shared, &self.ghosts[..], self.workers.len(), &*x);
        let run = |worker: &mut Worker, monitor: Monitor| {
            guarded(|| worker.solve(a, (ghosts, threads), count, [b, guess], (forcing, monitor)))
                .inspect_err(|_| shared.abandon())
        };
        let mut results = vec![Ok(Report::default()); threads];
        self.pool.in_place_scope(|scope| {
            let mut work = self.workers.iter_mut().zip(&mut results);
            let first = work.next();
            work.for_each(|(worker, result)| scope.spawn(move |_| *result = run(worker, None)));
            if let Some((worker, result)) = first {
                *result = run(worker, monitor);
            }
        });

        // The thread that failed first has the cause, and the others only know that one did.
        let errors = results.iter().filter_map(|result| result.as_ref().err());
        errors
            .min_by_key(|error| error.kind() == ErrorKind::Internal)
            .map_or(Ok(()), |error: &Error| Err(error.clone()))?;
        for worker in &self.workers {
            let len = worker.x.len() / count;
            (0..count)
                .for_each(|k| x[worker.part(a.matrix().assembled(), k)].copy_from_slice(&worker.x[k * len..][..len]));
        }
        let sum = |all: Report, one: Report| Report {
            bytes: all.bytes + one.bytes,
            vector_bytes: all.vector_bytes + one.vector_bytes,
            ..all
        };
        Ok(results.into_iter().flatten().reduce(sum).unwrap_or_default())
    }
}

impl Worker {
    /// Its part of the rank's vector number `k`.
    fn part(&self, a: &DistributedMatrix, k: usize) -> Range<usize> {
        k * a.unknowns() + self.nodes.start * a.block..k * a.unknowns() + self.nodes.end * a.block
    }

    fn solve(
        &mut self,
        a: &VersionedMatrix,
        ghosts: (&[GlobalIndex], usize),
        count: usize,
        [b, guess]: [&[f64]; 2],
        (forcing, monitor): (Option<f64>, Monitor),
    ) -> Result<Report> {
        let start = std::time::Instant::now();
        let mut bytes = self.bytes;
        metered(&mut bytes, || {
            self.update_copy(a, ghosts);
            self.b.clear();
            self.x.clear();
            for k in 0..count {
                self.b.extend_from_slice(&b[self.part(a.matrix().assembled(), k)]);
                self.x.extend_from_slice(&guess[self.part(a.matrix().assembled(), k)]);
            }
        });
        self.bytes = bytes;
        let (seconds, (_, own)) = (start.elapsed().as_secs_f64(), self.copy.as_ref().expect("it has just been made"));
        let report = self.driver.solve(
            Request { a: own, m: None, monitor, forcing, scratch: &self.scratch },
            RightHandSides { count, b: &self.b, x: &mut self.x },
        )?;
        Ok(Report {
            bytes: report.bytes.saturating_add_signed(bytes),
            setup_seconds: report.setup_seconds + seconds,
            ..report
        })
    }

    fn update_copy(&mut self, a: &VersionedMatrix, (ghosts, threads): (&[GlobalIndex], usize)) {
        let (system, nodes) = (a.matrix().assembled(), &self.nodes);
        let (run, own) = self.copy.get_or_insert_with(|| {
            let (n, first) = (system.nodes(), system.comm().rank() * threads);
            let length = a.hints.run_length(n, threads);
            let home = |j: usize| if j < n { home(j, first, length) } else { ghosts[j - n] };
            let (run, shape) = Run::new(&system.shape, nodes.clone(), &self.comm, home);
            let system = DistributedMatrix::new(
                shape,
                system.block,
                Names::Shifted(nodes.start, Box::new(system.names.clone())),
            );
            (
                run,
                VersionedMatrix {
                    hints_version: u64::MAX,
                    ..VersionedMatrix::new(StoredMatrix::Sparse(system), Default::default())
                },
            )
        });
        if let Some(copy) = own.stored.sparse_mut().filter(|_| own.values_version != a.values_version) {
            run.copy(system.block.pow(2), &system.values, &mut copy.values);
            for (&size, values) in &system.lower_orders {
                let mut part = Array::zeros(copy.shape.entries() * size * size);
                run.copy(size * size, values, &mut part);
                copy.lower_orders.insert(size, Arc::new(part));
            }
        }
        if (own.values_version, own.hints_version) != (a.values_version, a.hints_version) {
            own.hints = a.hints.of_run(nodes.clone(), system.block);
        }
        (own.values_version, own.hints_version) = (a.values_version, a.hints_version);
    }
}
