//! Scripts as users wrote them against the first release. They must pass unchanged.

use serde_json::{Value, json};

use crate::sandbox::Sandbox;

const RELEASED_PACKING: &str = include_str!("../fixtures/packing-v1.json");

#[test]
fn every_released_flag_of_solve_is_taken() {
    let sandbox = Sandbox::new();
    sandbox.write_stack("stack.json", 1.0, 4.0);
    sandbox.write("table.csv", "size;count\n2,0;2\n");
    let ran = sandbox.run(
        "solve table.csv --length 2 --width 2 --diameters --comma decimal --point thousands \
         --space separator --column size --counts count --method dns --work 20000 --seed 7 \
         --threads 2 --from stack.json --target 4 --lambda 5 --mu 0.5 --tau 1 --format json \
         --output best.json --certificate proof.json --trace trace.jsonl",
    );
    assert_eq!(ran.succeeded().stdout, "");
    let file = |name| serde_json::from_str::<Value>(&sandbox.read(name)).unwrap();
    let (best, proof) = (file("best.json"), file("proof.json"));
    assert_eq!(
        [&best["version"], &best["length"], &best["width"]],
        [1, 2, 2]
    );
    assert!((best["height"].as_f64().unwrap() - 4.0).abs() < 1e-8);
    assert_eq!([&best["run"]["seed"], &best["run"]["workers"]], [7, 2]);
    assert_eq!(proof["version"], 1);
    assert_eq!(proof["height"].as_f64(), best["height"].as_f64());
    assert!(
        sandbox
            .read("trace.jsonl")
            .contains(r#"{"event":"stopped","#)
    );

    for method in ["auto", "dns", "dns-economy", "dns-2003"] {
        let line =
            format!("solve - --radii --length 2 --width 2 --seconds 5 --method {method} -o -");
        assert_eq!(sandbox.pipe("1", &line).json()["run"]["method"], method);
    }
}

#[test]
fn read_verify_and_export_print_what_they_did() {
    let sandbox = Sandbox::new();
    let read = sandbox.pipe("1..2", "read - --length 5 --width 4.5").json();
    assert_eq!(read, json!({"length": 5, "width": 4.5, "radii": [1, 2]}));
    sandbox.write_stack("stack.json", 1.0, 3.0);
    assert_eq!(
        sandbox.run("verify stack.json").succeeded().stdout,
        "stack.json: valid, height 4, density 0.5236\nlowest: stack.json\n"
    );
    for (name, start) in [
        (
            "a.json",
            "{\n  \"format\": \"spherebox-packing\",\n  \"version\": 1,",
        ),
        ("a.csv", "id,radius,x,y,z\n1,1,1,1,1\n"),
        (
            "a.xyz",
            "2\nLattice=\"2 0 0 0 2 0 0 0 4\" Properties=species",
        ),
        ("a.extxyz", "2\nLattice="),
        ("a.data", "Spherebox packing, for atom_style sphere"),
        ("a.lmp", "Spherebox packing, for atom_style sphere"),
        ("a.vtk", "# vtk DataFile Version 3.0\n"),
        ("a.glb", "glTF"),
        ("a.unknown", "{"),
    ] {
        sandbox
            .run(&format!("export stack.json -o {name}"))
            .succeeded();
        let bytes = std::fs::read(sandbox.path(name)).unwrap();
        assert!(bytes.starts_with(start.as_bytes()), "{name}");
    }
    sandbox
        .run("verify a.csv a.xyz --length 2 --width 2")
        .succeeded();
    assert_eq!(
        sandbox.pipe(RELEASED_PACKING, "export -").json()["version"],
        1
    );
}

#[test]
fn the_exit_statuses_mean_what_they_did() {
    let sandbox = Sandbox::new();
    sandbox.write_stack("overlap.json", 1.0, 2.5);
    for (line, status) in [
        ("--help", 0),
        ("--version", 0),
        ("solve beads.json --work 1000 --target 0.1", 0),
        ("verify overlap.json", 1),
        ("export overlap.json", 1),
        ("solve overlap.json --from overlap.json --work 1", 1),
        ("verify overlap.json missing.json", 2),
        ("solve beads.json --length 1", 2),
        ("solve beads.json --no-such-flag", 2),
        ("", 2),
    ] {
        assert_eq!(sandbox.run(line).code, Some(status), "{line}");
    }
}
