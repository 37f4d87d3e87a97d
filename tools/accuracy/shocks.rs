//! The three viscosities, on shear and on shocks.

use glassbox_sph::exact::riemann::Riemann;
use serde_json::json;

use super::runner::{METHODS, Outcome, Runner, VISCOSITIES, finish, listed};

/// The name, the two states and γ.
const TUBES: [(&str, &str, &str, f64); 7] = [
    ("Sod", "1,0,1", "0.25,0,0.1795", 5.0 / 3.0),
    ("Noh", "1,1,1e-6", "1,-1,1e-6", 5.0 / 3.0),
    ("Toro 1", "1,0,1", "0.125,0,0.1", 1.4),
    ("Toro 2", "1,-2,0.4", "1,2,0.4", 1.4),
    ("Toro 3", "1,0,1000", "1,0,0.01", 1.4),
    ("Toro 4", "1,0,0.01", "1,0,100", 1.4),
    ("Toro 5", "5.99924,19.5975,460.894", "5.99242,-6.19633,46.095", 1.4),
];

pub fn vortex(runner: &Runner) -> Outcome {
    let config = json!({ "method": "isph", "kernel": "OI64", "viscosity": "reconstructed" });
    println!("L1: {}", listed(runner.errors(&config)?, 4));
    Ok(())
}

pub fn tubes(runner: &Runner) -> Outcome {
    println!("| tube | method | L1, fixed | switch over fixed | reconstructed over fixed |");
    for (name, left, right, gamma) in TUBES {
        for method in METHODS {
            let errors = |viscosity| {
                runner.errors(&json!({
                    "problem": "sod", "depth": 8, "left": left, "right": right, "gamma": gamma, "method": method, "viscosity": viscosity,
                }))
            };
            let [fixed, switch, reconstructed] = VISCOSITIES.map(errors);
            let fixed = fixed?;
            let ratios = |errors: Outcome<Vec<f64>>| match errors {
                Ok(errors) => listed(errors.iter().zip(&fixed).map(|(own, fixed)| own / fixed), 3),
                Err(failure) => failure.to_string(),
            };
            println!(
                "| {name} | {method} | {} | {} | {} |",
                listed(fixed.clone(), 4),
                ratios(switch),
                ratios(reconstructed)
            );
        }
    }
    Ok(())
}

/// The middle of Toro's second tube, as the resolution grows.
pub fn near_vacuum(runner: &Runner) -> Outcome {
    let (_, left, right, gamma) = TUBES[3];
    let exact = Riemann::new([1.0, -2.0, 0.4].into(), [1.0, 2.0, 0.4].into(), gamma).star_left;
    println!("exact: ρ {:.4}, u {:.3}", exact.density, exact.pressure / ((gamma - 1.0) * exact.density));
    println!("| nx | L1 | ρ of the 20 particles nearest the middle | their u |");
    for nx in [32, 64, 128, 256, 512, 1024] {
        let config = json!({ "problem": "sod", "nx": nx, "depth": 6, "start": "tiled", "left": left, "right": right, "gamma": gamma });
        let rows = runner.on_each_seed(&config, |mut tube| {
            let (l1, gas) = (finish(&mut tube)?.l1.unwrap_or(f64::NAN), tube.snapshot());
            let mut order: Vec<_> = (0..gas.x.len()).collect();
            order.sort_by(|&a, &b| gas.x[a].abs().total_cmp(&gas.x[b].abs()));
            let central = |field: &[f32]| order[..20].iter().map(|&index| f64::from(field[index])).sum::<f64>() / 20.0;
            Ok([l1, central(&gas.rho), central(&gas.u)])
        })?;
        println!("| {nx} | {} |", [0, 1, 2].map(|column| listed(rows.iter().map(|row| row[column]), 4)).join(" | "));
    }
    Ok(())
}

pub fn blast(runner: &Runner) -> Outcome {
    println!(
        "| method | viscosity | exponent of the radius, from a fifth of the run to its end | largest energy drift, % | L1 |"
    );
    for method in METHODS {
        for viscosity in VISCOSITIES {
            let config = json!({ "problem": "sedov", "method": method, "viscosity": viscosity });
            let rows = runner.on_each_seed(&config, |mut blast| {
                let (end, mut points, mut drift) = (blast.status().end_time, Vec::new(), 0.0_f64);
                for fifth in 1..=5 {
                    let time = end * f64::from(fifth) / 5.0;
                    while !blast.step_towards(time)? {
                        drift = drift.max(blast.sample().energy_drift);
                    }
                    points.push([time.ln(), blast.sample().shock_radius.ok_or("no shock")?.ln()]);
                }
                Ok([slope(&points), 100.0 * drift, blast.sample().l1.unwrap_or(f64::NAN)])
            })?;
            let columns = [0, 1, 2].map(|column| listed(rows.iter().map(|row| row[column]), 3));
            println!("| {method} | {viscosity} | {} |", columns.join(" | "));
        }
    }
    Ok(())
}

/// Flows at Mach 800, in which any cooling by the viscosity would show.
pub fn cold(runner: &Runner) -> Outcome {
    println!("| flow | method | viscosity | steps | least u over its start |");
    let flows = [
        ("shear", "sin(2*pi*y)", "0"),
        ("vortices", "sin(2*pi*y)", "sin(2*pi*x)"),
        ("collapse", "-sin(2*pi*x)", "-sin(2*pi*y)"),
    ];
    for (name, vx, vy) in flows {
        for (method, viscosity) in
            METHODS.into_iter().flat_map(|method| VISCOSITIES.map(|viscosity| (method, viscosity)))
        {
            let config = json!({
                "problem": "formula", "dimensions": 2, "nx": 48, "pressure": "1e-6", "vx": vx, "vy": vy, "method": method, "viscosity": viscosity,
            });
            let rows = runner.on_each_seed(&config, |mut gas| {
                let mut least = f32::MAX;
                while !gas.step_towards(0.5)? {
                    least = gas.snapshot().u.into_iter().filter(|_| gas.is_ready()).fold(least, f32::min);
                }
                Ok([f64::from(gas.status().steps), f64::from(least) / 1.5e-6])
            });
            let columns = rows.map(|rows| [0, 1].map(|at| listed(rows.iter().map(|row| row[at]), 4 * at)).join(" | "));
            println!("| {name} | {method} | {viscosity} | {} |", columns.unwrap_or_else(|failure| failure.to_string()));
        }
    }
    Ok(())
}

/// Of the least-squares line.
fn slope(points: &[[f64; 2]]) -> f64 {
    let mean = |term: fn(&[f64; 2]) -> f64| points.iter().map(term).sum::<f64>() / points.len() as f64;
    let (x, y) = (mean(|point| point[0]), mean(|point| point[1]));
    (mean(|point| point[0] * point[1]) - x * y) / (mean(|point| point[0] * point[0]) - x * x)
}
