//! From an option string to a checked configuration. One table yields the checks, the help and the reference page.

mod grammar;
mod reference;
mod spec;
pub(crate) mod table;

pub(crate) use grammar::normalized;
pub use reference::options_reference;
pub(crate) use spec::Spec;
