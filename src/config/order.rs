//! The settings of an ordering of the nodes.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum OrderConfig {
    Downwind,
    Given,
    Rcm,
    Streamline { min_cosine: f64 },
    Anisotropy { ratio: f64 },
    Coupling,
    Mdf,
}
