//! `link`, whose links are opened by the page's own reader.

use spherebox::Amount;
use spherebox::formats::{Basis, Distribution, Link, Question, read_link};

use crate::sandbox::Sandbox;

const SIEVE_LINK: &str = include_str!("../fixtures/link-v3-sieve.txt");

fn opened(sandbox: &Sandbox, flags: &str) -> Link {
    let line = format!("link {flags} --page https://example.org/box/#old");
    let address = sandbox.run(&line).succeeded().stdout;
    let fragment = address.strip_prefix("https://example.org/box/#").unwrap();
    read_link(fragment.trim_end()).unwrap()
}

#[test]
fn the_flags_choose_the_question() {
    let sandbox = Sandbox::new();
    for (flags, question) in [
        ("beads.json", Question::Lowest),
        ("beads.json --height 9", Question::Fit),
        ("beads.json --height 9 --most", Question::Most),
        (
            "--radius 1 --container ball --diameter 9 --count 5",
            Question::Bed,
        ),
    ] {
        assert_eq!(opened(&sandbox, flags).task.question(), question);
    }
    let Link { task, options, .. } = opened(&sandbox, "beads.json --gap 0.1 --seed 7 --work 900");
    assert_eq!(
        (task.name.as_deref(), task.gap, task.radii.len()),
        (Some("=1+1"), 0.1, 10)
    );
    assert_eq!((options.seed, options.work), (Some(7), Some(900)));
    for (flags, cause) in [
        ("beads.json --most", "a box needs a height"),
        (
            "beads.json --gap 0.1 --method dns",
            "walled box with no gap",
        ),
        ("beads.json --seed 9007199254740992", "--seed"),
        ("beads.json --threads 65", "--threads"),
        ("--radius 1 --container cube --side 9", "--most"),
    ] {
        sandbox.run(&format!("link {flags}")).assert_refused(cause);
    }
}

#[test]
fn a_packing_opens_with_the_question_that_it_answers() {
    let sandbox = Sandbox::new();
    for (command, amount) in [
        ("solve beads.json", None),
        ("solve beads.json --container ball --gap 0.1", None),
        (
            "fill beads.json --height 9 --count 10",
            Some(Amount::Count(10)),
        ),
    ] {
        let file = sandbox.run(&format!("{command} --seed 1 --work 20000"));
        sandbox.write("packing.json", &file.stdout);
        let link = opened(&sandbox, "packing.json");
        assert_eq!(link.task.amount, amount);
        let last = link.packing.unwrap().spheres[9];
        assert!((last.z - file.json()["spheres"][9]["z"].as_f64().unwrap()).abs() < 1e-8);
        assert!(opened(&sandbox, "packing.json --problem").packing.is_none());
    }
    sandbox.write_stack("overlap.json", 1.0, 2.5);
    assert_eq!(sandbox.run("link overlap.json").code, Some(1));
}

#[test]
fn a_bed_from_a_sieve_table_keeps_the_table() {
    let sandbox = Sandbox::new();
    sandbox.write("sieves.csv", "Sieve (mm),Passing (%)\n1,0\n2,60\n4,100");
    let flags = "sieves.csv --container cube --side 20 --porosity 0.5";
    let address = sandbox.run(&format!("link {flags}")).succeeded().stdout;
    assert!(
        address.contains("#check=3-") && address.len() < 200,
        "{address}"
    );
    let passing = vec![(1.0, 0.0), (2.0, 60.0), (4.0, 100.0)];
    let curve = Distribution::Curve {
        passing,
        basis: Basis::Mass,
    };
    for link in [
        opened(&sandbox, flags),
        read_link(SIEVE_LINK.trim()).unwrap(),
    ] {
        assert_eq!(link.request.distribution.as_ref(), Some(&curve));
        assert_eq!(
            (link.request.porosity, link.request.unit.as_deref()),
            (Some(0.5), Some("mm"))
        );
    }
}
