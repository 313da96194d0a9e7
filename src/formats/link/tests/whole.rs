//! What is written comes back.

use crate::formats::link::{LinkOptions, Task, read_link, write_link};
use crate::formats::read::length::read_length;
use crate::formats::{Format, Labels, ReadOptions, export, read_bytes, read_text};
use crate::{Instance, Packing, Sphere, TOLERANCE, Verified, verify};
use proptest::collection::vec;
use proptest::prelude::*;

use super::samples::{every_option, instances, packed, seeded};

/// Sends a packing through a link, checks what arrives, and gives that with the link.
fn through_link(packing: &Verified) -> (Verified, String) {
    let instance = packing.instance().unwrap();
    let fragment = write_link(
        &Task::from(&instance),
        Some(packing),
        &LinkOptions::default(),
    );
    let link = read_link(&fragment).unwrap();
    let opened = link.packing.unwrap();
    assert_eq!(link.task, Task::from(&instance));
    assert_eq!(opened.height, packing.height);
    let slack = TOLERANCE * instance.radii().iter().copied().fold(0.0, f64::max);
    for (sent, got) in packing.spheres.iter().zip(&opened.spheres) {
        let moves = [sent.x - got.x, sent.y - got.y, sent.z - got.z];
        assert!(
            moves.iter().all(|moved| moved.abs() < slack),
            "{sent:?} became {got:?}"
        );
    }
    assert!(
        fragment.ends_with(|last: char| last.is_ascii_alphanumeric()),
        "{fragment}"
    );
    (opened, fragment)
}

fn placed(length: f64, width: f64, radius: f64, centres: &[[f64; 3]]) -> Verified {
    let spheres: Vec<_> = centres
        .iter()
        .map(|&[x, y, z]| Sphere { radius, x, y, z })
        .collect();
    let height = spheres
        .iter()
        .map(|sphere| sphere.z + radius)
        .fold(0.0, f64::max);
    let packing = Packing {
        length,
        width,
        height,
        spheres,
    };
    verify(&packing.instance().unwrap(), packing).unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn any_instance_survives_a_link(instance in prop_oneof![instances(4), instances(150)]) {
        let link = read_link(&write_link(&Task::from(&instance), None, &every_option())).unwrap();
        prop_assert_eq!(&link.task, &Task::from(&instance));
        prop_assert_eq!(link.options, every_option());
        prop_assert!(link.packing.is_none() && link.notes.is_empty());
        let in_the_field = read_text(&link.radii_text, &ReadOptions::default()).unwrap();
        prop_assert_eq!(in_the_field.radii, instance.radii());
        let side = read_length(&format!("{} mm", instance.length())).unwrap();
        prop_assert_eq!(side.value, instance.length());
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_packing_survives_a_link(instance in instances(5)) {
        through_link(&packed(&instance, 5000));
    }

    #[test]
    fn any_packing_survives_the_files_that_open_again(instance in instances(5)) {
        let packing = packed(&instance, 2000);
        for format in [Format::Json, Format::Xyz, Format::Csv] {
            let mut options = ReadOptions::default();
            if format == Format::Csv {
                (options.length, options.width) = (Some(packing.length), Some(packing.width));
            }
            let bytes = export(format, &packing, Labels::default(), None);
            let opened = read_bytes(&bytes, &options).unwrap().packing.unwrap();
            prop_assert_eq!(&opened.spheres, &packing.spheres, "{}", format);
            prop_assert!(verify(&instance, opened).is_ok(), "{}", format);
        }
    }

    #[test]
    fn any_packing_survives_the_files_for_other_programs(instance in instances(5)) {
        let packing = packed(&instance, 2000);
        let count = packing.spheres.len();
        // The rows of numbers that follow a heading, one for each sphere.
        let rows_after = |format, heading: &str| -> Vec<Vec<f64>> {
            let text = String::from_utf8(export(format, &packing, Labels::default(), None)).unwrap();
            let lines = text.lines().skip_while(|line| !line.starts_with(heading)).skip(1);
            let numbers = |line: &str| line.split(' ').map(|word| word.parse().unwrap()).collect();
            lines.filter(|line| !line.is_empty()).take(count).map(numbers).collect()
        };
        let atoms = rows_after(Format::Lammps, "Atoms");
        let points = rows_after(Format::Vtk, "POINTS");
        let radii = rows_after(Format::Vtk, "radius");
        for (index, &Sphere { radius, x, y, z }) in packing.spheres.iter().enumerate() {
            prop_assert_eq!(&atoms[index], &[index as f64 + 1.0, 1.0, 2.0 * radius, 1.0, x, y, z]);
            prop_assert_eq!(&points[index], &[x, y, z]);
            prop_assert_eq!(&radii[index], &[radius]);
        }
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn fifty_spheres_of_seventeen_digits_leave_room_for_an_address(
        radii in vec(0.1..1.0f64, 50),
        scale in prop_oneof![Just(1.0), Just(1e-3), Just(1e-9)],
        side in prop_oneof![2.0..8.0f64, Just(40.0)],
    ) {
        let radii = radii.iter().map(|radius| radius * scale).collect();
        let instance = Instance::new(side * scale, side * scale, radii).unwrap();
        let (_, fragment) = through_link(&packed(&instance, 20_000));
        prop_assert!(fragment.len() < 1880, "{} characters", fragment.len());
    }
}

#[test]
fn exact_fits_and_tubes_open_valid() {
    let row = [0.1, 0.3, 0.5].map(|x| [x, 0.1, 0.1]);
    through_link(&placed(0.6, 0.2, 0.1, &row));
    let tube: Vec<_> = (0..500)
        .map(|level| [0.1, 0.1, 0.1 + 0.2 * f64::from(level)])
        .collect();
    through_link(&placed(0.2, 0.2, 0.1, &tube));
}

#[test]
fn a_packing_with_no_slack_left_travels_exactly() {
    // Each of the three contacts along x is as deep as the verifier allows, to within 2e-15.
    let depth = TOLERANCE - 2e-15;
    let centres = [1.0 - depth, 3.0 - 2.0 * depth].map(|x| [x, 1.0, 1.0]);
    let packing = placed(4.0 - 3.0 * depth, 2.0, 1.0, &centres);
    assert_eq!(through_link(&packing).0, packing);
}

#[test]
fn short_radii_stay_readable_and_long_ones_shrink() {
    let link_of = |radii| {
        write_link(
            &Task::from(&Instance::new(10.0, 8.0, radii).unwrap()),
            None,
            &LinkOptions::default(),
        )
    };
    let short = link_of([vec![1.0, 2.0, 3.0, 4.0], vec![0.5; 20]].concat());
    assert!(short.starts_with("check=1-"), "{short}");
    assert!(
        short.ends_with("&length=10&width=8&radii=1..4,20x0.5"),
        "{short}"
    );
    let long = link_of([0.25, 0.75].repeat(50_000));
    assert!(
        long.contains("&zipped=") && long.len() < 2000,
        "{} characters",
        long.len()
    );
    assert_eq!(
        read_link(&long).unwrap().task.radii,
        [0.25, 0.75].repeat(50_000)
    );
}

#[test]
fn the_links_of_version_1_open_for_ever() {
    let plain =
        read_link(include_str!("../../../../tests/fixtures/link-v1-plain.txt").trim()).unwrap();
    let radii = [vec![1.0, 2.0, 3.0, 4.0], vec![0.5; 20]].concat();
    assert_eq!(
        plain.task.instance().unwrap(),
        Instance::new(10.0, 8.0, radii)
            .unwrap()
            .with_name("Beads & é")
    );
    assert_eq!(plain.options, every_option());

    let packing =
        read_link(include_str!("../../../../tests/fixtures/link-v1-packing.txt").trim()).unwrap();
    let packing = packing.packing.unwrap();
    assert_eq!(
        (packing.length, packing.width, packing.spheres.len()),
        (3.0, 2.0, 30)
    );
    for (index, sphere) in (0..).zip(&packing.spheres) {
        assert_eq!(sphere.radius, 1.0 / (1.0 + f64::from(index) / 7.0));
        assert_eq!(
            (sphere.x, sphere.y, sphere.z),
            (1.5, 1.0, 1.0 + 2.0 * f64::from(index))
        );
    }
}

#[test]
fn the_packing_file_of_version_1_opens_for_ever() {
    let file = include_bytes!("../../../../tests/fixtures/packing-v1.json");
    let reading = read_bytes(file, &ReadOptions::default()).unwrap();
    let instance = Instance::new(10.0, 8.0, vec![2.0, 0.1 + 0.2]).unwrap();
    let packing = verify(&instance, reading.packing.unwrap()).unwrap();
    let Sphere { x, y, z, .. } = packing.spheres[1];
    assert_eq!((packing.height, x, y, z), (4.0, 7.0, 6.5, 1.0));
    assert_eq!(reading.name.as_deref(), Some("Beads & é"));
    assert_eq!(reading.unit.as_deref(), Some("mm"));
    let run = reading.run.unwrap();
    assert_eq!((run.seed, run.work, run.workers), (1, 123_456, Some(2)));
}
