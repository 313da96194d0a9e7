//! `stats`. The figures themselves are tested beside their code.

use std::f64::consts::FRAC_PI_6;

use serde_json::{Value, json};

use crate::containers::COLUMN;
use crate::sandbox::Sandbox;

#[test]
fn a_stack_of_two_has_the_figures_that_can_be_counted() {
    let sandbox = Sandbox::new();
    sandbox.write_stack("stack.json", 1.0, 3.0);
    let figures = sandbox.run("stats stack.json --neighbours").json();
    assert!((figures["porosity"].as_f64().unwrap() - (1.0 - FRAC_PI_6)).abs() < 1e-12);
    assert_eq!(figures["contacts"]["histogram"], json!([0, 2]));
    assert_eq!(figures["contacts"]["walls"], 10);
    assert_eq!(figures["neighbours"], json!([[1], [0]]));
    assert_eq!(figures["wall"], Value::Null);
    let table = sandbox
        .run("stats stack.json --neighbours --format csv")
        .stdout;
    assert!(table.ends_with("neighbour,1,2\nneighbour,2,1\n"), "{table}");
}

#[test]
fn the_table_has_every_number_of_each_curve() {
    let sandbox = Sandbox::new();
    let figures = sandbox.pipe(COLUMN, "stats -").json();
    sandbox.pipe(COLUMN, "stats - -o figures.csv").succeeded();
    let table = sandbox.read("figures.csv");
    for (figure, key, places, values) in [
        ("density_by_height,", "profile", "heights", "densities"),
        (
            "porosity_by_wall_distance,",
            "wall",
            "distances",
            "porosities",
        ),
        ("pair_correlation,", "correlation", "separations", "values"),
    ] {
        let number = |text: &str| text.parse::<f64>().unwrap();
        let rows = table
            .lines()
            .filter_map(|row| row.strip_prefix(figure)?.split_once(','));
        let found: (Vec<_>, Vec<_>) = rows.map(|(at, value)| (number(at), number(value))).unzip();
        assert_eq!(
            json!(found),
            json!([figures[key][places], figures[key][values]])
        );
    }
}
