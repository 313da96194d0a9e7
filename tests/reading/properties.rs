//! No text makes the parser panic, and no instance changes on its way through a text.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use spherebox::formats::{
    Format, Labels, ReadOptions, export, read_bytes, read_text, write_instance,
};
use spherebox::{Instance, Packing, Sphere, Verified, verify};

use crate::read;

/// Pieces that the parser gives a meaning to, parted by `~`.
const PIECES: &str = "1~2~3~0~1.5~2,5~250~1e9~-~+~.~..~...~,~,~;~\t~\t~ ~ ~  ~\n~\n~\n~\r~|~\"~'~#~%~//~/~/*~\
    x~×~*~(~)~[~]~{~}~=~:~<-~radius~Diameter~r~n~count~id~unit~length~Total~x,y,z~mm~µm~Ø~é~半径~１~\u{a0}~\u{200b}~\
    NaN~#N/A~array~dtype=~---~1.0e+03 *~[1] ~- ~\"radii\":~\"spheres\":~Properties=radius:R:1~Lattice=\"";

fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn jumble() -> impl Strategy<Value = String> {
    let pieces = select(PIECES.split('~').collect::<Vec<_>>());
    prop::collection::vec(pieces, 0..24).prop_map(|pieces| pieces.concat())
}

/// At any scale, with all their digits, with three decimals, or whole.
fn radii() -> impl Strategy<Value = Vec<f64>> {
    let scaled = (prop::collection::vec(1.0..1000.0, 1..12), -25..25).prop_map(|(radii, power)| {
        radii
            .iter()
            .map(|radius: &f64| radius * 10f64.powi(power))
            .collect()
    });
    let in_steps = |step: f64| {
        prop::collection::vec(
            (1..3000).prop_map(move |steps| f64::from(steps) / step),
            1..12,
        )
    };
    prop_oneof![scaled, in_steps(1000.0), in_steps(1.0)]
}

/// The spheres in one column.
fn tower(radii: &[f64]) -> (Instance, Verified) {
    let largest = radii.iter().copied().fold(0.0, f64::max);
    let (length, width, mut height) = (2.0 * largest, 3.0 * largest, 0.0);
    let place = |&radius: &f64| {
        let z = height + radius;
        height = z + radius;
        Sphere {
            radius,
            x: largest,
            y: largest,
            z,
        }
    };
    let spheres = radii.iter().map(place).collect();
    let instance = Instance::new(length, width, radii.to_vec()).unwrap();
    let packing = verify(
        &instance,
        Packing {
            length,
            width,
            height,
            spheres,
        },
    )
    .unwrap();
    (instance, packing)
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn no_text_panics_and_every_place_is_in_it(text in jumble()) {
        #[cfg(feature = "internals")]
        let _ = spherebox::internals::read_length(&text);
        let (place, alternatives) = match read(&text) {
            Ok(reading) => (reading.place(reading.radii.len() - 1), reading.alternatives),
            Err(error) => (error.place, error.alternatives),
        };
        prop_assert!(place.is_none_or(|place| text.get(place.start..place.end).is_some()));
        for other in alternatives {
            let _ = read_text(&text, &other.options);
        }
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn no_bytes_panic(bytes in prop::collection::vec(prop_oneof![any::<u8>(), select(b"\0\n1.,".to_vec())], 0..40)) {
        if let Ok(reading) = read_bytes(&bytes, &ReadOptions::default()) {
            prop_assert!(reading.radii.iter().all(|&radius| radius > 0.0));
        }
    }

    #[test]
    fn radii_survive_every_list(radii in radii()) {
        let words: Vec<String> = radii.iter().map(|radius| format!("{radius:?}")).collect();
        let rows: Vec<String> = words.iter().map(|word| format!("bead;{word}")).collect();
        let table = format!("name;radius\n{}", rows.join("\n"));
        let lists = [" ", ", ", ",", "\n", "\t", ";"].map(|separator| words.join(separator));
        for text in lists.into_iter().chain([format!("{radii:?}"), table.replace('.', ","), table]) {
            prop_assert_eq!(&read(&text).unwrap().radii, &radii, "{}", text);
        }
    }

    #[test]
    fn an_instance_survives_its_file(radii in radii(), name in ".{1,20}") {
        let instance = tower(&radii).0.with_name(name);
        let reading = read(&write_instance(&instance, Some("mm"))).unwrap();
        prop_assert_eq!(reading.instance().unwrap(), instance);
        prop_assert_eq!(reading.unit.as_deref(), Some("mm"));
    }

    #[test]
    fn a_packing_survives_each_exact_export(radii in radii()) {
        let (instance, packing) = tower(&radii);
        let mut options = ReadOptions::default();
        (options.length, options.width) = (Some(instance.length()), Some(instance.width()));
        for format in [Format::Json, Format::Csv, Format::Xyz, Format::Lammps, Format::Vtk, Format::Glb] {
            let bytes = export(format, &packing, Labels::default(), None);
            let reading = read_bytes(&bytes, &options).unwrap();
            prop_assert_eq!(reading.packing.as_ref(), Some(&*packing), "{}", format);
        }
    }
}
