use super::*;
use crate::formats::{Basis, ReadOptions, Reading, read_text};
use crate::model::{Amount, Container, Instance, Shape, volume_of};

fn text(count: u32, seed: u32, distribution: Distribution) -> Result<String, String> {
    generate(&Recipe::new(distribution, count, seed))
}

fn reading(count: u32, distribution: Distribution) -> Reading {
    let reading = read_text(
        &text(count, 1, distribution).unwrap(),
        &ReadOptions::default(),
    )
    .unwrap();
    assert_eq!(reading.radii.len(), count as usize);
    assert_eq!(reading.notes, [""; 0]);
    reading
}

/// The share of the radii up to `limit`, each weighted by this power of itself.
fn share_below(radii: &[f64], limit: f64, power: i32) -> f64 {
    let weight = |radius: &f64| radius.powi(power);
    let below: f64 = radii
        .iter()
        .filter(|&&radius| radius <= limit)
        .map(weight)
        .sum();
    below / radii.iter().map(weight).sum::<f64>()
}

fn assert_near(found: f64, expected: f64) {
    assert!(
        (found - expected).abs() < 0.015,
        "{found} is not near {expected}"
    );
}

fn log_normal(basis: Basis) -> Distribution {
    Distribution::LogNormal {
        median: 2.0,
        spread: 1.4,
        basis,
    }
}

fn mix(rows: &str, basis: Basis) -> Distribution {
    Distribution::Mix {
        rows: rows.into(),
        basis,
    }
}

#[test]
fn a_seed_gives_the_same_radii_for_ever() {
    assert_eq!(
        text(3, 7, log_normal(Basis::Number)).unwrap(),
        "# Radii: log-normal, median 2 by number, spread 1.4\n# Seed 7\n3.5128, 2.3968, 3.0029\n"
    );
    assert_ne!(
        text(3, 7, log_normal(Basis::Number))
            .unwrap()
            .lines()
            .last(),
        text(3, 8, log_normal(Basis::Number))
            .unwrap()
            .lines()
            .last()
    );
}

#[test]
fn equal_radii_keep_every_digit() {
    assert_eq!(
        reading(
            3,
            Distribution::Equal {
                radius: 0.123456789
            }
        )
        .radii,
        [0.123456789; 3]
    );
    assert_eq!(
        reading(3, Distribution::Equal { radius: 2.0 }).radii,
        [2.0; 3]
    );
}

#[test]
fn uniform_radii_fill_their_range_evenly() {
    let radii = reading(
        10_000,
        Distribution::Uniform {
            smallest: 1.0,
            largest: 3.0,
        },
    )
    .radii;
    assert!(radii.iter().all(|radius| (1.0..=3.0).contains(radius)));
    assert_near(share_below(&radii, 1.5, 0), 0.25);
}

#[test]
fn normal_radii_have_their_mean_and_deviation() {
    let radii = reading(
        10_000,
        Distribution::Normal {
            mean: 2.0,
            deviation: 0.5,
        },
    )
    .radii;
    assert!(radii.iter().all(|radius| (0.5..=3.5).contains(radius)));
    assert_near(share_below(&radii, 2.0, 0), 0.5);
    assert_near(share_below(&radii, 2.5, 0), 0.841);
}

#[test]
fn a_log_normal_median_is_by_number_or_by_mass() {
    let by_number = reading(20_000, log_normal(Basis::Number)).radii;
    assert_near(share_below(&by_number, 2.0, 0), 0.5);
    assert_near(share_below(&by_number, 2.8, 0), 0.841);
    assert_near(
        share_below(&reading(20_000, log_normal(Basis::Mass)).radii, 2.0, 3),
        0.5,
    );
}

#[test]
fn a_mix_is_by_number_or_by_mass() {
    let small_ones = |basis| {
        let radii = reading(90, mix("0,5 50 %\n1 50 %", basis)).radii;
        radii.iter().filter(|&&radius| radius == 0.5).count()
    };
    assert_eq!(
        (small_ones(Basis::Number), small_ones(Basis::Mass)),
        (45, 80)
    );
}

#[test]
fn a_sieve_curve_is_met_by_mass_with_openings_as_diameters() {
    let rows = "Opening (mm);Passing (%)\n4;100\n2;60\n1;15\n0,5;0".into();
    let reading = reading(20_000, Distribution::Sieve { rows });
    assert_eq!(reading.unit.as_deref(), Some("mm"));
    for (radius, passing) in [(0.2499, 0.0), (0.5, 0.15), (1.0, 0.6), (2.0, 1.0)] {
        assert_near(share_below(&reading.radii, radius, 3), passing);
    }
}

fn open_curve(basis: Basis) -> Distribution {
    let passing = vec![(0.0, 0.0), (1.0, 10.0), (2.0, 30.0), (4.0, 90.0)];
    Distribution::Curve { passing, basis }
}

fn cube_of(side: f64) -> Container {
    Container::new(Shape::Cube).with_size(side)
}

#[test]
fn a_curve_with_open_ends_is_scaled_and_says_so() {
    let said = "Left out the 10 % finer than 1 and the 10 % coarser than 4";
    for (basis, power) in [(Basis::Mass, 3), (Basis::Number, 0)] {
        assert!(text(9, 1, open_curve(basis)).unwrap().contains(said));
        let mix = draw_mix(&open_curve(basis), &cube_of(40.0), 0.0, Amount::Most).unwrap();
        assert!(mix.notes[1].starts_with(said), "{:?}", mix.notes);
        for radii in [mix.radii, reading(20_000, open_curve(basis)).radii] {
            assert!(radii.iter().all(|radius| (0.5..=2.0).contains(radius)));
            assert_near(share_below(&radii, 1.0, power), 0.25);
            assert_near(share_below(&radii, 2.0_f64.sqrt(), power), 0.625);
        }
    }
}

#[test]
fn a_mix_has_the_volume_of_its_bed_and_follows_its_distribution() {
    let uniform = Distribution::Uniform {
        smallest: 1.0,
        largest: 3.0,
    };
    let normal = Distribution::Normal {
        mean: 2.0,
        deviation: 0.5,
    };
    let wide = Distribution::LogNormal {
        median: 3.0,
        spread: 1.8,
        basis: Basis::Mass,
    };
    for (distribution, limit, power, share) in [
        (uniform, 1.5, 0, 0.25),
        (normal, 2.5, 0, 0.842),
        (log_normal(Basis::Number), 2.8, 0, 0.841),
        (wide, 3.0, 3, 0.5),
        (mix("1 30\n2 70", Basis::Mass), 1.0, 3, 0.3),
    ] {
        let (cube, amount) = (cube_of(50.0), Amount::Porosity(0.6));
        let radii = draw_mix(&distribution, &cube, 0.0, amount).unwrap().radii;
        assert_near(share_below(&radii, limit, power), share);
        let solid: f64 = radii.iter().copied().map(volume_of).sum();
        assert!(
            (solid / 50_000.0 - 1.0).abs() < 2e-3,
            "{distribution:?}: {solid}"
        );
        let placed = Instance::to_fill(cube, 0.0, &radii, amount).unwrap();
        assert!(placed.radii().len().abs_diff(radii.len()) <= radii.len() / 100);
    }
}

#[test]
fn a_mix_of_no_spread_is_one_radius_and_too_many_are_refused_with_their_count() {
    let draw = |spread, side, amount| {
        let distribution = Distribution::LogNormal {
            median: 0.5,
            spread,
            basis: Basis::Number,
        };
        draw_mix(&distribution, &cube_of(side), 0.0, amount).map(|mix| mix.radii)
    };
    assert_eq!(draw(1.0, 9.0, Amount::Most), Ok(vec![0.5]));
    assert_eq!(draw(1.2, 9.0, Amount::Count(7)).unwrap().len(), 7);
    let refusal = draw(1.001, 1000.0, Amount::Porosity(0.5)).unwrap_err();
    assert!(refusal.contains("about 95492"), "{refusal}");
}

#[test]
fn a_bad_recipe_is_refused_with_its_cause() {
    let sieve = |rows: &str| Distribution::Sieve { rows: rows.into() };
    for (count, distribution, cause) in [
        (100_001, Distribution::Equal { radius: 1.0 }, "100,000"),
        (5, Distribution::Equal { radius: -1.0 }, "positive"),
        (
            5,
            Distribution::Uniform {
                smallest: 2.0,
                largest: 1.0,
            },
            "smallest",
        ),
        (
            5,
            Distribution::Normal {
                mean: 1.0,
                deviation: 0.5,
            },
            "third",
        ),
        (5, mix("1 50\n10 50", Basis::Mass), "would get no sphere"),
        (5, mix("1 50\n2 lots", Basis::Mass), "line 2"),
        (5, sieve("1 10\n2 110"), "100 %"),
        (5, sieve("1 10"), "two openings"),
        (5, sieve("1 0\n2 60\n3 50\n4 100"), "opening 3"),
    ] {
        let error = text(count, 1, distribution).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn the_miss_is_measured_on_the_radii_given_in_the_distributions_own_terms() {
    let miss =
        |distribution: Distribution, radii: &[f64]| distribution.largest_miss(radii).unwrap();
    let halves = |basis| Distribution::Mix {
        rows: "2 50\n1 50".into(),
        basis,
    };
    assert_eq!(miss(halves(Basis::Number), &[2.0, 1.0, 1.0, 1.0]), 25.0);
    assert_eq!(
        miss(halves(Basis::Mass), &[&[2.0][..], &[1.0; 8]].concat()),
        0.0
    );
    let (smallest, largest) = (1.0, 2.0);
    let upper_half = miss(
        Distribution::Uniform { smallest, largest },
        &[1.5, 1.75, 2.0],
    );
    assert!((upper_half - 50.0).abs() < 0.5, "{upper_half}");
    let rows = "1 0\n2 20\n4 100".into();
    assert!((miss(Distribution::Sieve { rows }, &[1.5]) - 20.0).abs() < 1e-9);
    let log_normal = |basis| Distribution::LogNormal {
        median: 1.0,
        spread: 1.3,
        basis,
    };
    let radii = draw_mix(&log_normal(Basis::Mass), &cube_of(40.0), 0.0, Amount::Most)
        .unwrap()
        .radii;
    assert!(miss(log_normal(Basis::Mass), &radii) < 0.5);
    assert!(miss(log_normal(Basis::Number), &radii) > 25.0);
}
