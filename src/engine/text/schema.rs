//! What a reader expects of a table.

use super::name::Name;

/// The reader's own name for what a column holds.
pub type Meaning = &'static str;

pub struct Schema {
    /// What each of a header's names means, if anything. One name may depend on the others.
    pub meanings: fn(&[Name]) -> Vec<Option<Meaning>>,
    /// Whether a line that names these columns is a header.
    pub is_header: fn(&[Meaning]) -> bool,
    /// The columns of a file that has no header. It may lack all but the first two.
    pub unnamed: &'static [Meaning],
    /// Every meaning, with the words that a report gives for it. A meaning that ends in `?` marks an ambiguous column.
    pub words: &'static [(Meaning, &'static str)],
    /// A header to show in messages.
    pub example: &'static str,
    pub max_rows: usize,
}

impl Schema {
    /// The meanings among `names`.
    pub(super) fn known(&self, names: &[&str]) -> Vec<Meaning> {
        let names: Vec<_> = names.iter().map(|name| Name::read(name)).collect();
        (self.meanings)(&names).into_iter().flatten().collect()
    }
}
