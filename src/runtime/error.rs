//! The one error type. Each message names the argument at fault and the cause.

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("<{0}> must not be a null pointer")]
    Null(&'static str),
    #[error("{0}")]
    Invalid(String),
    #[error("{0}")]
    Limit(String),
    /// A result would take more memory than its caller allows.
    #[error("{0}")]
    TooLarge(String),
    /// A visit would not finish. Unlike at a limit, no other way is tried.
    #[error("{0}")]
    TooMany(String),
    /// The call holds more than its options allow. No other way is tried, since what a call gives
    /// must not depend on those.
    #[error("{0}")]
    Memory(String),
    #[error("{0}")]
    Infinite(String),
    #[error("interrupted")]
    Cancelled,
    /// A visitor ends a walk with this; it never reaches a caller.
    #[error("stopped")]
    Enough,
    #[error("the system refused {0}")]
    Resources(&'static str),
    #[error("{0}")]
    File(String),
    #[error("verify: the two counts differ, {0}; one is a fault in psgps or in the machine")]
    Disagreement(String),
}

pub type Result<T> = std::result::Result<T, Error>;

impl From<std::collections::TryReserveError> for Error {
    fn from(_: std::collections::TryReserveError) -> Self {
        Error::Resources("more memory")
    }
}

/// Returns `Error::Invalid` with a formatted message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err($crate::runtime::error::Error::Invalid(format!($($message)+)));
        }
    };
}
pub(crate) use require;

/// `None` past a limit, for work that would only have saved time.
pub fn within_limits<T>(result: Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::Limit(_)) => Ok(None),
        other => other.map(Some),
    }
}

/// Whether a visit ended because its visitor had seen enough.
pub fn stopped(result: Result<()>) -> Result<bool> {
    match result {
        Err(Error::Enough) => Ok(true),
        other => other.map(|()| false),
    }
}

/// What a visitor returns to go on, or else to stop.
pub fn go_on_if(wants_more: bool) -> Result<()> {
    wants_more.then_some(()).ok_or(Error::Enough)
}
