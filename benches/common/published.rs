//! The published records of `records/published.json`, as instances.

use serde::Deserialize;
use spherebox::Instance;

/// A height above a record by no more than this share matches it.
const MATCH: f64 = 1e-6;

pub struct Record {
    pub instance: Instance,
    pub height: f64,
}

#[derive(Deserialize)]
struct Family {
    family: String,
    boxes: Vec<Row>,
}

#[derive(Deserialize)]
struct Row {
    count: u32,
    length: f64,
    width: f64,
    height: f64,
}

impl Record {
    pub fn volume(&self) -> f64 {
        self.instance.length() * self.instance.width() * self.height
    }

    pub fn is_matched_by(&self, height: f64) -> bool {
        height <= self.height * (1.0 + MATCH)
    }
}

/// `ladder-n` has the radii 1 to n, and `equal-n` has n radii of 1.
pub fn records() -> Vec<Record> {
    let families: Vec<Family> = serde_json::from_str(include_str!("../records/published.json"))
        .expect("published.json lists families of boxes");
    let record = |family: &str, row: &Row| {
        let radius = |rank| f64::from(if family == "ladder" { rank } else { 1 });
        let radii = (1..=row.count).map(radius).collect();
        let instance = Instance::new(row.length, row.width, radii).expect("the spheres fit");
        Record {
            instance: instance.with_name(format!("{family}-{}", row.count)),
            height: row.height,
        }
    };
    (families.iter())
        .flat_map(|Family { family, boxes }| boxes.iter().map(|row| record(family, row)))
        .collect()
}
