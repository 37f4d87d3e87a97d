use glassbox_sph::simulation::GlassCache;
use glassbox_sph::study::{Batch, Cell, Request, Results, Selection};
use serde_json::{Value, json};

pub fn selection(options: Value) -> Selection {
    Selection::from_json(&options, None).unwrap()
}

pub fn request(options: Value) -> Request {
    Request::from_json(&options, None).unwrap()
}

pub fn ids(cells: &[Cell]) -> Vec<&str> {
    cells.iter().map(|cell| cell.id.as_str()).collect()
}

pub fn finish(mut batch: Batch) -> Results {
    while !batch.is_done() {
        batch.step().unwrap();
    }
    batch.results
}

/// Really runs the cells, at the quick size.
pub fn run_quick(patterns: &[&str]) -> Results {
    let selection = selection(json!({ "studies": patterns, "size": "quick" }));
    finish(Batch::new(selection.cells().unwrap(), selection.results(None).unwrap(), &GlassCache::default()))
}

/// A results file in which the chosen cells have made-up values, and nothing has been run.
pub fn invented(options: Value, values: impl Fn(&Cell) -> Value) -> Value {
    let request = request(options);
    let outcome = |cell: &Cell| {
        let Cell { id, task, config, until } = cell;
        let (values, fingerprint) = (values(cell), "0123456789abcdef");
        json!({ "id": id, "task": task, "config": config, "until": until, "values": values, "fingerprint": fingerprint, "seconds": 1 })
    };
    let mut file = json!(request.results(None).unwrap());
    file["cells"] = request.cells().unwrap().iter().map(outcome).collect();
    file
}

pub fn every_value(cell: &Cell) -> Value {
    let value = 1.0 / f64::from(cell.config.nx).sqrt();
    let names = ["l1", "densityError", "densityMean", "e0", "e1", "closestPair", "noise", "selfWeight"];
    names.into_iter().map(|name| (name.to_owned(), json!(value))).collect()
}
