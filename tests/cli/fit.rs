//! `fit`.

use serde_json::{Value, json};

use crate::sandbox::{Ran, Sandbox};

fn ask(sandbox: &Sandbox, radii: &str, flags: &str) -> Ran {
    sandbox.pipe(radii, &format!("fit - --seed 1 --work 30000 {flags}"))
}

#[test]
fn each_answer_is_a_sentence_and_only_yes_passes_strict() {
    let sandbox = Sandbox::new();
    for (radii, container, answer, status) in [
        (
            "1 1",
            "--length 2 --width 2 --height 4",
            "yes: they just fit\n",
            0,
        ),
        (
            "1 1",
            "--length 2 --width 2 --height 5",
            "yes: they fit, with at least 1 of the height",
            0,
        ),
        (
            "1 1",
            "--container ball --diameter 3.9",
            "no: they need a diameter of at least 4,",
            3,
        ),
        (
            "10x1.0",
            "--length 19.9 --width 2 --height 2",
            "no: they need a length of at least 20,",
            3,
        ),
        (
            "20x1.0",
            "--container cube --side 5.6",
            "not found: the least side found is ",
            3,
        ),
    ] {
        let ran = ask(&sandbox, radii, container).succeeded();
        assert!(
            ran.stdout.starts_with(answer),
            "{container}: {}",
            ran.stdout
        );
        let strict = ask(&sandbox, radii, &format!("{container} --strict"));
        assert_eq!((strict.code, strict.stdout), (Some(status), ran.stdout));
    }
}

#[test]
fn a_yes_writes_the_packing_in_the_container_that_was_asked_about() {
    let sandbox = Sandbox::new();
    ask(
        &sandbox,
        "1 1 1",
        "--container ball --diameter 3.9 -o fit.json",
    )
    .succeeded();
    assert_eq!(sandbox.names(), ["beads.json"]);
    ask(
        &sandbox,
        "1 1 1",
        "--container ball --diameter 9 -o fit.json",
    )
    .succeeded();
    let packing: Value = serde_json::from_str(&sandbox.read("fit.json")).unwrap();
    assert_eq!(
        packing["container"],
        json!({"shape": "ball", "diameter": 9})
    );
    sandbox.run("verify fit.json").succeeded();
    let piped = ask(
        &sandbox,
        "1 1 1",
        "--container cube --periodic xyz --side 9 -o -",
    );
    assert_eq!(piped.json()["container"]["side"], 9);
    piped.assert_says("note: yes: ");
}

#[test]
fn the_container_must_be_whole() {
    let ran = Sandbox::new().run("fit beads.json");
    ran.assert_refused("a box needs a height");
    ran.assert_says("--height");
    for command in ["fit", "link"] {
        let sunken = r#"{"length": 4, "width": 4, "height": -3, "radii": [1]}"#;
        let ran = Sandbox::new().pipe(sunken, &format!("{command} -"));
        ran.assert_refused("the height must be a positive number");
    }
}
