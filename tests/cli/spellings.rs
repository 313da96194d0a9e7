//! A request is the same in each of its spellings: the link, the file and the flags.

use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value as Json, json};
use spherebox::formats::read_link;
use spherebox::{Form, Request, Value};

use crate::sandbox::Sandbox;

const BED_FILE: &str = include_str!("../fixtures/request-v1.json");

/// A part of a request as data, and as the flags that a user would type for it.
type Part = (Json, String);

fn container(is_whole: bool) -> impl Strategy<Value = Part> {
    let mut kinds = vec![
        ("box", &["length", "width", "height"][..], None),
        ("box", &["length", "width", "height"], Some("xy")),
        ("box", &["length", "width", "height"], Some("xyz")),
        ("cylinder", &["diameter", "height"], None),
        ("cylinder", &["diameter", "height"], Some("z")),
        ("vessel", &["height"], None),
        ("ball", &["diameter"], None),
        ("cube", &["side"], Some("xyz")),
    ];
    let limits = &["max-length", "max-width", "max-height", "volume"][..];
    kinds.extend((!is_whole).then_some(("carton", limits, None)));
    let sizes = prop::array::uniform3(12.0..20.0_f64);
    let rod = option::of(0.1..1.0_f64);
    (prop::sample::select(kinds), sizes, rod).prop_map(move |((shape, names, periodic), sizes, rod)| {
        let mut words = vec![("shape", json!(shape))];
        let given = names.len() - usize::from(!is_whole);
        words.extend(
            names
                .iter()
                .zip(sizes)
                .take(given)
                .map(|(&name, size)| (name, json!(size))),
        );
        words.extend(periodic.map(|axes| ("periodic", json!(axes))));
        let (mut data, mut flags) = part(words);
        if shape == "vessel" {
            data["profile"] = json!([[-1.5, 0.0], [30.0, 3.0 * sizes[1]]]);
            flags += &format!(" --vessel -1.5:0,30:{}", 3.0 * sizes[1]);
        }
        if let Some(diameter) = rod.filter(|_| shape != "carton") {
            data["rods"] = json!([{"x": 2, "y": 3, "diameter": diameter}, {"x": 7, "y": 5, "diameter": 1}]);
            flags += &format!(" --rod 2,3,{diameter} --rod 7,5,1");
        }
        (data, flags.replace("--shape", "--container"))
    })
}

fn part(words: Vec<(&str, Json)>) -> Part {
    let flags = words
        .iter()
        .map(|(key, value)| format!(" --{key} {value}").replace('"', ""));
    (Json::from_iter(words.clone()), flags.collect())
}

fn distribution() -> impl Strategy<Value = Part> {
    let basis = prop::sample::select(vec!["number", "mass"]);
    (0..5, 0.5..1.0_f64, 1.1..1.4_f64, basis).prop_map(|(kind, small, large, basis)| match kind {
        0 => (json!({"uniform": {"smallest": small, "largest": large}}), format!("--uniform {small} {large}")),
        1 => (json!({"normal": {"mean": large, "deviation": small / 9.0}}), format!("--normal {large} {}", small / 9.0)),
        2 => (
            json!({"logNormal": {"median": small, "spread": large, "basis": basis}}),
            format!("--log-normal {small} {large} --by {basis}"),
        ),
        3 => (
            json!({"mix": {"rows": format!("{small} 2\n{large} 3\n"), "basis": basis}}),
            format!("--mix {small}:2,{large}:3 --by {basis}"),
        ),
        _ => (
            json!({"curve": {"passing": [[large, 0.0], [2.0, 40.5], [3.0, 100.0]], "basis": basis}}),
            format!("--sieve {large}:0,2:40.5,3:100 --by {basis}"),
        ),
    })
}

fn settings(is_lowest: bool) -> impl Strategy<Value = Part> {
    let budget = prop_oneof![
        (0.1..99.0_f64).prop_map(|seconds| ("seconds", json!(seconds))),
        (1..1_u64 << 53).prop_map(|work| ("work", json!(work))),
    ];
    let others = (
        0..1_u64 << 53,
        1..=64_u32,
        1.0..30.0_f64,
        3..99_u32,
        0.1..0.9_f64,
        0.0..3.0_f64,
    );
    (option::of(budget), others, any::<[bool; 6]>()).prop_map(move |(budget, it, mut is_given)| {
        is_given[2] &= is_lowest;
        let names = ["seed", "workers", "target", "lambda", "mu", "tau"];
        let values = [
            json!(it.0),
            json!(it.1),
            json!(it.2),
            json!(it.3),
            json!(it.4),
            json!(it.5),
        ];
        let words = names.into_iter().zip(values).zip(is_given);
        let words = words.filter_map(|(word, is_given)| is_given.then_some(word));
        let (data, flags) = part(words.chain(budget).collect());
        (data, flags.replace("--workers", "--threads"))
    })
}

/// A request, and its command line. `FILE` stands for a file of its radii.
fn request() -> impl Strategy<Value = (Request, String)> {
    let questions = vec![
        ("lowest", "solve"),
        ("fit", "fit"),
        ("most", "fill"),
        ("bed", "fill"),
        ("pour", "pour"),
    ];
    prop::sample::select(questions).prop_flat_map(|(question, verb)| {
        let amount = prop_oneof![
            (0.4..0.7_f64).prop_map(|porosity| ("porosity", json!(porosity))),
            (100..500_u32).prop_map(|count| ("count", json!(count))),
        ];
        let sizes = (
            prop::collection::vec(0.5..2.0_f64, 1..9),
            option::of(distribution()),
        );
        let labels = (
            option::of(0.01..0.3_f64),
            option::of(prop::sample::select(vec!["mm", "µm"])),
            any::<bool>(),
        );
        let is_lowest = question == "lowest";
        let parts = (
            container(!is_lowest).prop_filter("a pour needs a floor", move |(data, _)| {
                question != "pour" || data["periodic"].as_str().is_none_or(|axes| axes == "xy")
            }),
            settings(is_lowest),
            amount,
            sizes,
            labels,
        );
        parts.prop_map(
            move |(container, settings, amount, (radii, distribution), (gap, unit, random))| {
                let mut words = Vec::from_iter((question == "bed").then_some(amount));
                if question == "pour" {
                    words.extend([
                        ("count", json!(120)),
                        ("friction", json!(0.25)),
                        ("taps", json!(3)),
                    ]);
                }
                words.extend(gap.map(|gap| ("gap", json!(gap))));
                words.extend(unit.map(|unit| ("unit", json!(unit))));
                let (mut data, mut flags) = part(words);
                if random && question != "pour" && container.0["shape"] != "carton" {
                    data["random"] = json!(true);
                    flags += " --random";
                }
                data["question"] = json!(question);
                (data["container"], data["settings"]) = (container.0, settings.0);
                let (key, (sizes, spelled)) = match distribution.filter(|_| verb == "fill") {
                    Some(distribution) => ("distribution", distribution),
                    None => ("radii", (json!(radii), "FILE".to_owned())),
                };
                data[key] = sizes;
                let line = format!(
                    "spherebox {verb} {spelled}{}{}{flags}",
                    container.1, settings.1
                );
                (serde_json::from_value(data).unwrap(), line)
            },
        )
    })
}

fn opened(text: String) -> Request {
    let mut form = Form::default();
    form.sizes = Some(Value::Text(text));
    form.read().unwrap().request
}

proptest! {
    #![proptest_config(Config { cases: 150, rng_seed: RngSeed::Fixed(20), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_request_comes_back_whole((request, line) in request()) {
        let link = read_link(&request.link("").unwrap()).unwrap();
        prop_assert_eq!(&link.request, &request);
        let in_the_field = opened(link.radii_text);
        prop_assert_eq!((&in_the_field.radii, &in_the_field.distribution), (&request.radii, &request.distribution));
        prop_assert_eq!(&opened(request.file().unwrap()), &request);

        let sandbox = Sandbox::new();
        sandbox.write("sizes.txt", &json!(request.radii).to_string());
        let file = sandbox.path("sizes.txt").display().to_string();
        let words: Vec<String> = line.split(' ').map(|word| word.replace("FILE", &file)).collect();
        prop_assert_eq!(spherebox::cli::request_of(&words), Ok(request));
    }
}

#[test]
fn a_name_and_a_packing_to_begin_with_travel_too() {
    let sphere = |z| json!({"radius": 1, "x": 1, "y": 1, "z": z});
    let from = json!({"length": 2, "width": 2, "height": 5, "spheres": [sphere(1), sphere(4)]});
    for (question, height) in [("lowest", None), ("fit", Some(5)), ("most", Some(5))] {
        let container = json!({"length": 2, "width": 2, "height": height});
        let data = json!({"question": question, "name": "=1+1 & é", "container": container, "radii": [1, 1], "from": from});
        let request: Request = serde_json::from_value(data).unwrap();
        assert_eq!(
            read_link(&request.link("").unwrap()).unwrap().request,
            request
        );
        assert_eq!(opened(request.file().unwrap()), request);
    }
}

#[test]
fn a_request_file_opens_for_ever_and_flags_replace_its_words() {
    let sandbox = Sandbox::new();
    sandbox.write("bed.json", BED_FILE);
    assert_eq!(sandbox.run("read bed.json").succeeded().stdout, BED_FILE);
    let bed = sandbox.run("fill bed.json --strict");
    bed.assert_says("porosity 0.7: met");
    assert_eq!(
        [&bed.json()["run"]["seed"], &bed.json()["unit"]],
        [&json!(3), &json!("mm")]
    );
    let misspelt = BED_FILE.replace("\"gap\"", "\"gapp\"");
    sandbox.pipe(&misspelt, "fill -").assert_refused("`gapp`");
    let other = sandbox.run("fill bed.json --count 60 --side 1.5cm").json();
    assert_eq!(
        [&other["run"]["amount"], &other["container"]["side"]],
        [&json!({"count": 60}), &json!(15)]
    );
    sandbox
        .run("solve bed.json")
        .assert_says("Left out the file's porosity");
}
