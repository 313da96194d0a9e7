//! Writes sizes or a distribution as a table of a random layout, and knows what the table means.

const TITLES: [&str; 10] = [
    "Bead stock",
    "Particle report",
    "Batch 7",
    "Operator|Kim",
    "Date|2024-03-01",
    "Runs|4",
    "Temperature|21.5",
    "Instrument|LS 13 320",
    "Obscuration (%)|9.5",
    "Lot|A7|checked",
];
const SAMPLES: [&str; 14] = [
    "A", "D", "R", "N", "P", "G", "D1", "D2", "53-D-63", "run1", "S_07", "top", "core-3", "Q",
];

pub enum Truth {
    Radii(Vec<f64>),
    /// Diameters, each with the per cent that is finer.
    Curve {
        points: Vec<(f64, f64)>,
        by_number: bool,
    },
}

pub struct Case {
    pub text: String,
    pub layout: String,
    pub truth: Truth,
    pub samples: usize,
    /// The one that `truth` is of, from 1.
    pub sample: usize,
}

/// SplitMix64, which gives the same on every machine.
struct Dice(u64);

struct Column {
    heading: String,
    cells: Vec<String>,
    /// With its unit after a colon. Empty if the column is unused.
    role: String,
}

/// A table, and the lines around it with `|` between their cells.
#[derive(Default)]
struct Table {
    columns: Vec<Column>,
    is_headed: bool,
    above: Vec<String>,
    below: Vec<String>,
    words: &'static str,
}

impl Dice {
    fn share(&mut self) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }

    fn below(&mut self, count: usize) -> usize {
        (self.share() * count as f64) as usize
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == 0
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|at| items.swap(at, self.below(at + 1)));
    }
}

fn column(heading: &str, role: &str, cells: impl IntoIterator<Item = String>) -> Column {
    Column {
        heading: heading.into(),
        cells: cells.into_iter().collect(),
        role: role.into(),
    }
}

fn spheres(dice: &mut Dice) -> (Table, Truth) {
    let (count, is_headed, digits) = (5 + dice.below(30), !dice.one_in(3), 1 + dice.below(3));
    let (least, spread) = (
        dice.pick(&[0.3, 1.0, 4.0, 25.0]),
        dice.pick(&[0.5, 1.0, 4.0]),
    );
    let sizes = Vec::from_iter(
        (0..count).map(|_| format!("{:.digits$}", least * (1.0 + spread * dice.share()))),
    );
    let values = Vec::from_iter(sizes.iter().map(|size| size.parse::<f64>().unwrap()));
    let (role, heading) = match is_headed && dice.one_in(2) {
        true => (
            "diameter",
            dice.pick(&[
                "diameter",
                "Diameter (mm)",
                "d",
                "Durchmesser",
                "particle_diameter",
            ]),
        ),
        false => (
            "radius",
            dice.pick(&["radius", "r", "Radius [mm]", "R", "rayon"]),
        ),
    };
    let mut columns = vec![column(heading, role, sizes)];
    let mut counts = vec![1; count];
    if dice.one_in(4) {
        counts.fill_with(|| 1 + dice.below(30));
        columns.push(column(
            dice.pick(&["count", "qty", "Anzahl"]),
            "count",
            counts.iter().map(usize::to_string),
        ));
    }
    let mut add =
        |dice: &mut Dice, odds, heading: &str, cell: &dyn Fn(&mut Dice, usize) -> String| {
            if dice.one_in(odds) {
                columns.push(column(heading, "", (0..count).map(|row| cell(dice, row))));
            }
        };
    add(dice, 4, "mass", &|_, row| {
        format!("{:.5}", 10.5 * values[row].powi(3))
    });
    add(dice, 4, "name", &|dice, row| {
        if row == 0 { "A" } else { dice.pick(&SAMPLES) }.into()
    });
    add(dice, 6, "material", &|dice, _| {
        dice.pick(&["glass", "steel"]).into()
    });
    add(dice, 6, "score", &|dice, _| {
        format!("{:.1}", 400.0 + 500.0 * dice.share())
    });
    add(dice, 8, "vx", &|dice, _| {
        format!("{:.2}", 0.1 * dice.share() - 0.08)
    });
    if dice.one_in(2) {
        dice.shuffle(&mut columns);
    }
    let mut table = Table {
        is_headed,
        ..Table::default()
    };
    if dice.one_in(3) {
        // Spheres on a loose lattice, in any order, with the size before or after the centre.
        let (step, low) = (2.2 * least * (1.0 + spread), dice.pick(&[0.0, -2.0]));
        let mut sites = Vec::from_iter(0..64);
        dice.shuffle(&mut sites);
        let is_first = dice.one_in(4);
        for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
            let at = |site: &usize| {
                format!(
                    "{:.4}",
                    step * (low + ((site >> (2 * axis)) % 4) as f64 + 0.5 + 0.04 * dice.share())
                )
            };
            columns.insert(
                axis + usize::from(is_first),
                column(name, "", sites[..count].iter().map(at)),
            );
        }
        if dice.one_in(3) {
            table
                .above
                .push(dice.pick(&["14|14|14", "0|0|0|20|20|20", "0.5"]).into());
        }
    }
    if dice.one_in(3) {
        let first = dice.below(2);
        columns.insert(
            0,
            column(
                dice.pick(&["id", "index", "No."]),
                "",
                (0..count).map(|row| (first + row).to_string()),
            ),
        );
    }
    if dice.one_in(5) {
        table.above.insert(0, count.to_string());
    }
    let size = columns.iter().position(|it| it.role == role).unwrap();
    if size > 0 && is_headed && dice.one_in(4) {
        let sum: f64 = values.iter().sum();
        table.below.push(format!(
            "{}{}{sum:.2}",
            dice.pick(&["Total", "Sum"]),
            "|".repeat(size)
        ));
    }
    if is_headed && dice.one_in(8) {
        table.below.push("Source: the laboratory".into());
    }
    let halved = if role == "diameter" { 0.5 } else { 1.0 };
    let radii = values
        .iter()
        .zip(counts)
        .flat_map(|(size, count)| vec![size * halved; count]);
    (Table { columns, ..table }, Truth::Radii(radii.collect()))
}

/// The per cent in each of so many classes, with one peak.
fn shares(dice: &mut Dice, classes: usize) -> Vec<f64> {
    let (peak, width) = (0.3 + 0.4 * dice.share(), 0.15 + 0.2 * dice.share());
    let weight =
        |class| libm::exp(-(((class as f64 + 0.5) / classes as f64 - peak) / width).powi(2)) + 0.01;
    let sum: f64 = (0..classes).map(weight).sum();
    (0..classes)
        .map(|class| 100.0 * weight(class) / sum)
        .collect()
}

fn distribution(dice: &mut Dice, samples: usize, chosen: usize) -> (Table, Truth) {
    let (classes, is_phi) = (9 + dice.below(14), dice.one_in(10));
    let (least, step) = if is_phi {
        (1.0 / 64.0, 2f64.sqrt())
    } else {
        (
            dice.pick(&[0.063, 0.4, 2.0, 38.0]),
            dice.pick(&[1.15, 1.41, 2.0]),
        )
    };
    let size = |at: f64| least * libm::pow(step, at);
    let spelled = |at: f64| {
        if is_phi {
            format!("{:.2}", 6.0 - at / 2.0)
        } else {
            format!("{:.5}", size(at))
        }
    };
    let edges = |range: std::ops::Range<usize>, shift: f64| {
        Vec::from_iter(range.map(|at| spelled(at as f64 + shift)))
    };
    let unit = if is_phi {
        "phi"
    } else {
        dice.pick(&["mm", "µm"])
    };
    let headed = |name: &str, role: &str, cells| {
        column(
            &format!("{name} ({unit})"),
            &format!("{role}:{unit}"),
            cells,
        )
    };
    let form = dice.below(if is_phi { 2 } else { 7 });
    let (role, mut headings, mut columns): (_, &[&str], _) = match form {
        0 => (
            "passing",
            &["Passing (%)", "Cumulative %", "Q3 [%]", "% finer"],
            vec![headed(
                dice.pick(&["Size", "Diameter", "Sieve"]),
                "size",
                edges(0..classes + 1, 0.0),
            )],
        ),
        1 => (
            "share",
            &["Volume (%)", "Mass %", "p3 [%]"],
            vec![headed(
                dice.pick(&["Size", "Diameter"]),
                "class",
                edges(0..classes, 0.5),
            )],
        ),
        2 => (
            "coarser",
            &["Cumulative % retained", "Oversize (%)"],
            vec![headed("Sieve", "size", edges(0..classes + 1, 0.0))],
        ),
        3 => (
            "share",
            &["Retained (g)", "% retained"],
            vec![headed("Sieve", "lower", edges(0..classes + 1, 0.0))],
        ),
        4 => {
            let ranges = (0..classes)
                .map(|at| format!("{}-{}", spelled(at as f64), spelled(at as f64 + 1.0)));
            (
                "share",
                &["Mass %", "Fraction"],
                vec![headed("Size range", "class", ranges.collect())],
            )
        }
        _ => {
            let edges = vec![
                headed("From", "lower", edges(0..classes, 0.0)),
                headed("To", "upper", edges(0..classes, 1.0)),
            ];
            if form == 5 {
                ("share", &["Volume %", "p3 [%]"], edges)
            } else {
                ("per-width", &["q3 (%/µm)"], edges)
            }
        }
    };
    let mut table = Table {
        is_headed: form > 0 || is_phi || !dice.one_in(4),
        ..Table::default()
    };
    // A setting says what the shares are of only where their heading does not.
    let by_number = form == 0 && dice.one_in(4);
    if by_number {
        table.above.push(
            dice.pick(&["Distribution Base|Number", "Result transform type|Number"])
                .into(),
        );
        (headings, table.words) = (&["Cumulative %", "Undersize (%)"], " by=number");
        columns[0].heading = format!("Diameter ({unit})");
    }
    if dice.one_in(4) {
        table
            .above
            .extend(["D10|1.5", "D50|3.1", "D90|7.25"].map(str::to_owned));
    }
    let mut names = SAMPLES;
    dice.shuffle(&mut names);
    let (heading, are_named) = (
        dice.pick(headings),
        samples > 1 && form != 6 && dice.one_in(2),
    );
    let mut points = Vec::new();
    for (sample, name) in (1..=samples).zip(names) {
        let shares = shares(dice, classes);
        let finer = Vec::from_iter((0..=classes).map(|at| shares[..at].iter().sum::<f64>().abs()));
        let values = match form {
            0 => finer.clone(),
            2 => finer.iter().map(|finer| (100.0 - finer).abs()).collect(),
            3 => [&shares[..], &[0.0]].concat(),
            6 => (0..classes)
                .map(|at| shares[at] / (size(at as f64 + 1.0) - size(at as f64)))
                .collect(),
            _ => shares,
        };
        let cells = values.iter().map(|value| {
            if form == 6 {
                format!("{value:.5e}")
            } else {
                format!("{value:.2}")
            }
        });
        let heading = if are_named {
            name.to_owned()
        } else if samples > 1 {
            format!("{heading} {name}")
        } else {
            heading.to_owned()
        };
        columns.push(column(
            &heading,
            if sample == chosen { role } else { "" },
            cells,
        ));
        if sample == chosen {
            points = (0..=classes)
                .map(|at| (size(at as f64), finer[at]))
                .collect();
        }
    }
    if dice.one_in(3) {
        columns.iter_mut().for_each(|it| it.cells.reverse());
    }
    if form == 3 && dice.one_in(2) {
        table.below.push(format!("Total{}", "|100".repeat(samples)));
    }
    (
        Table { columns, ..table },
        Truth::Curve { points, by_number },
    )
}

impl Case {
    pub fn new(seed: u32) -> Self {
        let dice = &mut Dice(seed.into());
        let samples = if dice.one_in(2) {
            0
        } else {
            dice.pick(&[1, 1, 2, 3])
        };
        let sample = 1 + dice.below(samples);
        let (mut table, truth) = if samples == 0 {
            spheres(dice)
        } else {
            distribution(dice, samples, sample)
        };
        let (cut, sign) = dice.pick(&[
            ("tab", "\t"),
            ("semicolon", ";"),
            ("comma", ","),
            ("comma", ", "),
            ("space", " "),
            ("gap", "   "),
            ("bar", " | "),
        ]);
        let is_across = table.is_headed
            && table.below.is_empty()
            && table
                .above
                .iter()
                .all(|it| it.starts_with(char::is_alphabetic))
            && cut != "space"
            && dice.one_in(5);
        let mark = if matches!(cut, "tab" | "semicolon") && dice.one_in(3) {
            ","
        } else {
            "."
        };
        let mut lines =
            Vec::from_iter((0..dice.pick(&[0, 0, 1, 3])).map(|_| dice.pick(&TITLES).to_owned()));
        if !lines.is_empty() && dice.one_in(2) {
            lines.push(String::new());
        }
        lines.append(&mut table.above);
        let cells = |it: &Column| {
            Vec::from_iter(
                table
                    .is_headed
                    .then(|| it.heading.clone())
                    .into_iter()
                    .chain(it.cells.iter().map(|cell| cell.replace('.', mark))),
            )
        };
        let columns = Vec::from_iter(table.columns.iter().map(cells));
        let (length, head) = (columns[0].len(), usize::from(table.is_headed));
        let (mut row, mut first) = (lines.len(), 0);
        if is_across {
            (row, first) = (0, lines.iter().filter(|it| !it.is_empty()).count());
            lines.extend(columns.iter().map(|cells| cells.join("|")));
        } else {
            lines
                .extend((0..length).map(|row| {
                    Vec::from_iter(columns.iter().map(|it| it[row].as_str())).join("|")
                }));
        }
        lines.append(&mut table.below);
        let mut layout = format!(
            "cut={cut} {}rows={}-{}{}",
            if is_across { "across " } else { "" },
            row + head + 1,
            row + length,
            table.words
        );
        for (at, column) in table
            .columns
            .iter()
            .enumerate()
            .filter(|it| !it.1.role.is_empty())
        {
            let (role, unit) = column
                .role
                .split_at(column.role.find(':').unwrap_or(column.role.len()));
            layout += &format!(" {role}={}{unit}", first + at + 1);
        }
        let text = lines.join(dice.pick(&["\n", "\r\n"])).replace('|', sign);
        Self {
            text,
            layout,
            truth,
            samples,
            sample,
        }
    }
}
