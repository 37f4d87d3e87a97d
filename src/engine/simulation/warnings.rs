//! Why a result is not to be trusted. Every shell shows these same words.

use super::owner::Simulation;
use super::report::FirstLook;
use crate::engine::glass::{Stages, Start};
use crate::engine::measure::{self, Moment};

/// A glass whose mean density error is past this has missed its target.
const MISSED: f64 = 0.2;
/// If half of a flow's particles start further than this from their density, it is not the flow that was asked for.
const OFF_AT_THE_START: f64 = 0.08;
const LARGE_DRIFT: f64 = 0.02;
const MANY_PAIRED: f64 = 0.05;

impl Simulation {
    /// Takes the measures of the start. They are empty unless the particles are in place and have not yet moved.
    pub(super) fn look_at_start(&self) -> FirstLook {
        if self.run().is_none_or(|run| run.state().steps > 0) {
            return FirstLook::default();
        }
        self.observe(|gas| {
            let missed = self.missed_glass(gas);
            let (missed_target, corners) = (missed.is_some(), self.problem.corners(gas));
            FirstLook { doubt: missed.or_else(|| self.unresolved_start(gas)), missed_target, corners }
        })
    }

    /// Whether a glass that is itself the result has missed its target.
    pub fn missed_its_glass(&self) -> bool {
        self.first_look.missed_target && !self.config.problem.look.typed
    }

    pub(super) fn warning(&self) -> Option<String> {
        let run = self.run()?;
        let (state, reference, neighbours) = (run.state(), run.shown().reference, self.config.neighbours as usize);
        let (count, mut reasons) = (state.particles.len(), Vec::from_iter(self.first_look.doubt.clone()));
        if count < 2 * neighbours {
            reasons.push(format!(
                "There are too few particles: with {count} of them and {neighbours} neighbours, each kernel covers most of \
                 the gas. Use more particles."
            ));
        }
        let drift = reference.drift(state, &run.integrator);
        if drift > LARGE_DRIFT {
            let percent = 100.0 * drift;
            reasons.push(format!("The energy has drifted by {percent:.0}%, so the steps are too long. Lower courant."));
        }
        let gain = reference.gain(state, &run.integrator);
        if gain > LARGE_DRIFT {
            reasons.push(format!(
                "The flow has gained {:.0}% in energy, which its equations do not allow. Try method sph, or a higher alpha.",
                100.0 * gain
            ));
        }
        if measure::paired_share(&state.particles, run.integrator.solver.domain) > MANY_PAIRED {
            reasons.push(
                "Many particles have paired, so the gas is less well resolved than their number says. Use fewer \
                 neighbours, or a kernel that does not pair, such as C2."
                    .into(),
            );
        }
        (!reasons.is_empty()).then(|| reasons.join(" "))
    }

    /// For a glass that has just been relaxed to a user's density.
    fn missed_glass(&self, gas: &Moment) -> Option<String> {
        let look = self.config.problem.look;
        if !(look.relaxes || look.typed || self.setup.imported.is_some()) || self.effort().local_iterations == 0 {
            return None;
        }
        let error = self.problem.density_error(gas).filter(|&error| error > MISSED)?;
        let advice = match (look.relaxes, self.config.own.get("stages")) {
            (true, Some(Stages::Both)) => "Try stages \"local\", more particles or a gentler target",
            _ => "A glass cannot follow a change within one kernel: use more particles or a gentler target",
        };
        Some(format!(
            "The glass misses its target: its densities are off by {:.0}% on average, past the limit of {:.0}%. {advice}.",
            100.0 * error,
            100.0 * MISSED
        ))
    }

    fn unresolved_start(&self, gas: &Moment) -> Option<String> {
        let keys = self.problem.unresolved(gas);
        if !keys.is_empty() {
            return Some(format!(
                "The particles are too far apart to resolve what was typed for {}. Use more particles, or widen the feature.",
                keys.join(" and ")
            ));
        }
        // A random start is lumpy on purpose, and a glass or a file is judged by its own errors.
        if self.config.start == Start::Random || self.config.problem.look.relaxes || self.setup.imported.is_some() {
            return None;
        }
        let is_off = |a: usize| {
            let expected = self.problem.expected_density(gas.position(a), gas.time).filter(|&density| density > 0.0);
            expected.is_some_and(|density| (gas.density(a) / density - 1.0).abs() > OFF_AT_THE_START)
        };
        (2 * (0..gas.count()).filter(|&a| is_off(a)).count() > gas.count()).then(|| {
            format!(
                "Most particles start more than {:.0}% away from the density that was asked for. Use more particles, a \
                 smaller contrast in density, or the self-weight \"auto\".",
                100.0 * OFF_AT_THE_START
            )
        })
    }
}
