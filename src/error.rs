//! The one error type, and the spelling help that its messages share.

/// Everything that can go wrong. The text is complete, and meant for the user.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A config key or value is not allowed.
    #[error("{0}")]
    Config(String),
    /// A file or an argument cannot be used.
    #[error("{0}")]
    Input(String),
    /// The run broke down, and keeps its last good state.
    #[error("{0}")]
    Unstable(String),
}

pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Config(_) => "config",
            Self::Input(_) => "input",
            Self::Unstable(_) => "unstable",
        }
    }
}

/// Users' text in quotes, cut short so that a pasted file does not become the message.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take(LONGEST).collect();
    let ellipsis = if shown.len() < text.len() { "…" } else { "" };
    format!("\"{}{ellipsis}\"", shown.replace(char::is_control, " "))
}

/// A sentence that offers the allowed name nearest to `given`, then lists them all.
pub(crate) fn suggest(given: &str, allowed: &[&str]) -> String {
    let given: String = given.to_ascii_lowercase().chars().take(40).collect();
    let distance = |name: &&&str| strsim::osa_distance(&given, &name.to_ascii_lowercase());
    let nearest = allowed.iter().min_by_key(distance).unwrap_or(&"");
    format!("Did you mean \"{nearest}\"? Allowed: {}", allowed.join(", "))
}
