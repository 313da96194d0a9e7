//! Whether minima known to a few digits rank sequences as exact ones do.

use rand::SeedableRng;
use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::SliceRandom;
use spherebox::Instance;
use spherebox::internals::{Constructor, Minima};

use crate::interval::mean;
use crate::tables::print_head;

const SAMPLES: usize = 4;
const LAMBDA: usize = 50;
const TAU: f64 = 1.5;
/// The search chooses so many centres.
const CENTRES: usize = 3;

type Height = fn(&Minima) -> f64;

/// What is held against what.
const COMPARISONS: [(&str, Height, Height); 4] = [
    (
        "three digits against the same descent, completed",
        |each| each.rough[0],
        |each| each.exact,
    ),
    (
        "five digits against the same descent, completed",
        |each| each.rough[1],
        |each| each.exact,
    ),
    (
        "three digits against an exact descent of its own",
        |each| each.rough[0],
        |each| each.afresh[0],
    ),
    (
        "two exact descents with different nudges",
        |each| each.afresh[1],
        |each| each.afresh[0],
    ),
];

pub fn print(instances: &[Instance]) {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let mut minima = Vec::new();
    for instance in instances {
        let constructor = Constructor::new(instance);
        let mut order = Vec::from_iter(0..instance.radii().len());
        for _ in 0..SAMPLES * LAMBDA {
            order.shuffle(&mut random);
            minima.push(constructor.minima(&order));
        }
    }
    let titles = [
        "heights",
        "rank correlation",
        "best three in common",
        "median error, %",
        "nine in ten within, %",
        "error of χ, %",
    ];
    print_head(&titles.map(String::from));
    for (name, rough, exact) in COMPARISONS {
        let over_samples = |figure: fn(&[f64], &[f64]) -> f64| {
            let of_sample = |sample: &[Minima]| {
                let heights = |height| Vec::from_iter(sample.iter().map(height));
                figure(&heights(rough), &heights(exact))
            };
            mean(&Vec::from_iter(minima.chunks(LAMBDA).map(of_sample)))
        };
        let mut errors =
            Vec::from_iter(minima.iter().map(|each| per_cent(rough(each), exact(each))));
        errors.sort_by(f64::total_cmp);
        println!(
            "| {name} | {:.3} | {:.2} | {:.4} | {:.3} | {:.3} |",
            over_samples(spearman),
            over_samples(common_leaders),
            errors[errors.len() / 2],
            errors[errors.len() * 9 / 10],
            over_samples(|rough, exact| per_cent(chi(rough), chi(exact))),
        );
    }
}

fn per_cent(found: f64, exact: f64) -> f64 {
    100.0 * (found / exact - 1.0).abs()
}

fn ranks(heights: &[f64]) -> impl Iterator<Item = usize> {
    (heights.iter()).map(|height| heights.iter().filter(|&other| other < height).count())
}

fn spearman(one: &[f64], other: &[f64]) -> f64 {
    let squares: usize = (ranks(one).zip(ranks(other)))
        .map(|(one, other)| one.abs_diff(other).pow(2))
        .sum();
    1.0 - (6 * squares) as f64 / (one.len().pow(3) - one.len()) as f64
}

fn common_leaders(one: &[f64], other: &[f64]) -> f64 {
    let common = (ranks(one).zip(ranks(other))).filter(|&(one, other)| one.max(other) < CENTRES);
    common.count() as f64
}

fn chi(heights: &[f64]) -> f64 {
    let average = mean(heights);
    let squares = heights.iter().map(|height| (height - average).powi(2));
    average - TAU * mean(&Vec::from_iter(squares)).sqrt()
}
