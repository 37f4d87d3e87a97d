//! Particles as antialiased discs. Lengths are in units of each particle's own spacing, ∛(m/ρ), so
//! dense and thin gas both show about one layer.

use super::palette::{BACKGROUND, Palette, Pixel};
use super::plane::Plane;
use crate::particles::Snapshot;

/// Particles fade between these distances from the plane, so that none pops in or out of a film.
const SOLID_DEPTH: f32 = 0.55;
const CLEAR_DEPTH: f32 = 0.95;
const RADIUS: f32 = 0.34;
const MIN_RADIUS_PIXELS: f32 = 0.7;
/// As a share of the picture's longer side.
const MAX_RADIUS: f32 = 0.02;

struct Dot {
    centre: [f32; 2],
    radius: f32,
    opacity: f32,
    colour: Pixel,
}

pub(super) fn paint(snapshot: &Snapshot, plane: &Plane, values: &[f32], palette: &Palette) -> Vec<Pixel> {
    let [width, height] = plane.pixels;

    let max_radius = MAX_RADIUS * width.max(height) as f32;
    let dot = |particle: usize| {
        let volume = plane.volume(snapshot, particle);
        let distance = plane.distance(particle);
        // Comparing cubes spares a cube root for the many particles outside the slice.
        let reach = distance / CLEAR_DEPTH;
        (reach * reach * reach < volume).then(|| {
            let spacing = libm::cbrtf(volume);
            Dot {
                centre: plane.locate(particle, plane.pixels),
                radius: (RADIUS * spacing * width as f32).min(max_radius).max(MIN_RADIUS_PIXELS),
                opacity: ((CLEAR_DEPTH - distance / spacing) / (CLEAR_DEPTH - SOLID_DEPTH)).min(1.0),
                colour: palette.colour(values[particle]),
            }
        })
    };
    let dots: Vec<Dot> = (0..values.len()).filter_map(dot).collect();
    let mut pixels = vec![BACKGROUND; width * height];
    // Faint dots go underneath.
    for solid in [false, true] {
        for dot in dots.iter().filter(|dot| (dot.opacity == 1.0) == solid) {
            dot.stamp(&mut pixels, plane.pixels);
        }
    }
    pixels
}

impl Dot {
    fn stamp(&self, pixels: &mut [Pixel], [width, height]: [usize; 2]) {
        let [x, y] = self.centre;
        let edge = self.radius + 0.5;
        let span =
            |centre: f32, limit: usize| (centre - edge + 1.0) as usize..((centre + edge + 1.0) as usize).min(limit);
        for row in span(y, height) {
            for column in span(x, width) {
                let (dx, dy) = (column as f32 - x, row as f32 - y);
                let cover = (edge - (dx * dx + dy * dy).sqrt()).clamp(0.0, 1.0);
                let alpha = (cover * self.opacity * 256.0) as u32;
                let pixel = &mut pixels[row * width + column];
                for (under, over) in pixel.iter_mut().zip(self.colour) {
                    *under = ((u32::from(over) * alpha + u32::from(*under) * (256 - alpha)) >> 8) as u8;
                }
            }
        }
    }
}
