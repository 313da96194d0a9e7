//! The bits of seeded runs. A change that only rearranges code leaves them as they are; one that
//! changes a search on purpose pins them again.

use spherebox::{Amount, Container, Instance, Method, Settings};

use crate::{every_container, run, settings};

const SEED: u64 = 7;

fn mix(count: u32) -> Vec<f64> {
    let radius = |index| 0.5 + f64::from(index * 7 % 16) / 16.0;
    (0..count).map(radius).collect()
}

fn auto(work: u64) -> Settings {
    settings(Method::Auto, SEED, work)
}

/// FNV-1a over the free size and every number of every sphere.
pub fn fingerprint(instance: &Instance, settings: &Settings) -> String {
    let best = run(instance, settings, None).best;
    let spheres = best.spheres.iter();
    let numbers = spheres.flat_map(|it| [it.radius, it.x, it.y, it.z]);
    let hash = ([best.height].into_iter().chain(numbers))
        .fold(0xcbf2_9ce4_8422_2325_u64, |hash, number| {
            (hash ^ number.to_bits()).wrapping_mul(0x100_0000_01b3)
        });
    format!("{hash:016x}")
}

#[test]
fn each_method_keeps_its_bits() {
    let instance = Instance::new(8.0, 7.0, mix(12)).unwrap();
    let methods = Method::ALL.iter();
    let found: Vec<_> = methods
        .map(|&method| fingerprint(&instance, &settings(method, SEED, 30_000)))
        .collect();
    assert_eq!(
        found,
        [
            "b2288f135a56472d",
            "f23855e000ca5241",
            "f23855e000ca5241",
            "f23855e000ca5241",
            "d6ad814660f2431a"
        ]
    );
}

#[test]
fn each_container_keeps_its_bits() {
    let found: Vec<_> = (every_container(8.0, 7.0).into_iter().take(7))
        .map(|container| Instance::within(container, 0.05, mix(20)).unwrap())
        .map(|instance| fingerprint(&instance, &auto(30_000)))
        .collect();
    assert_eq!(
        found,
        [
            "1d8aa8e3aaa48a28",
            "4d96ef6d12eb77a1",
            "ed9a61822b393546",
            "466505eba77b1420",
            "767b5131c447c34c",
            "4bf3618fd34056f8",
            "d77a2ddcff632991"
        ]
    );
}

#[test]
fn a_large_bed_a_crystal_and_a_fit_keep_their_bits() {
    let mut aiming = auto(100_000);
    aiming.target = Some(4.5);
    let found = [
        (Instance::new(18.0, 18.0, mix(600)), auto(100_000)),
        (Instance::new(8.0, 7.0, vec![1.0; 40]), auto(30_000)),
        (Instance::new(8.0, 7.0, mix(20)), aiming),
    ]
    .map(|(instance, settings)| fingerprint(&instance.unwrap(), &settings));
    assert_eq!(
        found,
        ["9280439a16194c64", "361e198225569350", "0e680ab16ef3abc0"]
    );
}

#[test]
fn each_fill_keeps_its_bits() {
    let tube = Container::cylinder(8.0).with_size(7.0);
    let found = [Amount::Most, Amount::Count(30), Amount::Porosity(0.55)]
        .map(|amount| Instance::to_fill(tube, 0.0, &mix(3), amount).unwrap())
        .map(|instance| fingerprint(&instance, &auto(50_000)));
    assert_eq!(
        found,
        ["3170771dccdbf396", "bbcebdb6b09f2d1e", "bc5afbdb9723da0d"]
    );
}
