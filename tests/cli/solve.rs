//! `solve` and `read`.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

fn height(packing: &Value) -> f64 {
    packing["height"].as_f64().unwrap()
}

#[test]
fn radii_on_standard_input_become_a_packing_that_verifies() {
    let sandbox = Sandbox::new();
    let ran = sandbox.pipe(
        "4 3",
        "solve - --diameters --length 4.5 --width 4.2 --work 50000",
    );
    let packing = ran.json();
    assert!((height(&packing) - 6.780_243_893).abs() < 1e-7, "{packing}");
    assert_eq!(packing["spheres"][1]["radius"], 1.5);
    assert!(
        ran.stderr.lines().all(|line| line.starts_with("note: ")),
        "{}",
        ran.stderr
    );
    ran.assert_says(&format!(
        "height {}, density 0.3718, lower bound",
        height(&packing)
    ));
    sandbox.pipe(&ran.stdout, "verify -").succeeded();
}

#[test]
fn the_seed_shown_repeats_the_run_on_any_number_of_threads() {
    let sandbox = Sandbox::new();
    for threads in [1, 3] {
        let line = format!("solve beads.json --work 150000 --threads {threads}");
        let ran = sandbox.run(&line);
        let first = ran.json();
        let seed = &first["run"]["seed"];
        ran.assert_says(&format!("note: seed {seed}\n"));
        let second = sandbox.run(&format!("{line} --seed {seed}")).json();
        assert_eq!(first["spheres"], second["spheres"], "seed {seed}");
        assert_eq!(first["run"]["work"], second["run"]["work"], "seed {seed}");
        assert_eq!(first["run"]["workers"], threads);
    }
}

#[test]
fn the_record_of_a_run_is_enough_to_repeat_it() {
    let sandbox = Sandbox::new();
    for (command, flags) in [
        (
            "solve beads.json",
            "--method dns-economy --lambda 8 --mu 0.7 --tau 1 --threads 2",
        ),
        ("solve beads.json", "--target 5.5"),
        ("fill beads.json --height 9", "--porosity 0.6"),
    ] {
        let first = sandbox
            .run(&format!("{command} --work 120000 {flags}"))
            .json();
        let run = &first["run"];
        let recorded = [
            ("method", &run["method"]),
            ("seed", &run["seed"]),
            ("work", &run["budget"]["work"]),
            ("threads", &run["workers"]),
            ("target", &run["target"]),
            ("lambda", &run["lambda"]),
            ("mu", &run["mu"]),
            ("tau", &run["tau"]),
            ("porosity", &run["amount"]["porosity"]),
        ];
        let given = recorded.iter().filter(|(_, value)| !value.is_null());
        let flags: String = given
            .map(|(flag, value)| format!(" --{flag} {value}"))
            .collect();
        let second = sandbox
            .run(&format!("{command}{}", flags.replace('"', "")))
            .json();
        assert_eq!(first["spheres"], second["spheres"], "{run}");
        let release = format!("spherebox {}\n", run["release"].as_str().unwrap());
        assert_eq!(sandbox.run("--version").stdout, release);
        assert_eq!(
            sandbox.pipe(&first.to_string(), "export -").json()["run"],
            *run
        );
    }
}

#[test]
fn a_missed_target_has_a_status_of_its_own_only_when_asked() {
    let sandbox = Sandbox::new();
    let line = "solve beads.json --seed 1 --work 1000 --strict";
    sandbox.run(&format!("{line} --target 30")).succeeded();
    let missed = sandbox.run(&format!("{line} --target 2.5"));
    assert_eq!(missed.code, Some(3));
    sandbox.pipe(&missed.stdout, "verify -").succeeded();
    sandbox.run(line).assert_refused("--target");
}

#[test]
fn a_budget_of_seconds_ends_the_run_with_a_packing_however_short() {
    for flags in ["--seconds 1e-9", "--seconds 0.2 --threads 2"] {
        let packing = Sandbox::new()
            .run(&format!("solve beads.json --seed 1 {flags}"))
            .json();
        assert_eq!(packing["run"]["stopped"], "time");
    }
}

#[test]
fn going_on_never_returns_a_higher_packing() {
    let sandbox = Sandbox::new();
    let first = sandbox.run("solve beads.json --work 50000 --seed 1");
    sandbox.write("best.json", &first.stdout);
    sandbox
        .run("export best.json --output best.csv")
        .succeeded();
    for from in ["best.json", "best.csv"] {
        let next = sandbox
            .run(&format!("solve best.json --from {from} --work 1 --seed 2"))
            .json();
        assert!(height(&next) <= height(&first.json()) + 1e-12);
    }
    sandbox.write_stack("other.json", 1.0, 3.0);
    sandbox
        .run("solve beads.json --from other.json")
        .assert_refused("another instance");
    sandbox.write_stack("overlap.json", 1.0, 2.5);
    assert_eq!(
        sandbox.run("solve other.json --from overlap.json").code,
        Some(1)
    );
}

#[test]
fn a_target_is_called_impossible_only_below_the_bound() {
    let sandbox = Sandbox::new();
    let aim = |flags: &str| sandbox.run(&format!("solve beads.json --seed 1 --target {flags}"));
    let met = aim("30 --work 1000000000000 --threads 2");
    assert_eq!(met.json()["run"]["stopped"], "target");
    met.assert_says("target 30: met");
    let reached = height(&aim("1 --work 1000").json());
    aim(&format!("{} --work 1", reached * 0.8))
        .succeeded()
        .assert_says("not found");
    aim("2.5 --work 1000").succeeded().assert_says("cannot fit");
}

#[test]
fn a_local_minimum_is_claimed_exactly_where_it_is_certified() {
    let sandbox = Sandbox::new();
    for budget in ["--work 100000", "--seconds 1e-9"] {
        let ran = sandbox.run(&format!(
            "solve beads.json --seed 1 {budget} --certificate c.json"
        ));
        let certificate: Value = serde_json::from_str(&sandbox.read("c.json")).unwrap();
        assert_eq!(height(&certificate), height(&ran.json()));
        assert_eq!(
            certificate["certified"],
            ran.stderr.contains("local minimum")
        );
        assert_eq!(certificate["certified"], certificate["contacts"].is_array());
    }
}

#[test]
fn a_whole_search_ends_by_itself_and_one_cut_short_names_its_round() {
    let sandbox = Sandbox::new();
    let solve = |flags| sandbox.run(&format!("solve beads.json --seed 1 --mu 0.7 {flags}"));
    let whole = solve("--method dns --lambda 8 --whole-search --threads 2").json();
    assert_eq!(whole["run"]["budget"], "whole-search");
    assert_eq!(whole["run"]["stopped"], "converged");
    solve("--method dns --lambda 1000 --work 3000").assert_says("cut the search short in round 0");
    solve("--whole-search").assert_refused("needs a DNS method");
    let link = sandbox.run("link beads.json --method dns --whole-search");
    assert!(link.stdout.contains("&whole-search=1"));
}

#[test]
fn the_trace_has_an_event_a_line_from_each_thread() {
    let sandbox = Sandbox::new();
    let flags = "--method dns-economy --lambda 8 --mu 0.8 --tau 1 --threads 2 --trace t.jsonl";
    let packing = sandbox
        .run(&format!("solve beads.json --seed 1 --work 200000 {flags}"))
        .json();
    let events: Vec<Value> = sandbox
        .read("t.jsonl")
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let of_kind = |kind: &'static str| events.iter().filter(move |event| event["event"] == kind);
    let mut stopped: Vec<_> = of_kind("stopped")
        .map(|event| event["worker"].as_u64())
        .collect();
    stopped.sort();
    assert_eq!(stopped, [Some(0), Some(1)]);
    for step in ["round", "sample", "centre"] {
        assert!(of_kind(step).count() > 1, "no {step} in the trace");
    }
    assert_eq!(
        of_kind("improved")
            .map(height)
            .fold(f64::INFINITY, f64::min),
        height(&packing)
    );
}

#[test]
fn read_names_the_flag_for_the_other_reading_and_that_flag_works() {
    let sandbox = Sandbox::new();
    let line = "read - --length 100 --width 100";
    let likelier = sandbox.pipe("1,5\n2,5\n3,5", line);
    assert_eq!(likelier.json()["radii"], json!([1.5, 2.5, 3.5]));
    let offer = likelier
        .stderr
        .lines()
        .find(|line| line.starts_with("note: other reading"));
    let flags = offer
        .unwrap()
        .rsplit_once('(')
        .unwrap()
        .1
        .trim_end_matches(')');
    let other = sandbox
        .pipe("1,5\n2,5\n3,5", &format!("{line} {flags}"))
        .json();
    assert!(
        other["radii"]
            .as_array()
            .unwrap()
            .iter()
            .any(|radius| radius.as_f64() == Some(5.0))
    );
}

#[test]
fn a_start_is_wrapped_into_its_cell_and_parted_for_a_new_gap() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "cell.json",
        &crate::containers::CELL.replace(r#""x":0"#, r#""x":-0.001"#),
    );
    let wrapped = sandbox.run("solve cell.json --from cell.json --work 1 --seed 1");
    sandbox
        .pipe(&wrapped.succeeded().stdout, "verify -")
        .succeeded();
    for container in ["", "--periodic xyz", "--container ball", "--container cube"] {
        let solve = format!("solve beads.json {container} --seed 1");
        sandbox
            .run(&format!("{solve} --work 20000 -o tight.json"))
            .succeeded();
        let parted = sandbox.run(&format!("{solve} --work 1 --from tight.json --gap 0.01"));
        assert_eq!(parted.json()["gap"], 0.01);
        parted.assert_says("mended it");
        sandbox.pipe(&parted.stdout, "verify -").succeeded();
    }
}
