//! Measures what docs/beyond.md reports: `cargo run --release --example accuracy -- PART [CONFIG] [SEEDS]`.
//! CONFIG is JSON that overrules the part's own keys. SEEDS is how many to run, 3 by default.

mod flat;
mod runner;
mod shocks;

use runner::{Outcome, Runner};

type Part = fn(&Runner) -> Outcome;

const PARTS: [(&str, Part); 8] = [
    ("vortex", shocks::vortex),
    ("tubes", shocks::tubes),
    ("near-vacuum", shocks::near_vacuum),
    ("blast", shocks::blast),
    ("cold", shocks::cold),
    ("glass-2d", flat::glass),
    ("vortex-2d", flat::vortex),
    ("billows-2d", flat::billows),
];

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let Some((_, part)) = PARTS.iter().find(|(name, _)| arguments.first().is_some_and(|given| given == name)) else {
        return Err(format!("Name a part: {}", PARTS.map(|(name, _)| name).join(", ")).into());
    };
    let overrides = arguments.get(1).map_or(Ok(Default::default()), |json| serde_json::from_str(json))?;
    part(&Runner::new(overrides, arguments.get(2).map_or(Ok(3), |count| count.parse())?))
}
