//! The command line tool, through its binary.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

mod containers;
mod exports;
mod faults;
#[cfg(unix)]
mod manual;
mod sandbox;
mod simulation;
mod solve;
mod verify;
