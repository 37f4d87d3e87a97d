//! The Gresho vortex at t = 1, which is the paper's main result.

use super::parts::{Study, Subject};
use crate::engine::config::Viscosity;
use crate::engine::kernel::PaperMethod;
use crate::engine::kernel::PaperMethod::Gdsph;
use crate::engine::study::definition::cell::Task;
use crate::engine::study::definition::check::Claim;
use crate::engine::study::definition::digits::{number, percent};
use crate::engine::study::definition::lineup::{
    FAMILIES, METHODS, NEIGHBOURS, STANDARD_KERNELS, column, kernels, optimised,
};
use crate::engine::study::definition::plan::{Place, Plan, at};
use crate::engine::study::presenting::figure::{GridEntry, GridRow};
use crate::engine::study::presenting::finding::{HEADLINE, Statement, aside, central};
use crate::engine::study::presenting::sheet::Sheet;

pub const STUDY: Study = Study {
    name: "gresho",
    title: "Gresho vortex at t = 1",
    about: "This is the paper's main result. The vortex should never change, and L1 is the mean error of its speed. \
            With N neighbours, the kernel optimised for N should beat C2. That kernel is O(N) for GDSPH, and OI(N) for \
            ISPH.",
    subject: Subject::Flows,
    plan,
    present,
};

/// The viscosity's α in the main table. The paper does not state it, and this is the default in its authors' scripts.
const USUAL_ALPHA: f64 = 0.01;
/// The paper says that it tried these too.
const OTHER_ALPHAS: [f64; 2] = [0.05, 0.1];

fn plan(plan: &mut Plan) {
    let settings = plan.conditions.size.pick("problem=gresho nx=24 start=tiled", "problem=gresho nx=64");
    let is_fixed = plan.conditions.viscosity == Viscosity::Fixed;
    for (method, _) in METHODS {
        for kernel in kernels() {
            for count in NEIGHBOURS {
                let key = kernel == "C2" || kernel == optimised(method, count);
                let place = at(method, kernel, count);
                plan.add(place, key, Task::Measure, 1.0, settings);
                for alpha in OTHER_ALPHAS.into_iter().filter(|_| key && is_fixed) {
                    plan.add(place.at_alpha(alpha), false, Task::Measure, 1.0, &format!("{settings} alpha={alpha}"));
                }
            }
        }
    }
}

/// The paper's L1 for C2, for each method at each of `NEIGHBOURS`.
const C2_L1: [[f64; 4]; 2] =
    [[0.149375, 0.0957342, 0.0470888, 0.0299816], [0.0934635, 0.0466192, 0.0264744, 0.0222268]];
/// The change that it finds with the optimised kernel.
const CHANGE: [[f64; 4]; 2] = [[-0.20, -0.41, -0.31, -0.17], [-0.30, -0.21, -0.11, -0.08]];
const L1_TOLERANCE: [f64; 2] = [0.12, 0.20];
/// This is no larger than the smallest change, so a kernel that agrees also beats C2.
const CHANGE_TOLERANCE: f64 = 0.08;
/// The best of the kernels that the paper did not optimise, from the caption of its table.
const BEST_STANDARD: [[&str; 4]; 2] = [["CM05", "C2", "C2", "C2"], ["CM05", "CM05", "C2", "C4"]];

const ELSEWHERE: Statement =
    central("At other neighbour counts, and with ISPH, the vortex's errors and the gains are as printed.");
const BEATS_STANDARD: Statement = central("On the vortex, the optimised kernels beat all seven standard kernels.");
const ANY_ALPHA: Statement = central("The optimised kernels gain as much with a viscosity of α = 0.05 or 0.1.");
const OWN_COUNT: Statement = aside(
    "Of the twelve optimised kernels, the one made for the method and neighbour count is the best.",
    "This only ranks the paper's own kernels. The paper calls O128's lead a narrow one, and itself suggests O256 there.",
);
const STANDARD_ORDER: Statement = aside(
    "The best standard kernel on the vortex is C2, but CM05 with few neighbours and C4 with ISPH at 256.",
    "This only ranks the kernels that the paper did not optimise.",
);

/// C2 and the optimised kernel, each with the paper's L1.
fn compared(method: PaperMethod, count: u32) -> [(Place, f64); 2] {
    let [l1, change] = [C2_L1, CHANGE].map(|table| table[method as usize][column(count)]);
    [(at(method, "C2", count), l1), (at(method, optimised(method, count), count), l1 * (1.0 + change))]
}

fn present(sheet: &mut Sheet) {
    for (method, name) in METHODS {
        sheet.heat_map(format!("L1, {name}"), "", method, "l1");
        for count in NEIGHBOURS {
            check_printed_values(sheet, method, count, &format!("{name}, {count} neighbours"));
        }
    }
    for (method, name) in METHODS {
        for count in NEIGHBOURS {
            check_rankings(sheet, method, count, &format!("{name}, {count} neighbours"));
        }
    }
    for (method, name) in METHODS {
        show_alphas(sheet, method, name);
    }
}

fn check_printed_values(sheet: &mut Sheet, method: PaperMethod, count: u32, case: &str) {
    let about = if (method, count) == (Gdsph, 64) { HEADLINE } else { ELSEWHERE };
    let both @ [(base, _), (best, _)] = compared(method, count);
    for (place, published) in both {
        let claim = Claim::Relative(published, L1_TOLERANCE[method as usize]);
        sheet.check(about, format!("{case}, L1 of {}", place.kernel), &[place], claim, &|sheet| {
            sheet.value(place, "l1")
        });
    }
    let claim = Claim::Change(CHANGE[method as usize][column(count)], CHANGE_TOLERANCE);
    let label = format!("{case}, {} against C2", best.kernel);
    sheet.check(about, label, &[best, base], claim, &|sheet| sheet.change(best, base, "l1"));
}

fn check_rankings(sheet: &mut Sheet, method: PaperMethod, count: u32, case: &str) {
    let (best, best_standard) = (optimised(method, count), BEST_STANDARD[method as usize][column(count)]);
    for (about, kernel, rivals, among) in [
        (BEATS_STANDARD, best, &STANDARD_KERNELS[..], "standard"),
        (OWN_COUNT, best, FAMILIES.as_flattened(), "optimised"),
        (STANDARD_ORDER, best_standard, &STANDARD_KERNELS[..], "standard"),
    ] {
        let label = format!("{case}, L1 of {kernel} against the best {among} rival");
        sheet.check_best(about, label, at(method, kernel, count), rivals, &|sheet, place| sheet.value(place, "l1"));
    }
}

/// Checks that each gain stays the same at the other α, and tabulates how far α moves each L1.
fn show_alphas(sheet: &mut Sheet, method: PaperMethod, name: &str) {
    let mut rows = Vec::new();
    for count in NEIGHBOURS {
        let both @ [(base, _), (best, _)] = compared(method, count);
        for alpha in OTHER_ALPHAS {
            let places @ [other_best, other_base, ..] = [best.at_alpha(alpha), base.at_alpha(alpha), best, base];
            let shift =
                |sheet: &Sheet| Some(sheet.change(other_best, other_base, "l1")? - sheet.change(best, base, "l1")?);
            let label = format!("{name}, {count} neighbours, shift in {} against C2 at α = {alpha}", best.kernel);
            sheet.check(ANY_ALPHA, label, &places, Claim::Unchanged(CHANGE_TOLERANCE), &shift);
        }
        for (usual, published) in both {
            let others = OTHER_ALPHAS.map(|alpha| usual.at_alpha(alpha));
            let published = sheet.conditions.are_the_papers().then_some(published);
            let entry = |place| {
                let ours = sheet.value(place, "l1");
                let detail = ours.zip(published).map(|(ours, published)| percent(ours / published - 1.0, 0));
                GridEntry { detail: detail.unwrap_or_default(), ..sheet.entry(place, ours) }
            };
            if others.iter().any(|&place| sheet.shows(place)) {
                let papers = GridEntry { text: published.map(number).unwrap_or_default(), ..GridEntry::default() };
                let entries = std::iter::once(usual).chain(others).map(entry).chain([papers]).collect();
                rows.push(GridRow { label: format!("{} at {count}", usual.kernel), entries });
            }
        }
    }
    let alphas = std::iter::once(USUAL_ALPHA).chain(OTHER_ALPHAS).map(|alpha| alpha.to_string());
    let head = std::iter::once("α".into()).chain(alphas).chain(["Paper".into()]).collect();
    let note = sheet.conditions.size.pick("", "Each entry gives our L1, and then its difference from the paper's.");
    sheet.grid(format!("L1 against alpha, {name}"), note, head, rows);
}
