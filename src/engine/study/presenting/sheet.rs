//! What a study writes its verdicts and figures on. Whatever rests on cells that are neither chosen nor done is left out.

use super::figure::{Chart, ChartAxis, ChartSeries, Figure, Grid, GridEntry, GridRow, Mark};
use crate::engine::kernel::PaperMethod;
use crate::engine::study::definition::check::{Check, Claim};
use crate::engine::study::definition::digits::{number, percent};
use crate::engine::study::definition::lineup::{FAMILIES, NEIGHBOURS, column, kernels};
use crate::engine::study::definition::plan::{Conditions, Place, at};
use crate::engine::study::running::outcome::Outcome;

pub(crate) struct Sheet<'a> {
    pub study: &'static str,
    pub conditions: Conditions,
    /// The cells to show, each with its outcome if it is done.
    pub shown: Vec<(&'a str, Option<&'a Outcome>)>,
    pub checks: Vec<Check>,
    /// The claim that each check bears on.
    pub claims: Vec<&'static str>,
    pub figures: Vec<Figure>,
}

impl<'a> Sheet<'a> {
    fn find(&self, place: Place) -> Option<(&'a str, Option<&'a Outcome>)> {
        let id = place.id(self.study);
        self.shown.iter().find(|cell| cell.0 == id).copied()
    }

    pub fn shows(&self, place: Place) -> bool {
        self.find(place).is_some()
    }

    pub fn outcome(&self, place: Place) -> Option<&'a Outcome> {
        self.find(place)?.1
    }

    pub fn value(&self, place: Place, name: &str) -> Option<f64> {
        self.outcome(place)?.value(name)
    }

    /// The fractional change of a value from `base` to `place`.
    pub fn change(&self, place: Place, base: Place, name: &str) -> Option<f64> {
        Some(self.value(place, name)? / self.value(base, name)? - 1.0).filter(|change| change.is_finite())
    }

    /// Judges `ours`, which comes from `places` and bears on the claim `about`.
    /// Only the paper's size and viscosity can check the paper.
    pub fn check(&mut self, about: &'static str, label: String, places: &[Place], claim: Claim, ours: Option<f64>) {
        if self.conditions.are_the_papers() && places.iter().all(|&place| self.shows(place)) {
            let done = places.iter().all(|&place| self.outcome(place).is_some());
            let cells = places.iter().map(|place| place.id(self.study)).collect();
            self.checks.push(Check::new(label, cells, claim, ours, done));
            self.claims.push(about);
        }
    }

    /// Judges the claim that a value is lower at `place` than at `base`.
    pub fn check_lower(&mut self, about: &'static str, label: String, place: Place, base: Place, name: &str) {
        self.check(about, label, &[place, base], Claim::Lower, self.change(place, base, name));
    }

    /// An entry that shows `value` and opens the cell.
    pub fn entry(&self, place: Place, value: Option<f64>) -> GridEntry {
        let Some((id, outcome)) = self.find(place) else { return GridEntry::default() };
        let failed = outcome.is_some_and(|outcome| outcome.failure.is_some());
        let text = value.map_or(if failed { "unstable" } else { "" }.into(), number);
        GridEntry { cell: id.into(), text, ..GridEntry::default() }
    }

    /// An entry that shows a value's change from C2's at `base`. Half and twice C2's take the deepest shades.
    pub fn entry_against(&self, place: Place, base: Place, name: &str) -> GridEntry {
        let entry = self.entry(place, self.value(place, name));
        let Some(change) = self.change(place, base, name).filter(|_| place.kernel != base.kernel) else { return entry };
        let text = if change < 9.0 { percent(change, 0) } else { format!("×{:.0}", 1.0 + change) };
        let shade = libm::log2((1.0 + change).clamp(0.5, 2.0));
        GridEntry { text, detail: entry.text.clone(), shade, ..entry }
    }

    /// Every kernel at every neighbour count, against C2. A family of optimised kernels that is shown only at the
    /// counts that they were made for shares one row.
    pub fn heat_map(&mut self, title: String, method: PaperMethod, name: &str) {
        let entry = |kernel, count| self.entry_against(at(method, kernel, count), at(method, "C2", count), name);
        let on_diagonal = |family: &&[&'static str; 4]| {
            let elsewhere = |kernel, count| kernel != family[column(count)] && self.shows(at(method, kernel, count));
            !family.iter().any(|kernel| NEIGHBOURS.iter().any(|&count| elsewhere(kernel, count)))
        };
        let mut rows = Vec::new();
        for kernel in kernels() {
            match FAMILIES.iter().find(|family| family.contains(&kernel)).filter(on_diagonal) {
                None => rows.push(row(kernel, &NEIGHBOURS, &|count| entry(kernel, count))),
                Some(family) if family[0] == kernel => {
                    let label = format!("{}(N)", kernel.trim_end_matches(|letter: char| letter.is_ascii_digit()));
                    rows.push(row(&label, &NEIGHBOURS, &|count| entry(family[column(count)], count)));
                }
                Some(_) => {}
            }
        }
        self.grid(title, "The change from C2, then the value.", head("Neighbours", &NEIGHBOURS), rows);
    }

    pub fn grid(&mut self, title: String, note: &str, head: Vec<String>, rows: Vec<GridRow>) {
        self.add_grid(title, note, head, rows, false);
    }

    pub fn pictures(&mut self, title: String, note: &str, head: Vec<String>, rows: Vec<GridRow>) {
        self.add_grid(title, note, head, rows, true);
    }

    fn add_grid(&mut self, title: String, note: &str, mut head: Vec<String>, mut rows: Vec<GridRow>, pictures: bool) {
        rows.retain(|row| row.entries.iter().any(|entry| !entry.cell.is_empty()));
        for column in (0..head.len() - 1).rev() {
            if rows.iter().all(|row| row.entries[column].is_blank()) {
                head.remove(column + 1);
                rows.iter_mut().for_each(|row| drop(row.entries.remove(column)));
            }
        }
        if !rows.is_empty() {
            self.figures.push(Figure::Grid(Grid {
                name: self.file_name(&title),
                title,
                note: note.into(),
                head,
                rows,
                pictures,
            }));
        }
    }

    /// Left out until one of our own series has a point.
    pub fn chart(&mut self, title: String, x: ChartAxis, y: ChartAxis, mut series: Vec<ChartSeries>) {
        series.retain(|series| !series.points.x.is_empty());
        if series.iter().any(|series| series.colour.is_some()) {
            self.figures.push(Figure::Chart(Chart { name: self.file_name(&title), title, x, y, series }));
        }
    }

    /// A cell's curve.
    pub fn curve(&self, place: Place, label: &str, style: Mark, colour: usize) -> ChartSeries {
        let points = self.outcome(place).map(|outcome| outcome.curve.clone()).unwrap_or_default();
        ChartSeries { label: label.into(), style, colour: Some(colour), points, notes: vec![] }
    }

    /// A value against whole numbers, for the cells that are done.
    pub fn points(&self, numbers: &[u32], place: &dyn Fn(u32) -> Place, name: &str) -> Vec<(f64, f64)> {
        numbers.iter().filter_map(|&number| Some((number.into(), self.value(place(number), name)?))).collect()
    }

    fn file_name(&self, title: &str) -> String {
        let words = title.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        words.fold(self.study.into(), |name: String, word| name + "-" + &word.to_ascii_lowercase())
    }
}

pub(crate) fn head(corner: &str, numbers: &[u32]) -> Vec<String> {
    std::iter::once(corner.into()).chain(numbers.iter().map(u32::to_string)).collect()
}

pub(crate) fn row(label: &str, numbers: &[u32], entry: &dyn Fn(u32) -> GridEntry) -> GridRow {
    GridRow { label: label.into(), entries: numbers.iter().map(|&number| entry(number)).collect() }
}
