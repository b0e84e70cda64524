//! The threads of a solver. The host's own thread is the first of them.

use std::sync::Mutex;
use std::thread::JoinHandle;

use crate::error::{Result, error};
use crate::memory::lock;

pub(crate) struct Team {
    /// It is dropped before its threads are joined.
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

impl Team {
    pub fn new(size: usize) -> Result<Self> {
        let mut threads = Joined { handles: Vec::new(), process: std::process::id() };
        let spawn = |thread: rayon::ThreadBuilder| {
            std::thread::Builder::new().spawn(|| thread.run()).map(|handle| threads.handles.push(handle))
        };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(size - 1).spawn_handler(spawn).build();
        Ok(Self {
            pool: pool.map_err(|cause| error!(Memory, "cannot start {size} threads: {cause}; set threads=1"))?,
            threads,
        })
    }

    pub fn size(&self) -> usize {
        self.pool.current_num_threads() + 1
    }

    /// Whether this is a copy in a forked process, which has none of its threads.
    pub fn is_forked(&self) -> bool {
        self.threads.process != std::process::id()
    }

    /// Gives each thread one of the `tasks`, and the host's the first. Returns when all are done. They may wait for each other:
    /// a broadcast runs on every thread, where spawned tasks could run one after another.
    pub fn run<T: Send>(&self, tasks: impl IntoIterator<Item = T>, work: &(dyn Fn(T) + Sync)) {
        let tasks: Vec<_> = tasks.into_iter().map(|task| Mutex::new(Some(task))).collect();
        assert!(tasks.len() <= self.size());
        let run = |thread: usize| _ = tasks.get(thread).and_then(|task| lock(task).take()).map(work);
        self.pool.in_place_scope(|scope| {
            scope.spawn_broadcast(|_, context| run(context.index() + 1));
            run(0);
        });
    }
}
