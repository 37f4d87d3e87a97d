use super::{METHODS, Study, optimised, rivals};
use crate::kernel::Method::{self, Isph};
use crate::study::cell::{Place, Plan, Size, Task, at};
use crate::study::check::Claim;
use crate::study::figure::{GridEntry, GridRow, Mark, linear, logarithmic, number, percent, series};
use crate::study::run::GROWTH_SAMPLES;
use crate::study::sheet::{Sheet, head, row};

pub const STUDY: Study = Study {
    name: "kh",
    title: "Kelvin–Helmholtz instability",
    about: "The paper shows pictures and gives no numbers: the optimised kernels let GDSPH's rolls grow sooner, and keep \
            ISPH's straighter at 32 neighbours. For a number, the seeded mode is followed in the set-up of McNally, \
            Lyra and Passy (2012), who give a reference solution.",
    plan,
    present,
};

const COUNTS: [u32; 3] = [32, 64, 128];
const CONTRASTS: [u32; 2] = [2, 8];
const END: f64 = 4.0;
/// (time, mode amplitude) from the reference solution of McNally, Lyra and Passy (2012).
const REFERENCE: [(f64, f64); 3] = [(0.5, 0.01050), (1.0, 0.04749), (1.5, 0.14795)];
const GROWTH_END: f64 = REFERENCE[2].0;

/// The three kernels with diffusion, then the optimised one without.
fn columns(method: Method, count: u32, contrast: u32) -> [Place; 4] {
    let [c2, best, c4] = rivals(method, count).map(|kernel| at(method, kernel, count).with("contrast", contrast));
    [c2, c4, best, best.with("undiffused", contrast)]
}

fn growth_resolutions(size: Size) -> &'static [u32] {
    size.pick(&[24, 32, 48], &[32, 48, 64, 128, 256])
}

fn growth(method: Method, nx: u32) -> Place {
    at(method, optimised(method, 64), 64).with("mcnally", nx)
}

fn plan(plan: &mut Plan) {
    let thin = plan.size.pick("depth=5 start=tiled", "");
    for (method, _) in METHODS {
        for count in COUNTS {
            for contrast in CONTRASTS {
                for (index, place) in columns(method, count, contrast).into_iter().enumerate() {
                    let (nx, diffusion) = (plan.size.pick(32, 64), if index == 3 { "diffusion=0" } else { "" });
                    let settings = format!("problem=kh nx={nx} contrast={contrast} {thin} {diffusion}");
                    plan.add(place, (method, count, contrast) == (Isph, 32, 2), Task::Pictures, END, &settings);
                }
            }
        }
        for &nx in growth_resolutions(plan.size) {
            let settings = format!("problem=kh-mcnally nx={nx} {thin}");
            plan.add(growth(method, nx), method == Isph && nx <= 64, Task::Growth, GROWTH_END, &settings);
        }
    }
}

fn present(sheet: &mut Sheet) {
    for (method, name) in METHODS {
        for count in COUNTS {
            for contrast in CONTRASTS {
                let title = format!("Density at contrast {contrast}, {name}, {count} neighbours");
                show_pictures(sheet, title, columns(method, count, contrast));
            }
        }
    }
    for (method, name) in METHODS {
        show_growth(sheet, method, name);
    }
}

fn show_pictures(sheet: &mut Sheet, title: String, places: [Place; 4]) {
    let row = |(index, time): (usize, f64)| {
        let entry = |&place: &Place| {
            let picture = sheet.outcome(place).and_then(|outcome| outcome.pictures.get(index));
            GridEntry { picture: picture.cloned().unwrap_or_default(), ..sheet.entry(place, None) }
        };
        GridRow { label: format!("t = {time}"), entries: places.iter().map(entry).collect() }
    };
    let rows = (0..).zip([0.5 * END, END]).map(row).collect();
    let mut head: Vec<String> =
        std::iter::once("Time").chain(places.map(|place| place.kernel)).map(Into::into).collect();
    head[4] += ", no diffusion";
    sheet.pictures(
        title,
        "The plane z = 0, from the lower starting density (violet) to the higher (yellow).",
        head,
        rows,
    );
}

fn show_growth(sheet: &mut Sheet, method: Method, name: &str) {
    let all = growth_resolutions(sheet.size);
    let curve =
        |(colour, &nx): (usize, &u32)| sheet.curve(growth(method, nx), &format!("nx = {nx}"), Mark::Line, colour);
    let mut curves: Vec<_> = (0..).zip(all).map(curve).collect();
    curves.push(series("Reference", Mark::Points, None, &REFERENCE));
    sheet.chart(format!("Growth of the McNally mode, {name}"), linear("t"), logarithmic("Mode amplitude", &[]), curves);

    let amplitude = |nx, time: f64| {
        let sample = (time / GROWTH_END * f64::from(GROWTH_SAMPLES)).round() as usize - 1;
        sheet.outcome(growth(method, nx))?.curve.y.get(sample).copied()
    };
    let row = |&(time, reference): &(f64, f64)| {
        let entry = |nx| {
            let ours = amplitude(nx, time);
            let detail = ours.map_or(String::new(), |ours| percent(ours / reference - 1.0, 0));
            GridEntry { detail, ..sheet.entry(growth(method, nx), ours) }
        };
        let mut row = row(&format!("t = {time}"), all, &entry);
        row.entries.push(GridEntry { text: number(reference), ..GridEntry::default() });
        row
    };
    let rows = REFERENCE.iter().map(row).collect();

    let shown: Vec<_> = all.iter().copied().filter(|&nx| sheet.shows(growth(method, nx))).collect();
    if let [coarse, .., fine] = shown[..] {
        let gap = |nx| Some((amplitude(nx, GROWTH_END)? - REFERENCE[2].1).abs());
        let change = gap(fine).zip(gap(coarse)).map(|(fine, coarse)| fine / coarse - 1.0);
        let label = format!("{name}: distance from McNally's reference at t = 1.5, nx = {fine} against {coarse}");
        sheet.check(label, &[growth(method, fine), growth(method, coarse)], Claim::Lower, change);
    }

    let mut head = head("nx", all);
    head.push("Reference".into());
    let note = format!("{} at 64 neighbours, then its difference from the reference.", optimised(method, 64));
    sheet.grid(format!("Mode amplitude, {name}"), &note, head, rows);
}
