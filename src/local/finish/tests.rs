use std::cell::Cell;

use rand::RngExt;

use super::*;
use crate::construct::shelves;
use crate::local::Descent;
use crate::model::{Contact, Instance, Point, Surface, verify};
use crate::work::random_stream;

/// An instance in the user's units, with the steps of a finish.
struct Case {
    instance: Instance,
    problem: Problem,
    meter: Meter,
}

impl Case {
    fn new(length: f64, width: f64, radii: Vec<f64>) -> Self {
        let instance = Instance::new(length, width, radii).unwrap();
        Self {
            problem: Problem::new(&instance),
            instance,
            meter: Meter::default(),
        }
    }

    /// Where a descent from random centres ends.
    fn descended(&self, seed: u64) -> Layout {
        let (problem, mut random) = (&self.problem, random_stream(seed, 0));
        let mut start = shelves(problem);
        let sides = problem.boundary.sides(start.size);
        for centre in &mut start.centres {
            *centre = sides.map(|side| side * random.random::<f64>());
        }
        self.meter
            .run(Descent::new(problem, &start, &mut random).complete(&self.meter))
    }

    /// The proved minimum under a start, which must be valid, exact and no higher.
    #[track_caller]
    fn finished(&self, start: &Layout) -> Finished {
        let task = finish(&self.problem, start, 0, |_| (), &self.meter);
        let found = self.meter.run(task).expect("a proof");
        verify(
            &self.instance,
            self.problem.packing(&self.instance, &found.layout),
        )
        .unwrap();
        assert!(found.layout.size <= start.size + self.problem.slack());
        assert!(found.certificate.residual < 1e-14);
        for face in [Surface::Floor, Surface::Lid] {
            let on_face = found
                .certificate
                .contacts
                .iter()
                .filter(|each| each.other == face);
            assert!((on_face.map(|each| each.force).sum::<f64>() - 1.0).abs() < 1e-12);
        }
        found
    }

    #[track_caller]
    fn assert_height(&self, found: &Finished, exact: f64, share: f64) {
        let height = found.layout.size * self.problem.unit;
        assert!(
            (height / exact - 1.0).abs() < share,
            "{height}, not {exact}"
        );
    }

    fn judge(&self, claim: &Finished) -> Result<(), Flaw> {
        self.meter.run(check(&self.problem, claim, &self.meter))
    }
}

const MACHINE_PRECISION: f64 = 2e-15;

#[test]
fn two_spheres_end_in_opposite_corners_at_any_scale() {
    for scale in [1e-9, 1.0, 1e9] {
        let case = Case::new(4.5 * scale, 4.2 * scale, vec![2.0 * scale, 1.5 * scale]);
        let found = case.finished(&case.descended(1));
        let rise = (3.5_f64 * 3.5 - 1.0 - 0.7 * 0.7).sqrt();
        case.assert_height(&found, (3.5 + rise) * scale, MACHINE_PRECISION);
        // Each sphere touches three faces and the other, which it holds up along their line.
        assert_eq!(found.certificate.contacts.len(), 7);
        let mut contacts = found.certificate.contacts.iter();
        let between = contacts
            .find(|each| each.other == Surface::Sphere(1))
            .unwrap();
        assert!((between.force - 3.5 / rise).abs() < 1e-14);
    }
}

#[test]
fn a_sphere_exactly_on_top_of_another_rolls_off_however_little_room_it_has() {
    for room in [1.0, 1e-2, 1e-4, 1e-6] {
        let case = Case::new(2.0 + room, 2.0 + room, vec![1.0; 2]);
        let middle = 1.0 + room / 2.0;
        let stack = case
            .problem
            .layout(vec![[middle, middle, 1.0], [middle, middle, 3.0]]);
        let exact = 2.0 + (4.0 - 2.0 * room * room).sqrt();
        case.assert_height(&case.finished(&stack), exact, MACHINE_PRECISION);
    }
}

#[test]
fn tubes_and_exact_fits_are_proved() {
    for (length, width, radii, height) in [
        (2.0, 2.0, vec![1.0; 40], 80.0),
        (4.0, 4.0, vec![1.0; 4], 2.0),
        (0.6, 0.6, vec![0.1; 9], 0.2),
        (3.0, 3.0, vec![1.5], 3.0),
    ] {
        let case = Case::new(length, width, radii);
        let found = case.finished(&shelves(&case.problem));
        case.assert_height(&found, height, MACHINE_PRECISION);
    }
}

#[test]
fn a_column_in_a_slot_folds_into_a_zigzag() {
    let case = Case::new(3.0, 2.0, vec![1.0; 10]);
    let centre = |step: u8| {
        [
            1.5 + 0.01 * f64::from(step % 2),
            1.0,
            f64::from(2 * step + 1),
        ]
    };
    let found = case.finished(&case.problem.layout((0..10).map(centre).collect()));
    case.assert_height(&found, 2.0 + 9.0 * 3.0_f64.sqrt(), MACHINE_PRECISION);
}

#[test]
fn dust_beside_two_large_spheres_rattles() {
    let radii = [vec![1.0; 2], vec![0.001; 30]].concat();
    let case = Case::new(3.0, 3.0, radii);
    let found = case.finished(&case.descended(1));
    case.assert_height(&found, 2.0 + 2.0_f64.sqrt(), MACHINE_PRECISION);
    assert_eq!(found.certificate.rattlers, (2..32).collect::<Vec<_>>());
}

/// The sites of a face-centred cubic crystal of unit spheres, so many planes deep, and its edge.
fn crystal(planes: usize) -> (Vec<Point>, f64) {
    let spacing = 2.0_f64.sqrt();
    let cells =
        (0..planes.pow(3)).map(|at| [at % planes, at / planes % planes, at / planes / planes]);
    let sites = cells.filter(|cell| cell.iter().sum::<usize>() % 2 == 0);
    let centres = sites.map(|cell| cell.map(|step| 1.0 + spacing * step as f64));
    (centres.collect(), 2.0 + spacing * (planes - 1) as f64)
}

#[test]
fn crystals_are_proved_with_vacancies_and_with_a_rounded_base() {
    for (planes, vacancies) in [(3, 0), (4, 0), (4, 2), (5, 1)] {
        for rounding in [0.0, 1e-11, 1e-10, 1e-9, 1e-8, 1e-7] {
            let (mut centres, edge) = crystal(planes);
            for vacancy in 0..vacancies {
                centres.remove(7 + 11 * vacancy);
            }
            let case = Case::new(edge + rounding, edge + rounding, vec![1.0; centres.len()]);
            let found = case.finished(&case.problem.layout(centres));
            case.assert_height(&found, edge, rounding + 1e-13);
        }
    }
}

#[test]
fn random_minima_are_proved_within_the_allowance_and_finishing_again_changes_nothing() {
    let (mut spent, mut allowed) = (0, 0);
    for seed in 0..40 {
        let mut random = random_stream(seed, 1);
        let smallest = [1.0, 0.5, 0.05][seed as usize % 3];
        let radii = (0..seed + 2)
            .map(|_| random.random_range(smallest..=1.0))
            .collect();
        let case = Case::new(
            random.random_range(2.0..6.0),
            random.random_range(2.0..6.0),
            radii,
        );
        let start = case.descended(seed);
        let before = case.meter.spent();
        let found = case.finished(&start);
        spent += case.meter.spent() - before;
        allowed += allowance(&case.problem).unwrap();
        let height = found.layout.size * case.problem.unit;
        case.assert_height(&case.finished(&found.layout), height, 1e-14);
    }
    assert!(
        (allowed / 10..allowed).contains(&spent),
        "{spent} of {allowed}"
    );
}

#[test]
fn a_loose_ladder_is_pressed_all_the_way_in_short_steps() {
    const STEP: u64 = 50_000;
    let case = Case::new(100.0, 100.0, (1..=30).map(f64::from).collect());
    let start = shelves(&case.problem);
    let offered = Cell::new(f64::INFINITY);
    let offer = |layout: &Layout| offered.set(layout.size);
    let mut task = std::pin::pin!(finish(&case.problem, &start, 0, offer, &case.meter));
    let found = loop {
        let before = case.meter.spent();
        let outcome = case.meter.advance(task.as_mut(), STEP);
        assert!(case.meter.spent() - before < 3 * STEP);
        if let Some(outcome) = outcome {
            break outcome.unwrap();
        }
    };
    assert!(found.layout.size < offered.get() && offered.get() < 0.9 * start.size);
    assert!(found.certificate.rattlers.contains(&0));
}

#[test]
fn nothing_is_claimed_or_spent_where_a_proof_is_out_of_reach() {
    for (count, spare_ticks) in [(MOST_SPHERES + 1, u64::MAX), (MOST_SPHERES, 0)] {
        let case = Case::new(30.0, 30.0, vec![1.0; count]);
        let start = shelves(&case.problem);
        let task = finish(&case.problem, &start, spare_ticks, |_| (), &case.meter);
        assert!(case.meter.run(task).is_none());
        assert_eq!(case.meter.spent(), 0);
    }
}

#[test]
fn the_checker_refuses_a_saddle_whose_forces_balance() {
    let case = Case::new(3.0, 3.0, vec![1.0; 2]);
    let chain = [
        (0, Surface::Floor),
        (0, Surface::Sphere(1)),
        (1, Surface::Lid),
    ];
    let contacts = chain.map(|(sphere, other)| Contact {
        sphere,
        other,
        curved: false,
        image: None,
        force: 1.0,
    });
    let claim = Finished {
        layout: case.problem.layout(vec![[1.5, 1.5, 1.0], [1.5, 1.5, 3.0]]),
        certificate: Certificate {
            contacts: contacts.to_vec(),
            residual: 0.0,
            rattlers: vec![],
        },
    };
    assert_eq!(case.judge(&claim), Err(Flaw::Flexible));
}

#[test]
fn the_checker_refuses_each_kind_of_damage_to_a_true_proof() {
    let case = Case::new(3.0, 3.0, vec![1.0; 2]);
    let start = case.descended(1);
    let damaged = |damage: fn(&mut Finished)| {
        let mut claim = case.finished(&start);
        damage(&mut claim);
        case.judge(&claim).err()
    };
    assert_eq!(damaged(|_| ()), None);
    assert_eq!(
        damaged(|claim| claim.layout.size -= 1e-11),
        Some(Flaw::Overlap)
    );
    assert_eq!(
        damaged(|claim| claim.layout.centres[0][0] = f64::NAN),
        Some(Flaw::Overlap)
    );
    assert_eq!(
        damaged(|claim| claim.layout.size += 1e-10),
        Some(Flaw::OpenContact)
    );
    assert_eq!(
        damaged(|claim| claim.certificate.contacts[0].force *= -1.0),
        Some(Flaw::Pull)
    );
    assert_eq!(
        damaged(|claim| claim.certificate.rattlers.push(0)),
        Some(Flaw::Rattlers)
    );
    assert_eq!(
        damaged(|claim| claim.certificate.contacts[0].force += 1e-11),
        Some(Flaw::Imbalance)
    );
    assert_eq!(
        damaged(|claim| _ = claim.certificate.contacts.pop()),
        Some(Flaw::Imbalance)
    );
}
