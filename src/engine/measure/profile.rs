use serde::Serialize;

use super::Moment;

/// One quantity against one coordinate: a sample of the particles, and the curve that they should follow.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Profile {
    /// The name by which the plot is chosen.
    pub name: &'static str,
    /// The label of the horizontal axis.
    pub x_label: &'static str,
    /// The label of the vertical axis.
    pub y_label: &'static str,
    /// The particles' places along the horizontal axis.
    pub x: Vec<f32>,
    /// Their values.
    pub y: Vec<f32>,
    /// The places along the exact curve, if there is one.
    pub exact_x: Vec<f32>,
    /// Its values.
    pub exact_y: Vec<f32>,
}

impl Profile {
    /// The (x, y) of at most `most` particles, the same ones at every time, less those that `point` leaves out.
    pub(crate) fn sample(
        gas: &Moment,
        [name, x_label, y_label]: [&'static str; 3],
        most: usize,
        point: &dyn Fn(usize) -> Option<(f64, f64)>,
    ) -> Self {
        // A stride would pick whole rows of a lattice; steps of the golden ratio pick evenly.
        let share = most as f64 / gas.count() as f64;
        let chosen = |index: &usize| (f64::from(gas.particles.id[*index]) * 0.618_033_988_749_895).fract() < share;
        let (x, y) =
            (0..gas.count()).filter(chosen).filter_map(point).take(most).map(|(x, y)| (x as f32, y as f32)).unzip();
        Self { name, x_label, y_label, x, y, exact_x: vec![], exact_y: vec![] }
    }

    /// Drops the exact curve after t = 0, for one that describes only the starting state.
    pub(crate) fn without_exact_after_start(self, time: f64) -> Self {
        if time > 0.0 { Self { exact_x: vec![], exact_y: vec![], ..self } } else { self }
    }

    /// Adds the curve that the particles should follow between two places.
    pub fn with_exact(mut self, [from, to]: [f64; 2], exact: &dyn Fn(f64) -> f64) -> Self {
        const INTERVALS: u32 = 500;
        let places = (0..=INTERVALS).map(|point| from + (to - from) * f64::from(point) / f64::from(INTERVALS));
        (self.exact_x, self.exact_y) = places.map(|x| (x as f32, exact(x) as f32)).unzip();
        self
    }
}
