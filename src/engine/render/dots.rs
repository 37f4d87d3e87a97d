//! Particles as antialiased discs. Lengths are in units of each particle's own spacing, ∛(m/ρ) or in 2D
//! √(m/ρ), so dense and thin gas both show about one layer.

use bytemuck::cast;
use wide::u32x4;

use super::palette::{BACKGROUND, Palette, Pixel};
use super::plane::Plane;
use crate::engine::math::lanes::{Lane, Shorts, TO_INTEGER, WIDTH};
use crate::engine::particles::Snapshot;

/// Particles fade between these distances from the plane, so that none pops in or out of a film.
const SOLID_DEPTH: f32 = 0.55;
const CLEAR_DEPTH: f32 = 0.95;
const RADIUS: f32 = 0.34;
/// In 2D no disc lies behind another, so each can be larger.
const FLAT_RADIUS: f32 = 0.5;
const MIN_RADIUS_PIXELS: f32 = 0.7;
/// The largest radius of a disc, as a share of the box's longer side.
const MAX_RADIUS: f32 = 0.02;

pub(super) struct Dot {
    pub centre: [f32; 2],
    pub radius: f32,
    pub opacity: f32,
    pub colour: Pixel,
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
    // Pixels are blended four at a time, so the last row needs some to spare.
    let mut pixels = vec![BACKGROUND; width * height + WIDTH];
    // Faint dots go underneath.
    for solid in [false, true] {
        for dot in dots.iter().filter(|dot| (dot.opacity == 1.0) == solid) {
            dot.stamp(&mut pixels, plane.pixels);
        }
    }
    pixels.truncate(width * height);
    pixels
}

impl Dot {
    pub fn stamp(&self, pixels: &mut [Pixel], [width, height]: [usize; 2]) {
        let [x, y] = self.centre;
        let edge = self.radius + 0.5;
        let span =
            |centre: f32, limit: usize| (centre - edge + 1.0) as usize..((centre + edge + 1.0) as usize).min(limit);
        let (colour, strength) = (cast([self.colour; WIDTH]), Lane::splat(256.0 * self.opacity));
        for first in span(x, width).step_by(WIDTH) {
            let columns = Lane::from([0.0, 1.0, 2.0, 3.0]) + first as f32;
            // Columns past the picture's edge belong to the next row.
            let strength = strength & columns.simd_lt(Lane::splat(width as f32));
            let across = (columns - x) * (columns - x);
            for row in span(y, height) {
                let distance = (across + (row as f32 - y) * (row as f32 - y)).sqrt();
                let cover = (edge - distance).fast_max(Lane::ZERO).fast_min(Lane::ONE);
                if let Some(under) = pixels[row * width + first..].first_chunk_mut::<WIDTH>() {
                    *under = cast(blend(cast(*under), colour, cover * strength));
                }
            }
        }
    }
}

/// `alpha` 256ths of `over` and the rest of `under`. Every other channel gets 16 bits, to hold its product.
fn blend(under: Shorts, over: Shorts, alpha: Lane) -> Shorts {
    let alpha = cast::<_, u32x4>(alpha + TO_INTEGER) & u32x4::splat(0xffff);
    let alpha: Shorts = cast(alpha | alpha << 16);
    let mix = |under: Shorts, over: Shorts| over * alpha + under * (Shorts::splat(256) - alpha);
    let low = Shorts::splat(0xff);
    mix(under & low, over & low) >> 8 | mix(under >> 8, over >> 8) & !low
}
