//! A run's measures against time, from Rust and from the command.

use std::fs;

use glassbox_sph::simulation::History;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::command::Folder;
use crate::support::{assert_refused, seeded, simulation};

const SMALL: &str = "--dimensions 2 --nx 12 --start lattice";

fn small() -> Value {
    json!({ "dimensions": 2, "nx": 12, "start": "lattice", "viscosity": "switch" })
}

fn times(history: &History) -> Vec<f64> {
    history.rows().iter().map(|row| row.sample.time).collect()
}

fn column(folder: &Folder, file: &str, name: &str) -> Vec<Option<f64>> {
    let mut reader = csv::Reader::from_path(folder.path(file)).unwrap();
    let place = reader.headers().unwrap().iter().position(|title| title == name).unwrap();
    reader.records().map(|row| row.unwrap()[place].parse().ok()).collect()
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn a_history_changes_no_bit_and_each_row_is_a_straight_runs(every in 0.003..0.2, until in 0.05..0.2, glass: bool) {
        let mut config = small();
        config["start"] = json!(if glass { "glass" } else { "lattice" });
        let (mut recorded, mut history) = (simulation(config.clone()), History::default());
        history.run_until(&mut recorded, until, every).unwrap();
        prop_assert_eq!(history.rows().len(), (until / every).ceil() as usize + 1);
        let mut straight = simulation(config);
        for row in history.rows() {
            straight.reset().unwrap();
            straight.run_until(row.sample.time).unwrap();
            prop_assert_eq!(*row, straight.metrics().unwrap());
        }
        prop_assert_eq!((straight.status().time, straight.fingerprint()), (until, recorded.fingerprint()));
    }
}

#[test]
fn rows_fall_on_the_times_that_a_user_would_type_and_none_comes_twice() {
    let (mut run, mut history) = (simulation(small()), History::default());
    for until in [0.0, 0.35, 0.35, 0.5] {
        history.run_until(&mut run, until, 0.1).unwrap();
    }
    assert_eq!(times(&history), [0.0, 0.1, 0.2, 0.3, 0.35, 0.4, 0.5]);
    run.seek(0.25).unwrap();
    history.run_until(&mut run, 1.0 / 3.0, 1.0 / 6.0).unwrap();
    assert_eq!(times(&history), [0.0, 0.1, 0.2, 1.0 / 3.0]);
}

#[test]
fn a_bad_interval_or_time_is_refused_before_any_work() {
    let (mut run, mut history) = (simulation(json!({ "dimensions": 2, "nx": 12 })), History::default());
    for every in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert_refused(history.run_until(&mut run, 1.0, every), &["every", "above 0"]);
    }
    assert_refused(history.run_until(&mut run, 1.0, 1e-9), &["every", "100000 rows"]);
    for until in [-1.0, f64::NAN, f64::INFINITY] {
        assert_refused(history.run_until(&mut run, until, 0.1), &["Cannot run until"]);
    }
    assert_eq!((run.status().iteration, history.rows().len()), (0, 0));
}

#[test]
fn the_command_writes_the_reports_numbers_and_leaves_a_gap_where_one_lapses() {
    let folder = Folder::new();
    let line = format!("run gresho {SMALL} --until 0.2 --pushes [[0.15,0,0,1,0,0.2]]");
    let report = folder.run(&format!("{line} --history h.csv --every 0.1")).unwrap();
    assert_eq!(report["fingerprint"], folder.run(&line).unwrap()["fingerprint"]);
    assert!(fs::read_to_string(folder.path("h.csv")).unwrap().starts_with("time,"));
    assert_eq!(column(&folder, "h.csv", "formatVersion"), [Some(1.0); 3]);
    for (name, value) in report["metrics"].as_object().unwrap() {
        assert_eq!(column(&folder, "h.csv", name)[2], value.as_f64(), "{name}");
    }
    let halfway = folder.run(&format!("run gresho {SMALL} --until 0.1")).unwrap();
    assert_eq!(column(&folder, "h.csv", "l1")[1..], [halfway["metrics"]["l1"].as_f64(), None]);
}

#[test]
fn a_resumed_run_goes_on_with_the_same_rows() {
    let folder = Folder::new();
    folder.run(&format!("run gresho {SMALL} --until 0.2 --history whole.csv")).unwrap();
    folder.run(&format!("run gresho {SMALL} --until 0.1 --out half.checkpoint")).unwrap();
    folder.run("resume half.checkpoint --until 0.2 --history rest.csv --every 0.002").unwrap();
    let whole = column(&folder, "whole.csv", "l1");
    assert_eq!(whole.len(), 101);
    assert_eq!(column(&folder, "rest.csv", "l1"), whole[50..]);
}

#[test]
fn an_unstable_run_keeps_its_rows_and_a_refused_one_writes_nothing() {
    let folder = Folder::new();
    for (flags, cause) in [
        ("--history a.csv --out a.csv", "would both write"),
        ("--history missing/a.csv", "Cannot write"),
        ("--history a.csv --every 0", "every"),
        ("--every 0.1", "--history"),
    ] {
        assert_refused(folder.run(&format!("run gresho {SMALL} {flags}")), &[cause]);
    }
    assert_eq!(folder.names(), [""; 0]);
    let line = format!("run gresho {SMALL} --courant 5 --until 50 --history h.csv --every 0.05");
    assert_eq!(folder.command(&line).output().unwrap().status.code(), Some(1));
    assert!((2..1000).contains(&column(&folder, "h.csv", "time").len()));
}
