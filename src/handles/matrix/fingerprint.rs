//! Tells when a host gives the same values again, as many do in every step. Then nothing that was made from them is renewed.

use crate::sparse::sample;

/// So many values of each array show most changes, without a pass over all.
const SAMPLE: usize = 64;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Fingerprint {
    of_sample: u64,
    /// Only taken if the sample was as before.
    of_all: Option<[u64; 4]>,
}

/// Folds the two halves of a wide product, so that every bit of `value` reaches every bit of the result.
#[inline(always)]
fn mixed(hash: u64, value: f64) -> u64 {
    let product = u128::from((hash ^ value.to_bits()).wrapping_add(0x2545_f491_4f6c_dd1d)) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

impl Fingerprint {
    /// Of the next `arrays`.
    pub fn next(self, arrays: &[&[f64]]) -> Self {
        let sampled = arrays.iter().flat_map(|values| sample(values.len(), SAMPLE).map(|k| values[k]));
        let of_sample = sampled.fold(arrays.iter().map(|values| values.len() as u64).sum(), mixed);
        let add = |mut lanes: [u64; 4], values: &&[f64]| {
            let (runs, rest) = values.as_chunks::<4>();
            for run in runs {
                lanes = std::array::from_fn(|k| mixed(lanes[k], run[k]));
            }
            lanes[0] = rest.iter().copied().fold(lanes[0], mixed);
            lanes
        };
        Self { of_sample, of_all: (of_sample == self.of_sample).then(|| arrays.iter().fold([0; 4], add)) }
    }

    pub fn repeats(self, earlier: Self) -> bool {
        self.of_all.is_some() && self == earlier
    }
}
