//! The commands, and what they leave on the disk.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

use crate::support::assert_refused;

const SMALL_RUN: &str = "run gresho --nx 8 --start lattice";

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_glassbox"));
        command.args(line.split(' ')).args(["--json", "--threads", "1"]).current_dir(self.0.path());
        command
    }

    /// The report, or what the command complained of.
    pub fn run(&self, line: &str) -> glassbox_sph::error::Result<Value> {
        let output = self.command(line).output().unwrap();
        match output.status.code() {
            Some(0) => Ok(serde_json::from_slice(&output.stdout).unwrap()),
            Some(2) => Err(glassbox_sph::error::Error::Input(String::from_utf8(output.stderr).unwrap())),
            _ => panic!("{output:?}"),
        }
    }

    pub fn names(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }
}

#[test]
fn what_run_saves_inspect_reads() {
    let folder = Folder::new();
    let run = folder.run(&format!("{SMALL_RUN} --until 0.1 --out a.tipsy --out b.csv")).unwrap();
    assert_eq!(folder.names(), ["a.param", "a.tipsy", "a.tipsy.smooth", "b.csv"]);
    assert!(fs::read_to_string(folder.path("b.csv")).unwrap().starts_with("x,y,z,vx,vy,vz,m,h,rho,u,P\n"));
    // a.param shares the folder, but says nothing of this file.
    assert_refused(folder.run("inspect b.csv"), &["box is needed"]);
    for line in ["inspect a.tipsy", "inspect b.csv --param a.param"] {
        let e1 = |report: &Value| report["metrics"]["e1"].as_f64().unwrap();
        assert!((e1(&folder.run(line).unwrap()) / e1(&run) - 1.0).abs() < 1e-4);
    }
    fs::rename(folder.path("a.param"), folder.path("other.param")).unwrap();
    assert_eq!(folder.run("inspect a.tipsy --until 0.15").unwrap()["time"], 0.15);
}

#[test]
fn glass_takes_a_table_in_utf16() {
    let folder = Folder::new();
    let table: Vec<_> = "\u{feff}z\trho\r\n-1\t2\r\n1\t2\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    fs::write(folder.path("table.txt"), table).unwrap();
    let report = folder.run("glass --table table.txt --particles 300 --box 1,1,2 --stages local").unwrap();
    assert!((report["metrics"]["densityMean"].as_f64().unwrap() - 2.0).abs() < 0.02);
    assert_refused(folder.run("glass 1+x^"), &["character 5"]);
}

#[test]
fn columns_are_mapped_by_a_flag_and_always_reported() {
    let folder = Folder::new();
    fs::write(folder.path("a.txt"), "# a b c\n0 0.1 0.25\n0.3 0.2 0\n").unwrap();
    assert_refused(folder.run("inspect a.txt --box 1"), &["\"a\", \"b\", \"c\"", "columns"]);
    let report = folder.run("inspect a.txt --box 1 --columns z,y,x").unwrap();
    assert_eq!([&report["columns"][0]["name"], &report["columns"][0]["meaning"]], ["a", "z"]);
    let report = folder.run("glass --table a.txt --columns a=r,b=ln(rho) --particles 100").unwrap();
    assert_eq!(report["tableColumns"][1]["reading"], "density, as e to this power");
}

#[test]
fn a_glass_that_misses_is_saved_with_a_warning_and_status_3() {
    let folder = Folder::new();
    let steep = "glass 1+1e5*exp(-(r/0.12)^2) --particles 150 --out a.csv";
    let output = folder.command(steep).output().unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), folder.names()), (Some(3), vec!["a.csv".into()]));
    assert!(report["warning"].as_str().unwrap().contains("misses its target") && report["config"]["stages"] == "local");
    assert!(String::from_utf8(output.stderr).unwrap().starts_with("warning: The glass misses"));
    assert_eq!(folder.run("glass 2+cos(2*pi*x) --particles 600").unwrap().get("warning"), None);
}

#[test]
fn a_users_own_param_is_never_overwritten() {
    let folder = Folder::new();
    fs::write(folder.path("a.param"), "dPeriod = 7").unwrap();
    folder.run(&format!("{SMALL_RUN} --until 0 --out a.std")).unwrap();
    assert_eq!(fs::read_to_string(folder.path("a.param")).unwrap(), "dPeriod = 7");
    assert_eq!(folder.run("inspect a.std").unwrap()["config"]["box"][0], 1.0);
    fs::write(folder.path("a.yml"), "mine").unwrap();
    for name in ["a.hdf5", "b.h5", "b.h5"] {
        folder.run(&format!("{SMALL_RUN} --until 0 --out {name}")).unwrap();
    }
    assert_eq!(fs::read_to_string(folder.path("a.yml")).unwrap(), "mine");
    assert_eq!(
        folder.names().iter().filter(|name| name.ends_with(".yml")).collect::<Vec<_>>(),
        ["a.hdf5.yml", "a.yml", "b.yml"]
    );
}

#[test]
fn a_bad_destination_is_refused_before_the_run() {
    let folder = Folder::new();
    assert_refused(
        folder.run(&format!("{SMALL_RUN} --until 1e9 --out missing/a.csv")),
        &["Cannot write missing/a.csv"],
    );
    assert_refused(folder.run(&format!("{SMALL_RUN} --until 1e9 --out a.dat")), &["a.dat", "format"]);
    assert_refused(folder.run(&format!("{SMALL_RUN} --dimensions 2 --until 1e9 --out a.tipsy")), &["2D"]);
    assert!(folder.names().is_empty());
}

#[test]
fn a_killed_run_resumes_to_the_same_fingerprint() {
    let folder = Folder::new();
    let line = format!("{SMALL_RUN} --until 1e9 --checkpoint run.checkpoint --checkpoint-every 0");
    let mut child = folder.command(&line).stdout(Stdio::null()).spawn().unwrap();
    while !folder.path("run.checkpoint").exists() {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::yield_now();
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let until = folder.run("inspect run.checkpoint").unwrap()["time"].as_f64().unwrap() + 0.3;
    let resumed = folder.run(&format!("resume run.checkpoint --until {until}")).unwrap();
    assert_eq!(resumed["fingerprint"], folder.run(&format!("{SMALL_RUN} --until {until}")).unwrap()["fingerprint"]);
}

/// A limit on file size ends the process in the middle of its write.
#[cfg(unix)]
#[test]
fn an_interrupted_write_leaves_the_old_file() {
    let folder = Folder::new();
    for name in ["a.csv", "a.tipsy", "a.checkpoint"] {
        fs::write(folder.path(name), "precious").unwrap();
        let script = format!("ulimit -c 0; ulimit -f 8; exec \"$0\" {SMALL_RUN} --until 0 --out {name}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_glassbox")]).current_dir(folder.0.path());
        assert!(!shell.output().unwrap().status.success());
        assert_eq!(fs::read_to_string(folder.path(name)).unwrap(), "precious");
    }
    let partial = folder.names().into_iter().filter(|name| fs::metadata(folder.path(name)).unwrap().len() > 1000);
    assert_eq!(partial.count(), 3, "each write should have begun");
}

#[test]
fn outputs_that_would_replace_each_other_are_refused_before_the_run() {
    let folder = Folder::new();
    for outputs in [
        "--out same.csv --checkpoint same.csv",
        "--out a.csv --out ./a.csv",
        "--out a.hdf5 --out a.h5",
        "--out a.tipsy --checkpoint a.param",
        "--out a.tipsy --checkpoint a.tipsy.smooth",
        "--out a.yml --format hdf5",
    ] {
        assert_refused(folder.run(&format!("{SMALL_RUN} --until 1e9 {outputs}")), &["would both write"]);
    }
    assert!(folder.names().is_empty());
    folder.run(&format!("{SMALL_RUN} --until 0 --out a.chk --checkpoint a.chk")).unwrap();
}

#[test]
fn a_closed_pipe_changes_no_exit_status() {
    let folder = Folder::new();
    for (line, status) in [(&format!("{SMALL_RUN} --until 0 --out a.hdf5")[..], 0), ("run nothing", 2), ("run -?", 2)] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let outcome = folder.command(line).stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap();
        assert_eq!(outcome.code(), Some(status), "{line}");
    }
    assert_eq!(folder.names(), ["a.hdf5", "a.yml"]);
}
