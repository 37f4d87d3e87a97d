//! `glassbox chart`: draws the manual's charts with the studies' own SVG writer. It is for the tools, and is not released.

use serde::Deserialize;

use super::output::print;
use crate::engine::error::{Error, Result};
use crate::engine::study::{Chart, ChartAxis, ChartSeries, Curve, Mark, draw_chart};

#[derive(Deserialize)]
struct Given {
    title: String,
    x: Axis,
    y: Axis,
    series: Vec<Series>,
}

#[derive(Deserialize)]
struct Axis {
    label: String,
    #[serde(default)]
    log: bool,
}

#[derive(Deserialize)]
struct Series {
    label: String,
    /// A place in the palette. Without one, the series is a reference, and is drawn as points alone.
    colour: Option<usize>,
    points: Vec<(f64, f64)>,
    /// Words beside the points.
    #[serde(default)]
    notes: Vec<String>,
}

/// Reads the chart as JSON from standard input, and prints the SVG.
pub fn execute() -> Result<()> {
    let Given { title, x, y, series } = serde_json::from_reader(std::io::stdin().lock())
        .map_err(|error| Error::input(format!("The chart cannot be read: {error}.")))?;
    let [x, y] = [x, y].map(|Axis { label, log }| ChartAxis { label: label.leak(), log, ticks: vec![] });
    let drawn = |Series { label, colour, points, notes }| {
        let (x, y) = points.into_iter().unzip();
        let style = match colour {
            None => Mark::Points,
            Some(_) if notes.is_empty() => Mark::Line,
            Some(_) => Mark::Marked,
        };
        ChartSeries { label, style, colour, points: Curve { x, y }, notes }
    };
    let chart = Chart { name: String::new(), title, x, y, series: series.into_iter().map(drawn).collect() };
    print(draw_chart(&chart, "").trim_end())
}
