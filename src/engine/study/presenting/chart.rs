//! A chart as SVG.

use super::figure::{Chart, ChartAxis, Mark};
use super::svg::{CENTRED, INK, LETTER_WIDTH, MARGIN, PALETTE, SMALL, Svg, TOP};

const LEFT: f64 = 80.0;
const RIGHT: f64 = 560.0;
const BOTTOM: f64 = TOP + 320.0;
const MOST_TICKS: usize = 8;

/// From values to pixels along one axis.
struct Scale<'a> {
    axis: &'a ChartAxis,
    /// The ends, as logarithms on a logarithmic axis.
    range: [f64; 2],
    pixels: [f64; 2],
}

impl<'a> Scale<'a> {
    fn new(axis: &'a ChartAxis, values: &mut dyn Iterator<Item = &f64>, pixels: [f64; 2]) -> Self {
        let mut scale = Self { axis, range: [f64::MAX, f64::MIN], pixels };
        for &value in values {
            if let Some(place) = Some(scale.stretch(value)).filter(|place| place.is_finite()) {
                scale.range = [scale.range[0].min(place), scale.range[1].max(place)];
            }
        }
        let [low, high] = scale.range;
        let room = if high > low { 0.05 * (high - low) } else { 0.5 };
        scale.range = [low - room, high + room];
        scale
    }

    fn stretch(&self, value: f64) -> f64 {
        if self.axis.log { libm::log10(value) } else { value }
    }

    /// `None` outside the axis.
    fn pixel(&self, value: f64) -> Option<f64> {
        let share = (self.stretch(value) - self.range[0]) / (self.range[1] - self.range[0]);
        (0.0..=1.0).contains(&share).then(|| self.pixels[0] + share * (self.pixels[1] - self.pixels[0]))
    }

    fn ticks(&self) -> Vec<f64> {
        let [low, high] = self.range.map(|end| if self.axis.log { libm::exp10(end) } else { end });
        if !self.axis.ticks.is_empty() {
            return self.axis.ticks.clone();
        }
        if self.axis.log && high > 5.0 * low {
            let digits: &[f64] = if high > 1e3 * low { &[1.0] } else { &[1.0, 2.0, 5.0] };
            return (-9..9)
                .flat_map(|power| digits.iter().map(move |digit| digit * libm::exp10(power.into())))
                .collect();
        }
        let unit = libm::exp10(libm::log10((high - low) / MOST_TICKS as f64).floor());
        let fits = |step: &f64| high - low <= step * MOST_TICKS as f64;
        let step = [unit, 2.0 * unit, 5.0 * unit].into_iter().find(fits).unwrap_or(10.0 * unit);
        (0..=MOST_TICKS).map(|index| ((low / step).ceil() + index as f64) * step).collect()
    }
}

fn tick_label(value: f64) -> String {
    format!("{:.9}", value + 0.0).trim_end_matches('0').trim_end_matches('.').replace('-', "−")
}

pub fn draw(chart: &Chart, credit: &str) -> String {
    let across = Scale::new(&chart.x, &mut chart.series.iter().flat_map(|series| &series.points.x), [LEFT, RIGHT]);
    let up = Scale::new(&chart.y, &mut chart.series.iter().flat_map(|series| &series.points.y), [BOTTOM, TOP]);
    let mut svg = Svg::default();
    let mut rules = String::new();
    for tick in across.ticks() {
        let Some(x) = across.pixel(tick) else { continue };
        rules += &format!("M{x:.1} {TOP}V{BOTTOM}");
        svg.text(x, BOTTOM + 16.0, &format!("{CENTRED} {SMALL}"), &tick_label(tick));
    }
    for tick in up.ticks() {
        let Some(y) = up.pixel(tick) else { continue };
        rules += &format!("M{LEFT} {y:.1}H{RIGHT}");
        svg.text(LEFT - 6.0, y + 4.0, &format!("text-anchor=\"end\" {SMALL}"), &tick_label(tick));
    }
    svg.path(&rules, r##"stroke="#e8e7e2""##);
    svg.path(&format!("M{LEFT} {TOP}V{BOTTOM}H{RIGHT}V{TOP}z"), r##"stroke="#9aa0a8" fill="none""##);
    svg.text(0.5 * (LEFT + RIGHT), BOTTOM + 36.0, CENTRED, chart.x.label);
    svg.text(-0.5 * (TOP + BOTTOM), 28.0, &format!("{CENTRED} transform=\"rotate(-90)\""), chart.y.label);

    for (index, series) in chart.series.iter().enumerate() {
        // Each path starts with the series' key, beside its label.
        let key = TOP + 10.0 + 20.0 * index as f64;
        let (mut line, mut dots) = (format!("M{} {key}h16", RIGHT + 14.0), format!("M{} {key}h.01", RIGHT + 22.0));
        let mut pen = 'M';
        for (point, (&x, &y)) in series.points.x.iter().zip(&series.points.y).enumerate() {
            if let Some((x, y)) = across.pixel(x).zip(up.pixel(y)) {
                line += &format!("{}{x:.1} {y:.1}", std::mem::replace(&mut pen, 'L'));
                dots += &format!("M{x:.1} {y:.1}h.01");
                svg.text(x + 6.0, y - 6.0, SMALL, series.notes.get(point).map_or("", String::as_str));
            }
        }
        let colour = series.colour.map_or(INK, |place| PALETTE[place % PALETTE.len()]);
        let stroke =
            |width: f64| format!("fill=\"none\" stroke=\"{colour}\" stroke-width=\"{width}\" stroke-linecap=\"round\"");
        if matches!(series.style, Mark::Line | Mark::Marked) {
            svg.path(&line, &stroke(1.5));
        }
        if series.style != Mark::Line {
            svg.path(&dots, &stroke(if series.style == Mark::Dots { 2.0 } else { 7.0 }));
        }
        if series.style == Mark::Dots {
            svg.path(&format!("M{} {key}h.01", RIGHT + 22.0), &stroke(7.0));
        }
        svg.text(RIGHT + 36.0, key + 4.5, "", &series.label);
    }
    let longest = chart.series.iter().map(|series| series.label.chars().count()).max().unwrap_or(0);
    let width = RIGHT + 36.0 + 1.2 * LETTER_WIDTH * longest as f64 + MARGIN;
    svg.finish(&chart.title, width, BOTTOM + 40.0, &[credit])
}
