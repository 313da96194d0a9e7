//! A search that comes back to Python now and then, for Ctrl-C and the caller's function.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use pyo3::prelude::*;
use spherebox::{Answer, Form, Progress, Refusal};

/// Each visit waits for the interpreter's lock, so they are few.
const VISIT_INTERVAL: Duration = Duration::from_millis(100);

/// An exception ends the search as an interruption does, and is given beside its answer.
pub fn answer(
    form: &Form,
    listener: Option<&Py<PyAny>>,
) -> (Result<Answer, Refusal>, Option<PyErr>) {
    let (start, interrupted) = (Instant::now(), AtomicBool::new(false));
    // A listener hears of even the shortest run.
    let mut visited = listener.is_none().then_some(start);
    let mut raised = None;
    let answer = form.prepare().and_then(|prepared| {
        prepared.watch(start, &interrupted, |progress| {
            if raised.is_some() || visited.is_some_and(|at| at.elapsed() < VISIT_INTERVAL) {
                return;
            }
            // An interpreter that is shutting down has nobody left to tell.
            let outcome = Python::try_attach(|python| visit(python, listener, progress, start));
            raised = outcome.and_then(Result::err);
            interrupted.store(raised.is_some(), Ordering::Relaxed);
            visited = Some(Instant::now());
        })
    });
    (answer, raised)
}

fn visit(
    python: Python<'_>,
    listener: Option<&Py<PyAny>>,
    progress: &Progress,
    start: Instant,
) -> PyResult<()> {
    python.check_signals()?;
    if let Some(listener) = listener {
        let seconds = start.elapsed().as_secs_f64();
        listener.call1(
            python,
            (progress.share, seconds, progress.size, progress.count),
        )?;
    }
    Ok(())
}
