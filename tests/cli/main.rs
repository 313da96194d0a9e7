//! The command line tool, through its binary.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

mod carton;
mod containers;
mod exports;
mod faults;
mod fill;
mod fit;
mod generate;
mod link;
#[cfg(unix)]
mod manual;
mod meshes;
mod pour;
mod reading;
mod released;
mod sandbox;
mod simulation;
mod solve;
mod spellings;
mod stats;
mod verify;
mod walls;
