//! Ctrl-C, and the SIGTERM that a batch system sends when a job's time is up.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// Signals often come in pairs (`timeout` sends two), so only a later one means "at once".
const PATIENCE: Duration = Duration::from_secs(2);
const POLL_INTERVAL: Duration = Duration::from_millis(200);

/// A flag that the first signal sets. Another, after [`PATIENCE`], ends the process.
pub(super) fn watch() -> io::Result<Arc<AtomicBool>> {
    let interrupted = Arc::new(AtomicBool::new(false));
    let out_of_patience = Arc::new(AtomicBool::new(false));
    for signal in [SIGINT, SIGTERM] {
        flag::register_conditional_default(signal, Arc::clone(&out_of_patience))?;
        flag::register(signal, Arc::clone(&interrupted))?;
    }
    let watched = Arc::clone(&interrupted);
    thread::Builder::new().spawn(move || {
        while !watched.load(Ordering::Relaxed) {
            thread::sleep(POLL_INTERVAL);
        }
        thread::sleep(PATIENCE);
        out_of_patience.store(true, Ordering::Relaxed);
    })?;
    Ok(interrupted)
}
