use crate::engine::study::definition::lineup::{METHODS, VISCOSITIES, rivals};
use crate::engine::study::definition::studies::dissipation::{COUNT, place, tube_nx, vortex_nx};
use crate::engine::study::presenting::figure::GridRow;
use crate::engine::study::presenting::sheet::Sheet;

pub fn present(sheet: &mut Sheet) {
    let size = sheet.conditions.size;
    let vortex =
        format!("At t = 1 and nx = {}. Fixed has α = 0.01 here, and the others their usual 1.", vortex_nx(size));
    let tube = format!("At t = 0.2 and nx = {}. Each has α = 1, which for the switch is a ceiling.", tube_nx(size));
    tabulate(sheet, "gresho", "l1", "Vortex L1", &vortex);
    tabulate(sheet, "sod", "l1", "Tube L1", &tube);
    tabulate(sheet, "sod", "noise", "Noise behind the shock", &tube);
}

/// One table for each method, with a row for each viscosity, so that a row shows what the kernel is worth under it.
fn tabulate(sheet: &mut Sheet, problem: &'static str, measure: &str, title: &str, note: &str) {
    for (method, name) in METHODS {
        let [c2, best, c4] = rivals(method, COUNT);
        let row = |(label, viscosity): (&str, _)| {
            let at = |kernel| place(method, kernel, problem, viscosity);
            let entries = [c2, c4, best].map(|kernel| sheet.entry_against(at(kernel), at(c2), measure));
            GridRow { label: label.into(), entries: entries.into() }
        };
        let (head, rows) = (["Viscosity", c2, c4, best].map(String::from), VISCOSITIES.map(row));
        let note = format!("The change from C2, then the value. {note}");
        sheet.grid(format!("{title}, {name}"), &note, head.into(), rows.into());
    }
}
