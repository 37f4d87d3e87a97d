//! The results that ship with the site are today's engine's, and the docs' tables are theirs.

use std::fs;
use std::process::Command;

use glassbox_sph::study::{Batch, Results};
use tempfile::TempDir;

use crate::support::finish;

const RECORD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/www/app/reproduce/record.json");
const DOC: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/results.md");
const REMEDY: &str = "See \"The record\" in docs/reproduce.md.";

/// Cheap cells that between them calibrate, relax a glass both ways, and run both methods, diffusion, 2D and each viscosity.
const SAMPLE: [&str; 7] = [
    "self-weights/isph/C2/16",
    "glass/gdsph/C2/32",
    "convergence/gdsph/O64/64/nx32",
    "kh/isph/OI64/64/mcnally32",
    "plane/gdsph/C4/16",
    "dissipation/gdsph/C2/64/sod/switch",
    "dissipation/gdsph/C2/64/sod/reconstructed",
];

/// A cell that is current is also held to its study's present set-up.
fn record() -> Results {
    let file: serde_json::Value = serde_json::from_slice(&fs::read(RECORD).unwrap()).unwrap();
    let record = Results::from_json(&file).unwrap_or_else(|error| panic!("The record is stale. {error} {REMEDY}"));
    assert!(record.is_current(), "The record has cells of an earlier arithmetic. {REMEDY}");
    record
}

#[test]
fn a_sample_of_the_record_gives_the_same_bits_today() {
    let record = record();
    let comparison = record.compare(&finish(Batch::again(&record, &SAMPLE.map(String::from)).unwrap()));
    assert_eq!(comparison.cells, SAMPLE.len());
    assert!(comparison.identical, "The record is stale: {:?} {REMEDY}", comparison.differences);
}

#[test]
fn every_recorded_cell_names_its_machine() {
    let record = record();
    assert!(record.cells.iter().all(|cell| record.machine_of(&cell.id).is_some()));
}

#[test]
fn the_tables_in_the_docs_are_the_records() {
    let folder = TempDir::new().unwrap();
    let copy = folder.path().join("results.md");
    fs::copy(DOC, &copy).unwrap();
    let words = ["reproduce", "--merge", RECORD, "--out", "merged.json", "--fill", "results.md"];
    let output = Command::new(env!("CARGO_BIN_EXE_glassbox")).args(words).current_dir(folder.path()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert!(fs::read(copy).unwrap() == fs::read(DOC).unwrap(), "docs/results.md is not the record's. {REMEDY}");
}
