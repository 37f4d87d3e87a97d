//! One file for each study: the cells that it runs, the paper's numbers, and what it shows.

mod convergence;
mod glass;
mod gresho;
mod kh;
mod pairing;
mod self_weights;
mod sod;

use super::cell::{Plan, Planned, Size};
use super::sheet::Sheet;
use crate::kernel::{self, Method};

pub struct Study {
    pub name: &'static str,
    pub title: &'static str,
    pub about: &'static str,
    pub(super) plan: fn(&mut Plan),
    pub(super) present: fn(&mut Sheet),
}

pub static STUDIES: [Study; 7] =
    [glass::STUDY, gresho::STUDY, convergence::STUDY, kh::STUDY, sod::STUDY, self_weights::STUDY, pairing::STUDY];

impl Study {
    pub(super) fn cells(&self, size: Size, seed: u32) -> Vec<Planned> {
        let mut plan = Plan { study: self.name, size, seed, cells: vec![] };
        (self.plan)(&mut plan);
        plan.cells
    }

    pub(super) fn owns(&self, id: &str) -> bool {
        id.split('/').next() == Some(self.name)
    }
}

/// The neighbour counts of the paper's results.
pub(super) const NEIGHBOURS: [u32; 4] = [32, 64, 128, 256];
const METHODS: [(Method, &str); 2] = [(Method::Gdsph, "GDSPH"), (Method::Isph, "ISPH")];
const GLASS_KERNELS: [&str; 4] = ["OG32", "OG64", "OG128", "OG256"];
const GRESHO_KERNELS: [[&str; 4]; 2] = [["O32", "O64", "O128", "O256"], ["OI32", "OI64", "OI128", "OI256"]];
pub(super) const FAMILIES: [[&str; 4]; 3] = [GLASS_KERNELS, GRESHO_KERNELS[0], GRESHO_KERNELS[1]];

/// Every listed kernel, C2 first.
pub(super) fn kernels() -> Vec<&'static str> {
    let others = kernel::entries().into_iter().map(|entry| entry.name).filter(|&name| name != "C2");
    std::iter::once("C2").chain(others).collect()
}

/// The place of one of `NEIGHBOURS` in the paper's tables.
pub(super) fn column(neighbours: u32) -> usize {
    (neighbours / NEIGHBOURS[0]).ilog2() as usize
}

/// The kernel that the paper optimised on the vortex for this method and one of `NEIGHBOURS`.
fn optimised(method: Method, neighbours: u32) -> &'static str {
    GRESHO_KERNELS[method as usize][column(neighbours)]
}

/// The kernels that the paper sets side by side, in the order of their colours.
fn rivals(method: Method, neighbours: u32) -> [&'static str; 3] {
    ["C2", optimised(method, neighbours), "C4"]
}
