//! What the page calls. Types that cross the boundary are generated from Rust's.
//!
//! The page has three modules, each built with `--cfg only="…"`: the core, which the first view
//! needs; the solver, with all that waits for a packing; and the one for files, with the whole
//! reader. Without that flag a build holds all.

#[cfg(feature = "internals")]
mod kernel_bench;
#[cfg(not(only = "core"))]
mod package;

#[cfg(not(any(only = "core", only = "files")))]
mod answering;
#[cfg(not(any(only = "core", only = "files")))]
mod generating;
#[cfg(not(any(only = "core", only = "files")))]
mod lesson;
#[cfg(not(any(only = "core", only = "files")))]
mod search;

#[cfg(not(any(only = "solver", only = "files")))]
mod coordinator;

#[cfg(not(any(only = "core", only = "solver")))]
mod drawing;
#[cfg(not(any(only = "core", only = "solver")))]
mod files;
#[cfg(not(any(only = "core", only = "solver")))]
mod workbook;

#[cfg(not(only = "solver"))]
mod form;
#[cfg(not(only = "solver"))]
mod reading;
#[cfg(not(only = "solver"))]
mod sharing;

use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::formats::RunRecord;
use crate::{Verified, WholePacking};

fn verified(packing: Ts<WholePacking>) -> Result<Verified, JsError> {
    Ok(packing.to_rust()?.verify()?)
}

/// A seed from the command line may be too large for JavaScript's numbers.
fn is_exact(run: &RunRecord) -> bool {
    run.seed.max(run.work) as f64 <= js_sys::Number::MAX_SAFE_INTEGER
}

/// A panic reaches JavaScript as a bare trap, so its message is left where the page looks for it.
#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        let message = panic.to_string().replace('\n', " ");
        // Nothing more can be done for a message that cannot be stored.
        let _ = js_sys::Reflect::set(&js_sys::global(), &"sphereboxPanic".into(), &message.into());
    }));
}
