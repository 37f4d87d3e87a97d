use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

fn command(folder: &Path, line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_glassbox"));
    command.args(line.split(' ')).current_dir(folder);
    command
}

/// Standard output, or standard error if the command fails.
fn glassbox(folder: &Path, line: &str) -> Result<String, String> {
    let output = command(folder, line).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

fn json(folder: &Path, line: &str) -> Value {
    glassbox(folder, line).unwrap().parse().unwrap()
}

fn file(folder: &Path, name: &str) -> Option<Value> {
    Some(fs::read_to_string(folder.join(name)).ok()?.parse().expect("a file is whole or absent"))
}

#[test]
fn a_kernel_is_made_fitted_calibrated_run_and_exported() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    glassbox(folder, "kernel blend WU2=0.6 C4=0.4 --name Mine --out mine.json").unwrap();
    glassbox(folder, "kernel fit mine.json --out mine.json").unwrap();
    glassbox(folder, "kernel calibrate mine.json --method gdsph --neighbours 24 --out mine.json").unwrap();
    let saved = file(folder, "mine.json").unwrap();
    let report = json(folder, "run sod --nx 8 --depth 4 --neighbours 24 --until 0.01 --kernel mine.json --json");
    assert_eq!(report["config"]["kernel"], saved);
    assert_eq!(report["selfWeight"], saved["selfWeights"]["gdsph"][0][1]);
    let code = glassbox(folder, "kernel export mine.json --language c --no-calibrate").unwrap();
    assert!(code.contains("kernel_mine_value") && code.contains(&report["selfWeight"].to_string()));

    glassbox(folder, "kernel calibrate mine.json --dimensions 2 --method isph --neighbours 17 --out mine.json")
        .unwrap();
    let flat = file(folder, "mine.json").unwrap()["selfWeights2d"]["isph"][0][1].to_string();
    let code = glassbox(folder, "kernel export mine.json --dimensions 2 --language c --no-calibrate").unwrap();
    assert!(code.contains("kernel_mine_2d_value") && code.contains(&flat));
    assert!(
        glassbox(folder, "kernel inspect C2 --dimensions 2").unwrap().contains("2.228169, in W = sigma w(r/H) / H²")
    );

    glassbox(folder, "kernel polynomial -10,20,-15,4 --paper-form --out c2.json").unwrap();
    assert_eq!(json(folder, "kernel inspect c2.json --json")["formula"], "1 − 10q² + 20q³ − 15q⁴ + 4q⁵");
}

#[test]
fn a_bad_kernel_file_is_named_with_its_fault() {
    let scratch = tempfile::tempdir().unwrap();
    fs::write(scratch.path().join("cut.json"), "{\"polynomial\": [1,").unwrap();
    fs::write(scratch.path().join("open.json"), "\u{feff}{\"polynomial\": [1, -0.5]}").unwrap();
    for (name, fault) in
        [("cut.json", "not valid JSON"), ("open.json", "does not vanish"), ("gone.json", "Cannot read")]
    {
        let message = glassbox(scratch.path(), &format!("run glass --kernel {name}")).unwrap_err();
        assert!(message.contains(name) && message.contains(fault), "{message}");
    }
}

#[test]
fn a_killed_search_goes_on_from_its_last_evaluation() {
    let scratch = tempfile::tempdir().unwrap();
    let folder = scratch.path();
    let search = "optimise --neighbours 20 --nx 5 --out best.json --json";
    let endless = format!("{search} --evaluations 5000");
    let mut child = command(folder, &endless).stdout(Stdio::null()).spawn().unwrap();
    let evaluations = || file(folder, "best.search.json").map(|saved| saved["evaluations"].as_array().unwrap().clone());
    while evaluations().is_none_or(|all| all.len() < 3) {
        assert!(child.try_wait().unwrap().is_none(), "the search ended by itself");
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
    child.kill().and_then(|()| child.wait()).unwrap();
    let before = evaluations().unwrap();

    let message = glassbox(folder, &format!("{search} --seed 2")).unwrap_err();
    assert!(message.contains("unfinished search with other settings"), "{message}");
    let output = command(folder, &format!("{search} --evaluations {}", before.len() + 2)).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains(&format!("holds {} finished runs", before.len())));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(report["evaluations"].as_array().unwrap()[..before.len()], before);
    assert_eq!((&report["stage"], Some(report["kernel"].clone())), (&"done".into(), file(folder, "best.json")));
}

#[test]
fn coefficients_are_read_as_source_code_lists_them() {
    let read = |pasted: &str| {
        let output = command(Path::new("."), "kernel polynomial").arg(pasted).output().unwrap();
        let kernel = serde_json::from_slice::<Value>(&output.stdout);
        kernel.map(|kernel| kernel["polynomial"].to_string()).map_err(|_| String::from_utf8(output.stderr).unwrap())
    };
    for pasted in [
        "(/ 1.0_dp, 0.0_dp, -10.0_dp, 2.d1, & ! C2\n -15._8, 4.0_real64 /)",
        "real(dp), parameter :: c(0:5) = [real(dp) :: 1, 0, -10, 20, -15, 4]",
        "const float c[6] = {1.f, 0.f, /* q^2 */ - 10.f, 40 / 2, -15.0L, 4.f}; // C2",
        "np.array([1, 0, -10, 20, -15, 4])",
        "vec![1.0_f64, 0.0, -10f64, 20.0, -15.0, 4.0]",
    ] {
        assert_eq!(read(pasted).unwrap(), "[1.0,0.0,-10.0,20.0,-15.0,4.0]", "{pasted}");
    }
    assert!(read("1, 0, -1_000, 999").unwrap_err().contains("\"-1_000\" is not a number"));
}
