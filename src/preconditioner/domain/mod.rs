//! Domain decomposition.

pub(super) mod schur;
pub(super) mod schwarz;
pub(super) mod subdomain;
pub(super) mod substructuring;
pub(super) mod whole_lines;
