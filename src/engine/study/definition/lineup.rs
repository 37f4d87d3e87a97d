//! The methods, kernels, neighbour counts and viscosities that the studies set side by side.

use crate::engine::config::Viscosity;
use crate::engine::kernel::{self, PaperMethod};

/// The neighbour counts of the paper's results.
pub const NEIGHBOURS: [u32; 4] = [32, 64, 128, 256];
pub const METHODS: [(PaperMethod, &str); 2] = [(PaperMethod::Gdsph, "GDSPH"), (PaperMethod::Isph, "ISPH")];
pub const GLASS_KERNELS: [&str; 4] = ["OG32", "OG64", "OG128", "OG256"];
pub const GRESHO_KERNELS: [[&str; 4]; 2] = [["O32", "O64", "O128", "O256"], ["OI32", "OI64", "OI128", "OI256"]];
pub const FAMILIES: [[&str; 4]; 3] = [GLASS_KERNELS, GRESHO_KERNELS[0], GRESHO_KERNELS[1]];
/// The kernels of the paper's tables that it did not optimise. With the three families, they make its 19 rows.
pub const STANDARD_KERNELS: [&str; 7] = ["C2", "C4", "C6", "CM04", "CM05", "WU2", "BUH"];

/// Every listed kernel, C2 first.
pub fn kernels() -> Vec<&'static str> {
    let others = kernel::entries().into_iter().map(|entry| entry.name).filter(|&name| name != "C2");
    std::iter::once("C2").chain(others).collect()
}

/// The place of one of `NEIGHBOURS` in the paper's tables.
pub fn column(neighbours: u32) -> usize {
    (neighbours / NEIGHBOURS[0]).ilog2() as usize
}

/// The kernel that the paper optimised on the vortex for this method and one of `NEIGHBOURS`.
pub fn optimised(method: PaperMethod, neighbours: u32) -> &'static str {
    GRESHO_KERNELS[method as usize][column(neighbours)]
}

/// The kernels that the paper sets side by side, in the order of their colours.
pub fn rivals(method: PaperMethod, neighbours: u32) -> [&'static str; 3] {
    ["C2", optimised(method, neighbours), "C4"]
}

pub const VISCOSITIES: [(&str, Viscosity); 3] =
    [("fixed", Viscosity::Fixed), ("switch", Viscosity::Switch), ("reconstructed", Viscosity::Reconstructed)];

pub fn viscosity_name(viscosity: Viscosity) -> &'static str {
    VISCOSITIES.iter().find(|known| known.1 == viscosity).expect("the tests check the list against the config's").0
}
