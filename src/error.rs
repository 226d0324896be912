//! Why a computation gave no answer.

/// A failure, worded for the user. The language layer adds its place in the text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// The input makes no sense, such as a matrix that breaks a relation.
    #[error("{0}")]
    Invalid(String),
    /// The input makes sense but is past a stated limit, which the message names.
    #[error("{0}")]
    Limit(String),
    /// The computation was stopped from outside.
    #[error("interrupted")]
    Interrupted,
    /// A result failed its own check. It is withheld rather than shown.
    #[error("internal error: {0}; this is a bug in mip, please report it")]
    Internal(String),
}

pub type Result<T> = std::result::Result<T, Error>;
