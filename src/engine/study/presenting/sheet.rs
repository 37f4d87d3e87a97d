//! Collects a study's verdicts and figures. It leaves out any that rest on cells that are neither chosen nor done.

use std::collections::{BTreeSet, HashMap};

use super::figure::{Chart, ChartAxis, ChartSeries, Figure, Grid, GridEntry, GridRow, Mark};
use super::finding::Statement;
use crate::engine::kernel::PaperMethod;
use crate::engine::study::definition::cell::{SEEDS, id_on_seed};
use crate::engine::study::definition::check::{Check, Claim};
use crate::engine::study::definition::digits::{number, percent};
use crate::engine::study::definition::lineup::{FAMILIES, NEIGHBOURS, STANDARD_KERNELS, column, kernels};
use crate::engine::study::definition::plan::{Conditions, Place, at};
use crate::engine::study::running::outcome::Outcome;

/// How to read a table of entries from [`Sheet::entry_against`].
pub(crate) const AGAINST_C2: &str = "Each entry gives the change from C2, and then the value.";

const BEYOND: &str = ", with kernels that the paper's table lacks";

/// Works out a number from a sheet's cells. A check asks for it once for each seed.
pub(crate) type Reading<'r> = &'r dyn Fn(&Sheet) -> Option<f64>;

pub(crate) struct Sheet<'a> {
    study: &'static str,
    pub conditions: Conditions,
    /// The cells to show, each with its outcome if it is done.
    shown: HashMap<&'a str, Option<&'a Outcome>>,
    /// The seed whose cells are being read. It is the first, except while a check reads the others.
    seed: u32,
    pub checks: Vec<Check>,
    /// The claim that each check bears on.
    pub claims: Vec<Statement>,
    /// The cells of the checks that are close calls on the first seed.
    pub close_calls: BTreeSet<String>,
    figures: Vec<Figure>,
}

impl<'a> Sheet<'a> {
    pub fn new(study: &'static str, conditions: Conditions, shown: HashMap<&'a str, Option<&'a Outcome>>) -> Self {
        let (checks, claims, close_calls, figures) = Default::default();
        Self { study, conditions, shown, seed: 1, checks, claims, close_calls, figures }
    }

    fn id(&self, place: Place) -> String {
        id_on_seed(&place.id(self.study), self.seed)
    }

    fn find(&self, place: Place) -> Option<(&'a str, Option<&'a Outcome>)> {
        self.shown.get_key_value(self.id(place).as_str()).map(|(&id, &outcome)| (id, outcome))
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

    /// Judges the number that `ours` reads from the cells at `places`, which bears on the claim `about`. It is judged on
    /// every seed if the cells have been run on them all. Only the paper's size and viscosity can check the paper.
    pub fn check(&mut self, about: Statement, label: String, places: &[Place], claim: Claim, ours: Reading) {
        if !self.conditions.are_the_papers() || !places.iter().all(|&place| self.shows(place)) {
            return;
        }
        let (mut cells, mut values) = (Vec::new(), Vec::new());
        for seed in 1..=SEEDS {
            self.seed = seed;
            cells.extend(places.iter().map(|&place| self.id(place)));
            if places.iter().any(|&place| self.outcome(place).is_none()) {
                cells.truncate(places.len());
                values.truncate(1);
                break;
            }
            values.push(ours(self));
        }
        self.seed = 1;
        if values.first().is_some_and(|&first| claim.is_close_call(first)) {
            self.close_calls.extend(cells[..places.len()].iter().cloned());
        }
        self.checks.push(Check::new(label, cells, claim, &values));
        self.claims.push(about);
    }

    /// Judges the claim that a value is lower at `place` than at `base`.
    pub fn check_lower(&mut self, about: Statement, label: String, place: Place, base: Place, name: &str) {
        self.check(about, label, &[place, base], Claim::Lower, &|sheet| sheet.change(place, base, name));
    }

    /// Judges the claim that `error` is lower at `best` than with any other of `kernels`, the best of which joins the label.
    pub fn check_best(
        &mut self,
        about: Statement,
        label: String,
        best: Place,
        kernels: &[&'static str],
        error: &dyn Fn(&Sheet, Place) -> Option<f64>,
    ) {
        let change = |sheet: &Sheet, rival| Some(error(sheet, best)? / error(sheet, rival)? - 1.0);
        let others = kernels.iter().filter(|&&kernel| kernel != best.kernel);
        let rivals: Vec<_> = others.map(|kernel| at(best.method, kernel, best.neighbours)).collect();
        let changes = rivals.iter().filter_map(|&rival| Some((rival, change(self, rival)?)));
        let are_all_run = rivals.iter().all(|&rival| self.outcome(rival).is_some());
        // One better kernel settles it, whatever the cells that have not been run would show.
        match changes.max_by(|one, other| one.1.total_cmp(&other.1)).filter(|closest| are_all_run || closest.1 >= 0.0) {
            Some((rival, _)) => {
                let label = format!("{label}, {}", rival.kernel);
                self.check(about, label, &[best, rival], Claim::Lower, &|sheet| change(sheet, rival));
            }
            None => {
                let places = [&[best], &rivals[..]].concat();
                self.check(about, label, &places, Claim::Lower, &|_| None);
            }
        }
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

    /// The paper's table: each of its kernels at each neighbour count, against C2. Any other kernels get a second table.
    /// A family of optimised kernels shares one row if each is shown only at the count that it was made for.
    pub fn heat_map(&mut self, title: String, note: &str, method: PaperMethod, name: &str) {
        let entry = |kernel, count| self.entry_against(at(method, kernel, count), at(method, "C2", count), name);
        let whole_row = |kernel: &'static str| row(kernel, &NEIGHBOURS, &|count| entry(kernel, count));
        let mut rows: Vec<_> = STANDARD_KERNELS.map(whole_row).into();
        for family in FAMILIES {
            let elsewhere = |kernel, count| kernel != family[column(count)] && self.shows(at(method, kernel, count));
            if family.iter().any(|kernel| NEIGHBOURS.iter().any(|&count| elsewhere(kernel, count))) {
                rows.extend(family.map(whole_row));
            } else {
                let label = format!("{}(N)", family[0].trim_end_matches(|letter: char| letter.is_ascii_digit()));
                rows.push(row(&label, &NEIGHBOURS, &|count| entry(family[column(count)], count)));
            }
        }
        let is_ours = |kernel: &&str| !STANDARD_KERNELS.contains(kernel) && !FAMILIES.as_flattened().contains(kernel);
        let others = kernels().into_iter().filter(is_ours).map(whole_row).collect();
        let (note, head) = (format!("{AGAINST_C2}{note}"), head("Neighbours", &NEIGHBOURS));
        let whole = (STANDARD_KERNELS.len() + FAMILIES.as_flattened().len()) * NEIGHBOURS.len();
        let done = rows.iter().flat_map(|row| &row.entries).filter(|entry| !entry.text.is_empty()).count();
        let share = if done < whole {
            format!(" The paper's table has {whole} cells, and this has {done}.")
        } else {
            "".into()
        };
        self.grid(title.clone(), &(note.clone() + &share), head.clone(), rows);
        self.grid(format!("{title}{BEYOND}"), &note, head, others);
    }

    /// The paper's own tables stay next to each other, so those of other kernels come last.
    pub fn into_checks_and_figures(mut self) -> (Vec<Check>, Vec<Figure>) {
        self.figures.sort_by_key(|figure| matches!(figure, Figure::Grid(grid) if grid.title.ends_with(BEYOND)));
        (self.checks, self.figures)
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

    /// A chart is left out until one of our own series has a point.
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
