//! `glassbox sweep`, and "Should I switch?".

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use glassbox_sph::config::Config;
use glassbox_sph::simulation::Simulation;
use serde_json::{Value, json};
use tempfile::TempDir;

const SMALL: &str = "gresho --dimensions 2 --until 0.05";

fn command(folder: &Path, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_glassbox"));
    command.args(["sweep", "--threads", "2"]).args(line.split(' ')).current_dir(folder);
    command
}

/// What it printed on standard output and on standard error, once it has exited with `code`.
fn run(folder: &Path, line: &str, code: i32) -> [String; 2] {
    let output = command(folder, line).output().unwrap();
    assert_eq!(output.status.code(), Some(code), "{line}: {output:?}");
    [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
}

fn results(folder: &Path, line: &str) -> Value {
    run(folder, &format!("{line} --json"), 0)[0].parse().unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is no number"))
}

#[test]
fn means_errors_and_slopes_are_those_of_separate_runs() {
    let folder = TempDir::new().unwrap();
    let line = format!("{SMALL} --vary NX=12,24 --vary kernel=c2,O64 --seed 5 --seeds 2 --csv table.csv");
    let found = results(folder.path(), &line);
    let keys: Vec<_> = found["rows"].as_array().unwrap().iter().map(|row| &row["keys"]).collect();
    let expected =
        [(12, "C2"), (12, "O64"), (24, "C2"), (24, "O64")].map(|(nx, kernel)| json!({ "nx": nx, "kernel": kernel }));
    assert_eq!(json!(keys), json!(expected));

    let error_of = |nx: u32, seed: u32| {
        let config = Config::from_json(&json!({ "dimensions": 2, "nx": nx, "kernel": "O64", "seed": seed })).unwrap();
        let mut simulation = Simulation::new(config).unwrap();
        simulation.run_until(0.05).unwrap();
        simulation.sample().l1.unwrap()
    };
    let [coarse, fine] = [12, 24].map(|nx| [5, 6].map(|seed| error_of(nx, seed)));
    let (row, slope) = (&found["rows"][3], &found["slopes"][1]);
    assert_eq!([&row["runs"], &slope["keys"]], [&json!(2), &json!({ "kernel": "O64" })]);
    for (value, expected) in [
        (&row["mean"]["l1"], (fine[0] + fine[1]) / 2.0),
        (&row["error"]["l1"], (fine[0] - fine[1]).abs() / 2.0),
        (&slope["slope"]["l1"], ((fine[0] + fine[1]) / (coarse[0] + coarse[1])).log2()),
        (&slope["slope"]["particles"], 2.0),
    ] {
        assert!((number(value) / expected - 1.0).abs() < 1e-9, "{value} against {expected}");
    }

    let mut table = csv::Reader::from_path(folder.path().join("table.csv")).unwrap();
    assert!(table.headers().unwrap().iter().take(7).eq("nx kernel runs unstable warned l1_mean l1_error".split(' ')));
    assert_eq!(table.records().last().unwrap().unwrap()[5].parse(), Ok(number(&row["mean"]["l1"])));
    let [text, _] = run(folder.path(), &format!("{line} --show particles"), 0);
    assert!(text.contains("576 ± 0") && text.contains("+2.00 ± 0.00"), "{text}");
}

#[test]
fn merged_jobs_equal_one_run_and_a_wider_sweep_reuses_it() {
    let folder = TempDir::new().unwrap();
    let (here, line) = (folder.path(), format!("{SMALL} --nx 12 --vary alpha=0.1,1"));
    assert_eq!(results(here, &format!("{line} --job 1/2"))["runsLeft"], 2);
    run(here, &format!("{line} --job 2/2"), 0);
    let merged = results(here, "--out merged.json --merge sweep-job-1-of-2.json sweep-job-2-of-2.json");
    assert_eq!([&merged["rows"], &merged["runsLeft"]], [&results(here, &line)["rows"], &json!(0)]);

    // A config that lacks a key of today's, as an older file's will, is still the same run.
    let stored = fs::read_to_string(here.join("sweep.json")).unwrap();
    assert!(stored.contains("\"alphamin\":0.0,"));
    fs::write(here.join("sweep.json"), stored.replace("\"alphamin\":0.0,", "")).unwrap();
    let [_, said] = run(here, &format!("{SMALL} --nx 12 --vary alpha=1,2 --seeds 2"), 0);
    assert!(said.contains("has 2 of the 4 chosen") && said.contains("Running 2 runs: about"), "{said}");
    assert!(run(here, &line, 0)[1].contains("has 6 of the 6 chosen"));
}

#[test]
fn a_killed_sweep_keeps_its_finished_runs() {
    let folder = TempDir::new().unwrap();
    // The second run would take minutes.
    let line = "gresho --dimensions 2 --nx 12 --seeds 1 --vary until=0.01,";
    let mut child = command(folder.path(), &format!("{line}10000")).stderr(Stdio::piped()).spawn().unwrap();
    assert!(BufReader::new(child.stderr.take().unwrap()).lines().any(|line| line.unwrap().starts_with("[1/2]")));
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(run(folder.path(), line, 0)[1].contains("has 1 of the 1 chosen"));
}

#[test]
fn unstable_and_warned_runs_are_never_averaged_in_silence() {
    let folder = TempDir::new().unwrap();
    let line = "gresho --dimensions 2 --nx 32 --vary courant=0.25,1,5 --seeds 1";
    let found = results(folder.path(), line);
    let counts = |row: usize| ["runs", "warned", "unstable"].map(|count| number(&found["rows"][row][count]));
    assert_eq!([0, 1, 2].map(counts), [[1.0, 0.0, 0.0], [1.0, 1.0, 0.0], [0.0, 0.0, 1.0]]);
    assert_eq!([&found["rows"][2]["mean"], &found["rows"][0]["error"]], [&json!({}); 2]);
    let [text, _] = run(folder.path(), line, 0);
    for words in ["1, 1 warned", "0, 1 unstable", "1 run went unstable", "- courant 1. Seed 1: "] {
        assert!(text.contains(words), "{words}: {text}");
    }
}

#[test]
fn bad_or_absurd_sweeps_are_refused_before_anything_is_written() {
    let folder = TempDir::new().unwrap();
    for (line, cause) in [
        ("--json", "Say what to sweep"),
        ("--vary nx", "Give KEY=VALUES"),
        ("--vary kernal=C2", "Did you mean \"kernel\""),
        ("--vary nx=16,,32", "with none empty"),
        ("--vary nx=16,2", "nx: \"2\" is not allowed"),
        ("--vary kernel=C2,c2", "kernel C2 comes twice"),
        ("--vary nx=16 --vary nx=32", "varied twice"),
        ("--vary nx=16 --nx 32", "both set and varied"),
        ("--vary left=1,0,1;", "does not apply to gresho"),
        ("--seeds 0", "from 1 to 10000"),
        ("--seed 4294967295", "seed: 4294967296"),
        ("--until -1", "a time from 0"),
        ("--vary nx=16,32 --seeds 6000", "make 12000 runs"),
        ("--until 1e9", "the limit is 48 hours"),
        ("--nx 8 --csv sweep.json", "would replace the results"),
        ("--hfact 1.2", "belongs to"),
        ("--switch-from phanton", "Did you mean \"phantom\""),
        ("--switch-from own", "name the kernel"),
        ("--switch-from own --kernel M6", "neighbours, hfact or eta"),
        ("--switch-from swift --eta 9", "eta: 9 gives M4"),
        ("--switch-from swift --eta 1 --neighbours 50", "only one of"),
        ("--switch-from swift --seeds 1", "at least 2"),
        ("sod --switch-from swift", "chooses its own problems"),
    ] {
        let [_, said] = run(folder.path(), line, 2);
        assert!(said.contains(cause), "{line}: {said}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    for (text, cause) in [("{\"mine\": 1}", "not Glassbox sweep results"), ("{\"format\": ", "cut short")] {
        fs::write(folder.path().join("sweep.json"), text).unwrap();
        assert!(run(folder.path(), SMALL, 2)[1].contains(cause));
        assert_eq!(fs::read_to_string(folder.path().join("sweep.json")).unwrap(), text);
    }
}

/// The runs that "Should I switch?" would make.
fn planned(folder: &Path, line: &str) -> Vec<Value> {
    results(folder, &format!("{line} --list")).as_array().unwrap().iter().map(|entry| entry["cell"].clone()).collect()
}

#[test]
fn each_code_is_set_against_rivals_with_its_own_neighbour_count() {
    let folder = TempDir::new().unwrap();
    for (line, method, neighbours, kernels) in [
        ("phantom", "sph", 58, "M4 O64 C2"),
        ("gadget", "sph", 64, "M4 O64 C2"),
        ("swift", "sph", 48, "M4 O64 C2"),
        ("gasoline", "gdsph", 64, "C4 O64 C2"),
        ("phantom --kernel quintic --hfact 1", "sph", 113, "M6 O128 C2"),
        ("own --kernel C2 --neighbours 100 --method isph", "isph", 100, "C2 OI128 OI64"),
    ] {
        let cells = planned(folder.path(), &format!("--switch-from {line}"));
        let configs = || cells.iter().map(|cell| &cell["config"]);
        assert!(configs().all(|config| config["method"] == method && config["neighbours"] == neighbours), "{line}");
        let on_vortex = configs().filter(|config| config["problem"] == "gresho" && config["seed"] == 1);
        assert!(on_vortex.map(|config| config["kernel"].as_str().unwrap()).eq(kernels.split(' ')), "{line}");
        assert_eq!(cells.len(), 9 * kernels.split(' ').count());
    }
}

/// The advice from made-up runs, whose errors are 0.1 times `factor(kernel, problem)`, with a scatter of 2% between seeds.
/// A factor of 0 stands for a run that broke down.
fn advice(factor: impl Fn(&str, &str) -> f64) -> Value {
    let folder = TempDir::new().unwrap();
    let mut runs = planned(folder.path(), "--switch-from phantom");
    for run in &mut runs {
        let config = run["config"].clone();
        let scatter = 1.0 + 0.02 * (number(&config["seed"]) - 2.0);
        let error = 0.1 * scatter * factor(config["kernel"].as_str().unwrap(), config["problem"].as_str().unwrap());
        run["values"] = if error == 0.0 { json!({}) } else { json!({ "l1": error, "modeAmplitude": 0.04749 + error }) };
        run["failure"] = json!((error == 0.0).then_some("It broke down."));
        (run["fingerprint"], run["seconds"]) = (json!("0123456789abcdef"), json!(1));
    }
    let file = json!({
        "format": "glassbox-sweep-results", "formatVersion": 1, "version": env!("CARGO_PKG_VERSION"),
        "options": { "switchFrom": "phantom" }, "finished": runs,
    });
    fs::write(folder.path().join("made-up.json"), file.to_string()).unwrap();
    results(folder.path(), "--merge made-up.json")["advice"].take()
}

#[test]
fn the_advice_claims_only_what_is_outside_the_scatter() {
    let gains = |kernel: &str, problem: &str| match (kernel, problem) {
        ("O64", "gresho") => 0.75,
        ("O64", "sod") => 0.97,
        ("O64", _) => 0.9,
        // It gains most on the vortex, but loses on the tube.
        ("C2", "gresho") => 0.3,
        ("C2", "sod") => 1.2,
        _ => 1.0,
    };
    let found = advice(gains);
    assert_eq!(found["best"], "O64");
    assert_eq!(
        found["sentence"],
        "Yes: with the same 58 neighbours, O64 in place of M4 gives 25% less error on the vortex, \
         a tie on the tube and 10% less error on the shear layer."
    );

    let broken =
        advice(|kernel, problem| if (kernel, problem) == ("O64", "sod") { 0.0 } else { gains(kernel, problem) });
    let sentence = broken["sentence"].as_str().unwrap();
    assert!(
        sentence.starts_with("It depends") && sentence.contains("C2") && sentence.contains("20% more"),
        "{sentence}"
    );
    assert_eq!([&broken["best"], &broken["trials"][1]["kernels"][1]["standing"]], [&Value::Null, &json!("unstable")]);

    let level = advice(|kernel, _| if kernel == "M4" { 1.0 } else { 0.98 });
    assert!(level["sentence"].as_str().unwrap().starts_with("No: ") && level["best"].is_null(), "{level}");
}
