//! The SPH interpolant on the plane, A = Σ V A W / Σ V W with V = m/ρ. It is smooth on the scale of h,
//! so it is summed on a coarse grid and then enlarged. Lengths are in box widths.
//!
//! Σ V W is 1 within a gas and 0 in empty space, so a free surface is drawn where it is a half.

use super::palette::{BACKGROUND, Palette, Pixel};
use super::plane::Plane;
use crate::engine::kernel::Kernel;
use crate::engine::particles::Snapshot;
use crate::engine::space::Boundary;

/// Grid cells across the smallest support radius.
const CELLS_PER_SUPPORT: f32 = 4.0;
/// The grid is coarsened until the sum visits no more cells than this.
const MAX_VISITS: f32 = 2e7;
/// A zoom refines the grid to no more than this many cells along a side.
const MAX_CELLS: usize = 2048;
const TABLE_SIZE: usize = 512;
/// The picture fades in over this much of Σ V W, and a pale rim fades out over five times as much.
const SURFACE_BLUR: f32 = 0.07;

struct Grid {
    shape: [usize; 2],
    values: Vec<f32>,
    /// Σ V W.
    cover: Vec<f32>,
}

pub(super) fn paint(
    snapshot: &Snapshot,
    plane: &Plane,
    values: &[f32],
    palette: &Palette,
    kernel: &Kernel,
    has_surface: bool,
) -> Vec<Pixel> {
    let Grid { shape, values, cover } = interpolate(snapshot, plane, values, kernel);
    let mut pixels = Vec::with_capacity(plane.pixels[0] * plane.pixels[1]);
    enlarge(&values, shape, plane, &mut |row| pixels.extend(row.iter().map(|&value| palette.colour(value))));
    if has_surface {
        let mut rows = pixels.chunks_mut(plane.pixels[0]);
        enlarge(&cover, shape, plane, &mut |row| {
            rows.next().into_iter().flatten().zip(row).for_each(|(pixel, &cover)| *pixel = at_surface(*pixel, cover));
        });
    }
    pixels
}

fn at_surface(pixel: Pixel, cover: f32) -> Pixel {
    let mix = |from: Pixel, to: Pixel, share: f32| {
        std::array::from_fn(|at| (f32::from(from[at]) + share * (f32::from(to[at]) - f32::from(from[at]))) as u8)
    };
    match (cover - 0.5) / SURFACE_BLUR + 0.5 {
        ..=0.0 => BACKGROUND,
        5.0.. => pixel,
        depth => mix(BACKGROUND, mix(pixel, [255; 4], 0.1 * (5.0 - depth)), depth.min(1.0)),
    }
}

fn grid_shape(plane: &Plane, supports: impl Iterator<Item = f32>) -> [usize; 2] {
    let (smallest, area) = supports.fold((f32::INFINITY, 0.0), |(smallest, area), support| {
        (support.min(smallest), area + 4.0 * support * support)
    });
    let cell = (smallest / CELLS_PER_SUPPORT).max((area / MAX_VISITS).sqrt());
    let most = plane.pixels.map(|pixels| ((pixels as f32 * plane.zoom) as usize).min(MAX_CELLS.max(pixels)));
    [0, 1].map(|axis| ((plane.size[axis] / plane.size[0] / cell).ceil() as usize).clamp(1, most[axis]))
}

fn interpolate(snapshot: &Snapshot, plane: &Plane, values: &[f32], kernel: &Kernel) -> Grid {
    // Tabulated against q², which spares a square root in each cell. The last entry is zero.
    let weights: [f32; TABLE_SIZE + 1] = std::array::from_fn(|at| match at {
        TABLE_SIZE => 0.0,
        _ => kernel.value(((at as f64 + 0.5) / TABLE_SIZE as f64).sqrt()).max(0.0) as f32,
    });
    let support = |particle: usize| 2.0 * snapshot.h[particle] / plane.size[0];
    let reaching: Vec<usize> =
        (0..values.len()).filter(|&particle| plane.distance(particle) < support(particle)).collect();
    let shape @ [columns, rows] = grid_shape(plane, reaching.iter().map(|&at| support(at)));
    let mut sums = vec![[0.0f32; 2]; columns * rows];
    let mut across = Vec::new();
    for particle in reaching {
        let radius = support(particle);
        let weight = plane.volume(snapshot, particle) / radius / radius / if plane.is_flat() { 1.0 } else { radius };
        let depth = plane.distance(particle) / radius;
        let centre = plane.locate(particle, shape);
        let cells = |axis: usize| {
            let cells_per_radius = radius * shape[axis] as f32 * (plane.size[0] / plane.size[axis]);
            footprint(centre[axis], cells_per_radius, (1.0 - depth * depth).sqrt(), shape[axis], plane.boundaries[axis])
        };
        across.clear();
        across.extend(cells(0));
        for (row, up_squared) in cells(1) {
            for &(column, across_squared) in &across {
                let q_squared = depth * depth + up_squared + across_squared;
                let entry = ((q_squared * TABLE_SIZE as f32) as usize).min(TABLE_SIZE);
                let share = weight * weights[entry];
                let [value, total] = &mut sums[row * columns + column];
                *value += share * values[particle];
                *total += share;
            }
        }
    }
    // A cell that no particle reaches is 0/0, which the palette shows as background.
    let values = sums.iter().map(|[value, total]| value / total).collect();
    let cover = sums.iter().map(|[_, total]| total * kernel.sigma() as f32).collect();
    Grid { shape, values, cover }
}

/// The cell of `count` along an axis that lies at `cell`, or whose image does. Beyond an open face there is none.
fn inside(cell: i32, count: usize, boundary: Boundary) -> Option<usize> {
    let folded = cell.rem_euclid(2 * count as i32) as usize;
    match boundary {
        Boundary::Periodic => Some(cell.rem_euclid(count as i32) as usize),
        Boundary::Wall => Some(folded.min(2 * count - 1 - folded)),
        Boundary::Open => (0..count as i32).contains(&cell).then_some(folded),
    }
}

/// The cells along one axis within `reach` support radii of `centre`, with their squared distances.
fn footprint(
    centre: f32,
    cells_per_radius: f32,
    reach: f32,
    count: usize,
    boundary: Boundary,
) -> impl Iterator<Item = (usize, f32)> {
    let half = (reach * cells_per_radius).min(count as f32);
    ((centre - half).ceil() as i32..=(centre + half).floor() as i32).filter_map(move |cell| {
        let distance = (cell as f32 - centre) / cells_per_radius;
        Some((inside(cell, count, boundary)?, distance * distance))
    })
}

/// For each pixel from `from` to `to` of the way along an axis, the four cells around it and their Catmull-Rom weights.
fn taps(
    cells: usize,
    pixels: usize,
    [from, to]: [f32; 2],
    boundary: Boundary,
) -> impl Iterator<Item = ([usize; 4], [f32; 4])> {
    (0..pixels).map(move |pixel| {
        let at = (from + (to - from) * (pixel as f32 + 0.5) / pixels as f32) * cells as f32 - 0.5;
        let t = at - at.floor();
        let s = 1.0 - t;
        let nearest = |cell: i32| inside(cell, cells, boundary).unwrap_or(cell.clamp(0, cells as i32 - 1) as usize);
        let around = [-1, 0, 1, 2].map(|step| nearest(at.floor() as i32 + step));
        let inner = |t: f32| 1.0 + t * t * (1.5 * t - 2.5);
        (around, [-0.5 * t * s * s, inner(t), inner(s), -0.5 * s * t * t])
    })
}

/// Hands `take` the grid's values at each row of the picture's pixels, from the top.
fn enlarge(grid: &[f32], [columns, rows]: [usize; 2], plane: &Plane, take: &mut dyn FnMut(&[f32])) {
    let ([width, height], [[left, right], [bottom, top]]) = (plane.pixels, plane.window);
    let column_taps: Vec<_> = taps(columns, width, [0.5 + left, 0.5 + right], plane.boundaries[0]).collect();
    let mut widened = Vec::with_capacity(width * rows);
    for row in grid.chunks_exact(columns) {
        widened.extend(
            column_taps.iter().map(|(around, weights)| (0..4).map(|tap| row[around[tap]] * weights[tap]).sum::<f32>()),
        );
    }
    let mut row = Vec::with_capacity(width);
    for (around, [wa, wb, wc, wd]) in taps(rows, height, [0.5 - top, 0.5 - bottom], plane.boundaries[1]) {
        let [a, b, c, d] = around.map(|row| &widened[row * width..][..width]);
        row.clear();
        row.extend((0..width).map(|x| wa * a[x] + wb * b[x] + wc * c[x] + wd * d[x]));
        take(&row);
    }
}
