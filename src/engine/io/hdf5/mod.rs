//! HDF5 in the layout of Gadget, which SWIFT, GIZMO and AREPO share, and in Phantom's.

mod attributes;
mod datasets;
mod header;
mod layout;
mod lossy;
mod phantom;
mod read;
mod swift;
mod write;

pub use hdf5_pure::is_hdf5_bytes as is_hdf5;
pub use read::read;
#[cfg(not(target_arch = "wasm32"))]
pub use swift::yaml_path;
pub use swift::{SwiftKernel, write_parameters};
pub use write::write;
