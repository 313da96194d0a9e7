//! Links that people write need no check.

use crate::formats::link::read_link;

#[test]
fn the_manuals_link_opens() {
    let text = "#length=10&width=8&radii=1..4,20x0.5&method=dns&seed=7&seconds=10&workers=1";
    let link = read_link(text).unwrap();
    assert_eq!(
        link.task.radii,
        [vec![1.0, 2.0, 3.0, 4.0], vec![0.5; 20]].concat()
    );
    assert_eq!(link.radii_text, "1..4, 20x0.5");
    let options = link.options;
    assert_eq!(options.method.as_deref(), Some("dns"));
    assert_eq!(
        (options.seed, options.seconds, options.workers),
        (Some(7), Some(10.0), Some(1))
    );
}

#[test]
fn a_comma_always_separates() {
    for (list, radii) in [
        ("1,5", vec![1.0, 5.0]),
        ("100,200", vec![100.0, 200.0]),
        ("1.234,2.345", vec![1.234, 2.345]),
        ("1,%205,", vec![1.0, 5.0]),
        ("1+2e+1", vec![1.0, 20.0]),
        ("3x2", vec![2.0; 3]),
    ] {
        let link = read_link(&format!("radii={list}&Width=900&length=900&")).unwrap();
        assert_eq!(link.task.radii, radii, "{list}");
    }
}

#[test]
fn an_unknown_key_is_named() {
    let link = read_link("length=4&width=4&radii=1&sed=7").unwrap();
    assert!(link.notes[0].contains("“sed”"), "{:?}", link.notes);
}

#[test]
fn a_mistake_is_named() {
    for (text, cause) in [
        ("length=4&radii=1", "“width”"),
        ("length=4&width=4", "“radii”"),
        ("length=4&width=4&radii=1&length=5", "“length” twice"),
        ("length=NaN&width=4&radii=1", "“length” must be a number"),
        ("length=4&width=4&radii=1,0.7o", "0.7o"),
        ("length=4&width=4&radii=3", "wider"),
        ("length=4&width=4&radii=1&seconds=0", "“seconds”"),
        ("length=4&width=4&radii=1&workers=0", "“workers”"),
        ("length=4&width=4&radii=1&seed=9007199254740992", "“seed”"),
        ("length=4&width=4&radii=1&embed=perhaps", "“embed”"),
    ] {
        let message = read_link(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}
