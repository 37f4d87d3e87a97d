//! A kernel as Phantom's module `kernel`, with the softened gravity and the drag kernel that follow from it.

use std::f64::consts::PI;

use super::cubics;
use super::quantity::Quantity;
use super::source::{
    KernelSource, approximation_note, identifier, intended_neighbours, opening_comment, plain_name, plain_sum_note,
};
use super::statements::body;
use super::syntax::FORTRAN;
use crate::engine::kernel::Kernel;
use crate::engine::math::quadrature::{over_unit, unit_nodes};

/// The potential has a cubic for each panel of the quadrature.
const INTERVALS: usize = 120;

pub fn write(kernel: &Kernel) -> KernelSource {
    let number = |value| FORTRAN.number(value);
    let about = format!(
        "{}\n{}{}",
        include_str!("templates/phantom-about.txt"),
        plain_sum_note(kernel, "wab0"),
        approximation_note(kernel)
    );
    // The mean of (r/h)ⁿ over the kernel's mass.
    let moment = |n| 4.0 * PI * kernel.sigma() * over_unit(|q| kernel.value(q) * q * q * libm::pow(2.0 * q, n));
    let neighbours = intended_neighbours(kernel);
    let hfact = 0.5 * libm::cbrt(f64::from(neighbours) / kernel.dimensions().ball());
    let rows = cubics::through(&potential(kernel)).into_iter().map(|row| format!("    {}", row.map(number).join(", ")));
    let name = identifier(kernel);
    let code = include_str!("templates/phantom.txt")
        .replace("@ABOUT@", &opening_comment(kernel, "!", &about))
        .replace("@NAME@", name.strip_prefix("kernel_").unwrap_or(&name))
        .replace("@TITLE@", &plain_name(kernel))
        .replace("@TITLE_LENGTH@", &plain_name(kernel).len().to_string())
        .replace("@NEIGHBOURS@", &neighbours.to_string())
        .replace("@HFACT@", &format!("{hfact:.4}"))
        .replace("@NORM@", &number(kernel.sigma() / 8.0))
        .replace("@DRAG_NORM@", &number(kernel.sigma() / 8.0 / moment(2.0)))
        .replace("@VISCOSITY_FACTOR@", &number(4.0 / 3.0 * moment(1.0)))
        .replace("@INTERVALS@", &INTERVALS.to_string())
        .replace("@POTENTIAL@", &rows.collect::<Vec<_>>().join(FORTRAN.between_rows))
        .replace("@VALUE@", &body(kernel.shape(), Quantity::Value, &FORTRAN))
        .replace("@SLOPE@", &body(kernel.shape(), Quantity::Slope, &FORTRAN));
    let stem = if name.contains('_') { name } else { format!("kernel_{name}") };
    KernelSource { file_name: format!("{stem}.f90"), code }
}

/// The potential of a unit mass spread out as the kernel with h = 1, and its slope in q = r/2h, at each knot.
fn potential(kernel: &Kernel) -> Vec<[f64; 2]> {
    let nodes: Vec<_> = unit_nodes().collect();
    // Running sums of the shells' masses, and of their masses over their radii.
    let mut sums = vec![[0.0; 2]];
    for panel in nodes.chunks(nodes.len() / INTERVALS) {
        sums.push(panel.iter().fold(sums[sums.len() - 1], |[mass, over_radius], &(q, weight)| {
            let shell = 4.0 * PI * kernel.sigma() * kernel.value(q) * q * q * weight;
            [mass + shell, over_radius + shell / q]
        }));
    }
    let knot = |(index, &[mass, over_radius]): (usize, &[f64; 2])| {
        let (q, outside) = (index as f64 / INTERVALS as f64, sums[INTERVALS][1] - over_radius);
        if index == 0 { [-0.5 * outside, 0.0] } else { [-0.5 * (mass / q + outside), 0.5 * mass / (q * q)] }
    };
    sums.iter().enumerate().map(knot).collect()
}
