//! A family of semigroups as the user states it, which is a cone and a list of conditions.
//!
//! Each key of the user's record, such as `genus` or `where`, has a [`Kind`](condition::Kind) in
//! [`condition`]. The kind checks the value and makes a
//! [`Condition`](request::condition::Condition), which is all that the rest of the kernel knows of
//! the key. A [`Request`](request::Request) holds the cone and these conditions, and says which
//! shard is meant, if any.
//!
//! Three things are done with a request before any point has a number. Its conditions state what
//! they know about all the members in a [`Scope`](request::scope::Scope). From that, [`finite`]
//! decides whether the collection is empty, finite or infinite. And [`restate`] puts keys in the
//! place of statements that say the same, so that the choice of an engine does not depend on the
//! wording.
//!
//! A finite request then becomes a [`Problem`](crate::problem::Problem), which numbers the possible
//! gaps and lets each condition write its clauses on them. [`problem_text`] writes a request as the
//! JSON by which stored files recognize it.

pub mod condition;
pub mod finite;
pub mod problem_text;
pub mod request;
mod restate;
