//! Between option text and the typed settings of `config`. One table yields the checks, the defaults and the reference page.

mod convert;
mod grammar;
mod parse;
mod reference;
mod spec;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use grammar::normalized;
pub(crate) use parse::SolverOptions;
pub use reference::options_reference;

pub(crate) fn preconditioner_names() -> impl Iterator<Item = &'static str> {
    table::Family::Preconditioner.choices().iter().map(|choice| choice.name)
}
