//! What the page calls. Types that cross the boundary are generated from Rust's.
//!
//! The page has two modules, each built with `--cfg only="…"`: the core, which the first view
//! needs, and the solver, with all that waits for a packing. Without that flag
//! a build holds both.

#[cfg(feature = "internals")]
mod kernel_bench;
mod packing;

#[cfg(not(only = "core"))]
mod exporting;
#[cfg(not(only = "core"))]
mod lesson;
#[cfg(not(only = "core"))]
mod search;
#[cfg(not(only = "core"))]
mod statistics;

#[cfg(not(only = "solver"))]
mod bounds;
#[cfg(not(only = "solver"))]
mod fields;
#[cfg(not(only = "solver"))]
mod mixing;
#[cfg(not(only = "solver"))]
mod reading;
#[cfg(not(only = "solver"))]
mod seed;
#[cfg(not(only = "solver"))]
mod sharing;

use wasm_bindgen::prelude::*;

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
