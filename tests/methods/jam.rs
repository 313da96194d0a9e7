//! Jamming spheres at random.

use spherebox::statistics::Statistics;
use spherebox::{Container, Event, Instance, Method, NoteKind, Periodic, Shape, StopReason};

use crate::{Run, every_container, run, settings};

fn jam(container: Container, gap: f64, radii: Vec<f64>, work: u64) -> Run {
    let instance = Instance::within(container, gap, radii).unwrap().at_random();
    run(&instance, &settings(Method::Auto, 1, work), None)
}

fn cell() -> Container {
    Container::new(Shape::Cube).with_periodic(Periodic::Xyz)
}

fn says_loose(run: &Run) -> bool {
    let is_loose = |event: &Event| {
        matches!(
            event,
            Event::Note {
                kind: NoteKind::Loose,
                ..
            }
        )
    };
    run.events.iter().any(is_loose)
}

#[test]
fn a_thousand_equal_spheres_jam_at_random_close_packing_and_touch() {
    let run = jam(cell(), 0.0, vec![0.5; 1000], 500_000);
    let figures = Statistics::of(&run.best);
    assert!(
        (0.638..0.648).contains(&figures.density),
        "{}",
        figures.density
    );
    assert!(figures.order.q6 < 0.1 && figures.order.crystalline < 0.05);
    assert!(
        (5.6..6.1).contains(&figures.contacts.mean),
        "{}",
        figures.contacts.mean
    );
    assert!((5..80).contains(&figures.contacts.rattlers.len()));
    assert!(!says_loose(&run));
}

#[test]
fn a_jam_ends_by_itself_in_contact_and_with_no_crystal_in_every_container() {
    for container in every_container(9.0, 8.0) {
        let radii = (0..60).map(|index| [1.0, 1.0, 0.95][index % 3]).collect();
        let run = jam(container, 0.05, radii, 1_000_000);
        let figures = Statistics::of(&run.best);
        assert_eq!(run.stopped, StopReason::Exhausted, "{container:?}");
        assert!(!figures.order.is_crystal(), "{container:?}");
        assert!(
            figures.contacts.rattlers.len() < 20,
            "{container:?}: {:?}",
            figures.contacts.rattlers
        );
    }
}

#[test]
fn a_jam_that_is_cut_short_says_so_and_going_on_closes_it() {
    let instance = Instance::within(cell(), 0.0, vec![1.0; 300])
        .unwrap()
        .at_random();
    let hasty = run(&instance, &settings(Method::Auto, 1, 5000), None);
    assert!(says_loose(&hasty));
    let closed = run(
        &instance,
        &settings(Method::Auto, 1, 150_000),
        Some(&hasty.best),
    );
    assert!(!says_loose(&closed) && Statistics::of(&closed.best).contacts.mean > 5.0);
}
