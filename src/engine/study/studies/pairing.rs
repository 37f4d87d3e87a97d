//! Which kernels let particles clump.

use super::glass::cube;
use super::parts::{Study, Subject};
use crate::engine::kernel::PaperMethod;
use crate::engine::kernel::PaperMethod::{Gdsph, Isph};
use crate::engine::study::definition::cell::Task;
use crate::engine::study::definition::check::Claim;
use crate::engine::study::definition::lineup::{METHODS, NEIGHBOURS};
use crate::engine::study::definition::plan::{Place, Plan, at};
use crate::engine::study::presenting::figure::{GridEntry, Mark, linear, logarithmic, series};
use crate::engine::study::presenting::finding::{Statement, aside};
use crate::engine::study::presenting::sheet::{Sheet, head, row};

pub const STUDY: Study = Study {
    name: "pairing",
    title: "Pairing instability",
    about: "A kernel whose Fourier transform turns negative lets particles clump once it has enough neighbours. The paper \
            expects this of the cubic spline M4 above about 50 and sees it with OI32 at 128 and 256, but never with C2.",
    subject: Subject::Glasses,
    plan,
    present,
};

/// Each kernel, and the method that the paper's remark is about.
const KERNELS: [(&str, PaperMethod); 3] = [("C2", Gdsph), ("OI32", Isph), ("M4", Gdsph)];

fn plan(plan: &mut Plan) {
    for (method, _) in METHODS {
        for (kernel, usual) in KERNELS {
            for count in NEIGHBOURS {
                plan.add(at(method, kernel, count), method == usual, Task::Measure, 0.0, cube(plan.conditions.size));
            }
        }
    }
}

/// A closest pair under this many mean spacings counts as a clump.
const CLUMPED: f64 = 0.25;

const CLUMPS: Statement = aside(
    "With 128 neighbours or more, particles clump with OI32 and the cubic spline, but not with C2.",
    "The paper recommends neither of those two kernels for so many neighbours.",
);

/// It is zero if two particles coincide to within single precision.
fn closest_pair(sheet: &Sheet, place: Place) -> Option<f64> {
    sheet.value(place, "closestPair").map(|distance| if distance < 1e-5 { 0.0 } else { distance })
}

fn present(sheet: &mut Sheet) {
    let (mut rows, mut lines) = (Vec::new(), Vec::new());
    for (kernel, usual) in KERNELS {
        for (method, name) in METHODS {
            let (label, place) = (format!("{kernel}, {name}"), |count| at(method, kernel, count));
            let entry = |count| {
                let distance = closest_pair(sheet, place(count));
                let shade = if distance.is_some_and(|distance| distance < CLUMPED) { 0.8 } else { 0.0 };
                GridEntry { shade, ..sheet.entry(place(count), distance) }
            };
            rows.push(row(&label, &NEIGHBOURS, &entry));
            let colour =
                KERNELS.iter().position(|other| other.0 == kernel).map(|at| at + 3 * usize::from(method != usual));
            lines.push(series(&label, Mark::Marked, colour, &sheet.points(&NEIGHBOURS, &place, "closestPair")));
            for count in [128, 256].into_iter().filter(|_| method == usual) {
                let claim =
                    if kernel == "C2" { Claim::Over("no clumps", CLUMPED) } else { Claim::Under("clumps", CLUMPED) };
                let label = format!("Closest pair of {label}, {count} neighbours");
                sheet.check(CLUMPS, label, &[place(count)], claim, &|sheet| closest_pair(sheet, place(count)));
            }
        }
    }
    let note = "Each entry is the least distance between two particles of a glass, in mean spacings.";
    sheet.grid("Closest pair".into(), note, head("Neighbours", &NEIGHBOURS), rows);
    sheet.chart(
        "Closest pair against neighbours".into(),
        logarithmic("Neighbours", &NEIGHBOURS),
        linear("Spacings"),
        lines,
    );
}
