//! What kind of computer this is. It names neither the host nor its user.

use std::env::consts::{ARCH, OS};

pub fn describe() -> String {
    let listing = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = listing.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let threads = rayon::current_num_threads();
    let plural = if threads == 1 { "" } else { "s" };
    format!("{}, {OS}, {threads} thread{plural}", model.map_or(ARCH, |model| model.1.trim()))
}
