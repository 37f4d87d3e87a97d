//! Earlier states of a run, from which any time can be reached again with the same bits.

use super::drift::Reference;
use crate::engine::hydro::{Flow, Integrator};

const MOST_BYTES: usize = 32 << 20;
const BYTES_A_PARTICLE: usize = 68;
const MOST_FRAMES: usize = 64;
/// If the memory has room for fewer keyframes than this, none is kept, and going back means starting again.
const FEWEST_FRAMES: usize = 4;

/// A run after a whole step.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Keyframe {
    pub flow: Flow,
    pub reference: Reference,
    pub first_time_step: f64,
}

impl Keyframe {
    pub fn first(flow: Flow, integrator: &Integrator) -> Self {
        Self { reference: Reference::of(&flow.state, integrator), first_time_step: flow.state.time_step, flow }
    }
}

/// Keyframes that are evenly spaced in steps. When they fill their memory, every other one is dropped.
#[derive(Clone, Debug)]
pub struct Keyframes {
    frames: Vec<Keyframe>,
    stride: u32,
}

impl Default for Keyframes {
    fn default() -> Self {
        Self { frames: vec![], stride: 8 }
    }
}

impl Keyframes {
    /// Keeps a copy of `frame`, if one is due.
    pub fn offer(&mut self, frame: &Keyframe) {
        let state = &frame.flow.state;
        let room = (MOST_BYTES / (BYTES_A_PARTICLE * state.particles.len() + size_of_val(&frame.flow.clocks[..])))
            .min(MOST_FRAMES);
        let due =
            |kept: &Self| kept.frames.last().is_none_or(|last| state.steps >= last.flow.state.steps + kept.stride);
        if room < FEWEST_FRAMES || !due(self) {
            return;
        }
        if self.frames.len() == room {
            self.frames = std::mem::take(&mut self.frames).into_iter().step_by(2).collect();
            self.stride *= 2;
        }
        if due(self) {
            self.frames.push(frame.clone());
        }
    }

    pub fn latest_until(&self, time: f64) -> Option<&Keyframe> {
        self.frames.iter().rfind(|frame| frame.flow.state.time <= time)
    }

    pub fn forget_from(&mut self, time: f64) {
        self.frames.retain(|frame| frame.flow.state.time < time);
    }
}

#[cfg(test)]
mod tests {
    use glam::Vec3;

    use super::*;
    use crate::engine::particles::Particles;

    #[test]
    fn a_long_run_keeps_a_bounded_number_with_no_wide_gap() {
        for (particles, room) in [(10, MOST_FRAMES), (50_000, 9), (200_000, 0)] {
            let (mut kept, mut frame) = (Keyframes::default(), Keyframe::default());
            frame.flow.state.particles = Particles::at_rest(vec![Vec3::ZERO; particles], 1.0);
            for step in 0..5000 {
                (frame.flow.state.steps, frame.flow.state.time) = (step, f64::from(step));
                kept.offer(&frame);
                assert!(kept.frames.len() <= room);
            }
            for time in (0..5000).map(f64::from).filter(|_| room > 0) {
                assert!(time - kept.latest_until(time).unwrap().flow.state.time <= 2.5 * 5000.0 / room as f64);
            }
        }
    }
}
