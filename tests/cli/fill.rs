//! `fill`. How dense and how random its beds are is tested with the solver.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const BRIEF: &str = "--seed 1 --work 120000";
const CUBE: &str = "--container cube --side 10";

fn radii(packing: &Value) -> Vec<f64> {
    let spheres = packing["spheres"].as_array().unwrap().iter();
    spheres
        .map(|sphere| sphere["radius"].as_f64().unwrap())
        .collect()
}

fn count_of(radius: f64, packing: &Value) -> usize {
    radii(packing).iter().filter(|&&own| own == radius).count()
}

#[test]
fn a_tube_takes_a_count_that_is_proved_the_most_on_any_number_of_threads() {
    let tube =
        r#"{"container": {"shape": "cylinder", "diameter": 1, "height": 10.5}, "radii": [0.5]}"#;
    for threads in [1, 2] {
        let ran = Sandbox::new().pipe(tube, &format!("fill - {BRIEF} --threads {threads}"));
        assert_eq!(radii(&ran.json()), [0.5; 10]);
        assert_eq!(ran.json()["container"]["height"], 10.5);
        ran.assert_says("10 spheres, porosity 0.3651");
        ran.assert_says("optimal: no more fit, since spheres too large");
    }
}

#[test]
fn a_bed_has_its_count_and_its_proportions_from_a_file_or_from_flags() {
    let sandbox = Sandbox::new();
    sandbox.write("mix.txt", "8x0.3, 3x0.5");
    for sizes in [
        "mix.txt",
        "--mix 0.3:8,0.5:3",
        "--mix 0.6:8,1:3 --diameters",
    ] {
        let ran = sandbox.run(&format!("fill {sizes} {CUBE} --count 110 --strict {BRIEF}"));
        assert_eq!(
            [0.3, 0.5].map(|radius| count_of(radius, &ran.json())),
            [80, 30]
        );
        ran.assert_says("count 110: met");
    }
    let by_mass = format!("fill --mix 0.3:50,0.6:50 --by mass {CUBE} --count 90 {BRIEF}");
    assert_eq!(count_of(0.6, &sandbox.run(&by_mass).json()), 10);
}

#[test]
fn a_porosity_is_met_to_the_nearest_sphere_in_either_spelling() {
    let sandbox = Sandbox::new();
    let bed = |porosity| {
        let line =
            format!("fill --radius 1 {CUBE} --gap 0.1 --porosity {porosity} --strict {BRIEF}");
        sandbox.run(&line).json()
    };
    let (share, per_cent) = (bed("0.7"), bed("70%"));
    assert_eq!(radii(&share).len(), 72);
    assert_eq!(share["spheres"], per_cent["spheres"]);
    assert_eq!(share["gap"], 0.1);
    sandbox.pipe(&share.to_string(), "verify -").succeeded();
}

#[test]
fn a_porosity_too_low_gets_the_lowest_reached_and_a_status_only_when_asked() {
    let sandbox = Sandbox::new();
    let line = format!("fill --radius 1 {CUBE} --porosity 0.2 {BRIEF}");
    let (lenient, strict) = (sandbox.run(&line), sandbox.run(&format!("{line} --strict")));
    assert_eq!([lenient.code, strict.code], [Some(0), Some(3)]);
    lenient.assert_says("of 191 spheres");
    lenient.assert_says("porosity 0.2: not met");
    sandbox.pipe(&strict.stdout, "verify -").succeeded();
}

#[test]
fn a_sieve_curve_says_what_became_of_its_ends() {
    let line = format!("fill --sieve 1:5,1.5:50,2:90 {CUBE} --periodic xyz --porosity 0.7 {BRIEF}");
    let ran = Sandbox::new().run(&line);
    ran.assert_says("Left out the 5 % finer than 1 and the 10 % coarser than 2");
    ran.assert_says("porosity 0.7: met");
    assert!(
        radii(&ran.json())
            .iter()
            .all(|radius| (0.5..=1.0).contains(radius))
    );
}

#[test]
fn a_wide_distribution_keeps_its_fines_in_a_bed_of_few_spheres() {
    for porosity in ["0.9", "0.92", "0.94", "0.96"] {
        let flags = format!("--container cube --side 40 --porosity {porosity} --strict {BRIEF}");
        let bed = Sandbox::new().run(&format!("fill --log-normal 1 2.5 {flags}"));
        let radii = radii(&bed.json());
        let fines = radii.iter().filter(|&&radius| radius < 1.0).count();
        assert!(
            radii.len().abs_diff(2 * fines) <= 2,
            "{porosity}: {radii:?}"
        );
    }
}

#[test]
fn spheres_are_added_to_a_packing_in_its_own_container_or_a_larger_one() {
    let sandbox = Sandbox::new();
    let first = "fill --radius 1 --container ball --diameter 9 --gap 0.1 --count 12 -o bed.json";
    sandbox.run(&format!("{first} {BRIEF}")).succeeded();
    let add = |flags: &str| {
        sandbox.run(&format!(
            "fill --radius 0.4 --from bed.json {BRIEF} {flags}"
        ))
    };
    for (flags, diameter) in [("--count 40", 9), ("--count 40 --diameter 12", 12)] {
        let ran = add(flags);
        let bed = ran.json();
        assert_eq!([1.0, 0.4].map(|radius| count_of(radius, &bed)), [12, 28]);
        assert_eq!(
            bed["container"],
            json!({"shape": "ball", "diameter": diameter})
        );
        assert_eq!(
            [&bed["gap"], &bed["run"]["continued"]],
            [&json!(0.1), &json!(true)]
        );
        ran.assert_says("40 spheres (28 added)");
    }
    add("--diameter 5").assert_refused("bed.json does not fit this container");
    add("--count 5").assert_refused("at least 12");
    assert_eq!(add("--porosity 0.99 --strict").code, Some(3));
}

#[test]
fn what_cannot_be_filled_is_refused_with_its_cause() {
    let sandbox = Sandbox::new();
    sandbox.write("fine.txt", "0.001");
    for (flags, cause) in [
        (
            format!("fine.txt {CUBE} --porosity 0.5"),
            "about 119366207319 spheres",
        ),
        (format!("--uniform 0.001 0.002 {CUBE}"), "limit of 100,000"),
        (
            format!("--radius 6 {CUBE}"),
            "radius 6.0 is wider than the cube",
        ),
        (format!("--radius 1 {CUBE} --porosity 142"), "such as 42 %"),
        (
            format!("--radius 1 {CUBE} --porosity 0.5 --count 9"),
            "--count",
        ),
        (format!("--radius 1 {CUBE} --strict"), "--porosity"),
        (format!("fine.txt --radius 1 {CUBE}"), "--radius"),
        (format!("fine.txt --by mass {CUBE}"), "counts by number"),
        (CUBE.to_owned(), "--radius"),
        (
            "--radius 1 --container cylinder --diameter 9".to_owned(),
            "takes --diameter, --height",
        ),
        (
            "--radius 1 --diameter 9 --height 9".to_owned(),
            "--container cylinder",
        ),
        ("beads.json".to_owned(), "a box needs a height"),
    ] {
        sandbox.run(&format!("fill {flags}")).assert_refused(cause);
    }
}

#[test]
fn a_bed_is_met_only_if_its_own_spheres_have_the_porosity_and_the_distribution() {
    for (flags, why) in [
        (
            "--radius 1 --container ball --diameter 2.2 --porosity 0.9",
            "porosity 0.9: not met. No number of these spheres leaves 90.0",
        ),
        (
            "--sieve 1:0,2:30,4:60,8:100 --container cube --side 20 --count 3",
            "count 3: not met. So few spheres cannot follow the distribution",
        ),
    ] {
        let ran = Sandbox::new().run(&format!("fill {flags} --strict {BRIEF}"));
        assert_eq!(ran.code, Some(3), "{}", ran.stderr);
        ran.assert_says(why);
    }
}

#[test]
fn a_bare_number_from_one_up_is_a_porosity_in_per_cent() {
    let line = format!("fill --radius 1 {CUBE} --porosity 70 {BRIEF}");
    Sandbox::new().run(&line).assert_says("porosity 0.7: met");
}

#[test]
fn the_spheres_that_are_added_to_keep_their_unit() {
    let sandbox = Sandbox::new();
    let first = format!("fill --radius 1 --unit mm {CUBE} --count 5 -o bed.json {BRIEF}");
    sandbox.run(&first).succeeded();
    for sizes in ["-", "--radius 400 --unit um", "--mix 400:1 --unit um"] {
        let line = format!("fill {sizes} --from bed.json --side 12 --count 8 {BRIEF}");
        let bed = sandbox.pipe("400 um", &line).json();
        assert_eq!([1.0, 0.4].map(|radius| count_of(radius, &bed)), [5, 3]);
        assert_eq!(
            [&bed["unit"], &bed["container"]["side"]],
            [&json!("mm"), &json!(12)]
        );
    }
}

#[test]
fn any_number_that_is_placed_follows_the_distribution() {
    for flags in ["--side 8", "--side 5", "--side 8 --count 200"] {
        let line = format!("fill --uniform 0.5 1.5 --container cube {flags} --seed 1 --work 30000");
        let radii = radii(&Sandbox::new().run(&line).json());
        for (radius, share) in [(0.75, 0.25), (1.0, 0.5), (1.25, 0.75)] {
            let finer = radii.iter().filter(|&&own| own < radius).count() as f64;
            assert!(
                (finer - share * radii.len() as f64).abs() <= 2.0,
                "{flags}: {radii:?}"
            );
        }
    }
}

#[test]
fn no_count_is_proved_for_a_sample_that_another_sample_could_beat() {
    let line = "fill --uniform 0.5 1.5 --container cube --side 4 --seed 1 --work 30000";
    let sandbox = Sandbox::new();
    let (most, four) = (sandbox.run(line), sandbox.run(&format!("{line} --count 4")));
    assert_eq!(radii(&four.json()).len(), 4);
    assert!(radii(&most.json()).len() >= 4);
    assert!(
        !most.stderr.contains("optimal") && !most.stderr.contains("bound"),
        "{}",
        most.stderr
    );
    assert_ne!(most.json()["run"]["stopped"], "optimal");
}

#[test]
fn a_sieve_bed_that_falls_short_is_measured_on_the_spheres_that_it_has() {
    let line = format!("fill --sieve 1:0,2:40,4:100 {CUBE} --porosity 0.1 --seed 1 --work 30000");
    let ran = Sandbox::new().run(&line);
    let radii = radii(&ran.json());
    let mass = |most: f64| {
        radii
            .iter()
            .filter(|&&it| it <= most)
            .map(|it| it.powi(3))
            .sum::<f64>()
    };
    let miss = (1000.0 * mass(1.0) / mass(2.0) - 400.0).abs().ceil() / 10.0;
    ran.assert_says("porosity 0.1: not met");
    ran.assert_says(&format!("to within {miss} percentage points"));
    assert_eq!(ran.stderr.matches("percentage points").count(), 1);
}

#[test]
fn a_distribution_is_drawn_for_the_room_that_is_left() {
    let sandbox = Sandbox::new();
    let first = "fill --radius 5 --container cube --side 10 --count 1 -o one.json";
    sandbox.run(&format!("{first} {BRIEF}")).succeeded();
    let add = "fill --uniform 0.09 0.11 --from one.json --porosity 0.476";
    let ran = sandbox.run(&format!("{add} --strict {BRIEF}"));
    ran.succeeded().assert_says("The mix is 94 radii");
}

#[test]
fn an_answer_says_when_it_is_a_crystal_and_random_rules_that_out() {
    let sandbox = Sandbox::new();
    sandbox.write("equal.txt", "256x1");
    for asked in ["solve equal.txt", "fill equal.txt --side 11.32"] {
        let line = format!("{asked} --container cube --periodic xyz {BRIEF} -o bed.json");
        sandbox.run(&line).assert_says("This packing is a crystal");
        let random = sandbox.run(&format!("{line} --random"));
        assert!(!random.succeeded().stderr.contains("crystal"), "{asked}");
        assert!(sandbox.read("bed.json").contains("\"random\""));
        let figures = sandbox.run("stats bed.json").json();
        assert!(figures["order"]["q6"].as_f64().unwrap() < 0.12, "{asked}");
        assert!((0.63..0.655).contains(&figures["density"].as_f64().unwrap()));
        assert!(figures["contacts"]["rattlers"].is_u64());
    }
}
