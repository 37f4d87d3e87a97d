//! The Gresho vortex at t = 1, which is the paper's main result.

use super::parts::{Study, Subject};
use crate::engine::kernel::PaperMethod::Gdsph;
use crate::engine::study::definition::cell::Task;
use crate::engine::study::definition::check::Claim;
use crate::engine::study::definition::lineup::{FAMILIES, METHODS, NEIGHBOURS, column, kernels, optimised};
use crate::engine::study::definition::plan::{Place, Plan, at};
use crate::engine::study::presenting::finding::HEADLINE;
use crate::engine::study::presenting::sheet::Sheet;

pub const STUDY: Study = Study {
    name: "gresho",
    title: "Gresho vortex at t = 1",
    about: "The paper's main result. L1 is the mean error of the speed round a vortex that should never change. \
            With N neighbours, the kernel optimised for N should beat C2: O(N) for GDSPH, and OI(N) for ISPH.",
    subject: Subject::Flows,
    plan,
    present,
};

fn plan(plan: &mut Plan) {
    let settings = plan.conditions.size.pick("problem=gresho nx=24 start=tiled", "problem=gresho nx=64");
    for (method, _) in METHODS {
        for kernel in kernels() {
            for count in NEIGHBOURS {
                let key = kernel == "C2" || kernel == optimised(method, count);
                plan.add(at(method, kernel, count), key, Task::Measure, 1.0, settings);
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
/// No larger than the smallest change, so a kernel that agrees also beats C2.
const CHANGE_TOLERANCE: f64 = 0.08;
/// The kernels of the paper's table that it did not optimise.
const STANDARD: [&str; 7] = ["C2", "C4", "C6", "CM04", "CM05", "WU2", "BUH"];

const ELSEWHERE: &str = "At other neighbour counts, and with ISPH, the vortex's errors and the gains are as printed.";
const BEST: &str = "On the vortex, no kernel in the paper's table beats the one optimised for the case.";

fn present(sheet: &mut Sheet) {
    for (method, name) in METHODS {
        sheet.heat_map(format!("L1, {name}"), method, "l1");
        for count in NEIGHBOURS {
            let (base, best) = (at(method, "C2", count), at(method, optimised(method, count), count));
            let [l1, change] = [C2_L1, CHANGE].map(|table| table[method as usize][column(count)]);
            let case = format!("{name}, {count} neighbours: ");
            let about = if (method, count) == (Gdsph, 64) { HEADLINE } else { ELSEWHERE };
            for (place, published) in [(base, l1), (best, l1 * (1.0 + change))] {
                let claim = Claim::Relative(published, L1_TOLERANCE[method as usize]);
                sheet.check(about, format!("{case}L1 of {}", place.kernel), &[place], claim, sheet.value(place, "l1"));
            }
            let (claim, ours) = (Claim::Change(change, CHANGE_TOLERANCE), sheet.change(best, base, "l1"));
            sheet.check(about, format!("{case}{} against C2", best.kernel), &[best, base], claim, ours);
            check_best(sheet, &case, best);
        }
    }
}

/// The paper finds no kernel of its table better than the optimised one.
fn check_best(sheet: &mut Sheet, case: &str, best: Place) {
    let table = STANDARD.iter().chain(FAMILIES.as_flattened());
    let places: Vec<_> = table.map(|kernel| at(best.method, kernel, best.neighbours)).collect();
    let others = places.iter().filter(|other| other.kernel != best.kernel);
    let changes = others.filter_map(|&other| Some((other, sheet.change(best, other, "l1")?)));
    match changes.max_by(|one, other| one.1.total_cmp(&other.1)) {
        // One better kernel settles it, whatever the cells that have not been run would show.
        Some((rival, change)) if change >= 0.0 => {
            let label = format!("{case}{} against its best rival, {}", best.kernel, rival.kernel);
            sheet.check_lower(BEST, label, best, rival, "l1");
        }
        closest => {
            let label = format!("{case}{} against the best of the rest", best.kernel);
            sheet.check(BEST, label, &places, Claim::Lower, closest.map(|closest| closest.1));
        }
    }
}
