//! A `.param` means here what it means to Gasoline and ChaNGa.

use glassbox_sph::io::tipsy::Param;
use glassbox_sph::io::{Format, export, read_particles};
use serde_json::json;

use crate::support::*;

fn notes(param: &str) -> String {
    read_particles(b"x,y,z\n0,0,0\n", &options(Some(param), Some([1.0; 3]))).unwrap().notes.join("\n")
}

#[test]
fn diffusion_is_converted_both_ways() {
    let mut run = simulation(json!({ "nx": 6, "start": "lattice", "diffusion": 0.03 }));
    run.prepare().unwrap();
    let text = String::from_utf8(export(&run, Format::Tipsy, "a.tipsy").unwrap().remove(2).bytes).unwrap();
    let line = text.lines().find(|line| line.starts_with("dThermalDiffusionCoeff")).unwrap();
    let theirs: f64 = line.split_once('=').unwrap().1.trim().parse().unwrap();
    // For a shear dv_x/dy = 1, S:S is ½. Their √(2 S:S) is 1, and our √(S:S) is √½.
    assert!((theirs / (0.03 * 0.5_f64.sqrt()) - 1.0).abs() < 1e-8);
    assert!(text.lines().all(|line| line.len() < 127), "{text}");

    let diffusion = |text: &str| Param::read(text.as_bytes()).unwrap().diffusion;
    assert_eq!(diffusion(&text), Some(0.03));
    assert!((diffusion("dThermalDiffusionCoeff = 0.1").unwrap() - 0.141_421_4).abs() < 1e-7);
    let old = "# Written by Glassbox 0.1.0, which used GDSPH with the kernel O64.\ndThermalDiffusionCoeff = 0.03";
    assert_eq!(diffusion(old), Some(0.03));
    assert_eq!(diffusion(&format!("\u{feff}{old}").replace('\n', "\r\n")), Some(0.03));
    assert_eq!(diffusion("dThermalDiffusionCoeff = 0.1\nbConstantDiffusion = 1"), None);
    assert!(!notes(&text).contains("Ignored") && !notes(&text).contains("leaves"), "{}", notes(&text));
}

#[test]
fn defaults_and_ignored_keys_are_pointed_out() {
    assert!(notes("nSteps = 1").contains("asks for gravity") && notes("nSteps = 1").contains("limiter on"));
    assert!(!notes("bDoGravity = 0\nbViscosityLimiter = 0").contains("The .param leaves"));
    assert!(notes("bDoGravity = 0\niGasModel = 2").contains("asks for cooling,"));
    let listed =
        notes("dICdensR = 0\ndICdensinner = 8\nbBulkViscosity = 1\nbBodyForce = 0\niOutInterval = 5\ndTheta = 0.7");
    assert!(listed.contains("result: \"dICdensR\", \"dICdensinner\", \"bBulkViscosity\"."), "{listed}");
}
