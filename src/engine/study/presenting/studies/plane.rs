use crate::engine::study::definition::lineup::{METHODS, rivals};
use crate::engine::study::definition::plan::at;
use crate::engine::study::definition::studies::plane::{COUNTS, OPTIMISED_FOR, vortex_nx};
use crate::engine::study::presenting::sheet::{Sheet, head, row};

pub fn present(sheet: &mut Sheet) {
    let note = format!("The change from C2, then the value. At t = 1 and nx = {}.", vortex_nx(sheet.conditions.size));
    for (method, name) in METHODS {
        let [c2, best, c4] = rivals(method, OPTIMISED_FOR);
        let entry = |kernel, count| sheet.entry_against(at(method, kernel, count), at(method, c2, count), "l1");
        let rows = [c2, c4, best].map(|kernel| row(kernel, &COUNTS, &|count| entry(kernel, count)));
        sheet.grid(format!("Vortex L1 in 2D, {name}"), &note, head("Neighbours", &COUNTS), rows.into());
    }
}
