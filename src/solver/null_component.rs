//! The part of a right-hand side that no `x` can give: in the left null space, or in an empty row.

use super::Status;
use super::iterate::{Failure, Iterate};
use super::scratch::Vectors;
use super::stopping::{Norm, Size};
use crate::analysis::Analysis;
use crate::memory::Array;
use crate::sparse::vector::update;

/// A part of `b` in the null space below this share of `b` is rounding.
const ROUNDING: f64 = 1e-12;
/// It is left in `b` if it takes no more than this share of the tolerance.
const ROOM: f64 = 0.5;
/// Below this share of the tolerance in the 2-norm, it is small in any norm and for any sizes of the rows.
const NEGLIGIBLE: f64 = 1e-7;

const INCONSISTENT: Failure = Failure::new(
    Status::Stagnated,
    "b is inconsistent: the matrix is singular, and b does not sum to zero over a floating region. \
     x solves for the rest of b. Mend b, or set nullspace=constant to accept that",
);
const INCONSISTENT_WHEN_WEIGHTED: Failure = Failure::new(
    Status::Stagnated,
    "b is inconsistent: the matrix is singular, and b does not sum to zero over a floating region when each row is \
     weighted so that the matrix is symmetric, as by its cell's volume. \
     x solves for the rest of b. Mend b, or set nullspace=constant to accept that",
);

#[derive(Clone, Default)]
pub(super) struct NullComponent {
    /// Of `b`.
    pub share: f64,
    /// Set if it has been left out, and the host has not asked for that.
    pub failure: Option<Failure>,
}

impl NullComponent {
    /// Takes it out of the `b` of `iterate`, unless the tolerance has room for it. The analysis is that of the matrix with
    /// its rows times `row_scaling`. The host may have `declared` the null space. Collective.
    pub fn remove(iterate: &mut Iterate, analysis: &Analysis, row_scaling: Option<&[f64]>, declared: bool) -> Self {
        let (a, b, profile) = (iterate.task.a, iterate.task.b, &analysis.profile);
        let nullspace = analysis.nullspace.as_ref().filter(|nullspace| nullspace.two_sided);
        if nullspace.is_none() && profile.empty_rows == 0 || iterate.is_projected {
            return Self::default();
        }
        let (comm, Vectors { r, rows, projected, .. }) = (a.comm(), &mut *iterate.vectors);
        let rest = projected.sized(b.len());
        rest.copy_from_slice(b);
        let sources = || profile.empty.iter().map(|&row| (row as usize, b[row as usize]));
        sources().for_each(|(row, _)| rest[row] = 0.0);
        let in_empty_rows = match profile.empty_rows > 0 && comm.any_rare(sources().any(|(_, source)| source != 0.0)) {
            true => comm.watched(|| Norm::L2.of(comm, &sources().map(|(_, source)| source).collect::<Array<_>>())),
            false => 0.0,
        };
        let floating = nullspace.map_or(0.0, |nullspace| match row_scaling {
            Some(scaling) => comm.watched(|| nullspace.project_scaled(scaling, rest)),
            None => nullspace.project_each([rest, r])[0],
        });
        iterate.has_projected_residual = nullspace.is_some() && row_scaling.is_none();
        let whole = floating.hypot(in_empty_rows);
        if iterate.test.plain_excess(Size { plain: whole, scaled: 0.0 }) <= NEGLIGIBLE {
            return Self::default();
        }
        let size = Norm::L2.of(comm, b).max(f64::MIN_POSITIVE);
        let share = whole / size;
        let complement = |v: &mut [f64]| update([b], [v], |[b], [v]| *v = b - *v);
        complement(rest);
        if iterate.test.excess(iterate.test.size(comm, rows, rest)) <= ROOM {
            return Self { share: if share < f64::EPSILON { 0.0 } else { share }, failure: None };
        }
        complement(rest);
        iterate.restart_projected();
        let failure = if in_empty_rows > ROUNDING * size {
            let row = sources().filter(|(_, source)| *source != 0.0).max_by(|p, q| p.1.abs().total_cmp(&q.1.abs()));
            let name = row.zip(a.entries()).map(|((row, _), a)| a.name(row / a.block));
            let cause = comm.first_text(name.map(|name| {
                format!("b is inconsistent: {name} is empty, but has a source. x solves for the rest of b. Set b to zero there")
            }));
            Some(Failure { status: Status::Stagnated, cause: cause.into() })
        } else {
            (!declared && share > ROUNDING)
                .then(|| if row_scaling.is_some() { INCONSISTENT_WHEN_WEIGHTED } else { INCONSISTENT })
        };
        Self { share, failure }
    }
}
