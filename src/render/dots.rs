//! Particles as antialiased discs. Lengths are in units of each particle's own spacing, ∛(m/ρ) or in 2D
//! √(m/ρ), so dense and thin gas both show about one layer.

use super::palette::{BACKGROUND, Palette, Pixel};
use super::plane::Plane;
use crate::particles::Snapshot;

/// Particles fade between these distances from the plane, so that none pops in or out of a film.
const SOLID_DEPTH: f32 = 0.55;
const CLEAR_DEPTH: f32 = 0.95;
const RADIUS: f32 = 0.34;
/// In 2D no disc lies behind another, so each can be larger.
const FLAT_RADIUS: f32 = 0.5;
const MIN_RADIUS_PIXELS: f32 = 0.7;
/// As a share of the box's longer side.
const MAX_RADIUS: f32 = 0.02;

struct Dot {
    centre: [f32; 2],
    radius: f32,
    opacity: f32,
    colour: Pixel,
}

pub(super) fn paint(snapshot: &Snapshot, plane: &Plane, values: &[f32], palette: &Palette) -> Vec<Pixel> {
    let [width, height] = plane.pixels;
    let max_radius = MAX_RADIUS * width.max(height) as f32 * plane.zoom;
    let dot = |particle: usize| {
        let volume = plane.volume(snapshot, particle);
        let (radius, opacity) = if plane.is_flat() {
            (FLAT_RADIUS * volume.sqrt(), 1.0)
        } else {
            let distance = plane.distance(particle);
            // Comparing cubes spares a cube root for the many particles outside the slice.
            let reach = distance / CLEAR_DEPTH;
            let spacing = (reach * reach * reach < volume).then(|| libm::cbrtf(volume))?;
            (RADIUS * spacing, ((CLEAR_DEPTH - distance / spacing) / (CLEAR_DEPTH - SOLID_DEPTH)).min(1.0))
        };
        Some(Dot {
            centre: plane.pixel_of(particle),
            radius: (radius * width as f32 * plane.zoom).min(max_radius).max(MIN_RADIUS_PIXELS),
            opacity,
            colour: palette.colour(values[particle]),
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
                *pixel = blend(*pixel, self.colour, alpha);
            }
        }
    }
}

/// `alpha` 256ths of `over` and the rest of `under`. The channels are spread out so that one product scales all four.
fn blend(under: Pixel, over: Pixel, alpha: u32) -> Pixel {
    const CHANNELS: u64 = 0x00ff_00ff_00ff_00ff;
    let spread = |pixel: Pixel| {
        let packed = u64::from(u32::from_le_bytes(pixel));
        (packed | packed << 24) & CHANNELS
    };
    let mixed = ((spread(over) * u64::from(alpha) + spread(under) * u64::from(256 - alpha)) >> 8) & CHANNELS;
    ((mixed | mixed >> 24) as u32).to_le_bytes()
}
