//! What a preconditioner is built from.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use super::{Hints, Stage};
use crate::config::{OrderConfig, PcConfig};
use crate::direct::Symbolic;
use crate::error::{Result, error};
use crate::memory::metered;
use crate::ordering::{self, Couplings, Field, Graph, Grid, Order};
use crate::parallel::{Comm, DistributedMatrix, SystemMatrix};

/// The most lower orders that an option can name.
pub(crate) const MAX_ORDERS: usize = 16;

/// What holds for a preconditioner and all its parts.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Context {
    /// The matrix is symmetric, but for rows that only fix a value.
    pub symmetric: bool,
    /// It has no such rows whose columns are left, so each entry equals its mirror.
    pub is_own_transpose: bool,
    /// The matrix has a null space.
    pub is_singular: bool,
    /// Those that a factorization may use.
    pub threads: usize,
    /// The method allows a preconditioner that varies.
    pub flexible: bool,
    /// `dilu` may round its entries to single precision.
    pub single: bool,
    pub jacobi_interface: bool,
    /// `dilu`, and `ilu` on blocks, leave the unknown of a row without a diagonal as it is: the row is empty, or a constraint
    /// that the coarsest level solves.
    pub skips_zero_diagonals: bool,
    /// There are such constraints, so that even a symmetric matrix is not definite.
    pub has_constraints: bool,
    /// This is a coarse level: it has no geometry, and orders that need one give way to their algebraic kin.
    pub coarse: bool,
    /// The options `grid` and `coarse-block-sizes`, filled up with zeros.
    pub grid: [usize; 3],
    pub block_sizes: [usize; MAX_ORDERS],
}

/// Builds any preconditioner. It is handed down, so that one made of others need not know the list of all.
pub(super) type Builder = fn(&PcConfig, &Setup) -> Result<Box<dyn Stage>>;

#[derive(Clone)]
pub(crate) struct Setup<'a> {
    pub operator: &'a dyn SystemMatrix,
    pub hints: &'a Hints,
    pub context: Context,
    /// A host's permutation, which takes the place of every order.
    pub host_order: Option<Arc<Order>>,
    /// That of a direct solve, if it has been made already.
    pub(super) analysis: Option<Arc<Symbolic>>,
    pub(super) builder: Builder,
    /// With the bytes that they hold.
    couplings: Rc<OnceCell<(Couplings<'a>, isize)>>,
}

impl<'a> Setup<'a> {
    pub(super) fn with_builder(
        operator: &'a dyn SystemMatrix,
        hints: &'a Hints,
        context: Context,
        builder: Builder,
    ) -> Self {
        Self { operator, hints, context, host_order: None, analysis: None, builder, couplings: Rc::default() }
    }

    /// For another matrix within a preconditioner: a coarse level, a subdomain or a block.
    pub fn of<'b>(&self, operator: &'b dyn SystemMatrix, hints: &'b Hints, context: Context) -> Setup<'b> {
        Setup::with_builder(operator, hints, context, self.builder)
    }

    pub fn with_context(&self, context: Context) -> Self {
        Self { context, ..self.clone() }
    }

    pub fn with_analysis(&self, analysis: Option<Arc<Symbolic>>) -> Self {
        Self { analysis, ..self.clone() }
    }

    pub fn in_order(&self, order: impl Into<Option<Arc<Order>>>) -> Self {
        Self { host_order: order.into(), ..self.clone() }
    }

    /// The preconditioner that `config` describes, ready to apply. Collective.
    pub fn build(&self, config: &PcConfig) -> Result<Box<dyn Stage>> {
        (self.builder)(config, self)
    }

    /// The matrix, for a preconditioner that needs entries.
    pub fn a(&self) -> &'a DistributedMatrix {
        self.operator.assembled()
    }

    pub fn comm(&self) -> &'a Comm {
        self.operator.comm()
    }

    /// What has been computed so far, and goes when the set-up ends.
    pub fn bytes(&self) -> isize {
        self.couplings.get().map_or(0, |(_, bytes)| *bytes)
    }

    /// Computed once, for all who need it.
    pub fn couplings(&self) -> &Couplings<'a> {
        let mut bytes = 0;
        &self.couplings.get_or_init(|| (metered(&mut bytes, || Couplings::new(self.a().local())), bytes)).0
    }

    pub fn graph(&self) -> Graph<'_> {
        if self.context.is_own_transpose && self.a().block == 1 && self.a().shape.local.is_known_symmetric() {
            return Graph::of_symmetric(self.a().local());
        }
        let mut graph = self.couplings().graph();
        graph.is_own_transpose = self.context.is_own_transpose;
        graph
    }

    /// The sizes of the blocks of the lower orders.
    pub fn block_sizes(&self) -> impl Iterator<Item = usize> {
        let given = self
            .hints
            .prolongations
            .keys()
            .chain(self.operator.entries().into_iter().flat_map(|a| a.lower_orders.keys()));
        self.context.block_sizes.iter().chain(given).copied().filter(|&size| size > 0)
    }

    /// The grid that the preconditioner `name` needs. Without one, `other` would work.
    pub fn grid(&self, name: &str, other: &str) -> Result<Arc<Grid>> {
        let (nodes, Hints { grid, block, numbers, .. }) = (self.operator.nodes(), self.hints);
        let option = Some(self.context.grid.map(|size| size.max(1)))
            .filter(|_| self.context.grid[0] > 0 && !self.context.coarse);
        let cells = |size: [usize; 3]| size.iter().fold(1, |cells: usize, &size| cells.saturating_mul(size));
        match (grid, block.or(option), numbers) {
            (Some(grid), ..) => Ok(grid.clone()),
            _ if nodes == 0 => Ok(Arc::new(Grid::new([1; 3], 0..0))),
            (_, Some(size), _) if cells(size) == nodes => Ok(Arc::new(Grid::new(size, 0..nodes as u64))),
            (_, Some(size), Some(numbers)) if numbers.iter().all(|&number| number < cells(size) as u64) => {
                Ok(Arc::new(Grid::new(size, numbers.iter().copied())))
            }
            (_, Some(size), _) => {
                Err(error!(Options, "grid={size:?} does not fit the {nodes} nodes here: mend it, or use pc={other}"))
            }
            _ => Err(error!(
                Options,
                "pc={name} needs a stencil: create the matrix as one, or set grid=[nx,ny,nz]; or use pc={other}"
            )),
        }
    }

    /// The host's order if there is one, or else this one.
    pub fn order_of(&self, order: OrderConfig) -> Result<Arc<Order>> {
        self.host_order.clone().map_or_else(|| self.order(order).map(Arc::new), Ok)
    }

    pub fn order(&self, order: OrderConfig) -> Result<Order> {
        let needed = |field: &'a Option<Field>, what: &str| {
            let call = "dw_matrix_set_geometry (`set_geometry` in Fortran and Rust, --coords and --velocity for files)";
            field.as_ref().ok_or_else(|| {
                error!(
                    Options,
                    "order={} needs {what}: call {call} first, or use an order that needs only the matrix, \
                    such as `downwind` or `coupling`",
                    order
                )
            })
        };
        let (nodes, coarse) = (self.operator.nodes(), self.context.coarse);
        Ok(match order {
            _ if nodes == 0 => Order::given(0),
            OrderConfig::Given => Order::given(nodes),
            OrderConfig::Downwind if self.context.symmetric => Order::given(nodes),
            OrderConfig::Downwind => ordering::downwind(self.graph()),
            OrderConfig::Mdf => ordering::mdf(self.a().local(), self.couplings()),
            OrderConfig::Rcm => ordering::rcm(self.graph()),
            OrderConfig::Coupling => ordering::coupling(self.graph()),
            OrderConfig::Streamline { .. } | OrderConfig::Anisotropy { .. } if coarse => {
                ordering::coupling(self.graph())
            }
            OrderConfig::Streamline { min_cosine } => {
                let coords = needed(&self.hints.coords, "coordinates and velocity")?;
                let velocity = needed(&self.hints.velocity, "the velocity")?;
                ordering::streamline(self.graph(), coords, velocity, &self.hints.inflow, min_cosine)
            }
            OrderConfig::Anisotropy { ratio } => {
                ordering::anisotropy(self.graph(), needed(&self.hints.coords, "coordinates")?, ratio)
            }
        })
    }
}
