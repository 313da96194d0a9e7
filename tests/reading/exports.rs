//! Every export that holds exact spheres opens again, to the same bits.

use spherebox::formats::{Format, Labels, ReadOptions, export, read_bytes};
use spherebox::{Container, Periodic, Shape, Sphere, Verified, verify_within};

/// These draw the spheres as triangles and as voxels.
const INEXACT: [Format; 2] = [Format::Stl, Format::Npy];

fn packing(shape: Shape, periodic: Option<Periodic>, gap: f64, scale: f64) -> Verified {
    let (mut container, third) = (Container::new(shape), scale / 3.0);
    let side = Some(31.0 * third);
    match shape {
        Shape::Box => (container.length, container.width) = (side, Some(29.0 * third)),
        Shape::Cylinder => container.diameter = side,
        _ => {}
    }
    container.periodic = periodic;
    // In a periodic cell the first sphere crosses a face.
    let first = if periodic.is_some() { 0.7 } else { 11.3 };
    let spheres = [[2.9, first, 15.1, 14.0], [3.7, 19.3, 14.9, 17.0]]
        .map(|numbers| numbers.map(|number| number * third))
        .map(|[radius, x, y, z]| Sphere { radius, x, y, z });
    let is_plain = shape == Shape::Box && periodic.is_none() && gap == 0.0;
    let top = spheres[1].z + spheres[1].radius;
    let container = container.with_size(if is_plain { top } else { 32.0 * third });
    verify_within(container, gap * scale, spheres.to_vec()).unwrap()
}

fn bits(packing: &Verified) -> Vec<[u64; 4]> {
    let spheres = packing.spheres.iter();
    (spheres.map(|it| [it.radius, it.x, it.y, it.z].map(f64::to_bits))).collect()
}

#[test]
fn every_exact_export_opens_to_the_same_bits_in_the_same_container() {
    let containers = [
        (Shape::Box, None),
        (Shape::Box, Some(Periodic::Xy)),
        (Shape::Box, Some(Periodic::Xyz)),
        (Shape::Cylinder, None),
        (Shape::Ball, None),
        (Shape::Cube, None),
        (Shape::Cube, Some(Periodic::Xyz)),
    ];
    for (shape, periodic) in containers {
        for gap in [0.0, 0.1] {
            let packing = packing(shape, periodic, gap, 1.0);
            for &format in Format::ALL {
                let case = format!("{format}, {shape}, {periodic:?}, gap {gap}");
                let mut options = ReadOptions::default();
                // The table of a plain box has no base.
                if format == Format::Csv && packing.is_plain() {
                    (options.length, options.width) = (Some(packing.length), Some(packing.width));
                }
                let bytes = export(format, &packing, Labels::default(), None);
                let reading = read_bytes(&bytes, &options);
                if INEXACT.contains(&format) {
                    assert!(reading.is_err(), "{case}");
                    continue;
                }
                let reading = reading.unwrap_or_else(|error| panic!("{case}: {error}"));
                let again = reading.placed().expect(&case).verify().expect(&case);
                assert_eq!(bits(&again), bits(&packing), "{case}");
                assert_eq!(again.container(), packing.container(), "{case}");
                assert_eq!(again.gap(), gap, "{case}");
            }
        }
    }
}

#[test]
fn a_script_that_was_scaled_is_no_record() {
    let tiny = packing(Shape::Ball, None, 0.0, 1e-6);
    let script = export(Format::Geo, &tiny, Labels::default(), None);
    let error = read_bytes(&script, &ReadOptions::default()).unwrap_err();
    assert!(error.cause.contains("scaled"), "{error}");
}
