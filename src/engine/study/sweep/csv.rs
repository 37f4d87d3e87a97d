//! A sweep's table as CSV.

use serde_json::Value;

use super::options::label_of;
use super::rows::SweepRow;

/// Writes a line for each row: its keys, its counts of runs, the mean and error of each measure, and its warnings.
pub fn write(varied: &[String], measures: &[String], rows: &[SweepRow]) -> String {
    let pairs = measures.iter().flat_map(|name| [format!("{name}_mean"), format!("{name}_error")]);
    let counts = ["runs", "unstable", "warned"].map(String::from);
    let head = varied.iter().cloned().chain(counts).chain(pairs).chain(["doubts".into()]).collect();
    let line = |row: &SweepRow| -> Vec<String> {
        let keys = varied.iter().map(|key| key_field(&row.keys[key]));
        let counts = [row.runs, row.unstable, row.warned].map(|count| count.to_string());
        let numbers = measures.iter().flat_map(|name| [row.mean.get(name), row.error.get(name)]);
        let numbers = numbers.map(|number| number.map_or(String::new(), |number| Value::from(*number).to_string()));
        keys.chain(counts).chain(numbers).chain([row.doubts.join(" ")]).collect()
    };
    let mut writer = ::csv::Writer::from_writer(Vec::new());
    for fields in std::iter::once(head).chain(rows.iter().map(line)) {
        writer.write_record(fields).expect("the lines are of one length, and go to memory");
    }
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// A spreadsheet would run text that starts like a formula.
fn key_field(value: &Value) -> String {
    let label = label_of(value);
    if !value.is_number() && label.starts_with(['=', '+', '-', '@']) { format!("'{label}") } else { label }
}
