//! Gauss-Seidel with relaxation (Young, 1954).
//!
//! ```text
//! forward      z = (D/ω + L)⁻¹ r
//! symmetric    z = (2 − ω) (D/ω + U)⁻¹ (D/ω) (D/ω + L)⁻¹ r
//! ```
//!
//! It needs no factorization. In a flow order, one forward sweep solves pure advection (Córdoba, section 4.3.4).

use super::jacobi::Relaxation;
use super::repeated::Repeated;
use crate::config::{GaussSeidelConfig, Sweep};
use crate::error::Result;
use crate::preconditioner::triangular::{Form, Triangular, in_sweep_order};
use crate::preconditioner::{Setup, Stage};
use crate::sparse::Part;

pub(in crate::preconditioner) fn new(config: GaussSeidelConfig, setup: &Setup) -> Result<Box<dyn Stage>> {
    let GaussSeidelConfig { order, sweep, sweeps, omega } = config;
    let (form, gain) = match sweep {
        Sweep::Forward => (Form::One(Part::Lower), 1.0),
        Sweep::Backward => (Form::One(Part::Upper), 1.0),
        Sweep::Symmetric => (Form::Both, 2.0 - omega),
    };
    let matrix = in_sweep_order(setup, &setup.order_of(order)?.new_to_old);
    let sweep = Triangular::new(setup, matrix, None, form, Relaxation { omega }).with_gain(gain);
    Ok(Repeated::boxed(Box::new(sweep), sweeps))
}
