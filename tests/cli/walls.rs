//! Vessels, rods, obstacles and the endless tube in flags, files, links and exports.

use serde_json::{Value, json};
use spherebox::formats::read_link;

use crate::containers::exported;
use crate::sandbox::Sandbox;

const HOPPER: &str = include_str!("../fixtures/packing-v3.json");
const WORDS: &str = "container=vessel height=9 gap=0.25 vessel=-4:4/0:12/8:12 rod=6:6:2:1";
const ONE_ROD: &str = r#"{"container":{"shape":"cylinder","diameter":8,"height":3,
    "rods":[{"x":4,"y":4,"diameter":2}]},"spheres":[{"radius":1,"x":1,"y":4,"z":1}]}"#;

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

#[test]
fn a_file_of_version_3_opens_whole_and_so_do_its_link_and_its_picture() {
    assert_eq!(exported(HOPPER, "json"), HOPPER);
    let sandbox = Sandbox::new();
    let link = sandbox.pipe(HOPPER, "link -").succeeded().stdout;
    let fragment = link.trim().split_once('#').unwrap().1;
    assert!(fragment.starts_with("check=3-"), "{fragment}");
    let opened = read_link(fragment).unwrap().packing.unwrap();
    let whole: spherebox::Enclosure =
        serde_json::from_value(parsed(HOPPER)["container"].take()).unwrap();
    assert_eq!((opened.enclosure(), opened.spheres[0].z), (whole, -2.75));
    sandbox.pipe(HOPPER, "export - -o bed.glb").succeeded();
    assert_eq!(
        sandbox.run("export bed.glb").json()["container"],
        parsed(HOPPER)["container"]
    );
}

#[test]
fn the_text_exports_keep_a_profile_and_rods_and_name_what_they_leave_out() {
    let (sandbox, mut without) = (Sandbox::new(), parsed(HOPPER));
    without["container"]
        .as_object_mut()
        .unwrap()
        .remove("obstacles");
    for format in ["csv", "xyz", "lammps", "vtk"] {
        let written = sandbox
            .pipe(HOPPER, &format!("export - --format {format}"))
            .succeeded();
        written.assert_says("no room for all of the container");
        assert!(written.stdout.contains(WORDS), "{}", written.stdout);
        let opened = sandbox.pipe(&written.stdout, "export -");
        opened.assert_says("left out: obstacle");
        for key in ["container", "gap", "spheres"] {
            assert_eq!(opened.json()[key], without[key], "{format}");
        }
        // Release 0.2 knows a cylinder, and would pass over its rod.
        let text = exported(ONE_ROD, format);
        assert!(text.contains("container=obstructed-cylinder"), "{text}");
        assert_eq!(
            exported(&text, "json"),
            exported(ONE_ROD, "json"),
            "{format}"
        );
    }
}

#[test]
fn a_tube_without_ends_is_in_every_export_under_a_name_that_older_releases_refuse() {
    let tube = r#"{"container":{"shape":"cylinder","diameter":3,"height":2,"periodic":"z"},
        "spheres":[{"radius":1,"x":1.5,"y":1,"z":0.25}]}"#;
    let file = exported(tube, "json");
    assert_eq!(parsed(&file)["version"], 3);
    for format in ["csv", "xyz", "lammps", "vtk"] {
        let text = exported(tube, format);
        assert!(text.contains("container=endless-cylinder"), "{text}");
        assert_eq!(exported(&text, "json"), file, "{format}");
    }
}

#[test]
fn voxels_have_the_porosity_of_the_space_that_spheres_may_use() {
    let sandbox = Sandbox::new();
    sandbox
        .pipe(HOPPER, "export - -o bed.npy --resolution 90")
        .succeeded();
    let figures = sandbox.pipe(HOPPER, "stats -").json();
    let file = std::fs::read(sandbox.path("bed.npy")).unwrap();
    let voxels = &file[128..128 + 90 * 90 * 68];
    let volume = |value| {
        voxels.iter().filter(|&&it| it == value).count() as f64 * 1296.0 / voxels.len() as f64
    };
    let (usable, density) = (volume(0) + volume(1), volume(0) / (volume(0) + volume(1)));
    assert!(
        (usable / figures["volume"].as_f64().unwrap() - 1.0).abs() < 0.005,
        "{usable}"
    );
    assert!(
        (density / figures["density"].as_f64().unwrap() - 1.0).abs() < 0.02,
        "{density}"
    );
}

#[test]
fn flags_give_walls_with_units_and_replace_those_of_a_file() {
    let sandbox = Sandbox::new();
    sandbox.write("rock.csv", "x,y,z,radius [cm]\n0.5,0.5,0,0.25\n");
    let line = "fill --radius 1 --unit mm --vessel 0:4,1.2cm:2cm --rod 10,10,2,6 --rod -1,10,4 \
        --obstacle rock.csv --obstacle rock.csv --count 20 --work 50000";
    let rock = json!({"spheres": [{"radius": 2.5, "x": 5.0, "y": 5.0, "z": 0.0}]});
    assert_eq!(
        sandbox.run(line).json()["container"],
        json!({"shape": "vessel", "height": 12, "profile": [[0.0, 4.0], [12.0, 20.0]],
            "rods": [{"x": 10.0, "y": 10.0, "diameter": 2.0, "bottom": 6.0}, {"x": -1.0, "y": 10.0, "diameter": 4.0}],
            "obstacles": [rock, rock]})
    );
    let moved = sandbox.pipe(ONE_ROD, "export - --rod 6,4,1");
    moved.assert_says("not the text's own");
    assert_eq!(
        moved.json()["container"]["rods"],
        json!([{"x": 6.0, "y": 4.0, "diameter": 1.0}])
    );
    let struck = sandbox.pipe(ONE_ROD, "verify - --rod 2,4,1");
    assert!(
        struck.stdout.contains("passes through the side of a rod"),
        "{}",
        struck.stdout
    );
}

#[test]
fn every_question_is_answered_in_a_vessel() {
    let sandbox = Sandbox::new();
    let ask = |radii, line: &str| {
        sandbox.pipe(
            radii,
            &format!("{line} - --vessel 0:0,6:6,9:6 --work 30000"),
        )
    };
    let lowest = ask("3x1", "solve").succeeded();
    lowest.assert_says("no certificate");
    assert_eq!(lowest.json()["version"], 3);
    assert!(ask("3x1", "fit").succeeded().stdout.starts_with("yes"));
    assert!(ask("40x1", "fit").succeeded().stdout.starts_with("no: "));
    assert!(
        ask("28x1", "fit")
            .succeeded()
            .stdout
            .starts_with("not found")
    );
    ask("40x1", "solve").assert_refused("they cannot fit");
    ask("28x1", "solve").assert_refused("No fit was found");
    assert_eq!(ask("1", "fill").json()["container"]["height"], 9);
}

#[test]
fn bad_walls_are_refused_by_their_flag() {
    let sandbox = Sandbox::new();
    for (flags, words) in [
        (
            "--vessel 0,4,12,24",
            "--vessel: it must be heights with their diameters",
        ),
        (
            "--vessel 0:4,9:9 --container cylinder",
            "a cylinder cannot also be a vessel",
        ),
        ("--vessel 0:4,9:9 --diameter 9", "takes no diameter"),
        ("--vessel 0:4,9:9 --periodic z", "cannot be periodic"),
        ("--container vessel", "needs a profile"),
        (
            "--vessel 0:4,9:9 --rod 1,2",
            "--rod: it must be x, y, a diameter",
        ),
        (
            "--vessel 0:4,9:9 --obstacle beads.json",
            "radii but no centres",
        ),
    ] {
        sandbox
            .run(&format!("fill --radius 1 {flags}"))
            .assert_refused(words);
    }
    let typo = ONE_ROD.replace("\"diameter\":2", "\"diametre\":2");
    sandbox
        .pipe(&typo, "export -")
        .assert_refused("“rods” cannot be read");
}
