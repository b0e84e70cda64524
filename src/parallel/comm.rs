//! The few kinds of communication that the library needs, over any transport.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::error::{Error, ErrorKind, Result, guarded};
use crate::memory::Array;

/// A neighbour, and how many items go to it or come from it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Link {
    pub rank: usize,
    pub count: usize,
}

/// Words for a rank, or from one.
pub(crate) type Message = (usize, Array<u64>);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reduction {
    Sum,
    Max,
}

/// One message of a transfer between neighbours.
pub(crate) struct HaloBuffer<T> {
    pub rank: usize,
    pub data: T,
}

/// What moves data between two or more ranks. Every call is collective.
pub(crate) trait Transport: Send + Sync {
    fn rank(&self) -> usize;
    fn size(&self) -> usize;
    fn reduce(&self, how: Reduction, values: &mut [f64]);

    /// Delivers messages to other ranks, which do not know who writes to them.
    fn deliver(&self, messages: Vec<Message>) -> Vec<Message>;

    /// Moves buffers that both sides expect, and runs `meanwhile` once while they travel.
    fn transfer<'a>(
        &self,
        outgoing: &mut dyn Iterator<Item = HaloBuffer<&'a [f64]>>,
        incoming: &mut dyn Iterator<Item = HaloBuffer<&'a mut [f64]>>,
        meanwhile: &mut dyn FnMut(),
    );

    /// What a message about a failure on `rank` starts with.
    fn blame(&self, rank: usize) -> String {
        format!("rank {rank}: ")
    }

    /// See [`Comm::watch`].
    fn watch(&self) {}

    /// Ends a watch, if there is one. An error if some ranks have a `failure`, and not all.
    fn settle(&self, _failure: Option<&Error>) -> Result<()> {
        Ok(())
    }

    /// Whether the transport can still be used.
    fn check(&self) -> Result<()> {
        Ok(())
    }
}

struct Group {
    transport: Box<dyn Transport>,
    messages: AtomicU64,
    reductions: AtomicU64,
}

/// A group of ranks. The default is this rank alone.
#[derive(Clone, Default)]
pub(crate) struct Comm(Option<Arc<Group>>);

impl PartialEq for Comm {
    fn eq(&self, other: &Self) -> bool {
        self.0.as_ref().map(Arc::as_ptr) == other.0.as_ref().map(Arc::as_ptr)
    }
}

impl Comm {
    pub(super) fn new(transport: impl Transport + 'static) -> Self {
        let (messages, reductions) = Default::default();
        Self((transport.size() > 1).then(|| Arc::new(Group { transport: Box::new(transport), messages, reductions })))
    }

    pub fn rank(&self) -> usize {
        self.0.as_ref().map_or(0, |group| group.transport.rank())
    }

    pub fn size(&self) -> usize {
        self.0.as_ref().map_or(1, |group| group.transport.size())
    }

    pub fn is_serial(&self) -> bool {
        self.0.is_none()
    }

    pub fn check(&self) -> Result<()> {
        self.0.as_ref().map_or(Ok(()), |group| group.transport.check())
    }

    /// The messages that this rank has sent, and the reductions that it has joined.
    pub fn traffic(&self) -> [u64; 2] {
        self.0.as_ref().map_or([0; 2], |group| [group.messages.load(Relaxed), group.reductions.load(Relaxed)])
    }

    pub(super) fn blame(&self, rank: usize) -> String {
        self.0.as_ref().map_or(String::new(), |group| group.transport.blame(rank))
    }

    /// [`Transport::transfer`], if there are other ranks.
    pub(super) fn carry<'a>(
        &self,
        outgoing: &mut dyn Iterator<Item = HaloBuffer<&'a [f64]>>,
        incoming: &mut dyn Iterator<Item = HaloBuffer<&'a mut [f64]>>,
        meanwhile: &mut dyn FnMut(),
    ) {
        self.0.iter().for_each(|group| group.transport.transfer(outgoing, incoming, meanwhile));
    }

    pub(super) fn reduce(&self, how: Reduction, values: &mut [f64]) {
        if let Some(group) = &self.0 {
            group.reductions.fetch_add(1, Relaxed);
            group.transport.reduce(how, values);
        }
    }

    pub fn sum_each(&self, values: &mut [f64]) {
        self.reduce(Reduction::Sum, values);
    }

    pub fn sum<const N: usize>(&self, mut values: [f64; N]) -> [f64; N] {
        self.sum_each(&mut values);
        values
    }

    /// NaN counts as infinite.
    pub fn max<const N: usize>(&self, values: [f64; N]) -> [f64; N] {
        let mut values = values.map(|v| if v.is_nan() { f64::INFINITY } else { v });
        self.reduce(Reduction::Max, &mut values);
        values
    }

    pub fn total(&self, count: usize) -> usize {
        self.sum([count as f64])[0] as usize
    }

    pub fn any(&self, condition: bool) -> bool {
        self.total(usize::from(condition)) > 0
    }

    /// The lowest rank on which `condition` holds.
    pub fn first(&self, condition: bool) -> Option<usize> {
        let [negated] = self.max([if condition { -(self.rank() as f64) } else { f64::NEG_INFINITY }]);
        negated.is_finite().then_some(-negated as usize)
    }

    /// The text that rank `from` holds.
    pub fn broadcast(&self, from: usize, text: &str) -> String {
        let own = if self.rank() == from { text.as_bytes() } else { &[] };
        let mut bytes = vec![0.0; self.total(own.len())];
        bytes.iter_mut().zip(own).for_each(|(word, &byte)| *word = byte.into());
        self.sum_each(&mut bytes);
        String::from_utf8_lossy(&bytes.iter().map(|&word| word as u8).collect::<Vec<_>>()).into_owned()
    }

    /// The text of the lowest rank that has one, with that rank's name.
    pub fn first_text(&self, text: Option<String>) -> String {
        self.first(text.is_some())
            .map_or(String::new(), |rank| self.blame(rank) + &self.broadcast(rank, &text.unwrap_or_default()))
    }

    /// Runs `work`, which must not communicate. If it fails anywhere, every rank gets the error of the lowest such rank.
    pub fn agree<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let result = guarded(work);
        if self.is_serial() {
            return result;
        }
        let Some(rank) = self.first(result.is_err()) else { return result };
        let error = result.err().filter(|_| rank == self.rank());
        let [code] = self.sum([error.as_ref().map_or(0.0, |error| f64::from(error.kind() as i32))]);
        let message = self.broadcast(rank, &error.map(|error| error.to_string()).unwrap_or_default());
        Err(Error::new(ErrorKind::from_code(code as i32), self.blame(rank) + &message))
    }

    /// An error of `kind` unless every rank has the same `value` for `what`.
    pub fn require_equal(&self, kind: ErrorKind, what: &str, value: &str) -> Result<()> {
        if self.is_serial() {
            return Ok(());
        }
        let first = self.broadcast(0, value);
        self.agree(|| match value == first {
            true => Ok(()),
            false => Err(Error::new(kind, format!("ranks disagree on {what}: `{value}` here, `{first}` on rank 0"))),
        })
    }

    /// [`Self::require_equal`] for an argument, in one reduction.
    pub fn require_same_count(&self, what: &str, count: usize) -> Result<()> {
        let [most, least] = self.max([count as f64, -(count as f64)]);
        if most == -least { Ok(()) } else { self.require_equal(ErrorKind::Argument, what, &count.to_string()) }
    }

    /// Runs `work`, which may communicate. A failure under [`Self::watch`] reaches every rank.
    pub fn guarded<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let result = guarded(work);
        self.settle(result.as_ref().err()).and(result)
    }

    /// From here to the end of [`Self::guarded`], every message costs one more reduction, and a rank may fail anywhere
    /// without leaving the others waiting. Collective.
    pub fn watch(&self) {
        self.0.iter().for_each(|group| group.transport.watch());
    }

    /// Ends that early. Collective.
    pub fn end_watch(&self) {
        self.settle(None).unwrap_or_else(|error| error.raise());
    }

    /// See [`Transport::settle`].
    pub(super) fn settle(&self, failure: Option<&Error>) -> Result<()> {
        self.0.as_ref().map_or(Ok(()), |group| group.transport.settle(failure))
    }

    /// Sends messages, at most one to a rank, and returns those for this rank in the order of their senders.
    pub fn deliver(&self, mut messages: Vec<Message>) -> Vec<Message> {
        let Some(group) = &self.0 else { return messages };
        let own = messages.iter().position(|message| message.0 == self.rank()).map(|k| messages.remove(k));
        group.messages.fetch_add(messages.len() as u64, Relaxed);
        let mut received = group.transport.deliver(messages);
        received.extend(own);
        received.sort_by_key(|message| message.0);
        received
    }

    /// Sends consecutive runs of `outgoing` along `to`, and fills `incoming` along `from`, `width` numbers an item.
    pub fn transfer(
        &self,
        width: usize,
        (to, mut outgoing): (&[Link], &[f64]),
        (from, mut incoming): (&[Link], &mut [f64]),
        meanwhile: impl FnOnce(),
    ) {
        let Some(group) = &self.0 else { return meanwhile() };
        group.messages.fetch_add(to.len() as u64, Relaxed);
        let mut sent = to.iter().map(|link| HaloBuffer {
            rank: link.rank,
            data: outgoing.split_off(..link.count * width).expect("the links fit"),
        });
        let mut received = from.iter().map(|link| HaloBuffer {
            rank: link.rank,
            data: incoming.split_off_mut(..link.count * width).expect("the links fit"),
        });
        let mut meanwhile = Some(meanwhile);
        self.carry(&mut sent, &mut received, &mut || meanwhile.take().map_or((), |work| work()));
    }
}

/// Sorts `(rank, words)` into messages, keeping the order of each rank's words.
pub(crate) fn messages<const N: usize>(items: impl IntoIterator<Item = (usize, [u64; N])>) -> Vec<Message> {
    let mut messages = std::collections::BTreeMap::<usize, Array<u64>>::new();
    items.into_iter().for_each(|(rank, words)| messages.entry(rank).or_default().extend(words));
    messages.into_iter().collect()
}
