//! Meshes in flags, files and links.

use serde_json::json;
use spherebox::formats::read_link;

use crate::sandbox::Sandbox;

/// A box of 2 × 6 × 2 from 1, 10, -1, with no face at its greatest y.
const TUBE: &str = "v 1 10 -1\nv 3 10 -1\nv 3 10 1\nv 1 10 1\nv 1 16 -1\nv 3 16 -1\nv 3 16 1\nv 1 16 1\n\
                    f 1 2 3 4\nf 1 2 6 5\nf 2 3 7 6\nf 3 4 8 7\nf 4 1 5 8\n";
const STORED: &str = include_str!("../fixtures/packing-v3-mesh.json");

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("tube.obj", TUBE);
    sandbox
}

#[test]
fn a_mesh_is_scaled_and_stood_up_and_its_spheres_keep_its_coordinates() {
    let flags = "solve - --mesh tube.obj --mesh-unit cm --up y --inside 2cm,110,-1 --work 20000";
    let ran = sandbox().pipe("radius (mm)\n10\n", flags);
    let packing = ran.json();
    ran.assert_says("holds, with its openings closed");
    let mesh = &packing["container"]["mesh"];
    assert_eq!(
        json!([mesh["name"], mesh["scale"], mesh["up"], mesh["inside"]]),
        json!(["tube.obj", 10.0, "y", [20.0, 110.0, -1.0]])
    );
    for (axis, expected) in [("x", 20.0), ("y", 110.0), ("z", 0.0)] {
        assert!((packing["spheres"][0][axis].as_f64().unwrap() - expected).abs() < 1e-6);
    }
}

#[test]
fn a_file_with_a_mesh_opens_whole_and_so_does_its_link() {
    let link = Sandbox::new().pipe(STORED, "link -").succeeded().stdout;
    let opened = read_link(link.trim().split_once('#').unwrap().1).unwrap();
    let packing = opened.packing.unwrap();
    let mesh = packing.enclosure().mesh.unwrap();
    assert_eq!((mesh.triangles().len(), packing.spheres.len()), (10, 3));
    assert_eq!(mesh.bounds(), [[1.0, 10.0, -1.0], [3.0, 16.0, 1.0]]);
}

#[test]
fn spheres_stay_out_of_a_mesh_that_is_an_obstacle() {
    let sandbox = sandbox();
    sandbox.write(
        "plate.obj",
        "v -1 -1 0.5\nv 9 -1 0.5\nv -1 9 0.5\nf 1 2 3\n",
    );
    let flags = "solve - --length 2 --width 2 --obstacle plate.obj --mesh-scale 3 --work 20000";
    let height = sandbox.pipe("1", flags).json()["container"]["height"].as_f64();
    assert!((height.unwrap() - 3.5).abs() < 1e-8, "{height:?}");
}

#[test]
fn refusals_name_the_file_the_cause_and_a_likely_unit() {
    let sandbox = sandbox();
    sandbox.write(
        "cut.stl",
        "solid\nfacet normal 0 0 1\nouter loop\nvertex 0 0",
    );
    for (flags, words) in [
        ("1 --mesh beads.json", "beads.json: this is no mesh"),
        ("1 --mesh cut.stl", "cut.stl: line 4: a vertex is cut short"),
        (
            "1 --container cube --side 9 --obstacle cut.stl",
            "cut short",
        ),
        (
            "1 --container cube --side 9 --up y",
            "--up: it is for a mesh",
        ),
        ("1 --container mesh", "give the mesh"),
        ("100 --mesh tube.obj", "give --mesh-scale 1000"),
    ] {
        sandbox
            .run(&format!("fill --radius {flags}"))
            .assert_refused(words);
    }
}
