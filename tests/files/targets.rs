//! Target densities: what formulas, tables and pictures mean, what is refused, and the glasses that they give.

use glam::DVec3;
use glassbox_sph::config::Config;
use glassbox_sph::density::{Formula, Range};
use glassbox_sph::error::Result;
use glassbox_sph::glass::Target;
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::support::*;

fn config(target: impl Into<Value>) -> Result<Config> {
    Config::from_json(&json!({ "problem": "glass", "target": target.into() }))
}

fn density(target: impl Into<Value>, place: [f64; 3]) -> f64 {
    config(target).unwrap().target.unwrap().density(DVec3::from(place))
}

#[test]
fn formulas_follow_the_rules_of_arithmetic() {
    let cases = [
        ("1 + 2 * 3 - 4 / 8", 6.5),
        ("8 / 4 / 2 - 1 - 1", -1.0),
        ("-x^2 + 2^3^2 + 2**-1", 508.5),
        ("X × y − Z²", -30.0),
        ("r", 7.0),
        ("1.5D1 + .5e-1", 15.05),
        ("(x < y) + 2 * (x >= y) + if(z > 5, 10, 20) + step(-x)", 11.0),
        ("max(x, y) * min(x, y) + hypot(3, 4) + abs(-1)", 12.0),
        ("sin(pi / 2) + cos(π) + ln(e) + log10(100) + sqrt(16) + atan2(0, 1)", 7.0),
    ];
    for (text, expected) in cases {
        let value = Formula::parse(text).unwrap().at([2.0, 3.0, 6.0]);
        assert!((value - expected).abs() < 1e-12, "{text} gave {value}");
    }
}

#[test]
fn formula_errors_point_at_the_place() {
    let cases: [(&str, &[&str]); 10] = [
        ("1 + sinn(x)", &["character 5", "did you mean sin?", "1 + sinn(x)\n    ^"]),
        ("π × (1 + x", &["character 5", "never closed"]),
        ("1 + x)", &["character 6", "closes nothing"]),
        ("2x", &["character 2", "write * to multiply"]),
        ("1 +", &["character 4", "ends"]),
        ("1,5", &["character 2", "decimals take a point"]),
        ("min(x)", &["character 1", "takes 2 values, not 1"]),
        ("0 < x < 1", &["character 7", "chained"]),
        ("alert(1)", &["character 1", "unknown name"]),
        ("slap", &["Did you mean \"slab\"?"]),
    ];
    for (text, phrases) in cases {
        assert_refused(config(text), phrases);
    }
    assert_refused(config("1+".repeat(600)), &["limit of 1000 characters"]);
    assert_refused(config("(".repeat(900)), &["levels of nesting"]);
}

#[test]
fn a_target_that_is_no_density_anywhere_is_refused_there() {
    let cases: [(&str, &[&str]); 9] = [
        ("0.3 + x", &["negative", "x = -0.3125"]),
        ("r", &["zero at x = 0, y = 0, z = 0"]),
        ("1 / r", &["not finite", "x = 0, y = 0, z = 0"]),
        ("max(1, sqrt(y))", &["not finite", "y = -"]),
        // Each of these lies between the points of any grid.
        ("(x - 0.1234)^2", &["zero", "x = 0.1234"]),
        ("1 + 1 / abs(z + 0.377)", &["z = -0.377"]),
        ("1 - 2 * exp(-((x - 0.11)^2 + (y + 0.23)^2 + (z - 0.31)^2) / 1e-8)", &["x = 0.1", "z = 0.3"]),
        ("if(abs(r - 0.2003) < 1e-5, -1, 1)", &["negative"]),
        ("exp(-100 * r)", &["limit of 1000000 to 1"]),
    ];
    for (text, phrases) in cases {
        assert_refused(config(text), phrases);
    }
    for text in
        ["1 + sqrt(x*x + y*y)", "if(r < 0.2, 1 + sqrt(0.04 - r^2), 1)", "2 + sin(40 * x * y * z)", "1e-24 * (1 + r)"]
    {
        assert!(config(text).is_ok(), "{text}");
    }
}

#[test]
fn tables_interpolate_in_any_saved_form() {
    let tables = [
        json!({ "table": "y,rho\n-0.25,1\n0.25,3\n" }),
        json!({ "table": "\u{feff}A ramp\r\n# Density; Y\r\n\r\n3,0D0;0,25\r\n1;-0,25\r\n" }),
        json!({ "table": "-0.25 1\n0.25 3", "along": "Y" }),
    ];
    for table in tables {
        let along = |y| density(table.clone(), [0.3, y, 0.1]);
        assert_eq!([-0.5, -0.125, 0.0, 0.4].map(along), [1.0, 1.5, 2.0, 3.0], "{table}");
    }
    assert_eq!(density(json!({ "table": "radius,rho\n0,5\n1,1" }), [0.3, 0.0, 0.4]), 3.0);
    assert_eq!(density(json!({ "table": "x,rho\n0,1\n1,5" }), [-0.25, 0.0, 0.0]), 4.0);

    let cases: [(&str, &[&str]); 5] = [
        ("x,rho\n0,1\n0.1,0\n", &["row 3", "0 at x = 0.1"]),
        ("x,rho\n0,1\n0.1,nan\n", &["row 3", "not a finite number"]),
        ("x,rho\n0,1\n0.3,1\n0.2,1\n", &["row 4", "in order"]),
        ("x,rho\n0,1\n", &["two rows"]),
        ("0,1\n1,2\n", &["along"]),
    ];
    for (table, phrases) in cases {
        assert_refused(config(json!({ "table": table })), phrases);
    }
}

#[test]
fn a_tables_names_are_believed() {
    let mesa = "1 2 3\nmodel_number num_zones star_mass\n7 2 1.0\n\n1 2 3 4 5\nzone mass logR logT logRho\n1 1 0 3.7 0\n2 0.1 -1 7 2";
    let tables = [
        "# r logRho\n0.1 2\n1 0",
        "# density profile of the star\n0.1 100\n1 1",
        "# radius log density\n0.1 2\n1 0",
        "r_cm,density_log10\n0.1,2\n1,0",
        "radius_cm,radius,rho\n7e9,0.1,100\n7e10,1,1",
        "r,log10(rho),T\n0.1,2,5\n1,0,5",
        "r [cm]  rho [log g/cm3]\n0.1 2\n1 0",
        "r,rho\ncm,dex\n0.1,2\n1,0",
        "r,logRho,rho\n0.1,7,100\n1,7,1",
        "0,1\n0.0,100.0\n0.1,100.0\n1.0,1.0",
        ",0,1\n0,0.1,100.0\n1,1.0,1.0",
        mesa,
    ];
    for table in tables {
        assert_eq!(density(json!({ "table": table, "along": "r" }), [0.1, 0.0, 0.0]), 100.0, "{table}");
    }
    assert_eq!(density(json!({ "table": "0,1\n0.5,2.5", "along": "r" }), [0.0; 3]), 1.0);
    let numbered = format!("0,1\n{}", (1..9).map(|row| format!("0.{row},8.5\n")).collect::<String>());
    let cases: [(&str, &[&str]); 9] = [
        ("# pressure profile of the star\n0 5\n1 4", &["pressure", "in doubt"]),
        ("# r d(rho)/dr\n0 5\n1 4", &["does not name a density"]),
        ("# r T\n0 5\n1 4", &["does not name a density", "\"T\""]),
        ("# theta rho\n0 5\n1 4", &["does not name a place", "\"theta\""]),
        ("mass,density\n0,5\n1,4", &["\"mass\""]),
        ("# r log(rho)\n0 5\n1 4", &["log10(rho) or ln(rho)"]),
        ("# the log of the density\n0 5\n1 4", &["in doubt"]),
        ("r,y,rho\n0,0,1\n0,1,2\n0,2,3\n1,0,1", &["row 4", "grid"]),
        (&numbered, &["row 1", "numbers or the columns' names"]),
    ];
    for (table, phrases) in cases {
        assert_refused(config(json!({ "table": table, "along": "r" })), phrases);
    }
}

#[test]
fn a_picture_is_upright_and_spans_the_contrast() {
    let picture = json!({ "picture": { "width": 2, "height": 2, "shades": [255, 0, 0, 0] } });
    let corners = [[-0.25, 0.25], [0.25, 0.25], [-0.25, -0.25], [0.0, 0.25]];
    assert_eq!(corners.map(|[x, y]| density(picture.clone(), [x, y, 0.0])), [8.0, 1.0, 1.0, 4.5]);
    assert_refused(config(json!({ "picture": { "width": 2, "height": 2, "shades": [1] } })), &["2 × 2", "1 shades"]);
}

/// The peak holds 1e5 π^(3/2) w³ = 4.45 of the box's mass of 5.45, and a few of 65,536 even samples fall in it.
#[test]
fn a_sharp_peak_gets_its_mass_and_its_particles() {
    let peak = "1 + 1e5 * exp(-((x - 0.11)^2 + (y + 0.23)^2 + (z - 0.31)^2) / 0.02^2)";
    let mut glass = simulation(json!({ "problem": "glass", "target": peak, "particles": 1500 }));
    glass.prepare().unwrap();
    let (s, in_peak) = (glass.snapshot(), 1e5 * std::f64::consts::PI.powf(1.5) * 8e-6);
    assert!((f64::from(s.m[0]) * 1500.0 / (1.0 + in_peak) - 1.0).abs() < 0.01, "{}", s.m[0] * 1500.0);
    let near = (0..1500).filter(|&i| (s.x[i] - 0.11).hypot(s.y[i] + 0.23).hypot(s.z[i] - 0.31) < 0.1).count();
    assert!((near as f64 / 1500.0 - in_peak / (1.0 + in_peak)).abs() < 0.03, "{near}");

    // A cone of height 1e5 and radius 0.02 holds π/3 × 1e5 × 0.02³.
    let cone = config(json!({ "table": "r,rho\n0,100001\n0.02,1" })).unwrap().target.unwrap();
    let mean = cone.mean(glassbox_sph::space::PeriodicBox::new(glam::Vec3::ONE));
    assert!((mean / (1.0 + std::f64::consts::FRAC_PI_3 * 0.8) - 1.0).abs() < 0.01, "{mean}");
}

#[test]
fn a_config_with_a_target_reads_back() {
    let mapped = json!({ "table": "a,b,c\n0,5,1\n1,5,2", "columns": "r,-,log10(rho)" });
    assert_eq!(density(mapped.clone(), [0.0; 3]), 10.0);
    for target in [json!("Sphere"), json!("2 + x"), json!({ "table": "x,rho\n0,1\n1,2" }), mapped] {
        let config = config(target).unwrap();
        assert_eq!(Config::from_json(&config.to_json()), Ok(config));
    }
}

/// The error is taken here from the snapshot and the preset's definition, not from the report.
#[test]
fn slab_and_sphere_at_eight_to_one_relax_to_two_percent() {
    let slab: fn([f64; 3]) -> f64 = |[_, y, _]| y.abs();
    let sphere: fn([f64; 3]) -> f64 = |place| DVec3::from(place).length();
    for (target, distance, sides, particles) in [("slab", slab, "0.3,1,0.3", 4000), ("sphere", sphere, "1", 20_000)] {
        let mut glass =
            simulation(json!({ "problem": "glass", "target": target, "box": sides, "particles": particles }));
        glass.prepare().unwrap();
        let gas = glass.snapshot();
        let miss = |i: usize| {
            let wanted = 4.5 - 3.5 * ((distance([gas.x[i], gas.y[i], gas.z[i]].map(f64::from)) - 0.25) / 0.05).tanh();
            (f64::from(gas.rho[i]) / wanted - 1.0).abs()
        };
        let error = (0..particles).map(miss).sum::<f64>() / particles as f64;
        let report = glass.report().unwrap();
        assert!(error < 0.02, "{target}: a density error of {error}, against 0.02");
        assert!((report.metrics.sample.density_error - error).abs() < 1e-6 && report.glass.global_iterations > 0);
    }
}

#[test]
fn a_glass_in_cgs_units_is_the_same_glass() {
    let (length, unit) = (2f64.powi(20), 2f64.powi(-80));
    let [plain, scaled] = [(1.0, 1.0), (length, unit)].map(|(side, density)| {
        let target = format!("{density:e} * (1.5 + y / {side:e})");
        let mut glass = simulation(json!({ "problem": "glass", "target": target, "box": side, "particles": 300 }));
        glass.prepare().unwrap();
        glass.snapshot()
    });
    assert!(plain.x.iter().zip(&scaled.x).all(|(&plain, &scaled)| plain * length as f32 == scaled));
    assert!(plain.rho.iter().zip(&scaled.rho).all(|(&plain, &scaled)| plain * unit as f32 == scaled));
}

const EVERY_FUNCTION: [&str; 6] = [
    "sin(7*x) * cos(9*y) - tan(z) / (2 + r)",
    "x^2 - y^3 + (1 + z)^-2 + 2^x + r^0.5",
    "atan2(x, y) + hypot(x, z) + min(x, y) * max(y, z)",
    "if(x < y, exp(z), ln(1 + r)) + (x >= z) + step(y) + sign(x)",
    "cosh(3*x) - sinh(y) + tanh(z) + erf(r) + abs(x - y)",
    "acos(x) + asin(y) + atan(z) + floor(5*x) + ceil(5*y) + cbrt(z) + log10(r)",
];

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn bounds_hold_every_value_in_their_cell(corners in [[-0.5..0.5f64, -0.5..0.5], [-0.5..0.5, -0.5..0.5], [-0.5..0.5, -0.5..0.5]], share in 0.0..1.0f64) {
        for text in EVERY_FUNCTION {
            let formula = Formula::parse(text).unwrap();
            let bounds = formula.over(corners.map(|ends| Range::spanning(&ends)));
            let value = formula.at(corners.map(|[from, to]| from + share * (to - from)));
            prop_assert!(bounds.low - 1e-12 <= value && value <= bounds.high + 1e-12, "{text}: {value} and {bounds:?}");
        }
    }

    #[test]
    fn a_damaged_target_is_refused_or_positive(
        formula in mutated(b"3 + sin(2*pi*x) * exp(-r^2 / 0.1) + if(y < 0.2, 1, max(z, 0))".into()),
        table in mutated(b"# x;rho\n-0,5;1\n0;2,5D0\n0,5;1\n".into()),
        place in [-0.5..0.5f64, -0.5..0.5, -0.5..0.5],
    ) {
        for target in [json!(String::from_utf8_lossy(&formula)), json!({ "table": String::from_utf8_lossy(&table) })] {
            if let Ok(Config { target: Some(target), .. }) = config(target) {
                let density = target.density(place.into());
                prop_assert!(density > 0.0 && density.is_finite());
            }
        }
    }
}
