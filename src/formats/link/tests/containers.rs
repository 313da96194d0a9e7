//! Version 2: any container, a gap, and the four questions.

use crate::formats::link::{LinkError, LinkOptions, Task, read_link, write_link};
use crate::{Amount, Container, Periodic, Question, Shape, Sphere, Verified, verify_within};

const PROBLEM: &str = include_str!("../../../../tests/fixtures/link-v2-problem.txt");
const PACKING: &str = include_str!("../../../../tests/fixtures/link-v2-packing.txt");
const FILL: &str = include_str!("../../../../tests/fixtures/link-v2-fill.txt");
/// The keys that version 1 knew. It refuses a link that starts with any other.
const FIRST_KEYS: &str = "length width height radii zipped centres name unit method seed seconds \
                          work workers target lambda mu tau view embed present";

/// Each is 10 across in every direction.
fn containers() -> [Container; 7] {
    let (base, cube) = (Container::on_base(10.0, 10.0), Container::new(Shape::Cube));
    [
        base,
        base.with_periodic(Periodic::Xy),
        base.with_periodic(Periodic::Xyz),
        Container::cylinder(10.0),
        Container::new(Shape::Ball),
        cube,
        cube.with_periodic(Periodic::Xyz),
    ]
    .map(|container| container.with_size(10.0))
}

/// The first `count` of two spheres on the container's axis.
fn spheres(container: Container, gap: f64, count: usize) -> Verified {
    let on_axis = |(radius, z)| Sphere {
        radius,
        x: 5.0,
        y: 5.0,
        z,
    };
    let both = [(1.5, 2.5), (1.0, 6.25)].map(on_axis);
    verify_within(container, gap, both[..count].to_vec()).unwrap()
}

fn tasks(container: Container, gap: f64) -> Vec<Task> {
    let task = |container, amount| Task::new(container, gap, vec![1.5, 1.0], amount);
    let mut adding = task(container, Some(Amount::Most));
    adding.placed = Some((*spheres(container, gap, 1)).clone());
    vec![
        task(container.without_size(), None),
        task(container, None),
        task(container, Some(Amount::Most)),
        task(container, Some(Amount::Count(7))),
        task(container, Some(Amount::Porosity(0.42))),
        adding,
    ]
}

#[test]
fn every_question_and_its_packing_travel_and_version_1_refuses_them() {
    for (container, gap) in containers()
        .into_iter()
        .flat_map(|one| [(one, 0.0), (one, 0.25)])
    {
        let packing = spheres(container, gap, 2);
        for task in tasks(container, gap) {
            for packing in [None, Some(&packing)] {
                let text = write_link(&task, packing, &LinkOptions::default());
                let link = read_link(&text).unwrap();
                assert_eq!(
                    (&link.task, link.packing.as_ref()),
                    (&task, packing),
                    "{text}"
                );
                assert_eq!(link.notes, [""; 0]);

                let (check, body) = text.split_once('&').unwrap();
                let (first_key, _) = body.split_once('=').unwrap();
                let is_plain = task.is_plain() && packing.is_none();
                assert_eq!(check.starts_with("check=1-"), is_plain, "{text}");
                assert_eq!(FIRST_KEYS.split(' ').any(|key| key == first_key), is_plain);
            }
        }
    }
}

#[test]
fn the_links_of_version_2_open_for_ever() {
    let problem = read_link(PROBLEM.trim()).unwrap();
    let column = Container::cylinder(50.0).with_size(80.0);
    let mut bed = Task::new(
        column,
        0.1,
        vec![2.5, 2.5, 2.5, 4.0],
        Some(Amount::Porosity(0.42)),
    );
    bed.name = Some("Column & é".into());
    assert_eq!(
        (problem.task, problem.options.unit),
        (bed, Some("mm".into()))
    );

    let [.., ball, _, cell] = containers();
    let packing = read_link(PACKING.trim()).unwrap();
    assert_eq!(packing.task, tasks(ball, 0.25)[0]);
    assert_eq!(packing.packing, Some(spheres(ball, 0.25, 2)));

    let fill = read_link(FILL.trim()).unwrap();
    assert_eq!(fill.task, tasks(cell, 0.0)[5]);
    assert_eq!(fill.packing, Some(spheres(cell, 0.0, 2)));
}

#[test]
fn one_version_cannot_pass_for_the_other() {
    let older = PROBLEM.trim().replace("check=2", "check=1");
    assert_eq!(read_link(&older).unwrap_err(), LinkError::Altered);
}

#[test]
fn the_question_follows_from_a_link_by_hand() {
    for (text, question) in [
        (
            "container=cylinder&diameter=50&gap=0.1&radii=200x2.5",
            Question::Lowest,
        ),
        ("container=Ball&radii=1..5", Question::Lowest),
        (
            "question=fit&container=ball&diameter=9&radii=1..3",
            Question::Fit,
        ),
        (
            "container=box&length=4&width=4&height=4&question=most&radii=1",
            Question::Most,
        ),
        (
            "container=cube&periodic=xyz&side=9&porosity=0.5&radii=1",
            Question::Bed,
        ),
        ("container=cube&side=9&count=5&radii=1", Question::Bed),
    ] {
        let link = read_link(text).unwrap();
        assert_eq!(
            (link.task.question(), link.notes.len()),
            (question, 0),
            "{text}"
        );
    }
}

#[test]
fn a_link_that_version_1_would_misread_says_how_to_mend_it() {
    for key in ["gap=0.1", "periodic=xy"] {
        let link = read_link(&format!("length=4&width=4&{key}&radii=1")).unwrap();
        assert!(!link.task.is_plain());
        assert!(link.notes[0].contains("container=box"), "{:?}", link.notes);
    }
}

#[test]
fn a_mistake_in_a_container_or_a_question_is_named() {
    for (text, cause) in [
        (
            "container=cone&radii=1",
            "must be box, cylinder, ball, cube",
        ),
        ("container=cylinder&radii=1", "no “diameter”"),
        (
            "container=cylinder&length=4&width=4&radii=1",
            "a cylinder has no length",
        ),
        (
            "container=cylinder&diameter=1&radii=1",
            "wider than the cylinder",
        ),
        ("container=ball&diameter=9&radii=1", "question=fit"),
        ("container=ball&periodic=xy&radii=1", "cannot be periodic"),
        ("container=ball&gap=-1&radii=1", "“gap” must be 0 or"),
        ("container=cube&question=most&radii=1", "no “side”"),
        (
            "container=cube&side=9&question=bed&radii=1",
            "no “porosity”",
        ),
        ("container=cube&side=9&porosity=142&radii=1", "under 100 %"),
        (
            "container=cube&side=9&porosity=0.5&count=3&radii=1",
            "“count”",
        ),
        (
            "container=cube&side=9&question=most&count=3&radii=1",
            "“question”",
        ),
        (
            "container=cube&side=900&porosity=0.5&radii=1",
            "about 87017965 spheres",
        ),
    ] {
        let message = read_link(text).unwrap_err().to_string();
        assert!(message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn placed_spheres_stay_in_the_middle_of_a_wider_ball() {
    let [.., ball, _, _] = containers();
    let mut task = tasks(ball, 0.0).remove(5);
    task.container = ball.with_size(14.0);
    let Sphere { x, y, z, .. } = task.start().unwrap().unwrap().spheres[0];
    assert_eq!([x, y, z], [7.0, 7.0, 4.5]);
    task.container = ball.with_size(7.0);
    assert!(task.start().is_err());
}
