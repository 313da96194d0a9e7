//! Every keyword, in the order in which a link writes them.

use super::grammar::{
    basis, finite, not_negative, parsed, porosity, positive, read_distribution, spell, switch,
    whole,
};
use super::keyword::Slot;
use super::{Keyword, Question, Takes, Topic};
use crate::formats::packing_file::number;
use crate::formats::walls::{read_profile, read_rods, spell_profile, spell_rods};
use crate::formats::{Basis, Mark, Sizes};
use crate::model::{Container, Shape};

/// Far above any machine's cores, and low enough that a slip of the finger does no harm.
const MOST_THREADS: u32 = 1024;

/// Of each group, one keyword at most may be given.
pub(super) const RIVALS: &[&[&str]] = &[
    &["porosity", "count"],
    &["seconds", "work", "whole-search"],
    &["radius", "mix", "uniform", "normal", "log-normal", "sieve"],
    &["diameters", "radii", "equivalent"],
    &["radius", "diameters"],
    &["sieve", "radii"],
    &["by", "radius", "uniform", "normal"],
];

/// The slot of an optional field, from how it is read and how it is written.
macro_rules! field {
    ($($field:ident).+, $takes:ident, $expected:expr, $read:expr, $write:expr) => {
        Slot {
            takes: Takes::$takes,
            expected: $expected,
            read: |draft, text| {
                draft.$($field).+ = Some($read(text)?);
                Some(())
            },
            write: |draft| draft.$($field).+.to_owned().map($write),
        }
    };
    ($($field:ident).+, $takes:ident, $expected:expr, $read:expr) => {
        field!($($field).+, $takes, $expected, $read, |value| value.to_string())
    };
}

macro_rules! length {
    ($($field:ident).+) => {
        field!($($field).+, Length, "a number above 0", positive, number)
    };
}

macro_rules! text {
    ($($field:ident).+) => {
        field!($($field).+, Text, "any text", parsed::<String>)
    };
}

/// The slot of a switch that gives a field one value.
macro_rules! switch {
    ($($field:ident).+ = $on:expr) => {
        Slot {
            takes: Takes::Switch,
            expected: "1 or 0",
            read: |draft, text| {
                if switch(text)? {
                    draft.$($field).+ = $on;
                }
                Some(())
            },
            write: |draft| (draft.$($field).+ == $on).then(|| "1".to_owned()),
        }
    };
}

macro_rules! distribution {
    ($name:literal, $values:literal, $help:literal, $takes:ident, $expected:expr) => {
        keyword(
            Topic::Sizes,
            $name,
            $values,
            $help,
            Slot {
                takes: Takes::$takes,
                expected: $expected,
                read: |draft, text| read_distribution($name, draft, text),
                write: |draft| {
                    let (name, text, _) = spell(draft.request.distribution.as_ref()?);
                    (name == $name).then_some(text)
                },
            },
        )
        .only(&[Question::Most, Question::Bed, Question::Pour])
    };
}

const fn keyword(
    topic: Topic,
    name: &'static str,
    values: &'static str,
    help: &'static str,
    slot: Slot,
) -> Keyword {
    Keyword {
        name,
        topic,
        values,
        help,
        questions: Question::ALL,
        slot,
    }
}

impl Keyword {
    const fn only(mut self, questions: &'static [Question]) -> Self {
        self.questions = questions;
        self
    }
}

/// Another shape keeps none of the sizes that a file gave.
const SHAPE: Slot = Slot {
    takes: Takes::Choice,
    expected: "box, cylinder, ball, cube, carton, vessel or mesh",
    read: |draft, text| {
        let (container, shape) = (&mut draft.request.container, parsed(text)?);
        if shape != container.shape {
            *container = Container::new(shape).into();
        }
        Some(())
    },
    write: |draft| Some(draft.request.container.bounding().shape.to_string()),
};

const PERIODIC: Slot = Slot {
    takes: Takes::Choice,
    expected: "xy, xyz, z or none",
    read: |draft, text| {
        draft.request.container.periodic = match text {
            "none" => None,
            axes => Some(parsed(axes)?),
        };
        Some(())
    },
    write: |draft| Some(draft.request.container.periodic?.to_string()),
};

const VESSEL: Slot = Slot {
    takes: Takes::Pairs,
    expected: "heights with their diameters, from the floor up, such as 0:4,12:24,24:24",
    read: |draft, text| {
        let container = &mut draft.request.container;
        container.profile = read_profile(text)?;
        if container.shape == Shape::default() {
            container.shape = Shape::Vessel;
        }
        Some(())
    },
    write: |draft| spell_profile(&draft.request.container.profile, [":", ","]),
};

const ROD: Slot = Slot {
    takes: Takes::Pairs,
    expected: "x, y, a diameter and perhaps the height of its lower end, such as 25,25,8,30",
    read: |draft, text| read_rods(text).map(|rods| draft.request.container.rods.extend(rods)),
    write: |draft| spell_rods(&draft.request.container.rods, [",", ";"]),
};

/// The slot of a word on how to take a mesh. It is written with the mesh, and not by itself.
macro_rules! of_mesh {
    ($field:ident, $takes:ident, $expected:expr, $read:expr) => {
        Slot {
            takes: Takes::$takes,
            expected: $expected,
            read: |draft, text| $read(text).map(|value| draft.mesh.$field = Some(value)),
            write: |_| None,
        }
    };
}

fn point(text: &str) -> Option<[f64; 3]> {
    let coordinates = text.split(',').map(|part| finite(part.trim()));
    coordinates.collect::<Option<Vec<f64>>>()?.try_into().ok()
}

const GAP: Slot = Slot {
    takes: Takes::Length,
    expected: "0 or a number above it",
    read: |draft, text| not_negative(text).map(|gap| draft.request.gap = gap),
    write: |draft| (draft.request.gap != 0.0).then(|| number(draft.request.gap)),
};

const QUESTION: Slot = Slot {
    takes: Takes::Choice,
    expected: "lowest, fit, most, bed or pour",
    read: |draft, text| Question::named(text).map(|question| draft.request.question = question),
    write: |draft| {
        let question = draft.request.question;
        (question != Question::Lowest).then(|| question.name().to_owned())
    },
};

const BY: Slot = Slot {
    takes: Takes::Choice,
    expected: "number, mass or volume",
    read: |draft, text| basis(text).map(|basis| draft.reading.shares_by = Some(basis)),
    write: |draft| {
        let own = draft
            .request
            .distribution
            .as_ref()
            .and_then(|it| spell(it).2);
        let is_mass = own.or(draft.reading.shares_by)? == Basis::Mass;
        Some(if is_mass { "mass" } else { "number" }.to_owned())
    },
};

/// The interpreter opens it, once the container is known.
const PACKING: Slot = Slot {
    takes: Takes::File,
    expected: "a packing",
    read: |_, _| None,
    write: |_| None,
};

const SHARES: &str = "sizes with their shares, such as 1:30,2.5:70";
const TWO: &str = "two numbers, and not negative";

/// Every keyword that a [`Form`](super::Form) takes.
#[rustfmt::skip]
pub static KEYWORDS: &[Keyword] = {
    use Topic::{Bed, Container, Reading, Search, Start};
    &[
        keyword(Container, "container", "SHAPE", "The container's shape [default: the file's own, or box]", SHAPE),
        keyword(Container, "vessel", "HEIGHT:DIAMETER,...",
            "A round upright vessel, by its outline from the floor up: a hopper is 0:4,12:24,24:24", VESSEL),
        keyword(Container, "mesh", "FILE", "An STL or OBJ file, whose largest space is filled; spheres keep its coordinates", PACKING),
        keyword(Container, "mesh-scale", "FACTOR", "What the coordinates of the mesh and of obstacles' meshes are multiplied by",
            of_mesh!(scale, Number, "a number above 0", positive)),
        keyword(Container, "mesh-unit", "UNIT", "The unit of those meshes, if it is not the radii's",
            of_mesh!(unit, Text, "a unit of length, such as mm", positive)),
        keyword(Container, "up", "AXIS", "The mesh's axis that points up [default: z]", of_mesh!(up, Choice, "x, y or z", parsed::<crate::Up>)),
        keyword(Container, "inside", "X,Y,Z", "A point of the mesh's space to fill, after the scale",
            of_mesh!(inside, Pairs, "a point, such as 0,0,15", point)),
        keyword(Container, "length", "A", "A box along x, in the radii's unit; each of these replaces the file's own",
            length!(request.container.length)),
        keyword(Container, "width", "B", "A box along y", length!(request.container.width)),
        keyword(Container, "diameter", "D", "Of a cylinder; or of a ball, unless solve is to find it",
            length!(request.container.diameter)),
        keyword(Container, "side", "S", "Of a cube, unless solve is to find it", length!(request.container.side)),
        keyword(Container, "height", "H", "Of a box or a cylinder, or of a lid in a vessel or a mesh, unless solve is to find it",
            length!(request.container.height)),
        keyword(Container, "max-length", "A", "The most that a carton may measure along x",
            length!(request.container.max_length)).only(&[Question::Lowest]),
        keyword(Container, "max-width", "B", "The same along y", length!(request.container.max_width)).only(&[Question::Lowest]),
        keyword(Container, "max-height", "H", "The same along z", length!(request.container.max_height)).only(&[Question::Lowest]),
        keyword(Container, "periodic", "AXES", "The axes along which it repeats, instead of having walls", PERIODIC),
        keyword(Container, "rod", "X,Y,DIAMETER[,BOTTOM]",
            "An upright rod, from the floor or from a flat lower end up through the lid; may be repeated", ROD),
        keyword(Container, "obstacle", "FILE", "A mesh, or a packing whose spheres never move; may be repeated", PACKING),
        keyword(Container, "gap", "G", "The least distance from a sphere to any other sphere or wall", GAP),

        keyword(Topic::Question, "question", "QUESTION", "What is asked", QUESTION),

        keyword(Bed, "random", "", "Allow no crystal: jam the spheres at random, or in a fill place as many as fit so",
            switch!(request.random = true)).only(&[Question::Lowest, Question::Fit, Question::Most, Question::Bed]),
        keyword(Bed, "count", "N", "Place this many spheres in all",
            field!(request.count, Whole, "a whole number", whole::<usize>)).only(&[Question::Bed, Question::Pour]),
        keyword(Bed, "porosity", "P", "Leave this share of the container empty: 0.42 or 42%",
            field!(request.porosity, Number, "above 0 and under 100 %, such as 42 % or 0.42", porosity, number))
            .only(&[Question::Bed]),
        keyword(Bed, "friction", "MU", "The coefficient of friction, between spheres and at the walls [default: 0.1]",
            field!(request.friction, Number, "0 or a number above it", not_negative, number)).only(&[Question::Pour]),
        keyword(Bed, "taps", "N", "Tap the bed so often, to shake it down [default: 0]",
            field!(request.taps, Whole, "a whole number from 0 up", parsed::<u32>)).only(&[Question::Pour]),

        distribution!("radius", "R", "One size", Number, "a number above 0"),
        distribution!("mix", "R:SHARE,...", "A few radii with their shares, such as 1.5:8,2.5:3", Pairs, SHARES),
        distribution!("uniform", "SMALLEST LARGEST", "Every radius between these two is as likely", Two, TWO),
        distribution!("normal", "MEAN DEVIATION", "Normal radii, cut at three deviations", Two, TWO),
        distribution!("log-normal", "MEDIAN SPREAD", "Log-normal radii; the spread is the geometric standard deviation", Two, TWO),
        distribution!("sieve", "D:PASSING,...",
            "A sieve curve: openings, which are diameters, with the per cent passing, such as 1:0,2:60,4:100", Pairs, SHARES),

        keyword(Reading, "diameters", "", "The sizes are diameters", switch!(reading.sizes = Some(Sizes::Diameters))),
        keyword(Reading, "radii", "", "The sizes are radii, whatever their header says", switch!(reading.sizes = Some(Sizes::Radii))),
        keyword(Reading, "header", "", "A first row of numbers heads the columns", switch!(reading.header = Some(true))),
        keyword(Reading, "sheet", "SHEET", "The sheet of a workbook: a name, or a number from 1", text!(reading.sheet)),
        keyword(Reading, "frame", "N", "The frame or time step of a trajectory, from 1",
            field!(reading.frame, Whole, "a whole number", whole::<usize>)),
        keyword(Reading, "sample", "SAMPLE", "One of several size distributions: a name, or a number from 1", text!(reading.sample)),
        keyword(Reading, "comma", "MARK", "What a comma between digits is",
            field!(reading.comma, Choice, "decimal, thousands or separator", parsed::<Mark>)),
        keyword(Reading, "point", "MARK", "What a point between digits is",
            field!(reading.point, Choice, "decimal or thousands", |text| parsed(text).filter(|it| *it != Mark::Separator))),
        keyword(Reading, "space", "MARK", "What a space between digits is",
            field!(reading.space, Choice, "thousands or separator", |text| parsed(text).filter(|it| *it != Mark::Decimal))),
        keyword(Reading, "layout", "WORDS",
            "What a table means, in place of detection, such as 'head=1 diameter=3:mm count=4'; see read --explain", text!(reading.layout)),
        keyword(Reading, "column", "COLUMN", "The column of sizes: a name, a number from 1, or all", text!(reading.column)),
        keyword(Reading, "counts", "COLUMN",
            "The column of counts: a name, a number from 1, or none; or the side of \"3 x 2\" that counts", text!(reading.counts)),
        keyword(Reading, "equivalent", "MEASURE", "The numbers are this measure, and each gives the sphere that has as much",
            field!(reading.equivalent, Choice, "area, surface or volume", parsed)),
        keyword(Reading, "unit", "UNIT", "The unit of sizes that name none, such as mm", text!(reading.unit)),
        keyword(Reading, "by", "BASIS", "What a distribution's shares or its median are of [default: number, but mass for a sieve]", BY)
            .only(&[Question::Most, Question::Bed, Question::Pour]),

        keyword(Start, "from", "PACKING",
            "Go on from this packing, or in a fill add to it; slight overlaps are mended first", PACKING),

        keyword(Search, "method", "METHOD", "The way to search; the DNS methods keep to the paper's box [default: auto]",
            field!(request.settings.method, Choice, "auto, dns, dns-economy, dns-2003 or dns-adaptive", parsed)),
        keyword(Search, "seed", "K", "The source of every random choice [default: a fresh one, which is shown]",
            field!(request.settings.seed, Whole, "a whole number from 0 up", parsed::<u64>)),
        keyword(Search, "seconds", "S", "Stop after this long [default: 10, but a pour goes on until its bed is at rest]",
            field!(request.settings.seconds, Number, "a number above 0", positive, number)),
        keyword(Search, "work", "N", "Stop after this much work, so that the run repeats exactly; 1000000 is about a second",
            field!(request.settings.work, Whole, "a whole number from 1 up", |text| parsed::<u64>(text).filter(|work| *work > 0))),
        keyword(Search, "whole-search", "", "DNS methods: go on until one search stops by its own rule, in place of seconds or work",
            switch!(request.settings.whole_search = true)),
        keyword(Search, "threads", "T", "Workers that search side by side [default: 1]",
            field!(request.settings.workers, Whole, "a whole number from 1 to 1024",
                |text| parsed::<u32>(text).filter(|threads| (1..=MOST_THREADS).contains(threads)))),
        keyword(Search, "target", "H", "Stop as soon as the spheres fit under this height, side or diameter, or a carton's volume",
            length!(request.settings.target)).only(&[Question::Lowest]),
        keyword(Search, "lambda", "N", "DNS methods: the sequences in a sample [default: 50]",
            field!(request.settings.lambda, Whole, "a whole number", parsed::<u32>)),
        keyword(Search, "mu", "FACTOR", "DNS methods: the factor by which the neighbourhoods shrink [default: 0.9]",
            field!(request.settings.mu, Number, "a number", finite, number)),
        keyword(Search, "tau", "WEIGHT", "DNS methods: the weight of a sample's spread in its score [default: 1.5]",
            field!(request.settings.tau, Number, "a number", finite, number)),
    ]
};

#[cfg(test)]
mod tests {
    use super::*;
    use crate::request::Draft;
    use crate::{Method, Periodic};

    #[test]
    fn each_choice_on_offer_is_read_and_none_is_missing() {
        for keyword in KEYWORDS {
            for choice in keyword.choices() {
                let read = (keyword.slot.read)(&mut Draft::default(), choice);
                assert!(read.is_some(), "--{} {choice}", keyword.name);
            }
        }
        let offers = |key, name| Keyword::named(key).unwrap().choices().contains(&name);
        assert!(Method::ALL.iter().all(|it| offers("method", it.name())));
        assert!(Periodic::ALL.iter().all(|it| offers("periodic", it.name())));
        assert!(Question::ALL.iter().all(|it| offers("question", it.name())));
        assert!(Shape::ALL.iter().all(|it| offers("container", it.name())));
    }
}
