//! `glassbox reproduce`, and what it leaves on the disk.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use glassbox_sph::study::Cell;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::invented;

const THREE: &str = "--size quick self-weights/gdsph/C2/16,24,32";

fn command(folder: &Path, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_glassbox"));
    command.args(["reproduce", "--threads", "1"]).args(line.split(' ')).current_dir(folder);
    command
}

/// All that it printed, once it has exited with `code`.
fn run(folder: &Path, line: &str, code: i32) -> String {
    let output = command(folder, line).output().unwrap();
    assert_eq!(output.status.code(), Some(code), "{output:?}");
    String::from_utf8([output.stderr, output.stdout].concat()).unwrap()
}

fn fingerprints(file: &Path) -> Vec<Value> {
    let results: Value = serde_json::from_slice(&fs::read(file).unwrap()).unwrap();
    results["cells"].as_array().unwrap().iter().map(|cell| cell["fingerprint"].clone()).collect()
}

#[test]
fn merged_jobs_equal_one_run_and_export_their_figures() {
    let folder = TempDir::new().unwrap();
    let here = folder.path();
    for job in ["1/2", "2/2"] {
        run(here, &format!("{THREE} --job {job}"), 0);
    }
    let jobs = "reproduction-quick-job-1-of-2.json reproduction-quick-job-2-of-2.json";
    let said = run(here, &format!("--out merged.json --export figures --merge {jobs}"), 0);
    assert!(said.contains("holds 3 cells") && said.contains("check none of the paper's numbers"), "{said}");
    run(here, THREE, 0);
    assert_eq!(fingerprints(&here.join("merged.json")), fingerprints(&here.join("reproduction-quick.json")));
    assert_eq!(fs::read_to_string(here.join("figures/cells.csv")).unwrap().lines().count(), 4);
    assert!(fs::read_to_string(here.join("figures/self-weights-weights-gdsph.svg")).unwrap().contains(">C2<"));
}

#[test]
fn each_cell_keeps_the_machine_that_ran_it_through_a_merge() {
    let folder = TempDir::new().unwrap();
    let here = folder.path();
    let read = |name: &str| -> Value { serde_json::from_slice(&fs::read(here.join(name)).unwrap()).unwrap() };
    run(here, "--size quick self-weights/gdsph/C2/16 --out far.json", 0);
    let mut far = read("far.json");
    assert!(far["machines"][0]["name"].as_str().unwrap().ends_with(", 1 thread"));
    far["machines"][0]["name"] = "A cluster".into();
    fs::write(here.join("far.json"), far.to_string()).unwrap();
    run(here, "--size quick self-weights/gdsph/C2/24 --out near.json", 0);
    run(here, "--out near.json --merge far.json", 0);
    let machines = &read("near.json")["machines"];
    assert_eq!(machines[0]["cells"], json!(["self-weights/gdsph/C2/24"]));
    assert_eq!(machines[1], json!({ "name": "A cluster", "cells": ["self-weights/gdsph/C2/16"] }));

    far["machines"][0]["name"] = "<!-- | \u{1b}[2J".into();
    fs::write(here.join("far.json"), far.to_string()).unwrap();
    assert!(run(here, "--merge far.json", 2).contains("machines[0].name: should be"));
}

#[test]
fn marked_tables_are_rewritten_and_the_prose_is_kept() {
    let folder = TempDir::new().unwrap();
    let (here, file) = (folder.path(), folder.path().join("notes.md"));
    let line = "self-weights/gdsph/C2/16 --fill notes.md";
    let marked = |name: &str| format!("Before.\r\n<!-- glassbox: {name} -->stale<!-- glassbox: end -->\r\nAfter.");
    for (text, cause) in [
        ("Prose alone.".into(), "no table to fill"),
        (marked("wieghts"), "no table \"wieghts\""),
        (format!("<!-- glassbox: left -->{}", marked("claims")), "\"left\" is not followed"),
    ] {
        fs::write(&file, &text).unwrap();
        let said = run(here, line, 2);
        assert!(said.contains(cause) && !said.contains("Running"), "{said}");
        assert_eq!(fs::read_to_string(&file).unwrap(), text);
    }
    fs::write(&file, marked("self-weights-weights-gdsph")).unwrap();
    run(here, line, 0);
    let text = fs::read_to_string(&file).unwrap();
    assert!(text.starts_with("Before.\r\n") && text.ends_with("\r\nAfter.") && !text.contains("stale"), "{text}");
    assert!(text.contains("0.8051") && text.contains("not run") && !text.replace("\r\n", "").contains('\n'), "{text}");
}

#[test]
fn only_close_calls_get_more_seeds() {
    let folder = TempDir::new().unwrap();
    // O64 is far ahead of C2 and just ahead of C4. OI64 is just behind C2 and far ahead of C4.
    let noises = [("gdsph/C4", 1.02), ("isph/C2", 0.99), ("/O", 1.0), ("/C", 2.0)];
    let noise = |cell: &Cell| json!({ "noise": noises.iter().find(|known| cell.id.contains(known.0)).unwrap().1 });
    fs::write(folder.path().join("r.json"), invented(json!({ "studies": ["sod"] }), noise).to_string()).unwrap();
    let listed = run(folder.path(), "sod --close-calls --out r.json --list", 0);
    for first in ["gdsph/O64", "gdsph/C4", "isph/OI64", "isph/C2"] {
        assert!([2, 3].iter().all(|nth| listed.contains(&format!("sod/{first}/64/seed{nth} "))), "{listed}");
    }
    assert!(listed.contains("8 cells"), "{listed}");
    assert!(run(folder.path(), "sod --close-calls --out none.json", 2).contains("none.json"));
}

#[test]
fn a_killed_command_keeps_its_finished_cells() {
    let folder = TempDir::new().unwrap();
    let here = folder.path();
    // The second cell would take an hour.
    let line = "self-weights/gdsph/C2/16 convergence/isph/C2/256/nx256 --out kept.json";
    let mut child = command(here, line).stderr(Stdio::piped()).spawn().unwrap();
    let mut progress = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(progress.any(|line| line.unwrap().starts_with("[1/2]")));
    child.kill().unwrap();
    child.wait().unwrap();

    let said = run(here, "self-weights/gdsph/C2/16 --out kept.json", 0);
    assert!(said.contains("has 1 of the 1 chosen") && !said.contains("Running") && said.contains("0.8051"), "{said}");
    assert!(run(here, &format!("{line} --list"), 0).contains("done\n"));
}

#[test]
fn a_reader_that_leaves_early_does_not_fail_the_command() {
    let folder = TempDir::new().unwrap();
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let status = command(folder.path(), THREE).stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
    assert_eq!((status.code(), fingerprints(&folder.path().join("reproduction-quick.json")).len()), (Some(0), 3));
}

#[test]
fn the_manuals_charts_are_drawn_with_their_notes() {
    let folder = TempDir::new().unwrap();
    let series = json!([{ "label": "A & B", "colour": 0, "points": [[1, 2], [10, 3]], "notes": ["near", "far"] }]);
    let chart = json!({ "title": "T", "x": { "label": "x", "log": true }, "y": { "label": "y" }, "series": series });
    fs::write(folder.path().join("chart.json"), chart.to_string()).unwrap();
    let input = fs::File::open(folder.path().join("chart.json")).unwrap();
    let drawn = Command::new(env!("CARGO_BIN_EXE_glassbox")).arg("chart").stdin(input).output().unwrap().stdout;
    let drawn = String::from_utf8(drawn).unwrap();
    assert!(drawn.starts_with("<svg") && drawn.contains(">A &amp; B<") && drawn.contains(">far<"), "{drawn}");
}

#[test]
fn a_file_is_rerun_or_refused_and_never_overwritten() {
    let folder = TempDir::new().unwrap();
    let (here, file) = (folder.path(), folder.path().join("r.json"));
    run(here, "--size quick self-weights/gdsph/C2/16 --out r.json", 0);
    assert!(run(here, "--rerun r.json", 0).contains("The bits match in 1 of 1 cells."));
    assert!(run(here, "--size paper sod --out r.json", 2).contains("at size quick"));

    let text = fs::read_to_string(&file).unwrap();
    fs::write(&file, text.replace(fingerprints(&file)[0].as_str().unwrap(), "0000000000000000")).unwrap();
    assert!(run(here, "--rerun r.json", 1).contains("The bits differ in 1 of 1 cells."));

    let half = &text[..text.len() / 2];
    fs::write(&file, half).unwrap();
    for line in ["--rerun r.json", "sod --out r.json", "--merge r.json"] {
        assert!(run(here, line, 2).contains("r.json: The results are cut short"));
    }
    assert_eq!(fs::read_to_string(&file).unwrap(), half);
}

#[test]
fn another_viscosity_has_a_file_of_its_own_and_two_dimensions_are_refused() {
    let folder = TempDir::new().unwrap();
    let here = folder.path();
    let said = run(here, "--size quick sod/gdsph/C2 --viscosity switch", 0);
    assert!(said.contains("reproduction-quick-switch.json") && said.contains("is not the paper's"), "{said}");
    let said = run(here, "--size quick dissipation/gdsph/C2/64/sod/switch", 0);
    assert!(said.contains("(ours, not the paper's)"), "{said}");
    // They are one run by two names.
    let [chosen, ours] = ["-switch", ""].map(|name| fingerprints(&here.join(format!("reproduction-quick{name}.json"))));
    assert_eq!(chosen, ours);
    assert!(run(here, "gresho --dimensions 2", 2).contains("the studies are 3D"));
}
