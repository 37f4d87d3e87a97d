//! Counts, times and tables as text. The tables line up in a terminal and are also Markdown.

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..90.0 => format!("{:.0} s", seconds.ceil().abs()),
        ..5400.0 => format!("{:.0} min", seconds / 60.0),
        _ => format!("{:.1} h", seconds / 3600.0),
    }
}

pub fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).fold(2, usize::max);
    let widths: Vec<_> = (0..rows[0].len()).map(width).collect();
    let line = |cell: &dyn Fn(usize, usize) -> String| {
        let cells: Vec<_> = widths.iter().enumerate().map(|(column, &width)| cell(column, width)).collect();
        format!("| {} |", cells.join(" | "))
    };
    let padded = |row: &Vec<String>| {
        line(&|column, width| {
            if column == 0 { format!("{:<width$}", row[0]) } else { format!("{:>width$}", row[column]) }
        })
    };
    let mut lines: Vec<_> = rows.iter().map(padded).collect();
    lines.insert(1, line(&|column, width| "-".repeat(width - 1) + if column == 0 { "-" } else { ":" }));
    lines.join("\n")
}
