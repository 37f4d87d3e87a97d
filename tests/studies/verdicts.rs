//! Verdicts and figures follow from the cells' values, which these tests make up.

use glassbox_sph::study::{Cell, Check, ClaimVerdict, Figure, Results, STUDIES, StudyReview, Verdict, export, review};
use serde_json::{Value, json};

use crate::support::{every_value, invented, selection};

fn reviewed(name: &str, file: &Value, chosen: &[Cell]) -> StudyReview {
    review(STUDIES.iter().find(|study| study.name == name).unwrap(), chosen, &Results::from_json(file).unwrap())
}

fn gresho_pair(size: &str, c2: f64, optimised: f64) -> Value {
    let l1 = |cell: &Cell| json!({ "l1": if cell.id.contains("C2") { c2 } else { optimised } });
    invented(json!({ "studies": ["gresho/gdsph/C2,O64/64"], "size": size }), l1)
}

fn verdicts(checks: &[Check]) -> Vec<Verdict> {
    checks.iter().map(|check| check.verdict).collect()
}

#[test]
fn gresho_is_judged_on_both_errors_and_on_their_margin() {
    use Verdict::{Agrees, Disagrees};
    // The paper has 0.0957 for C2, and 41% less for O64.
    for (c2, optimised, expected) in [
        (0.0957, 0.0565, [Agrees; 3]),
        (0.1100, 0.0620, [Disagrees, Agrees, Agrees]),
        (0.0860, 0.0620, [Agrees, Agrees, Disagrees]),
        (0.0565, 0.0957, [Disagrees; 3]),
    ] {
        assert_eq!(verdicts(&reviewed("gresho", &gresho_pair("paper", c2, optimised), &[]).checks[..3]), expected);
    }
}

fn standings(study: &str, file: &Value) -> Vec<(ClaimVerdict, String)> {
    reviewed(study, file, &[]).findings.into_iter().map(|finding| (finding.standing, finding.tally)).collect()
}

#[test]
fn a_claim_is_reproduced_only_once_all_its_checks_are() {
    use ClaimVerdict::{Differs, NotRun, Reproduced, ReproducedSoFar};
    let stands = |c2, optimised, standing, tally: &str| {
        standings("gresho", &gresho_pair("paper", c2, optimised)).contains(&(standing, tally.into()))
    };
    assert!(stands(0.0957, 0.0565, Reproduced, "3 agree") && stands(0.0957, 0.0565, NotRun, "21 not run"));
    assert!(stands(0.1100, 0.0620, Differs, "2 agree, 1 disagrees"));
    // One kernel that beats the optimised one is enough, though the rest of the table has not been run.
    assert!(stands(0.0957, 0.0565, NotRun, "8 not run") && stands(0.0565, 0.0957, Differs, "1 disagrees, 7 not run"));

    let noise = |cell: &Cell| json!({ "noise": if cell.id.contains("/O") { 1 } else { 2 } });
    let half = invented(json!({ "studies": ["sod/gdsph"] }), noise);
    assert_eq!(standings("sod", &half), [(ReproducedSoFar, "2 agree, 2 not run".into())]);
    assert!(standings("gresho", &gresho_pair("quick", 0.0957, 0.0565)).is_empty());
}

/// Sod's tube with GDSPH on three seeds, where O64 has these noises and the Wendland kernels have 1.
fn sod_on_seeds(noises: [f64; 3]) -> Value {
    let noise = |cell: &Cell| json!({ "noise": if cell.id.contains("O64") { noises[cell.config.seed as usize - 1] } else { 1.0 } });
    invented(json!({ "studies": ["sod/gdsph", "sod/gdsph/*/64/seed2,seed3"] }), noise)
}

#[test]
fn three_seeds_are_judged_together_and_a_tie_is_not_a_reproduction() {
    let study = reviewed("sod", &sod_on_seeds([1.05, 1.06, 1.07]), &[]);
    assert_eq!(study.checks[0].shown, ["lower", "+6.0%", "", "under 0%", "+5.0% to +7.0%"]);
    assert_eq!(study.checks[0].cells.len(), 6);
    assert!(study.findings[0].central && study.findings[0].gap.contains("6.0% higher (+5.0% to +7.0%"));

    let mut level = sod_on_seeds([0.97, 1.01, 0.99]);
    assert!(reviewed("sod", &level, &[]).checks.iter().all(Check::is_tie));
    assert_eq!(standings("sod", &level), [(ClaimVerdict::Differs, "2 ties, 2 not run".into())]);
    // Until its third seed has been run, a check goes by the first alone.
    level["cells"].as_array_mut().unwrap().retain(|cell| cell["id"] != "sod/gdsph/O64/64/seed3");
    assert_eq!(reviewed("sod", &level, &[]).checks[0].shown, ["lower", "−3.0%", "", "under 0%"]);

    let cells = level["cells"].as_array_mut().unwrap();
    cells.iter_mut().for_each(|cell| cell["config"]["seed"] = json!(1));
    assert!(Results::from_json(&level).unwrap_err().to_string().contains("seed2 is not set up as its study sets it"));
}

#[test]
fn a_gain_must_stay_the_same_at_another_alpha_though_the_errors_need_not() {
    let l1 = |cell: &Cell| {
        let share = if cell.config.alpha == 0.1 { 0.9 } else { 0.8 };
        json!({ "l1": (1.0 + 10.0 * cell.config.alpha) * if cell.id.contains("C2") { 1.0 } else { share } })
    };
    let file = invented(json!({ "studies": ["gresho/isph/C2,OI64/64", "gresho/isph/C2,OI64/64/*"] }), l1);
    let checks = reviewed("gresho", &file, &[]).checks.split_off(3);
    assert_eq!(verdicts(&checks), [Verdict::Agrees, Verdict::Disagrees]);
    assert_eq!(checks[1].shown[1], "+10.0 points");
}

#[test]
fn the_papers_tables_have_its_nineteen_kernels() {
    let file = invented(json!({ "studies": ["gresho"], "all": true }), every_value);
    let Figure::Grid(grid) = &reviewed("gresho", &file, &[]).figures[0] else { panic!("not a table") };
    let labels: Vec<_> = grid.rows.iter().map(|row| row.label.as_str()).collect();
    let listed = "C2 C4 C6 CM04 CM05 WU2 BUH OG32 OG64 OG128 OG256 O32 O64 O128 O256 OI32 OI64 OI128 OI256";
    assert_eq!(labels.join(" "), listed);
}

#[test]
fn pictures_alone_never_count_as_reproduced() {
    let file = invented(json!({ "studies": ["kh/gdsph/*/*/contrast2,contrast8"] }), every_value);
    assert_eq!(standings("kh", &file)[0], (ClaimVerdict::ByEye, "6 pictured".into()));
}

#[test]
fn chosen_cells_that_have_not_run_are_pending_and_one_that_broke_down_disagrees() {
    let mut file = gresho_pair("paper", 0.0957, 0.0565);
    file["cells"][0]["values"] = json!({});
    file["cells"][0]["failure"] = json!("It blew up.");
    let study = reviewed("gresho", &file, &selection(json!({})).cells().unwrap());
    let count = |verdict| study.checks.iter().filter(|check| check.verdict == verdict).count();
    assert_eq!([Verdict::Agrees, Verdict::Disagrees, Verdict::Pending].map(count), [1, 2, 21]);
    assert_eq!(study.cells_left, 14);
}

#[test]
fn quick_results_are_never_set_against_the_paper() {
    let file = invented(json!({ "size": "quick", "all": true }), every_value);
    assert!(STUDIES.iter().all(|study| reviewed(study.name, &file, &[]).checks.is_empty()));
    let files = export(&Results::from_json(&file).unwrap());
    assert!(files.iter().all(|file| file.name != "checks.csv"));
    assert!(files[1..].iter().all(|figure| figure.text.contains("not a check of the paper")));

    let mut relabelled = gresho_pair("quick", 0.0957, 0.0565);
    relabelled["size"] = json!("paper");
    assert!(Results::from_json(&relabelled).unwrap_err().to_string().contains("is not set up as its study sets it"));
    relabelled["version"] = json!("0.0.1");
    assert!(reviewed("gresho", &relabelled, &[]).checks.is_empty());
}

#[test]
fn every_cell_can_be_reached_from_a_figure_and_every_figure_has_its_own_file() {
    let file = invented(json!({ "all": true }), every_value);
    for study in STUDIES.iter().map(|study| reviewed(study.name, &file, &[])) {
        let grids =
            study.figures.iter().filter_map(|figure| if let Figure::Grid(grid) = figure { Some(grid) } else { None });
        let linked: Vec<_> =
            grids.flat_map(|grid| &grid.rows).flat_map(|row| &row.entries).map(|entry| &entry.cell).collect();
        assert!(study.cells.iter().all(|cell| linked.contains(&&cell.id)), "{}", study.name);
        assert!(!study.checks.is_empty() && !verdicts(&study.checks).contains(&Verdict::Pending));
    }
    let files = export(&Results::from_json(&file).unwrap());
    let names: std::collections::BTreeSet<_> = files.iter().map(|file| &file.name).collect();
    assert_eq!(names.len(), files.len());
    assert!(files.iter().all(|file| !file.text.contains("NaN")));
    for table in &files[..2] {
        assert!(csv::Reader::from_reader(table.text.as_bytes()).records().all(|row| row.is_ok()), "{}", table.name);
    }
}

#[test]
fn the_slope_of_a_power_law_is_its_exponent() {
    let file = invented(json!({ "studies": ["convergence/isph/OI256"] }), every_value);
    let slope = reviewed("convergence", &file, &[]).checks.pop().unwrap();
    assert_eq!((slope.published, slope.verdict), (Some(-0.55), Verdict::Agrees));
    assert!((slope.ours.unwrap() + 0.5).abs() < 1e-12);
}
