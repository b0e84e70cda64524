//! The automatic choice, as pure functions of measurements and past outcomes. They rest on counts, never on clocks, so
//! that runs repeat exactly.

mod choice;
mod fallback;
mod forecast;
mod short_path;
mod strategy;
#[cfg(test)]
mod tests;
pub(crate) mod thresholds;
mod time_loop;

pub(crate) use choice::{first_strategy, is_on_trial, is_too_slow, prefers_single, wants_order};
pub(crate) use fallback::{Remedy, Setback, Situation, remedy};
pub(crate) use forecast::Forecast;
pub(crate) use short_path::ShortPath;
pub(crate) use strategy::{Choice, Strategy, Traits, method_for, side_for};
pub(crate) use time_loop::{Retry, Slowdown, recycles};
