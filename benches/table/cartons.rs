//! The box of least volume, against the records that were set for it.

use std::fs;

use spherebox::{Container, Instance, Packing, Shape};

use crate::report::{gap, heading, median, row};
use crate::{Options, command, published};

const SECONDS: f64 = 60.0;
const THREADS: u32 = 2;
/// The same minimum, found again, differs by less than this share.
const ROUNDING: f64 = 1e-9;

fn volume(packing: &Packing) -> f64 {
    packing.length * packing.width * packing.height
}

pub fn cartons(options: &Options) {
    let seconds = options.seconds(SECONDS);
    heading(
        &format!("A carton's volume over the record in {seconds} s, on {THREADS} threads"),
        &["instance", "median", "best"],
    );
    let mut columns = [Vec::new(), Vec::new()];
    for record in published::records() {
        let Some(name) = (record.instance.name()).filter(|name| name.starts_with("ladder")) else {
            continue;
        };
        let radii = record.instance.radii().to_vec();
        let carton = Instance::within(Container::new(Shape::Carton), 0.0, radii);
        let carton = carton.expect("the radii are sound").with_name(name);
        let solve = |seed| command::solve(&carton, seconds, seed, THREADS);
        let mut runs = Vec::from_iter((1..=options.seeds).map(solve));
        runs.sort_by(|one, other| volume(&one.best).total_cmp(&volume(&other.best)));
        let (middle, least) = (
            median(runs.iter().map(|run| volume(&run.best))),
            volume(&runs[0].best),
        );
        let shares = [middle, least].map(|found| Some(found / record.volume() - 1.0));
        row(&[name.into(), gap(&shares[..1]), gap(&shares[1..])]);
        for (column, share) in columns.iter_mut().zip(shares) {
            column.push(share);
        }
        let path = format!(
            "{}/benches/records/cartons/{name}.json",
            env!("CARGO_MANIFEST_DIR")
        );
        let kept = (fs::read(&path).ok()).and_then(|text| serde_json::from_slice(&text).ok());
        if least < kept.as_ref().map_or(record.volume(), volume) * (1.0 - ROUNDING) {
            fs::write(&path, &runs[0].text)
                .unwrap_or_else(|cause| panic!("cannot write {path}: {cause}"));
        }
    }
    row(&["**mean**".into(), gap(&columns[0]), gap(&columns[1])]);
}
