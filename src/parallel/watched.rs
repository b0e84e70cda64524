//! Tells every rank that one has failed, wherever that happened.
//!
//! A rank that runs out of memory cannot know which message the others wait for. So under watch every message is preceded
//! by asking all for their failures, and that is where the failed rank meets them.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::comm::{HaloBuffer, Message, Reduction, Transport};
use crate::error::{Error, ErrorKind, Result};

pub(super) struct Watched<T> {
    inner: T,
    watching: AtomicBool,
}

impl<T: Transport> Watched<T> {
    pub fn new(inner: T) -> Self {
        Self { inner, watching: false.into() }
    }

    /// If all ranks have failed, each keeps its own error.
    fn share_failures(&self, failure: Option<&Error>) -> Result<()> {
        if !self.watching.load(Relaxed) {
            return Ok(());
        }
        let mut answers =
            failure.map_or([-1.0, -1.0, 1.0], |error| [self.rank() as f64, -f64::from(error.kind() as i32), 0.0]);
        self.inner.reduce(Reduction::Max, &mut answers);
        let [rank, code, any_well] = answers;
        if rank < 0.0 || any_well == 0.0 {
            return Ok(());
        }
        self.watching.store(false, Relaxed);
        let kind = ErrorKind::from_code(-code as i32);
        let cause = match failure.filter(|_| rank as usize == self.rank()) {
            Some(error) => &error.to_string(),
            None if kind == ErrorKind::Memory => "out of memory, or beyond a limit: use more ranks",
            None => "the call failed; the message there says why",
        };
        Err(Error::new(kind, self.blame(rank as usize) + cause))
    }

    /// The transport, once all ranks are known to come.
    fn after_share_failures(&self) -> &T {
        self.share_failures(None).unwrap_or_else(|error| error.raise());
        &self.inner
    }
}

impl<T: Transport> Transport for Watched<T> {
    fn rank(&self) -> usize {
        self.inner.rank()
    }

    fn size(&self) -> usize {
        self.inner.size()
    }

    fn check(&self) -> Result<()> {
        self.inner.check()
    }

    fn traffic(&self) -> [u64; 2] {
        self.inner.traffic()
    }

    fn watch(&self) {
        self.watching.store(true, Relaxed);
    }

    fn settle(&self, failure: Option<&Error>) -> Result<()> {
        self.share_failures(failure).inspect(|()| self.watching.store(false, Relaxed))
    }

    fn reduce(&self, how: Reduction, values: &mut [f64]) {
        self.after_share_failures().reduce(how, values);
    }

    fn deliver(&self, messages: Vec<Message>) -> Vec<Message> {
        self.after_share_failures().deliver(messages)
    }

    fn transfer<'a>(
        &self,
        outgoing: &mut dyn Iterator<Item = HaloBuffer<&'a [f64]>>,
        incoming: &mut dyn Iterator<Item = HaloBuffer<&'a mut [f64]>>,
        meanwhile: &mut dyn FnMut(),
    ) {
        self.after_share_failures().transfer(outgoing, incoming, meanwhile);
    }
}
