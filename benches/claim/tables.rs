//! The studies' tables, in Markdown.

use spherebox::{DnsParameters, Instance};

use crate::interval::{Interval, mean};
use crate::runs::{RESTARTS, Run, Runs};

/// A method, and what it is held against.
const DIFFERENCES: [(&str, &str); 6] = [
    ("dns", "dns-2003"),
    ("dns-economy", "dns-2003"),
    ("dns-adaptive", "dns-2003"),
    ("dns-adaptive", "dns"),
    ("dns-adaptive", "dns-economy"),
    ("dns", RESTARTS),
];
/// λ, μ and τ, each varied alone from the defaults.
const VARIANTS: [(u32, f64, f64); 8] = [
    (50, 0.9, 0.0),
    (50, 0.9, 3.0),
    (50, 0.7, 1.5),
    (50, 0.8, 1.5),
    (50, 0.95, 1.5),
    (12, 0.9, 1.5),
    (25, 0.9, 1.5),
    (100, 0.9, 1.5),
];

/// For each instance, the run of each seed.
pub type Grid = Vec<Vec<Run>>;

pub fn print_head(titles: &[String]) {
    println!(
        "| {} |\n|{}",
        titles.join(" | "),
        " --- |".repeat(titles.len())
    );
}

/// Whole searches, and the other `methods` in the same time.
pub fn claim(instances: &[Instance], methods: &[(String, Grid)]) {
    let grid = |name: &str| {
        methods
            .iter()
            .find(|method| method.0 == name)
            .map(|method| &method.1)
    };
    let pairs = DIFFERENCES
        .iter()
        .filter_map(|&(one, other)| Some((format!("{one} vs {other}"), grid(one)?, grid(other)?)));
    let pairs = Vec::from_iter(pairs);
    let mut titles = vec!["instance".into(), "seconds".into()];
    titles.extend(pairs.iter().map(|pair| pair.0.clone()));
    print_head(&titles);
    let print_row = |label: &str, rows: std::ops::Range<usize>| {
        let seconds = mean_seconds(&methods[0].1[rows.clone()]);
        let cells = (pairs.iter()).map(|(_, one, other)| {
            difference(&one[rows.clone()], &other[rows.clone()]).to_string()
        });
        println!(
            "| {label} | {seconds:.1} | {} |",
            Vec::from_iter(cells).join(" | ")
        );
    };
    for (row, instance) in instances.iter().enumerate() {
        print_row(instance.name().unwrap_or_default(), row..row + 1);
    }
    print_row("**mean**", 0..instances.len());
}

/// Whole searches of `dns` with other parameters, against those with the defaults.
pub fn parameters(instances: &[Instance], runs: &mut Runs) {
    let mut grid = |dns| Grid::from_iter(instances.iter().map(|each| runs.whole(each, dns)));
    let work = |grid: &Grid| {
        grid.iter()
            .flatten()
            .map(|run| run.work as f64)
            .sum::<f64>()
    };
    let mut dns = DnsParameters::default();
    let usual = grid(dns);
    print_head(&["λ", "μ", "τ", "height", "work"].map(String::from));
    for (lambda, mu, tau) in VARIANTS {
        (dns.lambda, dns.mu, dns.tau) = (lambda, mu, tau);
        let varied = grid(dns);
        let (height, work) = (difference(&varied, &usual), work(&varied) / work(&usual));
        println!("| {lambda} | {mu} | {tau} | {height} | {work:.2} × |");
    }
}

fn mean_seconds(grid: &[Vec<Run>]) -> f64 {
    mean(&Vec::from_iter(
        grid.iter().flatten().map(|run| run.seconds),
    ))
}

/// In per cent. It is averaged over the instances for each seed, so the interval speaks of other
/// seeds, not of other instances.
fn difference(one: &[Vec<Run>], other: &[Vec<Run>]) -> Interval {
    let of_seed = |seed: usize| {
        let ratios =
            (one.iter().zip(other)).map(|(one, other)| one[seed].height() / other[seed].height());
        100.0 * (mean(&Vec::from_iter(ratios)) - 1.0)
    };
    Interval::of(&Vec::from_iter((0..one[0].len()).map(of_seed)))
}
