//! The Gresho vortex at t = 3, at several resolutions.

use super::parts::{Study, Subject};
use crate::engine::exact::gresho::velocity;
use crate::engine::kernel::PaperMethod;
use crate::engine::kernel::PaperMethod::{Gdsph, Isph};
use crate::engine::study::definition::cell::{Size, Task};
use crate::engine::study::definition::check::Claim;
use crate::engine::study::definition::digits::signed;
use crate::engine::study::definition::lineup::{METHODS, NEIGHBOURS, optimised, rivals};
use crate::engine::study::definition::plan::{Plan, at};
use crate::engine::study::presenting::figure::{GridEntry, Mark, exact, linear, logarithmic, series};
use crate::engine::study::presenting::finding::{Statement, aside, central};
use crate::engine::study::presenting::sheet::{AGAINST_C2, Sheet, head, row};
use crate::engine::study::running::fit;

pub const STUDY: Study = Study {
    name: "convergence",
    title: "Gresho vortex at t = 3, and convergence",
    about: "The kernels were optimised at t = 1 and nx = 64. The paper finds that their lead holds three times as long \
            and at other resolutions, except for ISPH at 256 neighbours, where C4 overtakes them.",
    subject: Subject::Flows,
    plan,
    present,
};

/// Every nx, and the one whose profiles are shown.
fn resolutions(size: Size) -> (&'static [u32], u32) {
    size.pick((&[16, 24, 32], 32), (&[32, 48, 64, 128, 256], 64))
}

fn plan(plan: &mut Plan) {
    let (all, shown) = resolutions(plan.conditions.size);
    for (method, _) in METHODS {
        for count in NEIGHBOURS {
            for kernel in rivals(method, count) {
                for &nx in all {
                    let key = method == Gdsph && count == 64 && kernel != "C4" && nx <= shown;
                    let task = if nx == shown { Task::Profile } else { Task::Measure };
                    let settings = format!("problem=gresho nx={nx} {}", plan.conditions.size.pick("start=tiled", ""));
                    plan.add(at(method, kernel, count).with("nx", nx), key, task, 3.0, &settings);
                }
            }
        }
    }
}

/// The paper's slope of E0 against nx, for ISPH at 256 neighbours.
const E0_SLOPE: Claim = Claim::Absolute(-0.55, 0.15);
/// The slope gets a verdict once this nx has been run. The next takes eight times as long.
const FINEST_NEEDED: u32 = 128;

const LASTS: Statement = central("The kernels were optimised at t = 1, and still beat C2 and C4 at t = 3.");
const RESOLUTIONS: Statement = central("The kernels were optimised at nx = 64, and beat C2 at other resolutions too.");
const OVERTAKEN: Statement = aside(
    "With ISPH at 256 neighbours, C4 overtakes the optimised kernel by t = 3, at every resolution.",
    "The paper reports this as a surprising exception, in which its own kernel loses.",
);
const WENDLANDS: Statement = aside(
    "At t = 3, C4 beats C2 with GDSPH at 64 neighbours, but loses to it at 32 and 128, and with ISPH at 32 and 64.",
    "This only ranks two kernels that the paper did not optimise.",
);
const FALLS: Statement = aside(
    "With ISPH at 256 neighbours, E0 falls as nx to the power −0.55.",
    "This is a remark on how the particles order themselves, and compares no kernels.",
);

fn present(sheet: &mut Sheet) {
    let (all, shown) = resolutions(sheet.conditions.size);
    for (method, name) in METHODS {
        for count in NEIGHBOURS {
            let case = format!("{name}, {count} neighbours");
            let place = |kernel| at(method, kernel, count).with("nx", shown);
            let mut profiles: Vec<_> = (0..)
                .zip(rivals(method, count))
                .map(|(at, kernel)| sheet.curve(place(kernel), &format!("{kernel}, nx = {shown}"), Mark::Dots, at))
                .collect();
            profiles.push(exact([0.0, 0.7], &velocity));
            sheet.chart(format!("Profile, {case}"), linear("r"), linear("vφ"), profiles);
            for (measure, symbol) in [("l1", "L1"), ("e0", "E0")] {
                chart_slopes(sheet, method, count, measure, symbol, &case);
            }

            check_orders(sheet, method, count, &case);
        }
        for (measure, symbol) in [("l1", "L1"), ("e0", "E0")] {
            tabulate(sheet, method, measure, format!("{symbol}, {name}"));
        }
    }
    let place = |nx| at(Isph, "OI256", 256).with("nx", nx);
    let fitted: Vec<_> =
        all.iter().copied().filter(|&nx| nx <= FINEST_NEEDED || sheet.outcome(place(nx)).is_some()).collect();
    let places: Vec<_> = fitted.iter().map(|&nx| place(nx)).collect();
    let label = format!("ISPH, 256 neighbours, slope of E0 with OI256 up to nx = {}", fitted.last().unwrap_or(&0));
    sheet.check(FALLS, label, &places, E0_SLOPE, &|sheet| fit::power(&sheet.points(&fitted, &place, "e0")));
}

/// Checks each ranking of two kernels that the paper's text gives for this case.
fn check_orders(sheet: &mut Sheet, method: PaperMethod, count: u32, case: &str) {
    let ((all, usual), best) = (resolutions(sheet.conditions.size), optimised(method, count));
    let mut check = |about, nx, kernels @ [winner, loser]: [&'static str; 2]| {
        let [ahead, behind] = kernels.map(|kernel| at(method, kernel, count).with("nx", nx));
        sheet.check_lower(about, format!("{case}, nx = {nx}, L1 of {winner} against {loser}"), ahead, behind, "l1");
    };
    match (method, count) {
        // The paper sees little to choose between the kernels here.
        (Isph, 128) => {}
        (Isph, 256) => all.iter().for_each(|&nx| check(OVERTAKEN, nx, ["C4", best])),
        _ => {
            ["C2", "C4"].into_iter().for_each(|wendland| check(LASTS, usual, [best, wendland]));
            all.iter().filter(|&&nx| nx != usual).for_each(|&nx| check(RESOLUTIONS, nx, [best, "C2"]));
        }
    }
    match (method, count) {
        (Gdsph, 64) => check(WENDLANDS, usual, ["C4", "C2"]),
        (Gdsph, 32 | 128) | (Isph, 32 | 64) => check(WENDLANDS, usual, ["C2", "C4"]),
        _ => {}
    }
}

fn chart_slopes(sheet: &mut Sheet, method: PaperMethod, count: u32, measure: &str, symbol: &'static str, case: &str) {
    let all = resolutions(sheet.conditions.size).0;
    let line = |(colour, kernel): (usize, &'static str)| {
        let points = sheet.points(all, &|nx| at(method, kernel, count).with("nx", nx), measure);
        let label = fit::power(&points).map_or(kernel.into(), |slope| format!("{kernel}, slope {}", signed(slope, 2)));
        series(&label, Mark::Marked, Some(colour), &points)
    };
    let lines = (0..).zip(rivals(method, count)).map(line).collect();
    sheet.chart(format!("{symbol}, {case}"), logarithmic("nx", all), logarithmic(symbol, &[]), lines);
}

fn tabulate(sheet: &mut Sheet, method: PaperMethod, measure: &str, title: String) {
    let all = resolutions(sheet.conditions.size).0;
    let mut rows = Vec::new();
    for count in NEIGHBOURS {
        for kernel in rivals(method, count) {
            let place = |nx| at(method, kernel, count).with("nx", nx);
            let entry = |nx| sheet.entry_against(place(nx), at(method, "C2", count).with("nx", nx), measure);
            let mut row = row(&format!("{kernel} at {count}"), all, &entry);
            let slope = fit::power(&sheet.points(all, &place, measure));
            row.entries.push(GridEntry { text: slope.map_or(String::new(), |p| signed(p, 2)), ..GridEntry::default() });
            rows.push(row);
        }
    }
    let mut head = head("nx", all);
    head.push("Slope".into());
    sheet.grid(title, &format!("{AGAINST_C2} The slope is the power of nx that fits the row best."), head, rows);
}
