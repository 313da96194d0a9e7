//! The searches, and the stepping interface that runs them.

mod auto;
mod carton;
mod clock;
mod context;
pub(crate) mod coordinator;
mod dns;
mod driver;
mod ending;
mod events;
mod fill;
mod finishing;
mod pour;
mod settings;
mod settings_error;
mod team;
#[cfg(not(target_arch = "wasm32"))]
mod threads;

pub use dns::DnsParameters;
#[cfg(feature = "internals")]
pub use dns::restarts::random_restarts;
pub use driver::{Search, Status};
pub use events::{CentreReason, ConvergenceReason, Event, Frame, StopReason};
pub use settings::{Budget, Method, Settings};
pub use settings_error::SettingsError;
#[cfg(not(target_arch = "wasm32"))]
pub use threads::{Listener, Outcome, Run, RunError};
