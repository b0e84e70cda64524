//! The couplings of a level that leave its box: to other ranks, or round a periodic side.

use crate::memory::Array;
use crate::parallel::{Comm, Exchange, GlobalIndex};

/// One direction of a coupling.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub cell: u32,
    /// Another cell, or beyond the cells a ghost.
    pub other: u32,
    /// The axis along which it runs.
    pub axis: u8,
    pub coupling: f32,
}

pub(super) struct CutLinks {
    pub links: Array<Link>,
    /// Sorted.
    pub ghosts: Array<GlobalIndex>,
    pub exchange: Exchange,
    /// For each link what its cell held before it was changed.
    saved: Array<f32>,
}

impl CutLinks {
    /// Collective.
    pub fn new(comm: &Comm, links: Array<Link>, ghosts: Array<GlobalIndex>) -> Self {
        let exchange = Exchange::request(comm, &ghosts);
        exchange.reserve(1);
        Self { saved: Array::zeros(links.len()), links, ghosts, exchange }
    }

    /// Adds each coupling to its cell, until [`Self::undo`].
    pub fn add_couplings(&mut self, cells: &mut [f32]) {
        for (link, saved) in self.links.iter().zip(&mut *self.saved) {
            *saved = cells[link.cell as usize];
            cells[link.cell as usize] += link.coupling;
        }
    }

    /// Adds the couplings' part of `− A z` to `r`, until [`Self::undo`]. Collective.
    pub fn add_residual(&mut self, z: &[f32], r: &mut [f32]) {
        let ghosts = self.exchange.fetch_with(1, |cell, out| out[0] = z[cell].into());
        for (link, saved) in self.links.iter().zip(&mut *self.saved) {
            let (cell, other) = (link.cell as usize, link.other as usize);
            *saved = r[cell];
            r[cell] +=
                link.coupling * (z.get(other).copied().unwrap_or_else(|| ghosts[other - z.len()] as f32) - z[cell]);
        }
    }

    pub fn undo(&self, cells: &mut [f32]) {
        self.links.iter().zip(&self.saved).rev().for_each(|(link, &saved)| cells[link.cell as usize] = saved);
    }
}
