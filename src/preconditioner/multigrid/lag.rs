//! When levels that were made from earlier values need new numbers.
//!
//! The diagonal stands for the whole matrix. In a flow some cell always changes much, and the smoother takes care of a few such.
//! A jump, as where an interface has arrived, spoils a coarse level even in one cell.

use crate::memory::Array;
use crate::parallel::SystemMatrix;
use crate::sparse::vector::fused;

/// This share of the entries may differ by more than the lag.
const FEW: f64 = 0.03;
/// None may differ by this factor.
const JUMP: f64 = 3.0;

pub(super) struct Lag {
    share: f64,
    /// That of the values which the levels have.
    diagonal: Array<f64>,
}

impl Lag {
    /// For levels from this `diagonal`. With a `share` of zero, or without a diagonal, they never lag.
    pub fn new(share: f64, diagonal: &[f64]) -> Self {
        Self { share, diagonal: if share > 0.0 { diagonal.into() } else { Array::new() } }
    }

    /// Whether the levels are to be given the values of `a`, which have this `diagonal`. They are if any rank `insists`. If so, it
    /// takes them to have those from now on. Collective.
    pub fn is_over(&mut self, a: &dyn SystemMatrix, diagonal: &[f64], insists: impl FnOnce() -> bool) -> bool {
        let share = self.share;
        if share == 0.0 {
            return true;
        }
        let [changed, jumps] = fused([&self.diagonal, diagonal], [], |[old, new], []| {
            let is_jump =
                (new.abs() > JUMP * old.abs()) | (old.abs() > JUMP * new.abs()) | ((old < 0.0) != (new < 0.0));
            [f64::from((new - old).abs() > share * old.abs()), is_jump.into()]
        });
        let [excess, jumps] = a
            .comm()
            .sum([changed - FEW * a.unknowns() as f64, jumps + f64::from(diagonal.len() != a.unknowns() || insists())]);
        let is_over = excess > 0.0 || jumps > 0.0;
        if is_over {
            self.diagonal.copy_from_slice(diagonal);
        }
        is_over
    }
}
