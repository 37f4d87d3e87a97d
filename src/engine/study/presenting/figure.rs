//! What a study shows, in terms that the page, the terminal and an SVG file can all draw.

use serde::Serialize;

use crate::engine::study::running::outcome::Curve;

/// Something that a study shows.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(untagged)]
pub enum Figure {
    /// A table.
    Grid(Grid),
    /// A chart.
    Chart(Chart),
}

/// A table, a heat map or a sheet of pictures.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Grid {
    /// The name of its file, without the ending.
    pub name: String,
    /// Its heading.
    pub title: String,
    /// A sentence on how to read it.
    pub note: String,
    /// The heading of the rows' labels, then those of the columns.
    pub head: Vec<String>,
    /// Its rows, from the top.
    pub rows: Vec<GridRow>,
    /// Whether its entries are pictures.
    pub pictures: bool,
}

/// One row of a table.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct GridRow {
    /// What it is called.
    pub label: String,
    /// One for each column.
    pub entries: Vec<GridEntry>,
}

/// Text that is empty is left out.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct GridEntry {
    /// The id of the cell that it comes from.
    pub cell: String,
    /// The number or word that it shows.
    pub text: String,
    /// A second, smaller line.
    pub detail: String,
    /// From −1 (blue, lower) to 1 (orange, higher).
    pub shade: f64,
    /// A PNG file, in base 64.
    pub picture: String,
}

impl GridEntry {
    pub(crate) fn is_blank(&self) -> bool {
        self.cell.is_empty() && self.text.is_empty()
    }
}

/// Series of points on two axes.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Chart {
    /// The name of its file, without the ending.
    pub name: String,
    /// Its heading.
    pub title: String,
    /// The horizontal axis.
    pub x: ChartAxis,
    /// The vertical axis.
    pub y: ChartAxis,
    /// In the order of drawing.
    pub series: Vec<ChartSeries>,
}

/// One axis of a chart.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ChartAxis {
    /// What it measures.
    pub label: &'static str,
    /// Whether it is logarithmic.
    pub log: bool,
    /// Where to put the ticks; none leaves them to whoever draws it.
    pub ticks: Vec<f64>,
}

pub(crate) fn linear(label: &'static str) -> ChartAxis {
    ChartAxis { label, log: false, ticks: vec![] }
}

pub(crate) fn logarithmic(label: &'static str, ticks: &[u32]) -> ChartAxis {
    ChartAxis { label, log: true, ticks: ticks.iter().map(|&tick| tick.into()).collect() }
}

/// How a series is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Mark {
    /// A line alone.
    Line,
    /// A line through points.
    Marked,
    /// A few points.
    Points,
    /// A cloud of them.
    Dots,
}

/// One line or cloud of a chart.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ChartSeries {
    /// What it is called.
    pub label: String,
    /// How it is drawn.
    pub style: Mark,
    /// A place in the palette. Exact and reference values have none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub colour: Option<usize>,
    /// Its points.
    pub points: Curve,
    /// Words to put beside the points, in their order.
    #[serde(skip)]
    pub(crate) notes: Vec<String>,
}

pub(crate) fn series(label: &str, style: Mark, colour: Option<usize>, points: &[(f64, f64)]) -> ChartSeries {
    let mut curve = Curve::default();
    for &(x, y) in points {
        curve.push(x, y);
    }
    ChartSeries { label: label.into(), style, colour, points: curve, notes: vec![] }
}

/// An exact solution between two places.
pub(crate) fn exact([from, to]: [f64; 2], solution: &dyn Fn(f64) -> f64) -> ChartSeries {
    const INTERVALS: u32 = 400;
    let places = (0..=INTERVALS).map(|point| from + (to - from) * f64::from(point) / f64::from(INTERVALS));
    series("Exact", Mark::Line, None, &places.map(|x| (x, solution(x))).collect::<Vec<_>>())
}
