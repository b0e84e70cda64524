//! Values that can be lent without a copy.

use std::ops::{Deref, DerefMut};
use std::sync::{Arc, Weak};

use super::Array;

/// An array whose loans lapse when it is written to, so that no borrower can see values that it was not built for.
#[derive(Clone)]
pub(crate) struct SharedValues(Arc<Array<f64>>);

pub(crate) type WeakValues = Weak<Array<f64>>;

impl SharedValues {
    /// Takes these `values`, and leaves its own in their place.
    pub fn swap(&mut self, values: &mut Array<f64>) {
        std::mem::swap(Arc::make_mut(&mut self.0), values);
    }

    pub fn bytes(&self) -> usize {
        self.0.bytes()
    }

    pub fn lend(&self) -> WeakValues {
        Arc::downgrade(&self.0)
    }
}

impl From<Array<f64>> for SharedValues {
    fn from(values: Array<f64>) -> Self {
        Self(Arc::new(values))
    }
}

impl Deref for SharedValues {
    type Target = [f64];

    #[inline(always)]
    fn deref(&self) -> &[f64] {
        &self.0
    }
}

impl DerefMut for SharedValues {
    /// Takes an atomic operation, so a loop should do it once.
    fn deref_mut(&mut self) -> &mut [f64] {
        Arc::make_mut(&mut self.0).deref_mut()
    }
}
