//! Coordinates and velocities.

use crate::memory::Array;

/// A vector of one to three components at each node.
#[derive(Clone)]
pub(crate) struct Field {
    pub dim: usize,
    pub values: Array<f64>,
}

pub(super) type Vector = [f64; 3];

impl Field {
    #[inline]
    pub(super) fn at(&self, node: usize) -> Vector {
        std::array::from_fn(|c| if c < self.dim { self.values[node * self.dim + c] } else { 0.0 })
    }

    /// The vector at `to`, less that at `from`.
    #[inline]
    pub(super) fn between(&self, from: usize, to: usize) -> Vector {
        let (from, to) = (self.at(from), self.at(to));
        std::array::from_fn(|c| to[c] - from[c])
    }
}

#[inline]
pub(super) fn dot(u: Vector, v: Vector) -> f64 {
    u[0] * v[0] + u[1] * v[1] + u[2] * v[2]
}

/// Zero if either vector is.
#[inline]
pub(super) fn cosine(u: Vector, v: Vector) -> f64 {
    let lengths = (dot(u, u) * dot(v, v)).sqrt();
    if lengths > 0.0 { dot(u, v) / lengths } else { 0.0 }
}
