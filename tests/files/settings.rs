//! Our own exports carry the run's settings, and tell other codes what they can of them.

use glassbox_sph::error::Result;
use glassbox_sph::io::{File, Format, export};
use glassbox_sph::simulation::Simulation;
use serde_json::{Value, json};

use crate::support::*;

fn exported(mut config: Value, format: Format, name: &str) -> Vec<File> {
    for (key, value) in [("nx", json!(8)), ("start", json!("lattice"))] {
        config.as_object_mut().unwrap().entry(key).or_insert(value);
    }
    let mut run = simulation(config);
    run.prepare().unwrap();
    export(&run, format, name).unwrap()
}

fn reopened(files: &[File], config: Value) -> Result<Simulation> {
    open_with(&files[0].bytes, config, files.get(2).map(|param| &param.bytes[..]), false)
}

fn side_file(files: &[File]) -> String {
    String::from_utf8(files.last().unwrap().bytes.clone()).unwrap()
}

#[test]
fn hdf5_and_tipsy_reopen_with_every_setting_unless_the_user_gives_another() {
    let own =
        json!({ "name": "ρ = \"mine\" #1", "blend": { "C2": 1, "C4": 2 }, "selfWeights": { "isph": [[48, 0.9]] } });
    for (format, kernel) in [Format::Hdf5, Format::Tipsy]
        .into_iter()
        .flat_map(|format| [json!("C4"), own.clone()].map(|kernel| (format, kernel)))
    {
        let config = json!({ "kernel": kernel, "method": "isph", "neighbours": 48, "courant": 0.125, "correction": false,
            "viscosity": "switch", "alpha": 0.7, "beta": 1.3, "diffusion": 0.03, "gamma": 1.1 });
        let files = exported(config.clone(), format, "a");
        let (found, wanted) =
            (reopened(&files, json!({})).unwrap().config().to_json(), simulation(config.clone()).config().to_json());
        for key in config.as_object().unwrap().keys() {
            assert_eq!(found[key], wanted[key], "{key} in {format:?}");
        }
        assert!(side_file(&files).lines().all(|line| line.len() < 127 && line.is_ascii()));
        let overruled = reopened(&files, json!({ "kernel": "M4" })).unwrap().config().to_json();
        assert_eq!([&overruled["kernel"], &overruled["method"]], ["M4", "isph"]);
    }
}

#[test]
fn an_edited_param_means_what_it_now_says() {
    let mut files = exported(json!({ "diffusion": 0.03, "kernel": "C4" }), Format::Tipsy, "a");
    let text = side_file(&files);
    let mut reopen = |text: String| {
        files[2].bytes = text.into();
        reopened(&files, json!({})).map(|mut run| run.report().unwrap())
    };
    let config =
        reopen(text.replace("= 64", "= 32").replace("\ndThermal", "\n#").replace('\n', " \r\n")).unwrap().config;
    assert_eq!((config.neighbours, config.diffusion, &config.to_json()["kernel"]), (32, 0.0, &json!("C4")));
    let later = reopen(text.replace("(1): {", "(1): {\"future\":1,")).unwrap();
    assert!(later.file.unwrap().notes.concat().contains("Left out a setting of the .param. Unknown key \"future\""));
    assert_refused(glassbox_sph::io::tipsy::Param::read(text.replace("(1): {", "(1): ").as_bytes()), &["damaged"]);
}

#[test]
fn swift_is_told_a_viscosity_and_a_conduction_that_it_can_run() {
    let yaml = |config| side_file(&exported(config, Format::Hdf5, "a.hdf5"));
    let held = yaml(json!({ "alpha": 0, "diffusion": 0.1 }));
    assert!(held.contains("viscosity_alpha_max: 1e-10\n") && held.contains("runs without the diffusion"), "{held}");
    let switched = yaml(json!({ "viscosity": "switch", "alpha": 0.05, "diffusion": 0.1 }));
    assert!(switched.contains("viscosity_alpha: 0.05\n") && !switched.contains("diffusion_alpha_max"), "{switched}");
}

#[test]
fn a_name_stays_text_in_yaml() {
    for (name, path, stem) in [("run: 1.hdf5", "'./run: 1.hdf5' #", "run_ 1"), ("[it's].h5", "./[it's].h5\n", "_it's]")]
    {
        let text = side_file(&exported(json!({}), Format::Hdf5, name));
        assert!(
            text.contains(&format!("file_name: {path}")) && text.contains(&format!("basename: {stem}\n")),
            "{text}"
        );
    }
}
