//! The box of least volume.

use spherebox::{
    Amount, Container, Enclosure, Event, Instance, Method, Rod, Search, Shape, Status, StopReason,
    Verified, Violation, lower_bound, verify,
};

use crate::{BOUND_SHARE, assert_close, run, settings};

pub fn carton([length, width, height]: [Option<f64>; 3]) -> Container {
    let mut carton = Container::new(Shape::Carton);
    (carton.max_length, carton.max_width, carton.max_height) = (length, width, height);
    carton
}

fn free(gap: f64, radii: Vec<f64>) -> Instance {
    Instance::within(carton([None; 3]), gap, radii).unwrap()
}

fn least(instance: &Instance, work: u64) -> Verified {
    let best = run(instance, &settings(Method::Auto, 1, work), None).best;
    assert!(best.volume() >= lower_bound(instance).height * BOUND_SHARE);
    best
}

fn graded(count: u32) -> Vec<f64> {
    Vec::from_iter((0..count).map(|rank| 0.5 + 0.75 * f64::from(rank) / f64::from(count)))
}

#[test]
fn one_or_two_spheres_are_proved_optimal() {
    // The smaller lies in a corner of the larger one's cube, or just too far out for that.
    let pair = 3.0 + 7.0_f64.sqrt();
    for (gap, radii, volume) in [
        (0.0, vec![1.5], 27.0),
        (0.0, vec![1.0, 1.0], 16.0),
        (0.5, vec![1.0, 1.0], 3.0 * 3.0 * 5.5),
        (0.0, vec![0.2, 1.0], 8.0),
        (0.0, vec![2.0, 1.0], 16.0 * pair),
    ] {
        let instance = free(gap, radii);
        assert!(lower_bound(&instance).height <= volume * (1.0 + 1e-12));
        let run = run(&instance, &settings(Method::Auto, 1, 50_000), None);
        assert_close(run.best.volume(), volume, 1e-9);
        assert_eq!(run.stopped, StopReason::Optimal, "{instance:?}");
        assert_eq!(run.certificate, None);
    }
}

#[test]
fn two_dozen_balls_lie_in_a_long_carton() {
    let best = least(&free(0.0, vec![1.0; 24]), 30_000);
    let across = 2.0 + 3.0_f64.sqrt();
    assert!(best.volume() <= 13.0 * across * across * (1.0 + 1e-9));
    assert!(best.length >= best.width && best.width >= best.height);
}

#[test]
fn all_three_sides_are_closed_in() {
    let instance = free(0.1, graded(12));
    let best = least(&instance, 60_000);
    let cube = Instance::within(Container::new(Shape::Cube), 0.1, graded(12)).unwrap();
    assert!(
        best.volume()
            < run(&cube, &settings(Method::Auto, 1, 60_000), None)
                .best
                .volume()
    );
    // On its own base, the certified finish finds nothing more to gain.
    let on_base = best.instance().unwrap();
    let finished = run(&on_base, &settings(Method::Auto, 1, 1), Some(&best)).best;
    assert_close(finished.height, best.height, 1e-7);
}

#[test]
fn a_limit_holds_on_the_side_that_it_was_given_for() {
    let unlimited = least(&free(0.0, graded(14)), 40_000);
    let limit = 0.8 * unlimited.height;
    for axis in 0..3 {
        let mut limits = [None; 3];
        limits[axis] = Some(limit);
        let instance = Instance::within(carton(limits), 0.0, graded(14)).unwrap();
        let best = least(&instance, 40_000);
        assert!([best.length, best.width, best.height][axis] <= limit);
        assert!(best.volume() < 1.1 * unlimited.volume());
        let fault = verify(&instance, (*unlimited).clone()).unwrap_err();
        assert!(matches!(fault, Violation::Limit { .. }), "{fault}");
    }
}

#[test]
fn three_limits_may_just_do_or_leave_no_packing() {
    let within = |length| {
        let limits = [Some(length), Some(2.0), Some(2.0)];
        Instance::within(carton(limits), 0.0, vec![1.0; 3]).unwrap()
    };
    let best = least(&within(6.0), 5000);
    assert_eq!([best.length, best.width, best.height], [6.0, 2.0, 2.0]);
    let mut search = Search::new(&within(5.9), &settings(Method::Auto, 1, 5000), 0, None).unwrap();
    let mut events = Vec::new();
    while search.status() == Status::Working {
        events.extend(search.step(0.0));
    }
    assert_eq!(search.best(), None);
    let is_proof =
        |event: &Event| matches!(event, Event::Note { text, .. } if text.contains("proved"));
    assert!(events.iter().any(is_proof), "{events:?}");
}

#[test]
fn it_goes_on_from_any_box_and_reports_falling_volumes() {
    let flat = Instance::new(9.0, 2.6, graded(10)).unwrap();
    let given = run(&flat, &settings(Method::Auto, 1, 5000), None).best;
    let instance = Instance::within(carton([None, None, Some(4.0)]), 0.0, graded(10)).unwrap();
    let run = run(&instance, &settings(Method::Auto, 2, 30_000), Some(&given));
    let volumes = Vec::from_iter(run.events.iter().filter_map(|event| match event {
        Event::Improved { height, .. } => Some(*height),
        _ => None,
    }));
    assert!(volumes[0] <= given.volume() * (1.0 + 1e-15));
    assert!(volumes.len() > 1 && volumes.is_sorted_by(|earlier, later| later < earlier));
    assert_eq!(volumes.last(), Some(&instance.free_size_of(&run.best)));
}

#[test]
fn a_large_bed_takes_the_shape_of_its_crystal_or_its_boulders() {
    // Nine planes by nine by twelve of the cubic close packing hold 486.
    let block = [8.0, 8.0, 11.0].map(|steps| 2.0 + steps * 2.0_f64.sqrt());
    let crystal = least(&free(0.0, vec![1.0; 486]), 100_000);
    assert!(crystal.volume() <= block.iter().product::<f64>() * (1.0 + 1e-9));
    let mixed = [vec![10.0; 2], vec![1.5; 200], vec![1.0; 250]].concat();
    let boulders = least(&free(0.0, mixed), 300_000);
    assert!(boulders.length > 1.7 * boulders.width, "{boulders:?}");
}

#[cfg(not(target_arch = "wasm32"))]
#[test]
fn workers_repeat_and_keep_the_least_volume() {
    struct Least(f64);
    impl spherebox::Listener for Least {
        fn events(&mut self, _: u32, events: &[Event]) {
            for event in events {
                if let Event::Improved { height, .. } = event {
                    self.0 = self.0.min(*height);
                }
            }
        }
    }
    for (count, work) in [(25, 150_000), (2400, 400_000)] {
        let (instance, mut settings) = (free(0.0, graded(count)), settings(Method::Auto, 3, work));
        settings.workers = 3;
        let (run, mut least) = (spherebox::Run::new(&instance, &settings), Least(f64::MAX));
        let best = run.watch(&mut least).unwrap().best;
        assert_eq!(instance.free_size_of(&best), least.0);
        assert!(best.density() > 0.5, "{}", best.density());
        assert_eq!(run.solve().unwrap().best, best);
    }
}

#[test]
fn what_a_carton_cannot_be_is_refused_by_name() {
    let refusal = |enclosure: Enclosure| {
        let error = Instance::within(enclosure, 0.0, vec![1.0]).unwrap_err();
        error.to_string()
    };
    let (mut with_side, mut limited_box) = (carton([None; 3]), Container::on_base(4.0, 4.0));
    (with_side.height, limited_box.max_width) = (Some(4.0), Some(4.0));
    let with_rod = Enclosure::from(carton([None; 3])).with_rod(Rod::new(1.0, 1.0, 1.0));
    for (enclosure, words) in [
        (with_side.into(), "give a max-height"),
        (limited_box.into(), "a box has no max-width"),
        (carton([Some(1.9), None, None]).into(), "max-length is 1.9"),
        (
            carton([None, Some(f64::NAN), None]).into(),
            "max-width must",
        ),
        (with_rod, "takes no rod"),
    ] {
        let message = refusal(enclosure);
        assert!(message.contains(words), "{message}");
    }
    let fill = Instance::to_fill(carton([Some(4.0); 3]), 0.0, &[1.0], Amount::Most);
    assert_eq!(fill.unwrap_err().key(), Some("container"));
}
