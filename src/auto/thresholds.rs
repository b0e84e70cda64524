//! Every number of the automatic choice, with its reason.

// The first strategy.

/// A system of no more rows gains nothing from coarse levels until sweeps have proved slow.
pub(crate) const SMALL_ROWS: usize = 3000;
/// A saddle point of fewer rows is solved directly.
pub(crate) const SMALL_SADDLE_ROWS: usize = 20_000;
/// The iterations of sweeps grow with the cells across a mesh. Finite volumes have rows this long in three dimensions, where
/// so many rows are 80 cells across; in two they would be 700.
pub(crate) const MIN_3D_ROW_LENGTH: f64 = 6.0;
pub(crate) const SHALLOW_3D_ROWS: usize = 80 * 80 * 80;
/// Rows whose off-diagonal sums stay below this share of the diagonal converge fast under sweeps alone.
pub(crate) const DOMINANT_COUPLING: f64 = 0.98;
/// A cycle on a grid costs less than two general sweeps, so it pays down to this coupling.
pub(crate) const STENCIL_AMG_COUPLING: f64 = 0.9;
/// Up to this coupling the flow's order saves only a third of the iterations. So it is found once a loop has taken so many.
pub(crate) const ANY_ORDER_COUPLING: f64 = 0.92;
pub(crate) const ITERATIONS_BEFORE_ORDER: usize = 40;
/// Aggregates are rescaled up to this share of entries with the wrong sign. Stretched bilinear elements have a third.
pub(crate) const MAX_WRONG_SIGNS: f64 = 0.05;
/// Sweeps are not even tried beyond this coupling, on so many rows and for such a tolerance: they would take hundreds of iterations.
pub(crate) const STEADY_COUPLING: f64 = 0.99;
pub(crate) const WIDE_ROWS: usize = 40_000;
pub(crate) const DEEP_RTOL: f64 = 1e-6;
/// From this share of unsymmetric couplings on, a downwind sweep is nearly a solve.
pub(crate) const ADVECTIVE_SHARE: f64 = 0.85;
/// DILU drops the updates among three mutual neighbours. That makes it unstable where the off-diagonal sums are this many
/// times the diagonal, as on stretched hexahedra.
pub(crate) const MAX_DILU_COUPLING: f64 = 2.5;
/// CG under ILU(0) takes about `¼ √(rows × dropped fill)` iterations a digit in two dimensions, and fewer in three. Up to this
/// product that costs less than multigrid.
pub(crate) const EXACT_ILU_FILL: f64 = 800.0;
/// Where it drops less than this, the cells are so skewed that aggregates take three times their usual iterations. Then ILU(0)
/// costs less up to this product.
pub(crate) const SKEWED_FILL: f64 = 0.01;
pub(crate) const SKEWED_ILU_FILL: f64 = 7000.0;
/// Threads whose runs of rows would have this share of their couplings with other runs take more time than one thread.
pub(crate) const SCATTERED_SHARE: f64 = 0.3;
/// A system of blocks on fewer nodes seldom needs coarse levels.
pub(crate) const FEW_NODES: usize = 12_000;
/// Fewer entries on a rank stay in its cache, and gain nothing from single precision.
pub(crate) const ENTRIES_BEYOND_CACHE: f64 = 1e5;
/// So few rows without a diagonal are constraints, such as a mean pressure or a flow rate, which the coarsest level solves.
pub(crate) const MAX_CONSTRAINTS: usize = 16;
/// Between neighbouring rows, a larger ratio of sizes is no property of the equation, and the rows are equilibrated.
pub(crate) const MAX_ROW_SIZE_JUMP: f64 = 1e5;

// The settings of a strategy.

/// The size of plain aggregates where iterations are dear.
pub(crate) const TIGHT_AGGREGATE: usize = 4;
/// Below this tolerance small aggregates pay, and so does smoothing on both sides, without which CG stalls near rounding.
pub(crate) const STRICT_RTOL: f64 = 1e-9;
/// No grading of a mesh makes neighbouring rows differ by this factor. Many such interfaces call for smoothing on both sides too.
pub(crate) const INTERFACE_JUMP: f64 = 20.0;
/// DILU on an M-matrix takes fewest iterations when it keeps nearly, but not all, of the row sums.
pub(crate) const DILU_RELAX: f64 = 0.85;
/// Less is better on a dominant one, in an order that may run against the flow.
pub(crate) const UNSORTED_RELAX: f64 = 0.5;
/// In the host's order a smoother needs larger pivots to be stable, and so it does beside a cut.
pub(crate) const HOST_ORDER_BOOST: f64 = 0.8;
pub(crate) const CUT_DAMPING: f64 = 0.5;
/// Coarse levels from values that are within this share of the present ones cost no iterations.
pub(crate) const COARSE_LAG: f64 = 0.2;
/// Coupled equations are less forgiving.
pub(crate) const BLOCK_LAG: f64 = 0.05;
/// On a grid the finest level lags with the others, which calls for closer values.
pub(crate) const STENCIL_LAG: f64 = 0.05;
/// BiCGSTAB takes the split form of DILU from so many digits on: for any matrix, and for a dominant one, which needs fewer steps.
pub(crate) const SPLIT_DIGITS: [f64; 2] = [2.5, 4.0];
/// The fill of the two incomplete factorizations that stand between multigrid and LU.
pub(crate) const FILL_LEVEL: usize = 2;
pub(crate) const ILUT_DROP: f64 = 1e-4;
pub(crate) const ILUT_FILL: usize = 30;
/// Layers of overlap between the ranks' own LU factors.
pub(crate) const DIRECT_OVERLAP: usize = 2;
/// Steps between restarts. A vector costs less beside a row of larger blocks, or a host's callback.
pub(crate) const SMALL_BLOCK: usize = 5;
pub(crate) const SHORT_RESTART: usize = 8;
pub(crate) const BLOCK_RESTART: usize = 16;
pub(crate) const CALLBACK_RESTART: usize = 30;
pub(crate) const LONG_RESTART: usize = 100;

// When a strategy is too slow.

/// The iterations after which a forecast is believed: of sweeps under GMRES; under BiCGSTAB or CG, whose residuals are too
/// erratic to be judged by a few; of multigrid in the host's order and in the flow's; and of all else.
pub(crate) const STEADY_SWEEP_PROBATION: usize = 4;
pub(crate) const SWEEP_PROBATION: usize = 25;
pub(crate) const HOST_ORDER_AMG_PROBATION: usize = 16;
pub(crate) const AMG_PROBATION: usize = 16;
pub(crate) const LONG_PROBATION: usize = 100;
/// Coarse levels cost as much to build as so many sweeps, and so many more for each digit.
pub(crate) const AMG_COST_IN_SWEEPS: [f64; 2] = [20.0, 8.0];
/// The same for rescaled levels.
pub(crate) const RESCALED_COST_IN_SWEEPS: [f64; 2] = [20.0, 5.0];
/// The same for levels in the flow's order, in iterations of those in the host's.
pub(crate) const REORDERING_COST: [f64; 2] = [30.0, 12.0];
/// And for plain levels, in iterations of rescaled ones.
pub(crate) const PLAIN_AMG_COST: [f64; 2] = [15.0, 6.0];
/// Multigrid on DILU is left for a true ILU(0) if it needs so many more iterations, and so many for each digit.
pub(crate) const ILU_COST: [f64; 2] = [40.0, 16.0];
/// That holds at so many rows. Beyond, the iterations of ILU(0) grow with the cells across the mesh.
pub(crate) const ILU_COST_ROWS: f64 = 2e4;
/// On a thin elastic solid, CG under ILU(0) gains nothing for hundreds of iterations, and then converges at once.
pub(crate) const CG_PLATEAU: usize = 1000;
/// Multigrid on a grid is judged after so many iterations. General aggregates cost as much to build as so many of them, and
/// so many for each digit.
pub(crate) const STENCIL_AMG_PROBATION: usize = 8;
pub(crate) const GENERAL_AMG_COST: [f64; 2] = [20.0, 7.0];
/// Coarse levels on ILU(0) cost as much as so many of its sweeps, and so many for each digit.
pub(crate) const AMG_COST_IN_ILU_SWEEPS: [f64; 2] = [40.0, 10.0];
/// The strategies from there on are left for the next only if they need so many more iterations.
pub(crate) const AMG_PATIENCE: f64 = 400.0;
pub(crate) const FILL_PATIENCE: f64 = 2000.0;
/// CG may neither converge nor break down on a matrix that is not symmetric. After so many iterations a full check is cheap.
pub(crate) const SYMMETRY_RECHECK_ITERATIONS: usize = 100;

// Direct solves.

/// LU is taken only if its factors fit in this many bytes on each rank; and before an incomplete factorization if in these.
pub(crate) const MAX_LU_BYTES: usize = 2 << 30;
pub(crate) const CHEAP_LU_BYTES: usize = 128 << 20;

// The short path. Costs are in its own sweeps.

/// A matrix that is not dominant is tried on it only at such a tolerance, and with this share of unsymmetric couplings.
pub(crate) const SHORT_PATH_RTOL: f64 = 1e-2;
pub(crate) const SHORT_PATH_CONVECTION: f64 = 0.3;
/// A first solve from zero, to a tight tolerance, would leave it anyway beyond this coupling.
pub(crate) const DEEP_SHORT_PATH_COUPLING: f64 = 0.8;
/// What DILU in the flow's order costs for new values, for each digit, and once to find that order and lay the matrix out.
pub(crate) const DILU_REFRESH_COST: f64 = 4.0;
pub(crate) const DILU_DIGIT_COST: f64 = 2.0;
pub(crate) const DILU_BUILD_COST: f64 = 10.0;
/// The forward half of a sweep is begun along with a residual that is expected to exceed this share of the tolerance.
pub(crate) const SPECULATION_EXCESS: f64 = 0.9;

// Time loops.

/// A solve of no more iterations cannot pay for measuring its new values in full.
pub(crate) const BRIEF_ITERATIONS: usize = 12;
/// Patterns are built anew, and under `refresh=adaptive` numbers are, when a digit takes this many times the iterations
/// that it took at first.
pub(crate) const REBUILD_SLOWDOWN: f64 = 2.0;
pub(crate) const REFRESH_SLOWDOWN: f64 = 1.25;
/// Within a solve, aggregates from earlier values are given up after so many iterations, if the iterations that remain exceed
/// what new ones would need by the cost of building those.
pub(crate) const STALE_AMG_PROBATION: usize = 5;
pub(crate) const AMG_REBUILD_COST: f64 = 10.0;
/// So many iterations more or less say nothing of that.
pub(crate) const ITERATION_NOISE: usize = 3;
/// The order is built anew when the lower triangle dominates by less than this share of what it did, unless there was
/// hardly any flow to follow.
pub(crate) const TURNED_FLOW_SHARE: f64 = 0.7;
pub(crate) const MIN_LOWER_DOMINANCE: f64 = 0.01;
/// A cheaper method that has been left is tried again after so many solves, and after so many times more whenever it fails
/// again. The short path costs little to try, so its intervals have an end.
pub(crate) const FIRST_RETRY: usize = 3;
pub(crate) const RETRY_GROWTH: usize = 4;
pub(crate) const MAX_SHORT_PATH_RETRY: usize = 48;
/// A start from earlier corrections that would raise the residual is tried again at intervals of up to so many solves.
pub(crate) const MAX_RECYCLING_RETRY: usize = 12;
/// Multigrid that ends in so few iterations, each of which gains so many digits, may not be needed any more.
pub(crate) const IDLE_AMG_ITERATIONS: usize = 2;
pub(crate) const IDLE_AMG_DIGITS: f64 = 1.0;

/// A solve that has wrongly assumed a step like the last is done again, so it assumes again at intervals of up to this.
pub(crate) const MAX_ASSUMPTION_RETRY: usize = 200;
