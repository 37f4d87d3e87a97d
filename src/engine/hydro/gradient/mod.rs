//! The ways to take a kernel's gradient. Each gives a pair the G_a and G_b that the forces are built from.
//!
//! A new one is a file here with a type that implements `Gradient`, a variant of `Method`, and an arm in `with_method`.

mod gdsph;
mod isph;
mod method;
mod sph;

pub use gdsph::Gdsph;
pub use isph::Isph;
pub use method::{Gradient, Pressed, Thrust};
pub use sph::Sph;

/// Evaluates `$work` with `$gradient` as the type of `$method`.
macro_rules! with_method {
    ($method:expr, $gradient:ident => $work:expr) => {
        match $method {
            $crate::engine::hydro::scheme::Method::Gdsph => {
                type $gradient = $crate::engine::hydro::gradient::Gdsph;
                $work
            }
            $crate::engine::hydro::scheme::Method::Isph => {
                type $gradient = $crate::engine::hydro::gradient::Isph;
                $work
            }
            $crate::engine::hydro::scheme::Method::Sph => {
                type $gradient = $crate::engine::hydro::gradient::Sph;
                $work
            }
        }
    };
}

pub(super) use with_method;
