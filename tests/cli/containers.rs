//! Containers and gaps in flags and files.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

pub const COLUMN: &str = include_str!("../fixtures/packing-v2.json");
const COLUMN_XYZ: &str = include_str!("../fixtures/packing-v2.xyz");
const CERTIFICATE: &str = include_str!("../fixtures/certificate-v2.json");
const INSTANCE: &str = include_str!("../fixtures/instance-v2.json");
const COLUMN_WORDS: &str = "container=cylinder diameter=5.5 height=6 gap=0.25";

/// One sphere on a corner of its cell.
pub const CELL: &str = r#"{"format":"spherebox-packing","version":2,
    "container":{"shape":"box","length":3,"width":4,"height":2.5,"periodic":"xy"},
    "spheres":[{"radius":1,"x":0,"y":0.25,"z":1.25}]}"#;

pub fn exported(packing: &str, format: &str) -> String {
    let line = format!("export - --format {format}");
    Sandbox::new().pipe(packing, &line).succeeded().stdout
}

#[test]
fn the_files_of_version_2_open_whole() {
    assert_eq!(exported(COLUMN, "json"), COLUMN);
    assert_eq!(exported(COLUMN, "xyz"), COLUMN_XYZ);
    assert_eq!(
        Sandbox::new().pipe(INSTANCE, "read -").succeeded().stdout,
        INSTANCE
    );
}

#[test]
fn nothing_but_the_plain_box_has_what_release_0_1_takes_for_a_base() {
    let roomy = CELL
        .replace(r#","periodic":"xy""#, "")
        .replace(r#"0,"y":0.25"#, r#"1,"y":1"#);
    for packing in [COLUMN, CELL, &roomy] {
        let file = Sandbox::new().pipe(packing, "export -").json();
        assert_eq!(
            [&file["version"], &file["length"]],
            [&json!(2), &Value::Null]
        );
        // That release finds an XYZ file's columns thus, and refuses one with no radius.
        let xyz = exported(packing, "xyz");
        assert!(xyz.split_once("Properties=").unwrap().1.starts_with("2 "));
    }
}

#[test]
fn every_export_names_the_container() {
    for (packing, format, words) in [
        (CELL, "xyz", "pbc=\"T T F\" container=box gap=0\n"),
        (CELL, "lammps", "boundary p p f, container=box gap=0\n"),
        (
            CELL,
            "vtk",
            "container=box length=3 width=4 height=2.5 periodic=xy gap=0\n",
        ),
        (
            COLUMN,
            "lammps",
            "boundary f f f, container=cylinder gap=0.25\n",
        ),
        (
            COLUMN,
            "lammps",
            "0 5.5 xlo xhi\n0 5.5 ylo yhi\n0 6 zlo zhi\n",
        ),
        (
            COLUMN,
            "glb",
            r#"{"diameter":5.5,"height":6.0,"shape":"cylinder"},"gap":0.25,"#,
        ),
        (COLUMN, "stl", COLUMN_WORDS),
        (COLUMN, "npy", COLUMN_WORDS),
        (COLUMN, "geo", COLUMN_WORDS),
        (COLUMN, "csv", COLUMN_WORDS),
    ] {
        let text = exported(packing, format);
        assert!(text.contains(words), "{format}: {text}");
    }
}

#[test]
fn an_export_that_holds_spheres_opens_again_in_its_container() {
    for packing in [COLUMN, CELL] {
        let file = Sandbox::new().pipe(packing, "export -").json();
        for format in ["csv", "xyz", "lammps"] {
            let again = Sandbox::new()
                .pipe(&exported(packing, format), "export -")
                .json();
            for key in ["container", "gap", "spheres"] {
                assert_eq!(again[key], file[key], "{format}");
            }
        }
    }
}

#[test]
fn flags_give_the_container_and_the_gap() {
    let read = |flags: &str| Sandbox::new().pipe("1 1", &format!("read - {flags}"));
    let file = read("--container cylinder --diameter 5 --gap 0.5").json();
    let container = json!({"shape": "cylinder", "diameter": 5});
    assert_eq!(
        file,
        json!({"container": container, "gap": 0.5, "radii": [1, 1]})
    );
    let cube = read("--container cube --periodic xyz").json();
    assert_eq!(
        cube["container"],
        json!({"shape": "cube", "periodic": "xyz"})
    );
    for (flags, cause) in [
        ("--container ball --length 4", "a ball has no length"),
        ("--container cylinder", "a cylinder needs a diameter"),
        (
            "--container cylinder --diameter 1.5",
            "wider than the cylinder",
        ),
        (
            "--container ball --periodic xyz",
            "a ball cannot be periodic",
        ),
        ("--length 4 --width 4 --side 4", "a box has no side"),
        ("--length 4 --width 4 --gap -1", "--gap"),
        ("--diameter 5", "needs --container cylinder"),
        ("--length 4 --width 4 --height 4", "ask `spherebox fit`"),
        ("--container cone", "cylinder"),
    ] {
        read(flags).assert_refused(cause);
    }
}

#[test]
fn verify_holds_a_packing_to_its_container_or_to_the_flags() {
    let verify = |flags: &str| Sandbox::new().pipe(COLUMN, &format!("verify - {flags}"));
    assert!(
        verify("")
            .succeeded()
            .stdout
            .contains("valid, height 6, density 0.1579")
    );
    for (flags, cause) in [
        ("--gap 0.3", "gap"),
        ("--diameter 4.9", "curved wall"),
        ("--height 5", "lid"),
    ] {
        let ran = verify(flags);
        assert_eq!(ran.code, Some(1), "{flags}");
        assert!(ran.stdout.contains(cause), "{}", ran.stdout);
    }
}

#[test]
fn a_base_in_the_flags_replaces_that_of_a_file_of_version_1() {
    let sandbox = Sandbox::new();
    sandbox.write_stack("stack.json", 1.0, 3.0);
    let wider = sandbox.run("export stack.json --length 3");
    assert_eq!(wider.json()["length"], 3);
    wider.assert_says("in place of the text's own 2");
    for command in ["verify", "export", "stats"] {
        for flags in ["--width 1.9", "--height 3.9", "--gap 0.1"] {
            let ran = sandbox.run(&format!("{command} stack.json {flags}"));
            assert!(matches!(ran.code, Some(1 | 2)), "{command} {flags}");
        }
    }
}

#[test]
fn solve_finds_the_free_size_of_each_container_and_says_which_it_is() {
    let sandbox = Sandbox::new();
    for (flags, free, least) in [
        (
            "--container cylinder --diameter 2.2 --gap 0.1",
            "height",
            4.3,
        ),
        ("--container ball", "diameter", 4.0),
        ("--container cube", "side", 2.0 + 2.0 / 3_f64.sqrt()),
        (
            "--container cube --periodic xyz",
            "side",
            4.0 / 3_f64.sqrt(),
        ),
    ] {
        let ran = sandbox.pipe("1 1", &format!("solve - --seed 1 --work 30000 {flags}"));
        let found = ran.json()["container"][free].as_f64().unwrap();
        assert!((found - least).abs() < 1e-7, "{flags}: {found}");
        ran.assert_says(&format!("note: {free} "));
        sandbox.pipe(&ran.stdout, "verify -").succeeded();
    }
}

#[test]
fn a_certificate_of_version_2_names_its_container_and_the_curved_wall() {
    let sandbox = Sandbox::new();
    let line = "solve - --container ball --gap 0.5 --seed 1 --work 30000 --certificate c.json";
    sandbox.pipe("1 1", line).succeeded();
    let found: Value = serde_json::from_str(&sandbox.read("c.json")).unwrap();
    let kept: Value = serde_json::from_str(CERTIFICATE).unwrap();
    let keys = |file: &Value| {
        file.as_object()
            .unwrap()
            .keys()
            .cloned()
            .collect::<Vec<_>>()
    };
    assert_eq!(keys(&found), keys(&kept));
    for key in ["format", "version", "gap", "certified", "rattlers"] {
        assert_eq!(found[key], kept[key], "{key}");
    }
    for file in [found, kept] {
        assert!((file["container"]["diameter"].as_f64().unwrap() - 5.5).abs() < 1e-8);
        let contacts = file["contacts"].as_array().unwrap().iter();
        assert_eq!(
            contacts.filter(|contact| contact["curved"] == true).count(),
            2
        );
    }
}

#[test]
fn the_dns_methods_say_that_they_keep_to_the_papers_box() {
    for line in [
        "solve beads.json --gap 0.1",
        "solve beads.json --periodic xy",
        "fit beads.json --container ball --diameter 9",
        "fill beads.json --height 9",
    ] {
        let ran = Sandbox::new().run(&format!("{line} --method dns"));
        ran.assert_refused("--method dns only finds the lowest walled box with no gap");
    }
}
