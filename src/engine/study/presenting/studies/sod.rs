use crate::engine::exact::riemann::Riemann;
use crate::engine::study::definition::lineup::{METHODS, rivals};
use crate::engine::study::definition::plan::at;
use crate::engine::study::definition::studies::sod::{COUNT, END};
use crate::engine::study::presenting::figure::{GridRow, Mark, exact, linear};
use crate::engine::study::presenting::sheet::Sheet;

const QUIETER: &str = "Behind a shock, the optimised kernels leave less noise than C2 and C4.";

pub fn present(sheet: &mut Sheet) {
    let mut rows = Vec::new();
    for (method, name) in METHODS {
        let places @ [c2, best, c4] = rivals(method, COUNT).map(|kernel| at(method, kernel, COUNT));
        let mut profiles: Vec<_> =
            (0..).zip(places).map(|(colour, place)| sheet.curve(place, place.kernel, Mark::Dots, colour)).collect();
        // The optimised kernel's cloud is the thinnest, so it is drawn last.
        profiles.swap(1, 2);
        let solution = |place| {
            let config = &sheet.outcome(place)?.config;
            Some(Riemann::new(config.own.get("left")?, config.own.get("right")?, config.gamma))
        };
        if let Some(solution) = places.into_iter().find_map(solution) {
            profiles.push(exact([-0.5, 0.5], &|x| solution.at(x / END).velocity));
        }
        sheet.chart(format!("Velocity, {name}"), linear("x"), linear("vx"), profiles);
        for base in [c2, c4] {
            let label = format!("{name}: noise of {} against {}", best.kernel, base.kernel);
            sheet.check_lower(QUIETER, label, best, base, "noise");
        }
        let entries = [c2, c4, best].iter().map(|&place| sheet.entry_against(place, c2, "noise")).collect();
        rows.push(GridRow { label: name.into(), entries });
    }
    let head = ["PaperMethod", "C2", "C4", "Optimised"].map(String::from).into();
    sheet.grid("Noise behind the shock".into(), "The change from C2, then the value.", head, rows);
}
