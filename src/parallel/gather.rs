//! An [`Assembly`] of scalars turned round: where each stored entry comes from. It writes the values in one pass, in order.

use super::Assembly;
use crate::memory::Array;
use crate::sparse::simd::prefetch;

/// A source is the number of its array in the high bits, and its place there in these.
const PLACE_BITS: u32 = 27;
const ARRAYS: usize = 1 << (32 - PLACE_BITS);
/// The source of an entry that no array has: the one element of the last.
const ZERO: u32 = (ARRAYS as u32 - 1) << PLACE_BITS;

pub(crate) struct Gather {
    sources: Array<u32>,
    lengths: Vec<usize>,
}

impl Gather {
    /// For arrays of these `lengths`, and so many `stored` entries. `None` if an entry is a sum of several, or leaves
    /// this rank.
    pub fn new(assembly: &Assembly, lengths: impl Iterator<Item = usize>, stored: usize) -> Option<Self> {
        let (lengths, mut sources, mut first): (Vec<_>, _, _) = (lengths.collect(), Array::filled(stored, ZERO), 0);
        (assembly.leaving().next().is_none()
            && lengths.len() < ARRAYS
            && lengths.iter().all(|&len| len <= 1 << PLACE_BITS))
        .then_some(())?;
        for (&len, array) in lengths.iter().zip(0u32..) {
            for (place, at) in (0..len).filter_map(|place| Some((place as u32, assembly.target(first + place)?))) {
                (std::mem::replace(&mut sources[at], array << PLACE_BITS | place) == ZERO).then_some(())?;
            }
            first += len;
        }
        Some(Self { sources, lengths })
    }

    /// As [`Assembly::sum`] without the entries of other ranks, for the `values` from position `first` on. Says whether all are
    /// finite.
    pub fn fill(&self, parts: &[(f64, &[f64])], first: usize, values: &mut [f64]) -> bool {
        assert!(parts.iter().map(|part| part.1.len()).eq(self.lengths.iter().copied()));
        let mut arrays: [(f64, *const f64); ARRAYS] = [(0.0, &0.0); ARRAYS];
        arrays.iter_mut().zip(parts).for_each(|(array, &(factor, part))| *array = (factor, part.as_ptr()));
        let read = |source: u32| {
            let (factor, array) = arrays[(source >> PLACE_BITS) as usize];
            // SAFETY: each place lies within the length that its array has just been checked to have.
            factor * unsafe { *array.add((source % (1 << PLACE_BITS)) as usize) }
        };
        let (sources, last) = self.sources[first..][..values.len()].as_chunks::<8>();
        let (runs, rest) = values.as_chunks_mut::<8>();
        // Zero times a number is zero, unless that is not finite.
        let mut zeros = [0.0; 8];
        for (run, sources) in runs.iter_mut().zip(sources) {
            prefetch(run, 256);
            *run = sources.map(read);
            zeros.iter_mut().zip(*run).for_each(|(zero, value)| *zero += 0.0 * value);
        }
        rest.iter_mut().zip(last).for_each(|(value, &source)| *value = read(source));
        zeros.iter().chain(&*rest).all(|value| value.is_finite())
    }
}
