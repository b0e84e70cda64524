//! Threads as ranks: a transport between the threads of one process, and through the first of them to other processes.
//!
//! So every method runs on threads just as it does under MPI, set-up included, with no code of its own. The first thread
//! is the host's, and the only one that calls MPI.

use std::ops::Range;
use std::sync::atomic::Ordering::{AcqRel, Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

use super::Comm;
use super::comm::{HaloBuffer, Message, Reduction, Transport};
use super::routing::unbundled;
use crate::error::{Error, Result, error};
use crate::memory::Array;

/// A waiting thread spins this often before it lets others have its core.
const SPINS: usize = 2000;

/// What one thread has posted for one collective step.
#[derive(Default)]
struct Mailbox {
    numbers: Array<f64>,
    words: Array<u64>,
    /// The sender, the receiver and the place of each message.
    index: Vec<(usize, usize, Range<usize>)>,
}

/// What the threads of one process share.
pub(crate) struct SharedMemory {
    outer: Comm,
    threads: usize,
    /// Steps use the two sets in turn, so that a thread can post the next while others still read the last. A set has a
    /// post for each thread, and then one for what has come from other processes.
    posts: [Vec<RwLock<Mailbox>>; 2],
    arrived: AtomicUsize,
    generation: AtomicUsize,
    abandoned: AtomicBool,
}

impl SharedMemory {
    /// A communicator for each of so many threads on every rank of `outer`.
    pub fn comms(outer: &Comm, threads: usize) -> (Arc<Self>, Vec<Comm>) {
        let posts = [(); 2].map(|()| (0..=threads).map(|_| RwLock::default()).collect());
        let (arrived, generation, abandoned) = Default::default();
        let shared = Arc::new(Self { outer: outer.clone(), threads, posts, arrived, generation, abandoned });
        let comms = (0..threads)
            .map(|thread| Comm::new(ThreadTransport { shared: shared.clone(), thread, odd: false.into() }))
            .collect();
        (shared, comms)
    }

    /// Releases the threads that wait for one which has failed. The shared is of no use after that.
    pub fn abandon(&self) {
        self.abandoned.store(true, Release);
    }

    fn barrier(&self) {
        let generation = self.generation.load(Acquire);
        if self.arrived.fetch_add(1, AcqRel) + 1 == self.threads {
            self.arrived.store(0, Relaxed);
            return self.generation.store(generation.wrapping_add(1), Release);
        }
        for turn in 0.. {
            let abandoned = self.abandoned.load(Acquire);
            if self.generation.load(Acquire) != generation {
                return;
            }
            if abandoned {
                error!(Internal, "another thread has failed").raise();
            }
            if turn < SPINS { std::hint::spin_loop() } else { std::thread::yield_now() }
        }
    }
}

struct ThreadTransport {
    shared: Arc<SharedMemory>,
    thread: usize,
    odd: AtomicBool,
}

fn read(post: &RwLock<Mailbox>) -> RwLockReadGuard<'_, Mailbox> {
    post.read().unwrap_or_else(PoisonError::into_inner)
}

fn cleared(post: &RwLock<Mailbox>) -> RwLockWriteGuard<'_, Mailbox> {
    let mut post = post.write().unwrap_or_else(PoisonError::into_inner);
    post.numbers.clear();
    post.words.clear();
    post.index.clear();
    post
}

impl ThreadTransport {
    /// One collective step. Every thread posts; if there are other processes, the first thread then lets `relay` turn the
    /// threads' posts into one more. Returns all posts.
    fn step(
        &self,
        post: impl FnOnce(&mut Mailbox),
        relay: impl FnOnce(&[RwLockReadGuard<Mailbox>], &mut Mailbox),
    ) -> &[RwLock<Mailbox>] {
        let (shared, threads) = (&*self.shared, self.shared.threads);
        let posts = &shared.posts[usize::from(self.odd.fetch_xor(true, Relaxed))];
        post(&mut cleared(&posts[self.thread]));
        shared.barrier();
        if !shared.outer.is_serial() {
            if self.thread == 0 {
                relay(&posts[..threads].iter().map(read).collect::<Vec<_>>(), &mut cleared(&posts[threads]));
            }
            shared.barrier();
        }
        posts
    }

    /// The process of a rank, unless it is this one.
    fn other_process(&self, rank: usize) -> Option<usize> {
        Some(rank / self.shared.threads).filter(|&process| process != self.shared.outer.rank())
    }
}

fn combine(how: Reduction, posts: impl Iterator<Item = impl std::ops::Deref<Target = Mailbox>>, values: &mut [f64]) {
    values.fill(if how == Reduction::Sum { 0.0 } else { f64::NEG_INFINITY });
    for post in posts {
        values
            .iter_mut()
            .zip(&post.numbers)
            .for_each(|(v, &other)| *v = if how == Reduction::Sum { *v + other } else { v.max(other) });
    }
}

impl Transport for ThreadTransport {
    fn rank(&self) -> usize {
        self.shared.outer.rank() * self.shared.threads + self.thread
    }

    fn size(&self) -> usize {
        self.shared.outer.size() * self.shared.threads
    }

    fn blame(&self, rank: usize) -> String {
        self.shared.outer.blame(rank / self.shared.threads)
    }

    fn watch(&self) {
        if self.thread == 0 {
            self.shared.outer.watch();
        }
    }

    fn settle(&self, failure: Option<&Error>) -> Result<()> {
        if self.thread == 0 { self.shared.outer.settle(failure) } else { Ok(()) }
    }

    fn reduce(&self, how: Reduction, values: &mut [f64]) {
        let SharedMemory { outer, threads, .. } = &*self.shared;
        let relay = |posts: &[RwLockReadGuard<Mailbox>], all: &mut Mailbox| {
            all.numbers.extend_from_slice(values);
            combine(how, posts.iter().map(|post| &**post), &mut all.numbers);
            outer.reduce(how, &mut all.numbers);
        };
        let (own, all) = self.step(|post| post.numbers.extend_from_slice(values), relay).split_at(*threads);
        combine(how, if outer.is_serial() { own } else { all }.iter().map(read), values);
    }

    fn deliver(&self, messages: Vec<Message>) -> Vec<Message> {
        fn file(post: &mut Mailbox, from: usize, to: usize, words: &[u64]) {
            post.index.push((from, to, post.words.len()..post.words.len() + words.len()));
            post.words.extend_from_slice(words);
        }
        let relay = |posts: &[RwLockReadGuard<Mailbox>], arrived: &mut Mailbox| {
            let mut bundles = std::collections::BTreeMap::<usize, Array<u64>>::new();
            for (post, (from, to, place)) in
                posts.iter().flat_map(|post| post.index.iter().map(move |message| (post, message)))
            {
                if let Some(bundle) = self.other_process(*to).map(|process| bundles.entry(process).or_default()) {
                    bundle.extend([*from, *to, place.len()].map(|word| word as u64));
                    bundle.extend_from_slice(&post.words[place.clone()]);
                }
            }
            for (_, bundle) in self.shared.outer.deliver(bundles.into_iter().collect()) {
                unbundled(&bundle).for_each(|(from, to, words)| file(arrived, from, to, words));
            }
        };
        let mut received = Vec::new();
        for post in self
            .step(|post| messages.iter().for_each(|(to, words)| file(post, self.rank(), *to, words)), relay)
            .iter()
            .map(read)
        {
            let own = post.index.iter().filter(|message| message.1 == self.rank());
            received.extend(own.map(|(from, _, place)| (*from, post.words[place.clone()].into())));
        }
        received
    }

    fn transfer<'a>(
        &self,
        outgoing: &mut dyn Iterator<Item = HaloBuffer<&'a [f64]>>,
        incoming: &mut dyn Iterator<Item = HaloBuffer<&'a mut [f64]>>,
        meanwhile: &mut dyn FnMut(),
    ) {
        let (rank, threads) = (self.rank(), self.shared.threads);
        // The first thread must know what to expect from other processes, so those buffers are posted too, as wishes.
        let listed: Vec<_> = if self.shared.outer.is_serial() { Vec::new() } else { (&mut *incoming).collect() };
        let post = |post: &mut Mailbox| {
            for HaloBuffer { rank: to, data } in outgoing {
                post.index.push((rank, to, post.numbers.len()..post.numbers.len() + data.len()));
                post.numbers.extend_from_slice(data);
            }
            let wishes = listed.iter().filter(|buffer| self.other_process(buffer.rank).is_some());
            post.index.extend(wishes.map(|buffer| (buffer.rank, rank, 0..buffer.data.len())));
            meanwhile();
        };
        // Between two processes, buffers match in the order of sender, then receiver.
        let relay = |posts: &[RwLockReadGuard<Mailbox>], arrived: &mut Mailbox| {
            let all = || posts.iter().flat_map(|post| post.index.iter().map(move |message| (post, message)));
            arrived
                .index
                .extend(all().map(|(_, wish)| wish.clone()).filter(|wish| self.other_process(wish.0).is_some()));
            arrived.index.sort_by_key(|wish| (wish.0, wish.1));
            for (_, _, place) in &mut arrived.index {
                *place = arrived.numbers.len()..arrived.numbers.len() + place.len();
                arrived.numbers.extend(place.clone().map(|_| 0.0));
            }
            let mut room = &mut arrived.numbers[..];
            let mut sent = all().filter_map(|(post, (_, to, place))| {
                Some(HaloBuffer { rank: self.other_process(*to)?, data: &post.numbers[place.clone()] })
            });
            let mut expected = (arrived.index.iter()).filter_map(|(from, _, place)| {
                Some(HaloBuffer { rank: from / threads, data: room.split_off_mut(..place.len())? })
            });
            self.shared.outer.carry(&mut sent, &mut expected, &mut || ());
        };
        let posts = self.step(post, relay);
        for HaloBuffer { rank: from, data } in listed.into_iter().chain(incoming) {
            let post = read(&posts[if self.other_process(from).is_some() { threads } else { from % threads }]);
            let (_, _, place) =
                post.index.iter().find(|message| (message.0, message.1) == (from, rank)).expect("both sides expect it");
            data.copy_from_slice(&post.numbers[place.clone()]);
        }
    }
}
