//! Where a Riemann solution holds in a periodic tube from −1 to 1, whose ends are a second jump with waves of its own.

use super::riemann::{Gas, Riemann};

/// The half-width of the region about the jump in which the run is judged, as long as no wave has left or entered it.
const WINDOW: f64 = 0.5;

/// A shock tube in a periodic box, and the stretch of it that the exact solution describes.
#[derive(Clone, Copy, Debug)]
pub struct Tube {
    /// The solution about the jump.
    pub jump: Riemann,
    /// The left side, and the right side in a mirror.
    sides: [Side; 2],
}

/// The speeds that matter left of the jump.
#[derive(Clone, Copy, Debug)]
struct Side {
    /// The speed of the front of the jump's own wave.
    own: f64,
    /// The speed of the front that comes from x = −1.
    foreign: f64,
    /// The highest speed that this front can reach once it is inside the jump's waves.
    transmitted: f64,
}

impl Side {
    fn new(left: Gas, right: Gas, gamma: f64) -> Self {
        let (jump, ends) = (Riemann::new(left, right, gamma), Riemann::new(right, left, gamma));
        let signal = |gas: Gas| gas.velocity + (gamma * gas.pressure / gas.density.max(f64::MIN_POSITIVE)).sqrt();
        let fastest = [left, jump.star_left, jump.star_right, right].map(signal).into_iter().fold(f64::MIN, f64::max);
        // A shock outruns sound by less than (γ + 1)/2 times its jump in velocity.
        let excess = 0.5 * (gamma + 1.0) * (ends.star_right.velocity - left.velocity).max(0.0);
        let foreign = ends.wave_speeds()[4];
        Self { own: jump.wave_speeds()[0], foreign, transmitted: (fastest + excess).max(foreign) }
    }

    fn edge(self, time: f64) -> f64 {
        let before_meeting = time.min(1.0 / (self.foreign - self.own));
        let reached = -1.0 + self.foreign * before_meeting + self.transmitted * (time - before_meeting);
        (self.own * time).min(-WINDOW).max(reached)
    }
}

impl Tube {
    /// The tube with these gases at x < 0 and x > 0.
    pub fn new(left: Gas, right: Gas, gamma: f64) -> Self {
        let sides = [Side::new(left, right, gamma), Side::new(right.mirrored(), left.mirrored(), gamma)];
        Self { jump: Riemann::new(left, right, gamma), sides }
    }

    /// The x between which the jump's solution is judged: the middle half of the tube and all of the jump's waves, less
    /// what waves from the ends may have reached. In a fast flow it runs past ±1, where the tube repeats.
    pub fn region(&self, time: f64) -> Option<[f64; 2]> {
        let [from, to] = [self.sides[0].edge(time), -self.sides[1].edge(time)];
        (from < to).then_some([from, to])
    }

    /// When the first wave of either jump has come half a unit.
    pub fn undisturbed_until(&self) -> f64 {
        WINDOW / self.sides.iter().fold(0.0, |fastest, side| side.own.abs().max(side.foreign.abs()).max(fastest))
    }
}
