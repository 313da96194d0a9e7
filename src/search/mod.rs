//! The searches, and the stepping interface that runs them.

mod auto;
mod clock;
mod context;
mod dns;
mod driver;
mod events;
mod fill;
mod settings;

pub use dns::DnsParameters;
#[cfg(feature = "internals")]
pub use dns::restarts::random_restarts;
pub use driver::{Search, Status};
pub use events::{CentreReason, ConvergenceReason, Event, Frame, StopReason};
pub use settings::{Budget, Method, Settings, SettingsError};
