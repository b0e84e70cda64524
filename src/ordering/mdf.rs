//! Minimum discarded fill (D'Azevedo, Forsyth and Tang, 1992), in the block form of Persson and Peraire (2008).
//!
//! The next node is the one whose elimination would drop the least. It suits ILU, above all on blocks, and is bad for
//! Gauss-Seidel. With `C_ij = ‖D_i⁻¹ A_ij‖`, eliminating `k` drops `C_ik C_kj` for each two other neighbours that are
//! still to come. Three running sums a node give the square of that, and buckets by its size stand in for a heap.

use super::{Couplings, Order};
use crate::memory::Array;
use crate::sparse::block::{self, with_size};
use crate::sparse::{Csr, NONE};

/// Two buckets for each power of two of the squared fill, from 2⁻⁴⁸ to 2¹⁶.
const BUCKETS: usize = 128;

/// `Σ C_ik²`, `Σ C_kj²` and `Σ C_ik² C_ki²`.
#[derive(Clone, Copy)]
struct Sums([f64; 3]);

impl Sums {
    fn bucket(self) -> u32 {
        let [into, out, same] = self.0;
        let fill = (into * out - same).max(0.0);
        ((fill.to_bits() >> 51) as u32).saturating_sub(2 * (1023 - 48)).min(BUCKETS as u32 - 1)
    }

    fn add(&mut self, sign: f64, into: f64, out: f64) {
        self.0 = [self.0[0] + sign * into, self.0[1] + sign * out, self.0[2] + sign * into * out];
    }
}

pub(crate) fn mdf(a: Csr, couplings: &Couplings) -> Order {
    let (n, squares) = (a.nodes(), squared_weights(a));
    // An entry without a mirror is left out: its column cannot reach it.
    let pairs = |k: usize| {
        let mirrored = a.pattern.entries(k).filter(move |&(entry, j)| j != k && couplings.mirror[entry] != NONE);
        mirrored.map(|(entry, j)| (j, squares[couplings.mirror[entry] as usize], squares[entry]))
    };
    let mut sums = Array::filled(n, Sums([0.0; 3]));
    (0..n).for_each(|k| pairs(k).for_each(|(_, into, out)| sums[k].add(1.0, into, out)));

    let mut filed: Array<u32> = sums.iter().map(|sums| sums.bucket()).collect();
    let (mut buckets, mut order, mut lowest) = (vec![Array::new(); BUCKETS], Array::with_capacity(n), 0);
    (0..n).rev().for_each(|k| buckets[filed[k] as usize].push(k as u32));
    while order.len() < n {
        let Some(k) = buckets[lowest].pop() else {
            lowest += 1;
            continue;
        };
        if std::mem::replace(&mut filed[k as usize], NONE) == NONE {
            continue;
        }
        order.push(k);
        for (j, into, out) in pairs(k as usize) {
            sums[j].add(-1.0, out, into);
            let bucket = sums[j].bucket();
            if filed[j] != NONE && bucket < filed[j] {
                (filed[j], lowest) = (bucket, lowest.min(bucket as usize));
                buckets[bucket as usize].push(j as u32);
            }
        }
    }
    Order::plain(order)
}

/// `C_ij²` for each entry, in the Frobenius norm over that of the identity.
fn squared_weights(a: Csr) -> Array<f64> {
    let mut squares = Array::with_capacity(a.pattern.items.len());
    let (mut inverse, mut scaled) = (Array::zeros(a.block * a.block), Array::zeros(a.block * a.block));
    with_size!(a.block, |b, _CAPACITY| for i in 0..a.nodes() {
        inverse[..b * b].copy_from_slice(&a.values[a.pattern.diagonal(i) * b * b..][..b * b]);
        let regular = block::invert(b, &mut inverse);
        for entry in a.pattern.range(i) {
            scaled[..b * b].fill(0.0);
            block::add_matrix_product(b, 1.0, &inverse, &a.values[entry * b * b..], &mut scaled);
            let square = scaled[..b * b].iter().map(|v| v * v).sum::<f64>() / b as f64;
            squares.push(if regular { square.min(1e6) } else { 1e6 });
        }
    });
    squares
}
