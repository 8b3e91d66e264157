//! The one error type, and the ways in which a caller recovers from some errors.

/// Why a computation ended without its result. Each message names the argument at fault and the
/// cause.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// A C caller gave no value for this argument.
    #[error("<{0}> must not be a null pointer")]
    Null(&'static str),
    /// The input has no meaning.
    #[error("{0}")]
    Invalid(String),
    /// A stated limit is exceeded. Another engine may still have the answer.
    #[error("{0}")]
    Limit(String),
    /// A result would take more memory than its caller allows.
    #[error("{0}")]
    TooLarge(String),
    /// A visit would meet too many semigroups to finish.
    #[error("{0}")]
    TooMany(String),
    /// The call holds more than its options allow. No other engine is tried, since what a
    /// call gives must not depend on the options.
    #[error("{0}")]
    Memory(String),
    /// The question needs a finite collection.
    #[error("{0}")]
    Infinite(String),
    /// An observer has asked the computation to stop, as Ctrl-C does.
    #[error("interrupted")]
    Cancelled,
    /// A bound on the work has been reached. Whoever set the bound catches this.
    #[error("out of work")]
    OutOfWork,
    /// A visitor has seen enough. Whoever started the visit catches this, with [`stopped`].
    #[error("stopped")]
    Enough,
    /// The system has no more memory or threads to give.
    #[error("the system refused {0}")]
    Resources(&'static str),
    /// A stored file cannot be read or written, or belongs to another run.
    #[error("{0}")]
    File(String),
    /// The check that the option `verify` asks for has found another answer.
    #[error("verify: the two counts differ, {0}; one is a fault in psgps or in the machine")]
    Disagreement(String),
}

/// The outcome of anything in the kernel that can fail.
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

/// Gives `None` in place of an exceeded limit. This is for work that would only have saved time.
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
