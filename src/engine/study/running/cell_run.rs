//! Runs one cell, a small piece at a time.

use serde_json::Map;

use super::outcome::{Curve, Outcome};
use super::settling::{Settling, moment};
use super::{fit, png};
use crate::engine::error::{Kind, Result};
use crate::engine::exact::riemann::Riemann;
use crate::engine::glass::{self, Phase, Relaxation};
use crate::engine::math::parallel::in_pool;
use crate::engine::measure;
use crate::engine::problems::check_size;
use crate::engine::render::{self, Colours, Style, View};
use crate::engine::simulation::{GlassCache, Simulation};
use crate::engine::study::definition::cell::{Cell, GROWTH_SAMPLES, Task};

const PROFILE_POINTS: usize = 1500;
const PICTURE_PIXELS: u32 = 128;

enum Worker {
    Calibration(Box<Relaxation>),
    Settling(Box<Settling>),
    Simulation(Box<Simulation>),
}

pub(crate) struct CellRun {
    pub outcome: Outcome,
    worker: Worker,
    stops_made: u32,
}

impl CellRun {
    pub fn new(cell: Cell, glasses: &GlassCache) -> Result<Self> {
        let config = &cell.config;
        let worker = match cell.task {
            Task::Calibrate => {
                check_size(f64::from(config.nx).powi(3), config.nx, config.neighbours, "Lower nx")?;
                Worker::Calibration(Box::new(glass::calibration(config.scheme()?, config.nx, config.seed.into())?))
            }
            Task::Settle => Worker::Settling(Box::new(Settling::new(config)?)),
            _ => Worker::Simulation(Box::new(Simulation::with_cache(config.clone(), glasses)?)),
        };
        Ok(Self { outcome: Outcome::blank(cell), worker, stops_made: 0 })
    }

    /// One glass iteration or time step. True once the outcome is complete; a run that breaks down is an outcome too.
    pub fn step(&mut self) -> Result<bool> {
        let outcome = &mut self.outcome;
        let stepped = match &mut self.worker {
            Worker::Calibration(relaxation) => calibrate(relaxation, outcome),
            Worker::Settling(settling) => settle(settling, outcome),
            Worker::Simulation(simulation) => simulate(simulation, &mut self.stops_made, outcome),
        };
        match stepped {
            Ok(false) => return Ok(false),
            Ok(true) => {}
            Err(error) if error.kind == Kind::Unstable => {
                *outcome = Outcome {
                    failure: Some(error.to_string()),
                    seconds: outcome.seconds,
                    ..Outcome::blank(outcome.cell())
                }
            }
            Err(error) => return Err(error),
        }
        outcome.fingerprint = match &self.worker {
            Worker::Calibration(relaxation) => measure::fingerprint(&moment(relaxation)),
            Worker::Settling(settling) => measure::fingerprint(&moment(&settling.relaxation)),
            Worker::Simulation(simulation) => simulation.fingerprint(),
        };
        Ok(true)
    }

    /// A cell that only calibrates or settles a glass has no simulation.
    pub fn simulation(&self) -> Option<&Simulation> {
        if let Worker::Simulation(simulation) = &self.worker { Some(simulation) } else { None }
    }

    /// How far the glass and the run have come, each from 0 to 1.
    pub fn progress(&self) -> [f64; 2] {
        match &self.worker {
            Worker::Calibration(relaxation) => [relaxation.progress(), 0.0],
            Worker::Settling(settling) => [settling.progress(), 0.0],
            Worker::Simulation(simulation) => {
                let status = simulation.status();
                [status.progress, status.time / self.outcome.until.max(f64::MIN_POSITIVE)]
            }
        }
    }
}

fn settle(settling: &mut Settling, outcome: &mut Outcome) -> Result<bool> {
    let Some(values) = settling.step()? else { return Ok(false) };
    for (name, value) in values {
        record(&mut outcome.values, name, Some(value));
    }
    Ok(true)
}

fn calibrate(relaxation: &mut Relaxation, outcome: &mut Outcome) -> Result<bool> {
    in_pool(|| relaxation.iterate())?;
    let done = relaxation.phase() == Phase::Done;
    if done {
        let density = measure::totals(&moment(relaxation)).density_mean;
        record(&mut outcome.values, "selfWeight", Some(relaxation.solver.scheme.self_weight));
        record(&mut outcome.values, "densityMean", Some(density));
    }
    Ok(done)
}

fn simulate(simulation: &mut Simulation, stops_made: &mut u32, outcome: &mut Outcome) -> Result<bool> {
    let stops = match outcome.task {
        Task::Pictures => 2,
        Task::Growth => GROWTH_SAMPLES,
        _ => 1,
    };
    let last = *stops_made + 1 == stops;
    let time = if last { outcome.until } else { outcome.until * f64::from(*stops_made + 1) / f64::from(stops) };
    if !simulation.step_towards(time)? {
        return Ok(false);
    }
    *stops_made += 1;
    match outcome.task {
        Task::Pictures => outcome.pictures.push(density_picture(simulation)?),
        Task::Growth => outcome.curve.push(time, simulation.sample().mode_amplitude.unwrap_or(0.0)),
        Task::Profile => {
            outcome.curve = velocity_profile(simulation);
            if let Some(mut points) = behind_the_shock(simulation) {
                record(&mut outcome.values, "noise", Some(fit::noise(&mut points)));
                record(&mut outcome.values, "plateau", Some(fit::mean(points.iter().map(|point| point.1))));
            }
        }
        Task::Report => return keep_report(simulation, outcome).map(|()| true),
        _ => {}
    }
    if last {
        let metrics = simulation.metrics()?;
        let (sample, disorder) = (metrics.sample, metrics.disorder);
        for (name, value) in [
            ("densityMean", Some(sample.density_mean)),
            ("densityError", Some(sample.density_error)),
            ("e0", Some(disorder.e0)),
            ("e1", Some(disorder.e1)),
            ("closestPair", Some(disorder.closest_pair)),
            ("energyDrift", Some(sample.energy_drift)),
            ("l1", sample.l1),
            ("modeAmplitude", sample.mode_amplitude),
            ("selfWeight", Some(simulation.scheme().self_weight)),
        ] {
            record(&mut outcome.values, name, value);
        }
    }
    Ok(last)
}

fn keep_report(simulation: &mut Simulation, outcome: &mut Outcome) -> Result<()> {
    let report = simulation.report()?;
    let metrics = serde_json::json!(report.metrics);
    let measures = metrics.as_object().into_iter().flatten().filter(|(name, _)| *name != "time");
    let counts =
        [("particles", report.particles as f64), ("steps", report.steps.into()), ("selfWeight", report.self_weight)];
    for (name, value) in measures.filter_map(|(name, value)| Some((name.as_str(), value.as_f64()?))).chain(counts) {
        record(&mut outcome.values, name, Some(value));
    }
    outcome.warning = report.warning;
    Ok(())
}

fn record(values: &mut Map<String, serde_json::Value>, name: &str, value: Option<f64>) {
    if let Some(value) = value.filter(|value| value.is_finite()) {
        values.insert(name.into(), value.into());
    }
}

/// The points are rounded, to keep the results file small.
fn velocity_profile(simulation: &Simulation) -> Curve {
    let rounded = |value: f32| (f64::from(value) * 1e4).round() / 1e4 + 0.0;
    let mut curve = Curve::default();
    for profile in simulation.profiles(PROFILE_POINTS).iter().filter(|profile| profile.name.starts_with('v')) {
        for (&x, &y) in profile.x.iter().zip(&profile.y) {
            curve.push(rounded(x), rounded(y));
        }
    }
    curve
}

/// Each (x, v_x) in the middle half of the gas between the contact and the shock, clear of both.
fn behind_the_shock(simulation: &Simulation) -> Option<Vec<(f64, f64)>> {
    let config = simulation.config();
    let [_, _, contact, shock, _] =
        Riemann::new(config.own.get("left")?, config.own.get("right")?, config.gamma).wave_speeds();
    let gas = simulation.snapshot();
    let margin = 0.25 * (shock - contact);
    let window = (contact + margin) * gas.time..(shock - margin) * gas.time;
    let points = gas.x.iter().zip(&gas.vx).map(|(&x, &speed)| (f64::from(x), f64::from(speed)));
    Some(points.filter(|point| window.contains(&point.0)).collect())
}

/// The colours span the starting densities and a tenth more, so every picture of one contrast has the same scale.
fn density_picture(simulation: &Simulation) -> Result<String> {
    let contrast = simulation.config().own.get("contrast").unwrap_or(2.0_f32);
    let view = View {
        width: PICTURE_PIXELS,
        height: PICTURE_PIXELS,
        style: Style::Field,
        range: Some([0.9 * contrast.min(1.0), 1.1 * contrast.max(1.0)]),
        colours: Some(Colours::Viridis),
        ..View::default()
    };
    Ok(png::encode(&render::draw(simulation, &view)?))
}
