//! The fuzzers' seeds keep the fuzzers' promises, so that neither goes stale between runs.
#![cfg(all(feature = "internals", not(target_arch = "wasm32")))]

#[path = "fuzz/promises.rs"]
mod promises;

use std::fs;
use std::path::Path;

fn replay(target: &str, promise: fn(&[u8])) {
    let seeds = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fuzz/seeds");
    let files = Vec::from_iter(fs::read_dir(seeds.join(target)).unwrap());
    assert!(!files.is_empty());
    for file in files {
        let path = file.unwrap().path();
        println!("{}", path.display());
        promise(&fs::read(path).unwrap());
    }
}

#[test]
fn radii_text() {
    replay("radii_text", promises::radii_text);
}

#[test]
fn packing_file() {
    replay("packing_file", promises::packing_file);
}

#[test]
fn link() {
    replay("link", promises::link);
}

#[test]
fn named_format() {
    replay("named_format", promises::named_format);
}

#[test]
fn table() {
    replay("table", promises::table);
}

#[test]
fn workbook() {
    replay("workbook", promises::workbook);
}

#[test]
fn mesh() {
    replay("mesh", promises::mesh);
}
