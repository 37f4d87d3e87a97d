//! A table as SVG.

use super::figure::Grid;
use super::svg::{CENTRED, MARGIN, PALETTE, SMALL, Svg, TOP};

const LABEL_WIDTH: f64 = 110.0;
const HEAD_HEIGHT: f64 = 22.0;

pub fn draw(grid: &Grid, credit: &str) -> String {
    let (across, down) = if grid.pictures { (180.0, 180.0) } else { (76.0, 38.0) };
    let left = |column: usize| MARGIN + LABEL_WIDTH + across * column as f64;
    let top = |row: usize| TOP + HEAD_HEIGHT + down * row as f64;
    let (width, height) = (across - 2.0, down - 2.0);

    let mut svg = Svg::default();
    svg.text(MARGIN, TOP + 14.0, SMALL, &grid.head[0]);
    for (column, name) in grid.head[1..].iter().enumerate() {
        svg.text(left(column) + 0.5 * width, TOP + 14.0, CENTRED, name);
    }
    for (index, row) in grid.rows.iter().enumerate() {
        let (y, middle) = (top(index), top(index) + 0.5 * height);
        svg.text(MARGIN, middle + 4.5, "", &row.label);
        for (column, entry) in row.entries.iter().enumerate().filter(|(_, entry)| !entry.is_blank()) {
            let x = left(column);
            let outline = format!("M{x} {y}h{width}v{height}h-{width}z");
            svg.path(&outline, r##"fill="#f4f3ef""##);
            let (colour, opacity) = (PALETTE[usize::from(entry.shade < 0.0)], 0.5 * entry.shade.abs());
            svg.path(&outline, &format!("fill=\"{colour}\" opacity=\"{opacity:.2}\""));
            if !entry.picture.is_empty() {
                svg.0 += &format!(
                    "<image x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" xlink:href=\"data:image/png;base64,{}\"/>\n",
                    entry.picture
                );
            }
            svg.text(x + 0.5 * width, middle + if entry.detail.is_empty() { 4.5 } else { -2.0 }, CENTRED, &entry.text);
            svg.text(x + 0.5 * width, middle + 12.0, &format!("{CENTRED} {SMALL}"), &entry.detail);
        }
    }
    svg.finish(&grid.title, left(grid.head.len() - 1) + MARGIN, top(grid.rows.len()), &[&grid.note, credit])
}
