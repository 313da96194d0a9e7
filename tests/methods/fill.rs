//! Filling a whole container: as many as fit, and random beds.

use spherebox::statistics::BondOrder;
use spherebox::{
    Amount, Budget, Container, Event, Instance, Method, Periodic, Search, Settings, Shape, Status,
    StopReason, Verified, upper_bound,
};

use crate::{Run, every_container, run, settings};

fn fill(container: Container, gap: f64, mix: &[f64], amount: Amount, work: u64) -> Run {
    let instance = Instance::to_fill(container, gap, mix, amount).unwrap();
    let run = run(&instance, &settings(Method::Auto, 1, work), None);
    let capacity = upper_bound(&instance).map_or(usize::MAX, |capacity| capacity.count);
    assert!(run.best.spheres.len() <= capacity);
    run
}

fn most(container: Container, mix: &[f64], work: u64) -> (usize, StopReason) {
    let run = fill(container, 0.0, mix, Amount::Most, work);
    (run.best.spheres.len(), run.stopped)
}

fn periodic_cube(side: f64) -> Container {
    let cube = Container::new(Shape::Cube).with_periodic(Periodic::Xyz);
    cube.with_size(side)
}

/// The solid in the lower half, over all of it.
fn lower_share(bed: &Verified, is_counted: impl Fn(f64) -> bool) -> f64 {
    let counted = || bed.spheres.iter().filter(|one| is_counted(one.radius));
    counted().filter(|one| one.z < bed.height / 2.0).count() as f64 / counted().count() as f64
}

/// Steinhardt's Q6 over the six nearest neighbours of some spheres: over 0.3 for any lattice.
fn order(bed: &Verified) -> f64 {
    let mut bonds = Vec::new();
    for one in bed.spheres.iter().take(60) {
        let step = |other: &spherebox::Sphere| [other.x - one.x, other.y - one.y, other.z - one.z];
        let length = |step: &[f64; 3]| step[0].hypot(step[1]).hypot(step[2]);
        let mut steps: Vec<_> = bed.spheres.iter().map(step).collect();
        steps.sort_by(|first, second| length(first).total_cmp(&length(second)));
        bonds.extend(
            steps[1..=6]
                .iter()
                .map(|step| step.map(|part| part / length(step))),
        );
    }
    let legendre = |one: &[f64; 3], other: &[f64; 3]| {
        let square = (0..3)
            .map(|axis| one[axis] * other[axis])
            .sum::<f64>()
            .powi(2);
        (((231.0 * square - 315.0) * square + 105.0) * square - 5.0) / 16.0
    };
    let pairs = (bonds.iter()).flat_map(|one| bonds.iter().map(move |other| legendre(one, other)));
    pairs.sum::<f64>().sqrt() / bonds.len() as f64
}

#[test]
fn a_tube_takes_its_proved_count_and_stops() {
    let tube = Container::cylinder(1.0).with_size(10.5);
    assert_eq!(most(tube, &[0.5], 100_000), (10, StopReason::Optimal));
}

#[test]
fn known_counts_fit_a_ball_a_cube_and_a_carton() {
    let [ball, cube] = [Shape::Ball, Shape::Cube].map(Container::new);
    assert_eq!(most(ball.with_size(6.0), &[1.0], 60_000).0, 13);
    assert_eq!(most(cube.with_size(6.2427), &[1.0], 60_000).0, 32);
    let carton = Container::on_base(300.0, 200.0).with_size(150.0);
    assert!(most(carton, &[20.0], 200_000).0 >= 150);
}

#[test]
fn a_mix_keeps_its_proportions_as_its_count_rises() {
    let mix = [vec![1.5; 8], vec![2.5; 3]].concat();
    let container = Container::on_base(20.0, 20.0).with_size(22.0);
    let run = fill(container, 0.0, &mix, Amount::Most, 300_000);
    let spheres = &run.best.spheres;
    let large = spheres.iter().filter(|one| one.radius == 2.5).count();
    assert!((large as f64 - spheres.len() as f64 * 3.0 / 11.0).abs() <= 1.0);
    assert!(run.best.density() > 0.55, "{}", run.best.density());
    let counts = Vec::from_iter(run.events.iter().filter_map(|event| match event {
        Event::Improved { count, .. } => *count,
        _ => None,
    }));
    assert!(counts.len() > 1 && counts.is_sorted_by(|earlier, later| earlier < later));
}

#[test]
fn a_random_bed_is_even_and_has_its_porosity_in_every_container() {
    let mix = [1.0, 0.6, 0.6];
    for container in every_container(18.0, 18.0) {
        for porosity in [0.95, 0.5] {
            let whole = container.with_size(18.0);
            let run = fill(whole, 0.02, &mix, Amount::Porosity(porosity), 500_000);
            assert_eq!(run.stopped, StopReason::Target, "{container:?}");
            assert!((1.0 - run.best.density() - porosity).abs() < 0.002);
            for radius in [1.0, 0.6] {
                let share = lower_share(&run.best, |own| own == radius);
                assert!((share - 0.5).abs() < 0.1, "{container:?}: {share}");
            }
        }
    }
}

#[test]
fn equal_spheres_stay_random_from_dilute_to_close_packed() {
    for porosity in [0.9, 0.67, 0.37] {
        let amount = Amount::Porosity(porosity);
        let run = fill(periodic_cube(18.0), 0.0, &[1.0], amount, 500_000);
        assert_eq!(run.stopped, StopReason::Target);
        assert!(order(&run.best) < 0.15, "{porosity}: {}", order(&run.best));
    }
}

#[test]
fn a_porosity_too_low_gets_the_lowest_reached_and_the_reason() {
    let amount = Amount::Porosity(0.3);
    let run = fill(periodic_cube(14.0), 0.0, &[1.0], amount, 1_500_000);
    let density = run.best.density();
    assert!((0.62..0.68).contains(&density), "{density}");
    let says_why =
        |event: &Event| matches!(event, Event::Note { text, .. } if text.contains("jam"));
    assert!(run.events.iter().any(says_why));
}

#[test]
fn asking_for_more_never_gives_less_and_a_bed_that_falls_short_has_used_its_budget() {
    let asked = [250, 251, 252, 253, 256, 275, 350];
    let runs = asked.map(|count| {
        fill(
            periodic_cube(11.75),
            0.0,
            &[1.0],
            Amount::Count(count),
            100_000,
        )
    });
    let counts = runs.each_ref().map(|run| run.best.spheres.len());
    assert!(
        counts.is_sorted() && counts[0] > 245 && counts[6] < 256,
        "{counts:?}"
    );
    for (run, asked) in runs.iter().zip(asked) {
        let is_short = run.best.spheres.len() < asked;
        assert_eq!(
            run.stopped,
            [StopReason::Target, StopReason::Work][usize::from(is_short)]
        );
    }
}

#[test]
fn a_tube_of_beads_that_jams_at_first_goes_on_to_its_porosity() {
    let tube = Container::cylinder(30.0).with_size(40.0);
    let run = fill(tube, 0.0, &[2.5], Amount::Porosity(0.42), 1_500_000);
    assert_eq!(run.stopped, StopReason::Target);
    assert!(BondOrder::of(&run.best).q6 < 0.14);
}

#[test]
fn the_shortest_run_has_a_grid_and_no_step_is_long() {
    let cube = Container::new(Shape::Cube).with_size(80.0);
    let instance = Instance::to_fill(cube, 0.0, &[1.0], Amount::Most).unwrap();
    // A caller that comes late, and one whose first step uses the budget up.
    for (budget, seconds) in [(Budget::Seconds(0.3), 1.0), (Budget::Work(1), 0.0)] {
        let mut search = Search::new(&instance, &Settings::new(1, budget), 0, None).unwrap();
        while search.status() == Status::Working {
            search.step(seconds);
        }
        assert_eq!(search.best().unwrap().spheres.len(), 64_000);
        assert!(search.work() < 50_000, "{}", search.work());
    }
}

#[test]
fn the_limit_on_spheres_counts_the_room_that_is_taken_already() {
    let (container, placed) = (Container::on_base(32.0, 32.0).with_size(30.0), [1.0; 5000]);
    let after = |placed, amount| Instance::after(placed, container, 0.0, &[0.35], amount);
    for amount in [Amount::Most, Amount::Porosity(0.2)] {
        assert!(after(&[], amount).is_err());
        assert!(after(&placed, amount).unwrap().radii().len() < 60_000);
    }
}

#[test]
fn spheres_are_added_to_a_bed_that_exists() {
    let column = Container::cylinder(10.0).with_size(10.0);
    let first = fill(column, 0.0, &[1.0], Amount::Count(40), 100_000).best;
    let more = Instance::after(&[1.0; 40], column, 0.0, &[0.3], Amount::Count(240)).unwrap();
    let both = run(&more, &settings(Method::Auto, 1, 100_000), Some(&first)).best;
    assert_eq!(both.spheres.len(), 240);
    for (now, before) in both.spheres.iter().zip(&first.spheres) {
        let moved = (now.x - before.x).hypot(now.y - before.y);
        assert!(moved.hypot(now.z - before.z) < 1e-12);
    }
}

#[test]
fn a_fill_past_the_limit_is_refused_with_its_count() {
    let amount = Amount::Porosity(0.5);
    let error = Instance::to_fill(periodic_cube(1000.0), 0.0, &[1.0], amount).unwrap_err();
    let digits = error.to_string().replace(',', "");
    assert!(digits.contains("119366207"), "{error}");
}
