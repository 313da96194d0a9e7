//! A program as a user wrote it against the first release. It must compile and pass unchanged.

#[cfg(target_arch = "wasm32")]
#[macro_use]
extern crate browser_harness;

use spherebox::formats::{
    Format, Labels, ReadOptions, RunRecord, Sizes, export, read_text, write_instance,
};
use spherebox::{
    Bound, BoundReason, Budget, Certificate, Contact, Event, Instance, InstanceError, Method,
    Packing, Search, Settings, Sphere, Status, StopReason, Surface, Verified, Violation,
    lower_bound, verify,
};

fn solve(instance: &Instance, settings: &Settings) -> (Search, StopReason, Vec<Event>) {
    let mut search = Search::new(instance, settings, 0, None).unwrap();
    let mut events = Vec::new();
    loop {
        match search.status() {
            Status::Working => events.extend(search.step(0.0)),
            Status::Trading => search.trade(None),
            Status::Stopped(reason) => return (search, reason, events),
        }
    }
}

#[test]
fn packings_are_built_and_taken_apart_field_by_field() {
    let sphere = |z| Sphere {
        radius: 1.0,
        x: 1.0,
        y: 1.0,
        z,
    };
    let stack = |height| Packing {
        length: 2.0,
        width: 2.0,
        height,
        spheres: vec![sphere(1.0), sphere(3.0)],
    };
    let instance: Instance = stack(4.0).instance().unwrap();
    let verified: Verified = verify(&instance, stack(4.0)).unwrap();
    let Packing {
        length,
        width,
        height,
        spheres,
    } = (*verified).clone();
    let Sphere { radius, x, y, z } = spheres[1];
    assert_eq!([length, width, height], [2.0, 2.0, 4.0]);
    assert_eq!([radius, x, y, z], [1.0, 1.0, 1.0, 3.0]);
    assert_eq!(verified.instance(), Ok(instance.clone()));
    assert!((verified.density() - std::f64::consts::FRAC_PI_6).abs() < 1e-15);
    let (stated, top) = (5.0, 4.0);
    let fault = Violation::Height { stated, top };
    assert_eq!(verify(&instance, stack(5.0)), Err(fault));
    assert!(matches!(
        Instance::new(1.0, 3.0, vec![1.0]),
        Err(InstanceError::WiderThanBase {
            index: 0,
            radius: _,
            side: "length",
            value: _
        })
    ));
}

#[test]
fn a_search_is_stepped_and_its_certificate_matched_exhaustively() {
    let instance = Instance::new(4.5, 4.2, vec![2.0, 1.5]).unwrap();
    let mut settings = Settings::new(1, Budget::Work(50_000));
    settings.method = Method::Auto;
    let (search, reason, events) = solve(&instance, &settings);
    assert_eq!(reason, StopReason::Optimal);
    assert!(
        (events.iter())
            .any(|event| matches!(event, Event::Improved { height, .. } if *height < 6.79))
    );
    let Bound { height, reason, .. } = lower_bound(&instance);
    assert_eq!(reason, BoundReason::Stacking);
    assert!((search.best().unwrap().height - height).abs() < 1e-8);
    let Certificate { contacts, .. } = search.certificate().unwrap();
    let mut touches = [0; 4];
    for Contact { other, .. } in contacts {
        touches[match other {
            Surface::Left | Surface::Right => 0,
            Surface::Front | Surface::Back => 1,
            Surface::Floor | Surface::Lid => 2,
            Surface::Sphere(_) => 3,
        }] += 1;
    }
    assert_eq!(touches, [2, 2, 2, 1]);
}

#[test]
fn text_is_read_and_files_are_written() {
    let mut options = ReadOptions::default();
    (options.length, options.width) = (Some(2.0), Some(2.0));
    let reading = read_text("diameter\n2\n2", &options).unwrap();
    let factor = match reading.sizes {
        Sizes::Radii => 1.0,
        Sizes::Diameters => 2.0,
    };
    assert_eq!((factor, reading.length), (2.0, Some(2.0)));
    let instance = reading.instance().unwrap();
    let file = "{\"length\": 2, \"width\": 2, \"radii\": [1, 1]}\n";
    assert_eq!(write_instance(&instance, None), file);
    let (search, ..) = solve(&instance, &Settings::new(1, Budget::Work(1000)));
    let best = search.best().unwrap();
    let bytes = export(
        Format::Json,
        best,
        Labels::default(),
        Some(&RunRecord::default()),
    );
    let text = String::from_utf8(bytes).unwrap();
    assert!(text.contains("\"version\": 1"));
    let again = read_text(&text, &ReadOptions::default()).unwrap();
    assert_eq!(again.packing.as_ref(), Some(&**best));
}
