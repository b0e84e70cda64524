//! Runs a solve: analyse, choose, update the preconditioner, iterate, fall back. `driver/` reads in that order.

mod attempt;
mod driver;
mod dump;
mod forcing;
mod iterate;
mod null_component;
mod plan;
mod preconditioning;
mod prepared;
mod projection;
mod reformulation;
mod report;
mod request;
mod scratch;
mod short_path;
mod stopping;
mod threaded;

pub(crate) use driver::Driver;
pub(crate) use dump::Dumper;
pub(crate) use forcing::Forcing;
pub(crate) use prepared::Prepared;
pub use report::{Level, Report, Status};
pub(crate) use request::{Request, RightHandSides};
pub(crate) use scratch::SharedScratch;
pub(crate) use threaded::ThreadedDriver;
