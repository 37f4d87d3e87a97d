use std::collections::BTreeSet;

use glassbox_sph::simulation::GlassCache;
use glassbox_sph::study::{Batch, Cell, Selection, every_study};
use serde_json::json;

use crate::support::{ids, selection};

#[test]
fn every_study_has_key_cells_among_cells_of_distinct_names() {
    for size in ["quick", "paper"] {
        for study in every_study() {
            let cells = |all| selection(json!({ "studies": [study.name], "size": size, "all": all })).cells().unwrap();
            let (key, all) = (cells(false), cells(true));
            assert!(!key.is_empty() && key.iter().all(|cell| all.contains(cell)), "{}", study.name);
            assert_eq!(ids(&all).into_iter().collect::<BTreeSet<_>>().len(), all.len(), "{}", study.name);
        }
    }
}

#[test]
fn the_key_gresho_cells_are_the_papers_sixteen_with_default_settings() {
    let cells = selection(json!({ "studies": ["gresho"] })).cells().unwrap();
    assert_eq!(cells.len(), 16);
    for Cell { id, config, until, .. } in cells {
        let [_, method, kernel, neighbours] = id.split('/').collect::<Vec<_>>()[..] else { panic!("{id}") };
        assert!(kernel == "C2" || kernel == format!("{}{neighbours}", if method == "isph" { "OI" } else { "O" }));
        let plain =
            json!({ "problem": "gresho", "nx": 64, "method": method, "kernel": kernel, "neighbours": neighbours });
        assert_eq!((config, until), (serde_json::from_value(plain).unwrap(), 1.0));
    }
}

#[test]
fn a_pattern_picks_from_every_cell_and_the_seed_reaches_them() {
    let cells = selection(json!({ "studies": ["Gresho/*/m4,C6/64"], "seed": 7 })).cells().unwrap();
    let expected = ["gresho/gdsph/C6/64", "gresho/gdsph/M4/64", "gresho/isph/C6/64", "gresho/isph/M4/64"];
    assert_eq!(ids(&cells), expected);
    assert!(cells.iter().all(|cell| cell.config.seed == 7));
}

#[test]
fn other_seeds_and_alphas_are_picked_only_by_name() {
    let cells = |pattern| selection(json!({ "studies": [pattern], "seed": 7, "all": true })).cells().unwrap();
    assert_eq!(ids(&cells("gresho/isph/C2/64")), ["gresho/isph/C2/64"]);
    let [Cell { config, .. }] = &cells("gresho/isph/C2/64/alpha0.05/seed3")[..] else { panic!("not one cell") };
    assert_eq!((config.alpha, config.seed), (0.05, 9));
    assert!(cells("gresho").iter().all(|cell| cell.config.seed == 7));
}

#[test]
fn bad_options_are_refused_by_name() {
    for (options, cause) in [
        (json!({ "studies": ["grsho"] }), "Did you mean \"gresho\""),
        (json!({ "studies": ["gresho/gdsph/C3"] }), "No cell matches \"gresho/gdsph/C3\""),
        (json!({ "studies": ["sod/gdsph/C2/64/more"] }), "No cell matches"),
        (json!({ "studies": "sod" }), "a list of names"),
        (json!({ "size": "huge" }), "size: \"huge\""),
        (json!({ "seed": -1 }), "seed: \"-1\""),
        (json!({ "viscosity": "swich" }), "Did you mean \"switch\""),
        (json!({ "dimensions": 2 }), "the studies are 3D"),
        (json!({ "studies": ["dissipation"], "dimensions": "2" }), "the studies are 3D"),
        (json!({ "dimensions": 4 }), "dimensions: 4"),
        (json!({ "sise": "quick" }), "Did you mean \"size\""),
    ] {
        let error = Selection::from_json(&options, None).and_then(|selection| selection.cells()).unwrap_err();
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn jobs_share_out_every_cell_once_and_evenly() {
    let selection = selection(json!({ "studies": ["gresho", "sod"] }));
    let all = selection.cells().unwrap();
    let largest = all.iter().map(Cell::work).fold(0.0, f64::max);
    for jobs in [1, 2, 5, all.len() + 3] {
        let shares: Vec<_> = (0..jobs).map(|job| selection.share(job, jobs).unwrap()).collect();
        let mut dealt: Vec<_> = shares.iter().flat_map(|share| ids(share)).collect();
        dealt.sort_unstable();
        assert!(dealt.into_iter().eq(ids(&all).into_iter().collect::<BTreeSet<_>>()));
        let loads: Vec<f64> = shares.iter().map(|share| share.iter().map(Cell::work).sum()).collect();
        assert!(loads.iter().all(|one| loads.iter().all(|other| one - other <= largest)));
    }
}

#[test]
fn cells_that_share_a_glass_go_to_one_job() {
    let selection = selection(json!({ "studies": ["dissipation"] }));
    for job in 0..5 {
        let share = selection.share(job, 5).unwrap();
        let glasses: BTreeSet<_> = share.iter().map(|cell| cell.id.rsplit_once('/').unwrap().0).collect();
        assert!(!share.is_empty() && share.len() == 3 * glasses.len(), "{:?}", ids(&share));
    }
    let batch = Batch::new(selection.cells().unwrap(), selection.results(None).unwrap(), &GlassCache::default());
    assert_eq!([batch.shares(5), batch.shares(100)], [5, 12]);
}
