//! Each packing kept in benches/records is valid, and matches or beats its published record.
#![cfg(not(target_arch = "wasm32"))]

#[path = "../benches/common/published.rs"]
mod published;

use std::fs;
use std::path::Path;

use spherebox::{Container, Instance, Shape, verify};

#[test]
fn kept_packings_are_valid_and_no_higher_than_their_records() {
    let records = published::records();
    let mut checked = 0;
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/records");
    let cartons = folder.join("cartons");
    for entry in [&folder, &cartons]
        .map(|it| fs::read_dir(it).unwrap())
        .into_iter()
        .flatten()
    {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        if name == "published" || path == cartons {
            continue;
        }
        let record = records
            .iter()
            .find(|record| record.instance.name() == Some(name));
        let record = record.unwrap_or_else(|| panic!("{name} has no published record"));
        let file: serde_json::Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        assert!(file["run"]["seed"].is_u64(), "{name} has no seed");
        let packing = serde_json::from_value(file).unwrap();
        if path.starts_with(&cartons) {
            let radii = record.instance.radii().to_vec();
            let carton = Instance::within(Container::new(Shape::Carton), 0.0, radii).unwrap();
            let volume = verify(&carton, packing).unwrap().volume();
            assert!(volume < record.volume(), "{name}: {volume}");
        } else {
            let height = verify(&record.instance, packing).unwrap().height;
            assert!(record.is_matched_by(height), "{name}: {height}");
        }
        checked += 1;
    }
    assert!(checked > 0);
}
