//! The other containers beside the box, and random beds beside Packmol.

use std::f64::consts::PI;
use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use spherebox::{Amount, Budget, Container, Instance, Periodic, Run, Settings, Shape, StopReason};

use crate::report::{NONE, heading, median, row};
use crate::{Options, instances};

const PACE_SECONDS: f64 = 2.0;
const BED_SECONDS: f64 = 60.0;
/// Counts and densities. Packmol is given the first.
const BEDS: [(usize, f64); 3] = [(10_000, 0.58), (10_000, 0.637), (100_000, 0.62)];

pub fn pace(options: &Options) {
    heading(
        "1,000 spheres in each container, on one thread",
        &["container", "density", "work a second, over the box's"],
    );
    let (base, cube) = (Container::on_base(17.0, 17.0), Container::new(Shape::Cube));
    let containers = [
        ("box", base),
        ("box, periodic in xy", base.with_periodic(Periodic::Xy)),
        ("box, periodic in xyz", base.with_periodic(Periodic::Xyz)),
        ("cylinder", Container::cylinder(19.0)),
        ("ball", Container::new(Shape::Ball)),
        ("cube", cube),
        ("periodic cube", cube.with_periodic(Periodic::Xyz)),
    ];
    let radii = instances::even(1000, 17.0).radii().to_vec();
    let measure = |container, seed| {
        let instance = Instance::within(container, 0.0, radii.clone()).expect("the spheres fit");
        let settings = Settings::new(seed, Budget::Seconds(options.seconds(PACE_SECONDS)));
        let start = Instant::now();
        let outcome = Run::new(&instance, &settings).solve().expect("it packs");
        let pace = outcome.work as f64 / start.elapsed().as_secs_f64();
        (outcome.best.density(), pace)
    };
    let round = |seed| containers.map(|(_, container)| measure(container, seed));
    let rounds = Vec::from_iter((1..=options.seeds).map(round));
    for (index, (name, _)) in containers.iter().enumerate() {
        let density = median(rounds.iter().map(|round| round[index].0));
        let pace = median(rounds.iter().map(|round| round[index].1 / round[0].1));
        row(&[
            name.to_string(),
            format!("{density:.4}"),
            format!("{pace:.2} ×"),
        ]);
    }
}

pub fn beds(options: &Options) {
    heading(
        "Seconds to a random bed of equal spheres in a periodic cube, on one thread",
        &["spheres", "density", "Spherebox", "Packmol", "sooner by"],
    );
    for (index, (count, density)) in BEDS.into_iter().enumerate() {
        let side = (count as f64 * 4.0 / 3.0 * PI / density).cbrt();
        let own = median((1..=options.seeds).map(|seed| bed_seconds(count, side, seed)));
        let packmol = options.packmol.as_deref().filter(|_| index == 0);
        let other = packmol.map(|program| packmol_seconds(program, count, side));
        row(&[
            count.to_string(),
            density.to_string(),
            format!("{own:.3}"),
            other.map_or(NONE.into(), |other| format!("{other:.1}")),
            other.map_or(NONE.into(), |other| format!("{:.0} ×", other / own)),
        ]);
    }
}

/// Infinite if the bed is not complete in time.
fn bed_seconds(count: usize, side: f64, seed: u64) -> f64 {
    let start = Instant::now();
    let cell = Container::new(Shape::Cube).with_periodic(Periodic::Xyz);
    let instance = Instance::to_fill(cell.with_size(side), 0.0, &[1.0], Amount::Count(count));
    let settings = Settings::new(seed, Budget::Seconds(BED_SECONDS));
    let outcome = Run::new(&instance.expect("the spheres fit"), &settings).solve();
    match outcome.expect("it packs").reason {
        StopReason::Target => start.elapsed().as_secs_f64(),
        _ => f64::INFINITY,
    }
}

/// With its default settings, which leave overlaps of up to a hundredth of a radius.
fn packmol_seconds(program: &Path, count: usize, side: f64) -> f64 {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let input = format!(
        "tolerance 2.0\nfiletype xyz\noutput bed.xyz\npbc {side} {side} {side}\n\
         structure sphere.xyz\n  number {count}\nend structure\n"
    );
    for (name, text) in [
        ("bed.inp", input.as_str()),
        ("sphere.xyz", "1\nsphere\nC 0 0 0\n"),
    ] {
        fs::write(folder.path().join(name), text).expect("the disk has room");
    }
    let start = Instant::now();
    let status = Command::new(program)
        .args(["-i", "bed.inp"])
        .current_dir(folder.path())
        .stdout(Stdio::null())
        .status();
    assert!(status.expect("Packmol starts").success(), "Packmol failed");
    start.elapsed().as_secs_f64()
}
