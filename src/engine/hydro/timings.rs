use serde::Serialize;
use web_time::Instant;

/// The seconds spent so far in each pass.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Timings {
    /// Renewing the cell order.
    pub sort: f64,
    /// Drifts, kicks and the choice of the next step.
    pub integrate: f64,
    /// Neighbours, smoothing lengths and densities.
    pub search: f64,
    /// Giving each pair to one of its particles, and GDSPH's f.
    pub pairs: f64,
    /// ISPH's matrix.
    pub gradients: f64,
    /// The shear, for thermal diffusion.
    pub shear: f64,
    /// The force loop.
    pub forces: f64,
    /// The part of a run's steps, in whichever pass, during which only one thread had work.
    pub serial: f64,
}

/// Runs `work` and adds its time to `seconds`.
pub fn timed<T>(seconds: &mut f64, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *seconds += start.elapsed().as_secs_f64();
    result
}
