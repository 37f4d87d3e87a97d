//! The kernel lab: inspect, calibrate, fit, optimise and export kernels.

mod calibrate;
mod export;
mod fit;
mod formula;
mod inspect;
mod reading;
mod sampling;
pub mod search;

pub use calibrate::Calibration;
#[cfg(all(target_arch = "wasm32", feature = "tools"))]
pub use export::KERNEL_LANGUAGES;
#[cfg(not(target_arch = "wasm32"))]
pub use export::KernelLanguage;
pub use export::{KernelSource, LANGUAGES, export};
pub use fit::fit;
pub use inspect::{KernelCurves, KernelInspection, NegativeStretch, inspect, inspect_in};
pub use reading::{read_dimensions, read_kernel};
