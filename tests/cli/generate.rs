//! `generate`. The distributions themselves are tested beside their code.

use crate::sandbox::Sandbox;

fn drawn(flags: &str) -> Vec<f64> {
    let sandbox = Sandbox::new();
    sandbox.write("mix.txt", "8x1.5, 3x2.5");
    let text = sandbox.run(&format!("generate {flags}")).succeeded().stdout;
    let read = sandbox.pipe(&text, "read - --container ball").json();
    serde_json::from_value(read["radii"].clone()).unwrap()
}

#[test]
fn each_distribution_reads_back_with_its_count_and_its_mean() {
    for (sizes, mean) in [
        ("--radius 2", 2.0),
        ("mix.txt", 19.5 / 11.0),
        ("--mix 1:3,5:1", 2.0),
        ("--uniform 1 3", 2.0),
        ("--uniform 1 3 --diameters", 1.0),
        ("--normal 2 0.2", 2.0),
        ("--log-normal 2 1.1", 2.009),
        ("--sieve 3.9:0,4.1:100", 2.0),
    ] {
        let radii = drawn(&format!("{sizes} --count 1100 --seed 1"));
        assert_eq!(radii.len(), 1100);
        let found = radii.iter().sum::<f64>() / 1100.0;
        assert!((found / mean - 1.0).abs() < 0.02, "{sizes}: {found}");
    }
}

#[test]
fn the_seed_in_the_text_draws_the_same_again() {
    let sandbox = Sandbox::new();
    let line = "generate --uniform 1 2 --count 5";
    let text = sandbox.run(line).succeeded().stdout;
    let seed = text
        .lines()
        .find_map(|line| line.strip_prefix("# Seed "))
        .unwrap();
    assert_eq!(sandbox.run(&format!("{line} --seed {seed}")).stdout, text);
}

#[test]
fn a_curves_ends_are_told_and_a_bad_recipe_is_refused() {
    let sandbox = Sandbox::new();
    let ran = sandbox.run("generate --sieve 1:10,2:100 --count 9 -o radii.txt");
    ran.succeeded()
        .assert_says("Left out the 10 % finer than 1");
    for (flags, cause) in [
        ("--uniform 2 1 --count 9", "not above the largest"),
        ("--sieve 1:60,2:50 --count 9", "at the opening 2"),
        ("--sieve 1,2 --count 9", "sizes with their shares"),
        ("--radius 1 --count 100001", "limit of 100,000"),
        ("--radius 1", "--count"),
    ] {
        sandbox
            .run(&format!("generate {flags}"))
            .assert_refused(cause);
    }
}
