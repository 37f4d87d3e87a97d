//! The two ways to take a kernel's gradient. Each gives a pair the G_a and G_b that the forces are built from.

mod gdsph;
mod isph;
mod method;

pub use gdsph::Gdsph;
pub use isph::Isph;
pub use method::{Gradient, Push};
