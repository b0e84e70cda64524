//! The strategies that `auto` chooses among, and the preconditioner and method of each.

use super::thresholds::*;
use crate::config::{
    Aggregation, CycleConfig, DiluConfig, MethodConfig, OrderConfig, PcConfig, SaddleConfig, SchwarzKind, Smoothing,
};
use crate::krylov::Side;

/// What the choice rests on. The functions are measurements that cost too much to be made unasked.
#[derive(Clone, Copy)]
pub(crate) struct Traits<'a> {
    pub rows: usize,
    pub block: usize,
    /// Stored numbers in a row, on average.
    pub row_length: f64,
    pub ranks: usize,
    pub has_entries: bool,
    pub symmetric: bool,
    pub m_matrix: bool,
    /// The mean of the rows' off-diagonal sums, as shares of their diagonals.
    pub coupling: f64,
    pub zero_diagonals: usize,
    /// Whether the nodes of every rank are a box of cells.
    pub is_stencil: &'a dyn Fn() -> bool,
    /// What ILU(0) in the host's order drops, as a share of the diagonal; or some number above the given one.
    pub dropped_fill: &'a dyn Fn(f64) -> f64,
    /// The host has given the lower polynomial orders.
    pub has_lower_orders: bool,
    /// Whether the host has labelled velocities and pressures.
    pub is_labelled: &'a dyn Fn() -> bool,
    /// The unsymmetric share of the couplings: 0 for diffusion, and 1 for advection.
    pub convection: &'a dyn Fn() -> f64,
    /// The mean off-diagonal sum as a multiple of the diagonal, where `coupling` stops at 1.
    pub unbounded_coupling: &'a dyn Fn() -> f64,
    /// Whether most nodes have two neighbours that are neighbours too, as in finite elements.
    pub has_triangles: &'a dyn Fn() -> bool,
    /// The off-diagonal entries that have the sign of their diagonal, as a share of the others.
    pub wrong_signs: &'a dyn Fn() -> f64,
    /// The largest ratio of the sizes of two neighbouring rows, in a sample.
    pub size_jump: &'a dyn Fn() -> f64,
    /// Whether LU factors fit in so many bytes on each rank.
    pub lu_fits: &'a dyn Fn(usize) -> bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// DILU in the host's order, where diffusion or a stabilisation leaves the flow's little to gain. It costs no sort, and
    /// its wavefronts are wider.
    HostOrderDilu,
    /// The same for an M-matrix: it keeps row sums, which takes fewer iterations but is no use in a smoother.
    HostOrderRelaxedDilu,
    /// Those two in downwind order.
    Dilu,
    RelaxedDilu,
    /// Multigrid on rescaled aggregates: in the host's order for transport, and for a symmetric matrix with the signs of an M-matrix.
    HostOrderAmg,
    RescaledAmg,
    /// Multigrid on the grid of a stencil.
    StencilAmg,
    /// Plain aggregates, which suit any signs, with sweeps in downwind order.
    Amg,
    /// True ILU(0) in the host's order, which most finite-element codes use themselves; and multigrid on it.
    Ilu,
    IluAmg,
    IluWithFill,
    /// The block preconditioner of a saddle point.
    Saddle,
    /// Much fill, after a permutation and a scaling.
    MatchedIlut,
    Lu,
    /// Whatever suits a matrix without entries.
    MatrixFree,
}

/// Where a solver stands.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Choice {
    /// `None` if the host has named the preconditioner.
    pub strategy: Option<Strategy>,
    /// Sweeps are in single precision.
    pub single: bool,
    pub use_long_gmres: bool,
    pub has_tried_levels: bool,
    /// Nothing better is in reach, so the strategy is given all the time that it needs.
    pub is_last_resort: bool,
}

impl Strategy {
    pub fn is_sweep(self) -> bool {
        matches!(self, Self::HostOrderDilu | Self::HostOrderRelaxedDilu | Self::Dilu | Self::RelaxedDilu | Self::Ilu)
    }

    pub fn has_levels(self) -> bool {
        matches!(self, Self::HostOrderAmg | Self::RescaledAmg | Self::StencilAmg | Self::Amg | Self::IluAmg)
    }

    /// Whether multigrid can take over its preconditioner as the smoother.
    pub fn is_smoother(self) -> bool {
        matches!(self, Self::HostOrderDilu | Self::HostOrderRelaxedDilu | Self::Dilu | Self::Ilu)
    }

    /// [`PcConfig::Auto`] stands for the sweep that suits the matrix.
    pub fn preconditioner(self, traits: &Traits, rtol: f64) -> PcConfig {
        let given = DiluConfig { order: OrderConfig::Given, ..Default::default() };
        let ilu = PcConfig::Ilu { level: 0, order: OrderConfig::Given, in_place: false };
        let on_each_rank = |local, overlap| match traits.ranks {
            1 => local,
            _ => PcConfig::Schwarz { local: Box::new(local), overlap, kind: SchwarzKind::Restricted },
        };
        let lagging = CycleConfig { lag: if traits.block == 1 { COARSE_LAG } else { BLOCK_LAG }, ..Default::default() };
        let rescaled =
            |cycle| PcConfig::Amg { cycle: Box::new(cycle), aggregate: None, aggregation: Aggregation::Rescaled };
        // Smoothing on both sides takes about the same time in 0.6 of the iterations, and so of the reductions. It also loses far
        // less where a cut crosses a boundary layer.
        let both_sides = traits.ranks > 1 || traits.symmetric && rtol < STRICT_RTOL;
        match self {
            Self::HostOrderDilu => PcConfig::Dilu(given),
            Self::HostOrderRelaxedDilu => {
                let relax = if traits.coupling < DOMINANT_COUPLING { UNSORTED_RELAX } else { DILU_RELAX };
                PcConfig::Dilu(DiluConfig { relax, ..given })
            }
            Self::RelaxedDilu => PcConfig::Dilu(DiluConfig { relax: DILU_RELAX, ..Default::default() }),
            Self::Dilu | Self::MatrixFree => PcConfig::Auto,
            Self::HostOrderAmg => {
                let damping = if traits.ranks > 1 { CUT_DAMPING } else { 0.0 };
                let smoother = PcConfig::Dilu(DiluConfig { boost: HOST_ORDER_BOOST, damping, ..given });
                rescaled(CycleConfig { smoother, smoothing: both_sides.then_some(Smoothing::Both), ..lagging })
            }
            Self::RescaledAmg => {
                let both_sides = both_sides || (traits.size_jump)() > INTERFACE_JUMP;
                rescaled(CycleConfig { smoothing: (!both_sides).then_some(Smoothing::After), ..lagging })
            }
            Self::StencilAmg => {
                let cycle = Box::new(CycleConfig { lag: STENCIL_LAG, ..Default::default() });
                PcConfig::Amg { cycle, aggregate: None, aggregation: Aggregation::Stencil }
            }
            Self::Amg if traits.has_lower_orders => {
                let smoothing = (traits.ranks == 1 && !traits.symmetric).then_some(Smoothing::After);
                PcConfig::PMultigrid { cycle: Box::new(CycleConfig { smoothing, ..lagging }) }
            }
            Self::Amg if rtol < STRICT_RTOL && traits.block == 1 => PcConfig::Amg {
                cycle: Box::default(),
                aggregate: Some(TIGHT_AGGREGATE),
                aggregation: Aggregation::Couplings,
            },
            Self::Amg if traits.symmetric && traits.block == 1 && both_sides => PcConfig::Amg {
                cycle: Box::new(lagging),
                aggregate: Some(TIGHT_AGGREGATE),
                aggregation: Aggregation::Couplings,
            },
            Self::Amg => {
                PcConfig::amg(CycleConfig { smoothing: traits.symmetric.then_some(Smoothing::After), ..lagging })
            }
            Self::Ilu => ilu,
            Self::IluAmg => PcConfig::amg(CycleConfig { smoother: ilu, ..Default::default() }),
            Self::IluWithFill => {
                on_each_rank(PcConfig::Ilu { level: FILL_LEVEL, order: OrderConfig::Rcm, in_place: false }, 1)
            }
            Self::Saddle => {
                // Without convection, one cycle on each block is all that pays.
                let steps = traits.symmetric.then_some(0);
                PcConfig::Lsc {
                    blocks: Box::new(SaddleConfig {
                        velocity_steps: steps,
                        pressure_steps: steps,
                        ..Default::default()
                    }),
                }
            }
            Self::MatchedIlut => {
                let ilut = PcConfig::Ilut { drop: ILUT_DROP, fill: ILUT_FILL, order: OrderConfig::Rcm };
                on_each_rank(PcConfig::Matched { inner: Box::new(ilut) }, 1)
            }
            Self::Lu => on_each_rank(PcConfig::Lu, DIRECT_OVERLAP),
        }
    }
}

/// The side of a method that the library has chosen, which is to gain so many `digits`. With DILU, the split form saves a third of
/// the passes over the matrix. It costs one more at the start, and its running residual may mislead it by a step.
pub(crate) fn side_for(method: MethodConfig, has_two_pass_form: bool, digits: f64, coupling: f64) -> Side {
    let least = SPLIT_DIGITS[usize::from(coupling < DOMINANT_COUPLING)];
    if method == MethodConfig::Bicgstab && has_two_pass_form && digits >= least { Side::Split } else { Side::Right }
}

/// The method for a preconditioner, where the host has named none. The matrix is `definite` if CG may be tried on it. A
/// `steady` method lowers the residual at every step, as a forecast and a varying preconditioner need.
pub(crate) fn method_for(pc: &PcConfig, choice: Choice, definite: bool, steady: bool, block: usize) -> MethodConfig {
    use PcConfig::*;
    let is_exact = *pc == Lu || pc.parts().contains(&&Lu);
    match pc {
        InHostOrder(_, inner) | JacobiOnInterface(inner) | WholeLines { inner } => {
            method_for(inner, choice, definite, steady, block)
        }
        _ if choice.use_long_gmres || is_exact => MethodConfig::Gmres { restart: LONG_RESTART },
        Lsc { .. } | SchurOrthomin { .. } | Substructuring(_) | FastDiagonalization => {
            MethodConfig::Gmres { restart: LONG_RESTART }
        }
        _ if definite && pc.is_symmetric() => MethodConfig::Cg,
        // Flexible CG needs no smoothing before the correction (Bouwmeester, Dougherty and Knyazev, 2015).
        Amg { cycle, .. } if definite && cycle.smoother == Auto => MethodConfig::Cg,
        Supplied(_) => MethodConfig::Fgmres { restart: CALLBACK_RESTART },
        _ if steady => {
            MethodConfig::Fgmres { restart: if block > SMALL_BLOCK { BLOCK_RESTART } else { SHORT_RESTART } }
        }
        _ => MethodConfig::Bicgstab,
    }
}
