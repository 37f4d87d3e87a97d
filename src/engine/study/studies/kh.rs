//! The Kelvin-Helmholtz pictures, and the growth of McNally's mode.

use super::parts::{Study, Subject};
use crate::engine::kernel::PaperMethod;
use crate::engine::kernel::PaperMethod::{Gdsph, Isph};
use crate::engine::study::definition::cell::{GROWTH_SAMPLES, Size, Task};
use crate::engine::study::definition::check::Claim;
use crate::engine::study::definition::digits::{number, percent};
use crate::engine::study::definition::lineup::{METHODS, optimised, rivals};
use crate::engine::study::definition::plan::{Place, Plan, at};
use crate::engine::study::presenting::figure::{GridEntry, GridRow, Mark, linear, logarithmic, series};
use crate::engine::study::presenting::finding::{Statement, aside, central};
use crate::engine::study::presenting::sheet::{Sheet, head, row};

pub const STUDY: Study = Study {
    name: "kh",
    title: "Kelvin–Helmholtz instability",
    about: "The paper shows pictures and gives no numbers. It finds that the optimised kernels let GDSPH's billows grow \
            sooner, and keep ISPH's stream straighter at 32 neighbours. To have a number too, we follow the growth of \
            the seeded wave in the set-up of McNally, Lyra and Passy (2012), who give a reference solution.",
    subject: Subject::Flows,
    plan,
    present,
};

const COUNTS: [u32; 3] = [32, 64, 128];
const CONTRASTS: [u32; 2] = [2, 8];
const END: f64 = 4.0;
/// As far as McNally's reference goes.
const GROWTH_END: f64 = 1.5;

/// The three kernels with diffusion, then the optimised one without.
fn columns(method: PaperMethod, count: u32, contrast: u32) -> [Place; 4] {
    let [c2, best, c4] = rivals(method, count).map(|kernel| at(method, kernel, count).with("contrast", contrast));
    [c2, c4, best, best.with("undiffused", contrast)]
}

/// The paper shows ISPH at 32 neighbours at this nx too.
const FINE_NX: u32 = 128;

fn fine_columns(contrast: u32) -> [Place; 3] {
    let [c2, best, c4] = rivals(Isph, 32).map(|kernel| at(Isph, kernel, 32).with("fine", contrast));
    [c2, c4, best]
}

fn growth_resolutions(size: Size) -> &'static [u32] {
    size.pick(&[24, 32, 48], &[32, 48, 64, 128, 256])
}

fn growth(method: PaperMethod, nx: u32) -> Place {
    at(method, optimised(method, 64), 64).with("mcnally", nx)
}

fn plan(plan: &mut Plan) {
    let thin = plan.conditions.size.pick("depth=5 start=tiled", "");
    for (method, _) in METHODS {
        for count in COUNTS {
            for contrast in CONTRASTS {
                for (index, place) in columns(method, count, contrast).into_iter().enumerate() {
                    let (nx, diffusion) =
                        (plan.conditions.size.pick(32, 64), if index == 3 { "diffusion=0" } else { "" });
                    let settings = format!("problem=kh nx={nx} contrast={contrast} {thin} {diffusion}");
                    plan.add(place, (method, count, contrast) == (Isph, 32, 2), Task::Pictures, END, &settings);
                }
            }
        }
        for &nx in growth_resolutions(plan.conditions.size) {
            let settings = format!("problem=kh-mcnally nx={nx} {thin}");
            plan.add(growth(method, nx), method == Isph && nx <= 64, Task::Growth, GROWTH_END, &settings);
        }
    }
    for &contrast in plan.conditions.size.pick(&[][..], &CONTRASTS) {
        for place in fine_columns(contrast) {
            plan.add(place, false, Task::Pictures, END, &format!("problem=kh nx={FINE_NX} contrast={contrast}"));
        }
    }
}

/// (time, mode amplitude) from the reference solution of McNally, Lyra and Passy (2012).
pub const REFERENCE: [(f64, f64); 3] = [(0.5, 0.01050), (1.0, 0.04749), (GROWTH_END, 0.14795)];

const SOONER: Statement = central("With GDSPH, Kelvin–Helmholtz billows grow sooner with the optimised kernels.");
const STRAIGHTER: Statement =
    central("With ISPH at 32 neighbours, the stream twists less with OI32 than with C2 or C4.");
const NO_KERNELS: &str = "This is about the methods, and compares no kernels.";
const ANY_COUNT: Statement = aside("With ISPH, the billows hardly depend on the number of neighbours.", NO_KERNELS);
const UNMIXED: Statement =
    aside("Without thermal diffusion, dense clumps are left in the thin gas, most of all with ISPH.", NO_KERNELS);
const RESOLVED: Statement =
    aside("Coarse runs damp the billows, and finer ones come nearer to the true growth.", NO_KERNELS);

/// The paper does not say how many neighbours its runs with and without diffusion have.
const DIFFUSION_COUNT: u32 = 64;

fn present(sheet: &mut Sheet) {
    for (method, name) in METHODS {
        for count in COUNTS {
            for contrast in CONTRASTS {
                let title = format!("Density at contrast {contrast}, {name}, {count} neighbours");
                // At this nx, the paper compares ISPH's kernels in only one case.
                let about =
                    if method == Gdsph { Some(SOONER) } else { ((count, contrast) == (32, 2)).then_some(STRAIGHTER) };
                show_pictures(sheet, title, &columns(method, count, contrast), about);
            }
        }
    }
    for contrast in CONTRASTS {
        let title = format!("Density at contrast {contrast}, ISPH, 32 neighbours, nx = {FINE_NX}");
        show_pictures(sheet, title, &fine_columns(contrast), Some(STRAIGHTER));
    }
    for contrast in CONTRASTS {
        let label = format!("Density at contrast {contrast}, ISPH, 32 to 128 neighbours");
        let places = COUNTS.map(|count| columns(Isph, count, contrast)[2]);
        sheet.check(ANY_COUNT, label, &places, Claim::Pictured, &|_| None);
    }
    for (method, name) in METHODS {
        let label = format!("Density at contrast 8, {name}, with and without diffusion");
        sheet.check(UNMIXED, label, &columns(method, DIFFUSION_COUNT, 8)[2..], Claim::Pictured, &|_| None);
    }
    for (method, name) in METHODS {
        show_growth(sheet, method, name);
    }
}

/// `places` are the three kernels, and perhaps a run without diffusion.
fn show_pictures(sheet: &mut Sheet, title: String, places: &[Place], about: Option<Statement>) {
    if let Some(about) = about {
        sheet.check(about, title.clone(), &places[..3], Claim::Pictured, &|_| None);
    }
    let row = |(index, time): (usize, f64)| {
        let entry = |&place: &Place| {
            let picture = sheet.outcome(place).and_then(|outcome| outcome.pictures.get(index));
            GridEntry { picture: picture.cloned().unwrap_or_default(), ..sheet.entry(place, None) }
        };
        GridRow { label: format!("t = {time}"), entries: places.iter().map(entry).collect() }
    };
    let rows = (0..).zip([0.5 * END, END]).map(row).collect();
    let mut head: Vec<String> =
        std::iter::once("Time").chain(places.iter().map(|place| place.kernel)).map(Into::into).collect();
    if let Some(undiffused) = head.get_mut(4) {
        *undiffused += ", no diffusion";
    }
    sheet.pictures(
        title,
        "The pictures show the plane z = 0. Violet is the lower starting density, and yellow the higher.",
        head,
        rows,
    );
}

fn show_growth(sheet: &mut Sheet, method: PaperMethod, name: &str) {
    let all = growth_resolutions(sheet.conditions.size);
    let curve =
        |(colour, &nx): (usize, &u32)| sheet.curve(growth(method, nx), &format!("nx = {nx}"), Mark::Line, colour);
    let mut curves: Vec<_> = (0..).zip(all).map(curve).collect();
    curves.push(series("Reference", Mark::Points, None, &REFERENCE));
    sheet.chart(format!("Growth of the McNally mode, {name}"), linear("t"), logarithmic("Mode amplitude", &[]), curves);

    let amplitude = |sheet: &Sheet, nx, time: f64| {
        let sample = (time / GROWTH_END * f64::from(GROWTH_SAMPLES)).round() as usize - 1;
        sheet.outcome(growth(method, nx))?.curve.y.get(sample).copied()
    };
    let row = |&(time, reference): &(f64, f64)| {
        let entry = |nx| {
            let ours = amplitude(sheet, nx, time);
            let detail = ours.map_or(String::new(), |ours| percent(ours / reference - 1.0, 0));
            GridEntry { detail, ..sheet.entry(growth(method, nx), ours) }
        };
        let mut row = row(&format!("t = {time}"), all, &entry);
        row.entries.push(GridEntry { text: number(reference), ..GridEntry::default() });
        row
    };
    let rows = REFERENCE.iter().map(row).collect();

    let gap = |sheet: &Sheet, nx| Some((amplitude(sheet, nx, GROWTH_END)? - REFERENCE[2].1).abs());
    for pair in all.windows(2) {
        let [coarse, fine] = [pair[0], pair[1]];
        let change = |sheet: &Sheet| Some(gap(sheet, fine)? / gap(sheet, coarse)? - 1.0);
        let label = format!("{name}, distance from McNally's reference at t = 1.5, nx = {fine} against {coarse}");
        sheet.check(RESOLVED, label, &[growth(method, fine), growth(method, coarse)], Claim::Lower, &change);
    }

    let mut head = head("nx", all);
    head.push("Reference".into());
    let note = format!(
        "Each entry gives the amplitude with {} at 64 neighbours, and then its difference from the reference.",
        optimised(method, 64)
    );
    sheet.grid(format!("Mode amplitude, {name}"), &note, head, rows);
}
