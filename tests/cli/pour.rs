//! `pour`.

use serde_json::Value;

use crate::sandbox::Sandbox;

const TUBE: &str = "--container cylinder --diameter 6 --seed 1";

fn radii(packing: &Value) -> Vec<f64> {
    let spheres = packing["spheres"].as_array().unwrap().iter();
    spheres
        .map(|sphere| sphere["radius"].as_f64().unwrap())
        .collect()
}

#[test]
fn a_count_comes_to_rest_under_a_lid_at_its_top_and_can_be_tapped() {
    let sandbox = Sandbox::new();
    let line = format!("pour --radius 1 --count 60 {TUBE} --friction 0.4 --strict");
    let ran = sandbox.run(&line);
    ran.assert_says("between the ends");
    ran.assert_says("friction 0.4, taps 0: at rest");
    let bed = ran.json();
    let spheres = bed["spheres"].as_array().unwrap();
    let top = (spheres
        .iter()
        .map(|sphere| sphere["z"].as_f64().unwrap() + 1.0))
    .fold(0.0, f64::max);
    assert_eq!(
        (spheres.len(), bed["container"]["height"].as_f64()),
        (60, Some(top))
    );
    assert_eq!(
        sandbox.run(&format!("{line} --threads 2")).json()["spheres"],
        bed["spheres"]
    );

    sandbox.write("bed.json", &bed.to_string());
    let figures = sandbox.run("stats bed.json").json();
    assert!(
        figures["bulk"]["porosity"]
            .as_f64()
            .is_some_and(|share| (0.4..0.55).contains(&share))
    );
    assert_eq!(figures["published"]["ratio"], 3.0);
    let link = sandbox.run("link bed.json").succeeded().stdout;
    assert!(link.contains("question=pour"), "{link}");

    let tapped = sandbox
        .run("pour bed.json --from bed.json --taps 2 --seed 1 --strict")
        .json();
    assert_eq!(radii(&tapped).len(), 60);
    assert_ne!(tapped["spheres"], bed["spheres"]);
}

#[test]
fn a_list_is_mixed_as_it_is_poured_and_keeps_its_order() {
    let bed = Sandbox::new()
        .pipe("20x1 20x0.6", &format!("pour - {TUBE} --strict"))
        .json();
    assert_eq!(radii(&bed), [[1.0; 20], [0.6; 20]].concat());
    let level = |index: usize| bed["spheres"][index]["z"].as_f64().unwrap();
    assert!(level(20) < level(19) && level(0) < level(39));
}

#[test]
fn a_container_takes_what_it_holds() {
    let sandbox = Sandbox::new();
    let full = sandbox
        .run(&format!("pour --radius 1 --height 8 {TUBE} --strict"))
        .json();
    assert_eq!(full["container"]["height"], 8.0);
    assert!((21..35).contains(&radii(&full).len()));
    let over = sandbox.run(&format!("pour --radius 1 --height 8 --count 100 {TUBE}"));
    over.assert_says("The container is full");
    over.assert_says("of the 100 spheres");
}

#[test]
fn a_pour_that_makes_no_sense_is_refused() {
    for (flags, words) in [
        ("--count 9 --length 5 --width 5 --periodic xyz", "no floor"),
        ("--count 9 --container ball", "diameter"),
        ("--count 9 --length 5 --width 5 --friction -0.1", "friction"),
        ("--length 5 --width 5", "the number of spheres to pour"),
    ] {
        Sandbox::new()
            .run(&format!("pour --radius 1 {flags}"))
            .assert_refused(words);
    }
}
