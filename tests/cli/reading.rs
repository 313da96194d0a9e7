//! Files that ask, distributions, workbooks, and other programs' packings.

use serde_json::json;

use crate::sandbox::Sandbox;

const CURVE: &str = "Sieve (mm),Passing (%)\n1,0\n2,60\n4,100\n";
const FRAME: &str = "2\nLattice=\"2 0 0 0 2 0 0 0 9\" Origin=\"-1 -1 0\" \
    Properties=pos:R:3:radius:R:1\n0 0 1 1\n0 0 2.9999998 1\n";

/// The flags of each other reading that a command offers.
fn offered(said: &str) -> Vec<&str> {
    let offers = said.lines().filter(|line| line.contains("other reading"));
    (offers.filter_map(|line| line.rsplit_once('(')?.1.strip_suffix(')'))).collect()
}

#[test]
fn a_refusal_gives_flags_and_each_of_them_works() {
    let sandbox = Sandbox::new();
    let base = "read - --length 99 --width 99";
    for (command, text, flag) in [
        (
            base,
            " ,Area,Major\n1,28.5,6.5\n2,13.25,4.5",
            "--equivalent area",
        ),
        (base, "1,2,3\n21.5,18.2,19.9\n22.4,17.6,20.3", "--header"),
        (
            "read -",
            "length: 7 cm\nwidth: 5 cm\nradii: 1.5 2",
            "--unit mm",
        ),
        (
            "verify -",
            &FRAME.replace("2.9999998", "3").repeat(2),
            "--frame 2",
        ),
        (
            "generate - --count 5",
            "Sieve,A passing,B passing\n1,0,0\n2,45,20\n4,100,100",
            "--sample 2",
        ),
    ] {
        let ran = sandbox.pipe(text, command);
        ran.assert_refused(flag);
        for flags in offered(&ran.stderr) {
            sandbox
                .pipe(text, &format!("{command} {flags}"))
                .succeeded();
        }
    }
}

#[test]
fn explain_shows_the_roles_and_a_layout_that_replays_them() {
    let (sandbox, text) = (Sandbox::new(), "Stock\nid,diameter\n1,3\n2,4\n");
    let shown = sandbox.pipe(text, "read - --explain").succeeded().stdout;
    assert!(shown.contains("1 unused   2 diameter") && shown.contains("1 left out  Stock"));
    assert!(shown.ends_with("--layout 'cut=comma head=2 rows=3- diameter=2'\n"));
    let ran = sandbox.pipe("3,9\n4,7", "read - --container ball --layout diameter=1");
    assert_eq!(ran.json()["radii"], json!([1.5, 2]));
}

#[test]
fn a_distribution_is_for_generate_and_fill() {
    let sandbox = Sandbox::new();
    sandbox.write("curve.csv", CURVE);
    for command in ["read", "solve"] {
        let ran = sandbox.run(&format!("{command} curve.csv --length 9 --width 9"));
        ran.assert_refused("`spherebox generate`");
        ran.assert_says("`spherebox fill`");
    }
    let drawn = sandbox
        .run("generate curve.csv --count 40 --seed 1")
        .succeeded();
    let instance = sandbox
        .pipe(&drawn.stdout, "read - --length 9 --width 9")
        .json();
    assert_eq!(instance["unit"], "mm");
    let radii = instance["radii"].as_array().unwrap();
    assert!(
        radii.len() == 40
            && radii
                .iter()
                .all(|it| (0.5..=2.0).contains(&it.as_f64().unwrap()))
    );
    let bed =
        sandbox.run("fill curve.csv --container cube --side 12 --count 30 --seed 1 --work 200000");
    assert_eq!(bed.json()["spheres"].as_array().unwrap().len(), 30);
}

#[test]
fn a_files_name_and_a_workbooks_sheet_are_read() {
    let sandbox = Sandbox::new();
    sandbox.write("diameters.txt", "3\n4\n1.5\n");
    std::fs::write(
        sandbox.path("stock.xlsx"),
        include_bytes!("../fixtures/workbook.xlsx"),
    )
    .unwrap();
    sandbox
        .run("read stock.xlsx")
        .assert_refused("“Beads” (--sheet 2)");
    for file in ["diameters.txt", "stock.xlsx --sheet Beads"] {
        let ran = sandbox.run(&format!("read {file} --length 9 --width 9"));
        assert_eq!(ran.json()["radii"], json!([1.5, 2, 0.75]));
        ran.assert_says("halved");
    }
}

#[test]
fn a_slight_overlap_is_invalid_and_from_mends_it() {
    let sandbox = Sandbox::new();
    sandbox.write("single.xyz", FRAME);
    assert_eq!(sandbox.run("verify single.xyz").code, Some(1));
    for command in ["solve single.xyz", "fill --radius 0.2 --count 3"] {
        let ran = sandbox.run(&format!(
            "{command} --from single.xyz --work 20000 --seed 1"
        ));
        ran.assert_says("mended it");
        assert_eq!(ran.json()["spheres"][1]["radius"], 1);
        sandbox.pipe(&ran.stdout, "verify -").succeeded();
    }
}
