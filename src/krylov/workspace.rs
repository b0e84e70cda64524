//! The vectors of a method. They are allocated before its first step, and kept for the next run.

use crate::memory::Array;

/// Most solves reach so many vectors. Few fill a longer basis.
const LIKELY_USED: usize = 24;

#[derive(Default)]
pub(crate) struct Workspace {
    storage: Array<f64>,
    /// For a method that runs inside this one.
    inner: Option<Box<Workspace>>,
}

/// Equally long vectors, one after another.
pub(super) struct Basis<'a> {
    values: &'a mut [f64],
    len: usize,
}

/// Vectors start on a cache line, and an odd number of lines apart, so that they do not share cache sets.
fn stride(len: usize) -> usize {
    (len.div_ceil(8) | 1) * 8
}

impl Workspace {
    /// `K` vectors, `B` bases with the given counts of vectors, and `small` more numbers. All hold stale values.
    pub(super) fn carve<const K: usize, const B: usize>(
        &mut self,
        len: usize,
        bases: [usize; B],
        small: usize,
    ) -> ([&mut [f64]; K], [Basis<'_>; B], &mut [f64]) {
        let vectors = K + bases.iter().sum::<usize>();
        let size = vectors.saturating_mul(stride(len)).saturating_add(small);
        if self.storage.len() < size {
            self.storage = Array::new();
            self.storage = if vectors <= LIKELY_USED { Array::zeros(size) } else { Array::lazy_zeros(size) };
        }
        let mut rest = &mut self.storage[..size];
        let mut take = |count: usize| rest.split_off_mut(..count * stride(len)).expect("the storage was sized for it");
        let vectors = std::array::from_fn(|_| &mut take(1)[..len]);
        let bases = bases.map(|count| Basis { values: take(count), len });
        (vectors, bases, rest)
    }

    pub fn vectors<const K: usize>(&mut self, len: usize) -> [&mut [f64]; K] {
        self.carve(len, [], 0).0
    }

    /// `K` vectors and `more` numbers. They stay where they are for as long as the arguments do.
    pub fn vectors_and<const K: usize>(&mut self, len: usize, more: usize) -> ([&mut [f64]; K], &mut [f64]) {
        let (vectors, [], rest) = self.carve(len, [], more);
        (vectors, rest)
    }

    /// Lends `work` this workspace and a second one.
    pub(super) fn nested<T>(&mut self, work: impl FnOnce(&mut Self, &mut Self) -> T) -> T {
        let mut inner = self.inner.take().unwrap_or_default();
        let result = work(self, &mut inner);
        self.inner = Some(inner);
        result
    }

    pub fn bytes(&self) -> usize {
        self.storage.bytes() + self.inner.as_ref().map_or(0, |inner| inner.bytes())
    }
}

impl Basis<'_> {
    pub fn get(&self, k: usize) -> &[f64] {
        &self.values[k * stride(self.len)..][..self.len]
    }

    /// Vector `k` to write, and a way to read the others.
    pub fn with_others<'a>(&'a mut self, k: usize) -> (&'a mut [f64], impl Fn(usize) -> &'a [f64] + Copy) {
        let (len, stride) = (self.len, stride(self.len));
        let (before, rest) = self.values.split_at_mut(k * stride);
        let (own, after) = rest.split_at_mut(stride);
        let (before, after) = (&*before, &*after);
        let other =
            move |j: usize| if j < k { &before[j * stride..][..len] } else { &after[(j - k - 1) * stride..][..len] };
        (&mut own[..len], other)
    }
}
