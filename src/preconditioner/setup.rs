//! What a preconditioner is built from.

use std::cell::OnceCell;
use std::rc::Rc;
use std::sync::Arc;

use crate::error::{Result, error};
use crate::memory::{Array, metered};
use crate::options::Spec;
use crate::options::table::Family;
use crate::ordering::{self, Couplings, Field, Graph, Order};
use crate::parallel::System;

/// What the host has told of its nodes, beyond the matrix.
#[derive(Clone, Default)]
pub(crate) struct Hints {
    pub coords: Option<Field>,
    pub velocity: Option<Field>,
    /// Where streamlines start.
    pub inflow: Array<u32>,
    /// The nodes that other ranks share or see.
    pub interface: Array<u32>,
    /// Each node's group for deflation, counted over all ranks.
    pub groups: Option<Array<u32>>,
    /// The cells of this rank's structured block, first index fastest.
    pub grid: Option<[usize; 3]>,
    /// For each unknown, whether it is a pressure.
    pub pressure: Option<Array<bool>>,
    /// Vectors that the matrix maps to zero.
    pub null_vectors: Vec<Array<f64>>,
}

/// What holds for a preconditioner and all its parts.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Context {
    /// The matrix is symmetric, but for rows that only fix a value.
    pub symmetric: bool,
    /// The method allows a preconditioner that varies.
    pub flexible: bool,
    pub jacobi_interface: bool,
    /// This is a coarse level: it has no geometry, and orders that need one give way to their algebraic kin.
    pub coarse: bool,
}

impl Context {
    /// The sweep that serves where none is named.
    pub fn default_sweep(self) -> Spec {
        Spec::known(Family::Preconditioner, "dilu")
    }
}

pub(crate) struct Setup<'a> {
    pub a: &'a System,
    pub hints: &'a Hints,
    pub context: Context,
    /// With the bytes that they hold.
    couplings: Rc<OnceCell<(Couplings<'a>, isize)>>,
}

impl<'a> Setup<'a> {
    pub fn new(a: &'a System, hints: &'a Hints, context: Context) -> Self {
        Self { a, hints, context, couplings: Rc::default() }
    }

    pub fn with_context(&self, context: Context) -> Self {
        Self { context, couplings: self.couplings.clone(), ..*self }
    }

    /// What has been computed so far, and goes when the set-up ends.
    pub fn bytes(&self) -> isize {
        self.couplings.get().map_or(0, |(_, bytes)| *bytes)
    }

    /// Computed once, for all who need it.
    pub fn couplings(&self) -> &Couplings<'a> {
        let mut bytes = 0;
        &self.couplings.get_or_init(|| (metered(&mut bytes, || Couplings::new(self.a.local())), bytes)).0
    }

    pub fn graph(&self) -> Graph<'_> {
        self.couplings().graph()
    }

    /// The order that the preconditioner `spec` asks for.
    pub fn order_of(&self, spec: &Spec) -> Result<Arc<Order>> {
        if let Some(pinned) = &spec.pinned {
            return Ok(pinned.clone());
        }
        let Hints { coords, velocity, .. } = self.hints;
        let lines = match spec.name() {
            "bidiagonal" if coords.is_some() && velocity.is_some() => "streamline",
            "line-jacobi" | "line-gauss-seidel" if coords.is_some() => "anisotropy",
            _ => "coupling",
        };
        let order = match spec.takes("order") {
            true => spec.spec_or_auto("order").cloned().unwrap_or_else(|| Spec::known(Family::Order, lines)),
            false => Spec::known(Family::Order, "given"),
        };
        self.order(&order).map(Arc::new)
    }

    pub fn order(&self, order: &Spec) -> Result<Order> {
        let needed = |field: &'a Option<Field>, what: &str| {
            let call = "dw_matrix_set_geometry (`set_geometry` in Fortran and Rust, --coords and --velocity for files)";
            field.as_ref().ok_or_else(|| {
                error!(Options, "order={} needs {what}: call {call} first, or use an order that needs only the matrix, \
                    such as `downwind` or `coupling`", order.name())
            })
        };
        Ok(match (order.name(), self.context.coarse) {
            _ if self.a.nodes() == 0 => Order::given(0),
            ("given", _) => Order::given(self.a.nodes()),
            ("downwind", _) if self.context.symmetric => Order::given(self.a.nodes()),
            ("downwind", _) => ordering::downwind(self.graph()),
            ("rcm", _) => ordering::rcm(self.graph()),
            ("coupling", _) | ("streamline" | "anisotropy", true) => ordering::coupling(self.graph()),
            ("streamline", _) => {
                let coords = needed(&self.hints.coords, "coordinates and velocity")?;
                let velocity = needed(&self.hints.velocity, "the velocity")?;
                ordering::streamline(self.graph(), coords, velocity, &self.hints.inflow, order.real("min-cosine"))
            }
            ("anisotropy", _) => {
                ordering::anisotropy(self.graph(), needed(&self.hints.coords, "coordinates")?, order.real("ratio"))
            }
            (name, _) => unreachable!("`{name}` is in the table of orders, but has no builder"),
        })
    }
}
