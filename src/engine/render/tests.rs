use super::dots::Dot;
use super::palette::{BACKGROUND, Palette, Pixel};
use super::*;
use crate::engine::math::lanes::WIDTH;
use proptest::prelude::*;
use std::f32::consts::TAU;

/// A cubic lattice of unit density, `side` particles to a unit of length, at rest.
fn lattice(side: usize, box_size: [usize; 3]) -> Snapshot {
    let [columns, rows, layers] = box_size.map(|length| length * side);
    let count = columns * rows * layers;
    let spacing = 1.0 / side as f32;
    let axis = |stride: usize, points: usize| -> Vec<f32> {
        let place = |at: usize| ((at / stride % points) as f32 + 0.5 - points as f32 / 2.0) * spacing;
        (0..count).map(place).collect()
    };
    let all = |value: f32| vec![value; count];
    Snapshot {
        time: 0.0,
        box_size: box_size.map(|length| length as f32),
        gamma: 5.0 / 3.0,
        x: axis(1, columns),
        y: axis(columns, rows),
        z: axis(columns * rows, layers),
        vx: all(0.0),
        vy: all(0.0),
        vz: all(0.0),
        m: all(spacing * spacing * spacing),
        h: all(1.2 * spacing),
        rho: all(1.0),
        u: all(1.0),
        pressure: all(1.0),
    }
}

fn view(style: Style) -> View {
    View { width: 64, height: 64, style, quantity: Quantity::Energy, ..View::default() }
}

fn render(snapshot: &Snapshot, view: &View) -> Result<Frame> {
    draw_snapshot(snapshot, &Kernel::from_name("C2").unwrap(), view)
}

fn pixel(frame: &Frame, column: u32, row: u32) -> Pixel {
    frame.pixels.as_chunks().0[(row * frame.width + column) as usize]
}

/// Reads a pixel back through the colour map.
fn value_at(frame: &Frame, column: u32, row: u32) -> f32 {
    let range @ [low, high] = frame.legend.range;
    let palette = Palette::new(Colours::Inferno.into(), range);
    let mut values = (0..256).map(|level| low + (high - low) * (level as f32 + 0.5) / 256.0);
    values.find(|&value| palette.colour(value) == pixel(frame, column, row)).expect("a colour of the map")
}

#[test]
fn the_field_follows_a_periodic_wave_right_to_the_edges() {
    let wave = |x: f32, y: f32| (TAU * x).cos() + 0.5 * (TAU * y).sin();
    let mut gas = lattice(32, [1, 1, 1]);
    gas.u = gas.x.iter().zip(&gas.y).map(|(&x, &y)| wave(x, y)).collect();
    let frame = render(&gas, &View { range: Some([-2.0, 2.0]), ..view(Style::Field) }).unwrap();
    for (column, row) in (0..64).step_by(3).flat_map(|column| (0..64).step_by(3).map(move |row| (column, row))) {
        let exact = wave((column as f32 + 0.5) / 64.0 - 0.5, 0.5 - (row as f32 + 0.5) / 64.0);
        let drawn = value_at(&frame, column, row);
        assert!((drawn - exact).abs() < 0.03, "{drawn} against {exact} at ({column}, {row})");
    }
}

/// One layer of a lattice, as a 2D box.
fn sheet(side: usize) -> Snapshot {
    let mut gas = lattice(side, [1, 1, 1]);
    let Snapshot { x, y, z, vx, vy, vz, m, h, rho, u, pressure, .. } = &mut gas;
    z.fill(0.0);
    m.fill(1.0 / (side * side) as f32);
    for column in [x, y, z, vx, vy, vz, m, h, rho, u, pressure] {
        column.truncate(side * side);
    }
    gas.box_size[2] = 0.0;
    gas
}

#[test]
fn a_2d_box_is_drawn_whole_or_zoomed_with_each_value_where_the_axes_say() {
    let wave = |x: f32, y: f32| (TAU * x).cos() + 0.5 * (TAU * y).sin();
    let mut gas = sheet(32);
    gas.u = gas.x.iter().zip(&gas.y).map(|(&x, &y)| wave(x, y)).collect();
    // The last asks for more than the box has, and gets its corner.
    for (zoom, centre, left, top) in
        [(1.0, [0.0, 0.0], -0.5, 0.5), (4.0, [0.125, -0.25], 0.0, -0.125), (2.0, [0.5, 0.5], 0.0, 0.5)]
    {
        for style in [Style::Particles, Style::Field] {
            let view = View { width: 256, height: 256, range: Some([-2.0, 2.0]), ..view(style) };
            let frame = paint(
                &gas,
                &Kernel::from_name("C2").unwrap(),
                Setting::PLAIN,
                &view,
                &Lens { zoom, centre, stain: None },
                None,
            )
            .unwrap();
            assert_eq!((frame.legend.x_range[0], frame.legend.y_range[1]), (left, top));
            for (&x, &y) in gas.x.iter().zip(&gas.y) {
                let place = [x - left, top - y].map(|offset| offset * zoom * 256.0);
                if place.iter().all(|pixel| (0.0..256.0).contains(pixel)) {
                    let drawn = value_at(&frame, place[0] as u32, place[1] as u32);
                    assert!((drawn - wave(x, y)).abs() < 0.04, "{drawn} at ({x}, {y}), zoom {zoom}, {style:?}");
                }
            }
        }
    }
    let edge_on = View { axis: Some(Axis::X), ..View::default() };
    assert!(render(&gas, &edge_on).unwrap_err().to_string().contains("2D"));
}

#[test]
fn a_particle_is_drawn_where_it_is_along_every_axis() {
    let mut gas = lattice(1, [1, 1, 1]);
    (gas.x, gas.y, gas.z, gas.m) = (vec![0.25], vec![-0.25], vec![0.375], vec![1e-3]);
    for (axis, slice, [column, row]) in
        [(Axis::Z, 0.375, [96, 96]), (Axis::Y, -0.25, [96, 16]), (Axis::X, 0.25, [32, 16])]
    {
        let through = View { width: 128, height: 128, axis: Some(axis), slice, ..view(Style::Particles) };
        let frame = render(&gas, &through).unwrap();
        assert!((value_at(&frame, column, row) - 1.0).abs() < 1e-3);
        assert_eq!(pixel(&frame, column + 6, row), BACKGROUND);
        let beside = render(&gas, &View { slice: 0.0, ..through }).unwrap();
        assert_eq!(pixel(&beside, column, row), BACKGROUND);
    }
}

#[test]
fn the_frame_shows_the_two_longest_sides_in_proportion() {
    let frame = render(&lattice(4, [4, 1, 2]), &view(Style::Field)).unwrap();
    assert_eq!((frame.width, frame.height), (64, 32));
    assert_eq!((frame.legend.x_range, frame.legend.y_range), ([-2.0, 2.0], [-1.0, 1.0]));
    assert_eq!([frame.legend.x_label, frame.legend.y_label], ["x", "z"]);
}

#[test]
fn an_automatic_range_ignores_an_outlier_and_centres_a_signed_quantity() {
    let mut gas = lattice(8, [1, 1, 1]);
    gas.vx = gas.x.iter().map(|x| x + 1.0).collect();
    gas.u = gas.vx.clone();
    gas.u[0] = 1e9;
    let range = |quantity| render(&gas, &View { quantity, ..view(Style::Particles) }).unwrap().legend.range;
    assert_eq!(range(Quantity::Energy), [0.5625, 1.4375]);
    assert_eq!(range(Quantity::Vx), [-1.4375, 1.4375]);
}

#[test]
fn the_picture_does_not_depend_on_the_units() {
    let mut gas = lattice(8, [1, 1, 1]);
    gas.vx = gas.y.iter().map(|y| y + 1.0).collect();
    let mut scaled = gas.clone();
    // Powers of two, near a kiloparsec in centimetres, whose cube is past the range of an f32.
    let [length, density, speed] = [70, -100, 70].map(|power| 2f64.powi(power));
    let Snapshot { x, y, z, h, m, rho, vx, .. } = &mut scaled;
    for (column, unit) in
        [(x, length), (y, length), (z, length), (h, length), (m, density * length.powi(3)), (rho, density), (vx, speed)]
    {
        column.iter_mut().for_each(|value| *value = (f64::from(*value) * unit) as f32);
    }
    scaled.box_size = [length as f32; 3];
    for style in [Style::Particles, Style::Field] {
        for quantity in [Quantity::Speed, Quantity::Vphi] {
            let view = View { quantity, ..view(style) };
            assert!(render(&gas, &view).unwrap().pixels == render(&scaled, &view).unwrap().pixels);
        }
    }
}

fn flat_run(keys: serde_json::Value, time: f64) -> Simulation {
    let mut config = serde_json::json!({ "dimensions": 2, "nx": 32, "start": "lattice", "kernel": "C2" });
    config.as_object_mut().unwrap().extend(keys.as_object().unwrap().clone());
    let mut simulation = Simulation::new(crate::engine::config::Config::from_json(&config).unwrap()).unwrap();
    simulation.run_until(time).unwrap();
    simulation
}

/// The stain's field at a point of the unit box.
fn stain_at(simulation: &Simulation, stain: Stain, [x, y]: [f32; 2]) -> f32 {
    let view = View { colours: Some(Colours::Inferno), ..view(Style::Field) };
    let frame = draw_through(simulation, &view, &Lens { stain: Some(stain), ..Lens::default() }).unwrap();
    value_at(&frame, ((0.5 + x) * 64.0) as u32, ((0.5 - y) * 64.0) as u32)
}

#[test]
fn dye_turns_with_the_vortex_and_stays_where_the_gas_is_still() {
    // The core turns at 5 radians in a unit of time, so this is a quarter of a turn.
    let [start, later] = [0.0, TAU / 20.0].map(|time| flat_run(serde_json::json!({}), time.into()));
    let dyed = |run, place| stain_at(run, Stain::Dye, place).round();
    assert_eq!([dyed(&start, [0.08, 0.08]), dyed(&start, [-0.08, 0.08]), dyed(&start, [0.4, 0.4])], [1.0, 0.0, 1.0]);
    assert_eq!([dyed(&later, [0.08, 0.08]), dyed(&later, [-0.08, 0.08]), dyed(&later, [0.4, 0.4])], [0.0, 1.0, 1.0]);
}

#[test]
fn the_switch_is_seen_at_a_blast_and_not_ahead_of_it() {
    let blast = flat_run(serde_json::json!({ "problem": "sedov", "viscosity": "switch" }), 0.03);
    assert!(stain_at(&blast, Stain::Viscosity, [0.2, 0.0]) > 0.5);
    assert!(stain_at(&blast, Stain::Viscosity, [0.45, 0.45]) < 0.2);
}

#[test]
fn an_impossible_view_is_refused_by_name() {
    let gas = lattice(2, [1, 1, 1]);
    for (view, word) in [
        (View { width: 0, ..View::default() }, "width"),
        (View { height: 100_000, ..View::default() }, "height"),
        (View { slice: f32::NAN, ..View::default() }, "slice"),
        (View { range: Some([1.0, 1.0]), ..View::default() }, "range"),
    ] {
        assert!(render(&gas, &view).unwrap_err().to_string().contains(word));
    }
    for (zoom, centre, word) in [(0.5, [0.0; 2], "zoom"), (f32::NAN, [0.0; 2], "zoom"), (2.0, [0.0, 0.6], "centre")] {
        assert!(Lens { zoom, centre, stain: None }.validate().unwrap_err().to_string().contains(word));
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_particle_gives_a_whole_opaque_frame(
        [x, z, m, h, rho, u] in prop::array::uniform6(prop_oneof![prop::num::f32::ANY, -1.0f32..1.0]),
        [width, height] in prop::array::uniform2(1u32..40),
    ) {
        let mut gas = lattice(3, [1, 1, 1]);
        (gas.x[0], gas.z[0], gas.m[0], gas.h[0], gas.rho[0], gas.u[0]) = (x, z, m, h, rho, u);
        for style in [Style::Particles, Style::Field] {
            let frame = render(&gas, &View { width, height, ..view(style) }).unwrap();
            prop_assert_eq!(frame.pixels.len(), (4 * frame.width * frame.height) as usize);
            prop_assert!(frame.pixels.chunks(4).all(|pixel| pixel[3] == 255));
            prop_assert!(frame.legend.range[0] < frame.legend.range[1]);
        }
    }
}

#[test]
fn a_disc_covers_what_its_formula_says_and_never_wraps() {
    let [width, height] = [9, 7];
    for centre in [[8.2, 5.9], [-0.4, 0.3], [4.1, 3.3]] {
        let dot = Dot { centre, radius: 2.6, opacity: 0.8, colour: [250, 3, 130, 255] };
        let mut pixels = vec![BACKGROUND; width * height + WIDTH];
        dot.stamp(&mut pixels, [width, height]);
        for (index, pixel) in pixels[..width * height].iter().enumerate() {
            let distance = ((index % width) as f32 - centre[0]).hypot((index / width) as f32 - centre[1]);
            let share = dot.opacity * (dot.radius + 0.5 - distance).clamp(0.0, 1.0);
            for channel in 0..4 {
                let [under, over, seen] = [BACKGROUND, dot.colour, *pixel].map(|pixel| f32::from(pixel[channel]));
                assert!((seen - (under + share * (over - under))).abs() < 1.5, "pixel {index} of {centre:?}");
            }
        }
    }
}
