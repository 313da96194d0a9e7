//! From any point to a local minimum of the free size.

mod closing;
mod decompression;
mod descent;
pub(crate) mod finish;
mod lbfgs;
mod penalty;
mod repair;
mod rough;
pub(crate) mod soft;
mod wall_contacts;

pub(crate) use closing::{close_gaps, is_in_contact};
pub(crate) use decompression::coarseness;
pub(crate) use descent::{Descent, SAME_MINIMUM};
pub use repair::mend;
pub(crate) use repair::repair;
#[cfg(feature = "internals")]
pub(crate) use rough::Precision;
pub(crate) use rough::Rough;
