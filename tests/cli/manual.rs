//! The examples of the manual and of `--help` run as they are printed.

use std::env;
use std::path::Path;
use std::process::Command;

use crate::sandbox::{Ran, Sandbox};

/// Lines that install the program or need another. The rest of their block still runs.
const NOT_RUN: [&str; 3] = ["cargo ", "npm ", "#"];
/// Stands in for GNU parallel, by running `COMMAND ::: VALUES` in turn.
const PARALLEL: &str = r#"parallel() {
    line="$*"
    for value in ${line#*:::}; do $(echo "${line%:::*}" | sed "s/{}/$value/g"); done
}"#;

/// The lines of a page's `sh` blocks.
fn commands(page: &str) -> String {
    let blocks = page.split("```sh\n").skip(1);
    let lines = blocks.flat_map(|block| block.lines().take_while(|line| *line != "```"));
    let run = lines.filter(|line| !NOT_RUN.iter().any(|start| line.starts_with(start)));
    run.collect::<Vec<_>>().join("\n")
}

/// Runs a script in a shell that stops at the first failure. Each search gets a small budget of
/// work in place of its seconds.
fn run(script: &str) -> (Sandbox, Ran) {
    let mut parts = script.split("--seconds ");
    let mut script = parts.next().unwrap().to_owned();
    for part in parts {
        script += "--work 20000";
        script += part.trim_start_matches(|c: char| c.is_ascii_digit());
    }
    let programs = Path::new(env!("CARGO_BIN_EXE_spherebox")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
    let sandbox = Sandbox::new();
    let output = Command::new("sh")
        .args(["-ec", &format!("{PARALLEL}\n{script}")])
        .current_dir(sandbox.path(""))
        .envs([
            ("SLURM_CPUS_PER_TASK", "2"),
            ("SLURM_ARRAY_TASK_ID", "77"),
            ("PATH", &path),
        ])
        .output();
    (sandbox, Ran::from(output.unwrap()).succeeded())
}

#[test]
fn the_readme_packs_and_verifies() {
    let (_, ran) = run(&commands(include_str!("../../README.md")));
    assert!(ran.stdout.contains(": valid"), "{}", ran.stdout);
}

#[test]
fn the_examples_of_vessels_and_obstacles_run() {
    let (sandbox, _) = run(&commands(include_str!("../../docs/containers.md")));
    let verdicts = sandbox.run("verify hopper.json well.json tube.json sand.json");
    assert_eq!(verdicts.stdout.matches(": valid").count(), 4);
}

#[test]
fn the_examples_of_pouring_run() {
    let (_, ran) = run(&commands(include_str!("../../docs/pour.md")));
    ran.assert_says("taps 5: at rest");
}

#[test]
fn the_examples_of_cartons_run() {
    let (sandbox, ran) = run(&commands(include_str!("../../docs/carton.md")));
    ran.assert_says("length 260");
    sandbox.run("verify balls.json short.json").succeeded();
}

#[test]
fn the_recipes_run_and_meet_their_goals() {
    let (sandbox, ran) = run(&commands(include_str!("../../docs/recipes.md")));
    assert!(ran.stdout.contains("\nyes: "), "{}", ran.stdout);
    ran.assert_says("Left out the 4 % finer than 0.5 and the 3 % coarser than 2");
    assert!(
        sandbox
            .read("figures.csv")
            .contains("\nporosity_by_wall_distance,")
    );
    assert!(sandbox.read("powder.data").contains("boundary p p p"));
}

#[test]
fn the_page_on_the_command_line_runs_from_top_to_bottom() {
    let (sandbox, _) = run(&commands(include_str!("../../docs/command-line.md")));
    assert!(sandbox.read("best.vtk").starts_with("# vtk"));
    sandbox
        .run("verify best.json runs/8.json runs/77.json")
        .succeeded();
}

#[test]
fn the_example_of_a_jam_runs() {
    let (_, ran) = run(&commands(include_str!("../../docs/random.md")));
    assert!(ran.stdout.contains("\"q6\""), "{}", ran.stdout);
}

#[test]
fn the_request_file_and_the_distribution_of_the_manual_make_beds() {
    let page = include_str!("../../docs/requests.md");
    let block = |kind| {
        page.split(kind)
            .nth(1)
            .unwrap()
            .split("```")
            .next()
            .unwrap()
    };
    let sandbox = Sandbox::new();
    sandbox
        .pipe(block("```json\n"), "fill - --strict")
        .succeeded();
    let line = "fill - --container cube --side 20 --porosity 0.7 --strict --seed 1 --work 100000";
    assert_eq!(sandbox.pipe(block("```text\n"), line).json()["unit"], "mm");
}

#[test]
fn the_help_has_examples_that_run() {
    let help = Sandbox::new().run("--help").succeeded().stdout;
    let examples = help.split("Examples:\n").nth(1).unwrap();
    let (sandbox, _) = run(examples.split("\n\n").next().unwrap());
    sandbox.run("verify best.xyz").succeeded();
}

#[test]
fn the_files_on_the_page_of_formats_open() {
    let blocks = include_str!("../../docs/exports.md")
        .split("```json\n")
        .skip(1);
    let files: Vec<&str> = blocks
        .filter_map(|block| block.split("```").next())
        .collect();
    let sandbox = Sandbox::new();
    assert_eq!(files.len(), 4);
    for file in files {
        match file.contains("spheres") {
            true => _ = sandbox.pipe(file, "verify -").succeeded(),
            false => assert_eq!(sandbox.pipe(file, "read -").succeeded().stdout, file),
        }
    }
}
