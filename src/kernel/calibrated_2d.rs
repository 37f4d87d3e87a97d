//! Empty until `cargo run --release --example self_weights -- 2` fills it. Runs calibrate what they do not find here.

pub const GDSPH: [(&str, [f64; 7]); 0] = [];
pub const ISPH: [(&str, [f64; 7]); 0] = [];
