//! The one error type.

use crate::engine::error::{self as engine, Kind};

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

/// What every call that can fail returns.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// "config", "input" or "unstable".
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Config(_) => "config",
            Self::Input(_) => "input",
            Self::Unstable(_) => "unstable",
        }
    }

    pub(super) fn into_engine(self) -> engine::Error {
        match self {
            Self::Config(message) => engine::Error::config(message),
            Self::Input(message) => engine::Error::input(message),
            Self::Unstable(message) => engine::Error::unstable(message),
        }
    }
}

/// The engine's result, as users get it.
pub(super) fn outward<T>(result: engine::Result<T>) -> Result<T> {
    result.map_err(|error| match error.kind {
        Kind::Config => Error::Config(error.to_string()),
        Kind::Input => Error::Input(error.to_string()),
        Kind::Unstable => Error::Unstable(error.to_string()),
    })
}
