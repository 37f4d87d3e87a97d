//! What a reader expects of a table.

pub struct Schema {
    /// The name that the reader uses for a column, given the file's name for it in plain form.
    pub column: fn(&str) -> Option<&'static str>,
    /// Whether a line that names these columns is a header.
    pub is_header: fn(&[&'static str]) -> bool,
    /// The columns of a file that has no header.
    pub unnamed: &'static [&'static str],
    /// A header to show in messages.
    pub example: &'static str,
    pub max_rows: usize,
}
