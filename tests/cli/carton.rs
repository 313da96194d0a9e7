//! `--container carton`.

use serde_json::{Value, json};
use spherebox::formats::read_link;
use spherebox::{Container, Request, Shape};

use crate::sandbox::Sandbox;

const SOLVE: &str = "solve beads.json --container carton --seed 1 --work 8000";

fn volume(packing: &Value) -> f64 {
    let sides = ["length", "width", "height"].map(|side| packing[side].as_f64().unwrap());
    sides.iter().product()
}

#[test]
fn the_result_is_a_plain_box_and_its_volume_is_what_is_said() {
    let sandbox = Sandbox::new();
    let ran = sandbox.run(&format!("{SOLVE} --max-height 3 --unit mm"));
    let packing = ran.json();
    assert_eq!(packing["version"], json!(1));
    assert!(packing.get("container").is_none());
    assert!(packing["height"].as_f64().unwrap() <= 3.0);
    ran.assert_says("The container is carton, in place of the text's own box");
    ran.assert_says(&format!("volume {} mm³, density", volume(&packing)));
    ran.assert_says(&format!("length {} mm, width", packing["length"]));
    ran.assert_says("no certificate");
    sandbox.write("first.json", &ran.stdout);
    sandbox.run("verify first.json").succeeded();
    let further = sandbox.run("solve first.json --from first.json --container carton --work 9000");
    assert!(volume(&further.json()) <= volume(&packing) * (1.0 + 1e-15));
    let too_high = sandbox.run(&format!("{SOLVE} --from first.json --max-width 2.6"));
    too_high.assert_refused("over its limit of 2.6");
}

#[test]
fn a_target_is_a_volume() {
    let sandbox = Sandbox::new();
    let met = sandbox.run(&format!("{SOLVE} --target 90 --strict"));
    assert!(volume(&met.json()) <= 90.0);
    met.assert_says("stopped: target");
    met.assert_says("target 90: met");
    (sandbox.run(&format!("{SOLVE} --target 20"))).assert_says("target 20: cannot fit");
    (sandbox.run(&format!("{SOLVE} --unit mm --target 9cm"))).assert_refused("is a volume");
    let pair = sandbox.pipe("1 1", "solve - --container carton");
    pair.assert_says("volume 16, density 0.5236, lower bound 16, verified, optimal");
}

#[test]
fn limits_that_are_too_tight_give_no_packing() {
    let sandbox = Sandbox::new();
    for (side, words) in [(3.0, "limits holds them"), (4.1, "limits was found")] {
        let limits = format!("--max-length {side} --max-width {side} --max-height {side}");
        let ran = sandbox.run(&format!("{SOLVE} {limits}"));
        assert!(ran.code != Some(0) && ran.stdout.is_empty());
        ran.assert_says(words);
    }
}

#[test]
fn it_is_for_solve_alone_and_takes_limits_for_sizes() {
    let sandbox = Sandbox::new();
    for (line, words) in [
        (
            "fit beads.json --container carton",
            "no size to fit or to fill",
        ),
        (
            "fill --radius 1 --container carton",
            "no size to fit or to fill",
        ),
        (
            "solve beads.json --container carton --height 4",
            "give a max-height",
        ),
        (
            "solve beads.json --max-height 4",
            "a limit needs --container carton",
        ),
        (
            "solve beads.json --container carton --periodic xy",
            "cannot be periodic",
        ),
        (
            "solve beads.json --container carton --method dns",
            "use auto",
        ),
    ] {
        sandbox.run(line).assert_refused(words);
    }
}

#[test]
fn an_instance_file_holds_its_limits() {
    let sandbox = Sandbox::new();
    let container = json!({"shape": "carton", "max-length": 2, "max-height": 2});
    sandbox.write(
        "row.json",
        &json!({"container": container, "radii": [1, 1, 1]}).to_string(),
    );
    let packing = sandbox.run("solve row.json --work 9000").json();
    let sides = ["length", "width", "height"].map(|side| packing[side].as_f64());
    assert_eq!(sides, [2.0, 6.0, 2.0].map(Some));
}

#[test]
fn a_link_holds_the_question_and_its_answer() {
    let (mut request, mut carton) = (Request::default(), Container::new(Shape::Carton));
    carton.max_width = Some(3.5);
    (request.container, request.radii, request.gap) = (carton.into(), vec![1.0, 0.8, 0.7], 0.1);
    request.settings.work = Some(9000);
    let answer = request.prepare().unwrap().answer().unwrap();
    let link = read_link(&answer.link("").unwrap()).unwrap();
    assert_eq!(link.request, answer.request);
    let (opened, found) = (link.packing.unwrap(), answer.packing.unwrap());
    assert_eq!(opened.container(), found.container());
}
