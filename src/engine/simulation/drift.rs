//! How far a run's energy is from what the equations say that it should be.

use glam::DVec3;

use crate::engine::hydro::{Integrator, Law, State, mass_and_mean};
use crate::engine::math::parallel;
use crate::engine::space::Boundary;

/// The least that the energy scale may be, as a share of the whole energy and of Mc². Below that, rounding would look
/// like a drift.
const FLOOR: f64 = 1e-4;
/// If bulk motion has less than this share of the energy, it stays in the scale, as it does in recorded results.
const SLIGHT: f64 = 0.2;

/// What a state's energy is judged against.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Reference {
    /// The balance at the start, and what pushes have added.
    pub balance: f64,
    /// The energy by which a drift is divided.
    pub scale: f64,
}

impl Reference {
    /// The scale is the energy in the frame of the centre of mass, plus about what the gas would gain by falling its
    /// own size.
    pub fn of(state: &State, integrator: &Integrator) -> Self {
        let (particles, domain) = (&state.particles, integrator.solver.domain);
        let (mass, velocity) = mass_and_mean(&particles.mass, &|a| particles.velocity[a].as_dvec3());
        // A wall can turn a bulk motion into heat.
        let bulk = DVec3::select(domain.axes(Boundary::Wall), DVec3::ZERO, velocity);
        let moving = Some(0.5 * mass * bulk.length_squared()).filter(|&moving| moving > SLIGHT * state.energy);
        let fall = integrator.outside.field.as_ref().map_or(0.0, |field| {
            let place = |a: usize| domain.wrap(particles.position[a]).as_dvec3();
            let centre = mass_and_mean(&particles.mass, &place).1;
            let [weight, spread] = parallel::sums(particles.len(), |a| {
                [field.at(place(a)).length(), place(a).distance(centre)].map(|of| f64::from(particles.mass[a]) * of)
            });
            weight * spread / mass
        });
        let sound = f64::from(integrator.solver.physics.gas.sound);
        let floor = FLOOR * (state.energy + mass * sound * sound);
        Self { balance: state.balance(), scale: (state.energy - moving.unwrap_or(0.0) + fall).max(floor) }
    }

    /// The reference after a push. `before` and `after` are the references of the states on either side of the push.
    pub fn pushed(self, before: Self, after: Self) -> Self {
        let scale = (self.scale + after.scale - before.scale).max(after.scale);
        Self { balance: self.balance + (after.balance - before.balance), scale }
    }

    /// The error of the time steps, as a share of the scale.
    pub fn drift(self, state: &State, integrator: &Integrator) -> f64 {
        (state.balance() - self.balance).abs() / self.scale_at(state, integrator)
    }

    /// The share of the scale that water or polytropic gas has gained, though its equations can only lose energy.
    pub fn gain(self, state: &State, integrator: &Integrator) -> f64 {
        let stores_work = matches!(integrator.solver.physics.gas.law, Law::Polytropic | Law::Water);
        if stores_work { -state.account.lost / self.scale_at(state, integrator) } else { 0.0 }
    }

    /// A field or a bath of heat can feed the gas without limit, and the rounding of its energy grows with it.
    fn scale_at(self, state: &State, integrator: &Integrator) -> f64 {
        let is_fed = integrator.outside.field.is_some() || integrator.solver.physics.gas.law == Law::Isothermal;
        self.scale.max(if is_fed { state.energy } else { f64::MIN_POSITIVE })
    }
}
