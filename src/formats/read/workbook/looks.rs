//! What a sheet's user does not see as it is stored: hidden rows and columns, and per cents.

use std::collections::BTreeMap;
use std::ops::Range;

use quick_xml::events::{BytesStart, Event};

/// The unpacked parts of a workbook, by their names in lower case.
pub type Parts = BTreeMap<String, Vec<u8>>;

/// Rows and columns count from 0. Each list is in order.
#[derive(Default)]
pub struct Looks {
    pub hidden: [Vec<Range<u32>>; 2],
    /// The cells that show a hundred times their value, by their rows and their columns.
    pub per_cents: Vec<[Range<u32>; 2]>,
    /// Whether the formulas were written by a script, with zeros for their values.
    pub is_uncalculated: bool,
}

fn each_tag(xml: Option<&Vec<u8>>, mut take: impl FnMut(&str, &BytesStart)) {
    let mut reader = quick_xml::Reader::from_reader(xml.map_or(&[][..], Vec::as_slice));
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => take(tag.local_name().as_ref(), &tag),
            Ok(Event::Eof) | Err(_) => return,
            _ => {}
        }
    }
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = tag.attributes();
    let found = attributes
        .with_checks(false)
        .flatten()
        .find(|it| it.key.local_name().as_ref() == name);
    found.map(|it| it.value.into_owned())
}

fn number(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name)?.parse().ok()
}

fn is_set(tag: &BytesStart, name: &str) -> bool {
    matches!(attribute(tag, name).as_deref(), Some("1" | "true"))
}

impl Looks {
    /// Of each sheet, in the workbook's order. The library finds the per cents of this format.
    pub fn of_xlsx(parts: &Parts, most_sheets: usize) -> Vec<Self> {
        let (mut links, mut targets, mut is_uncalculated) = (Vec::new(), BTreeMap::new(), false);
        each_tag(parts.get("xl/workbook.xml"), |name, tag| match name {
            "sheet" => links.push(attribute(tag, "id")),
            "calcPr" => is_uncalculated = is_set(tag, "fullCalcOnLoad"),
            _ => {}
        });
        each_tag(parts.get("xl/_rels/workbook.xml.rels"), |_, tag| {
            targets.insert(
                attribute(tag, "Id"),
                attribute(tag, "Target").unwrap_or_default(),
            );
        });
        let of_sheet = |link: &Option<String>| {
            let path = targets.remove(link).unwrap_or_default().to_lowercase();
            let path = path
                .strip_prefix('/')
                .map_or(format!("xl/{path}"), str::to_owned);
            let (mut looks, mut row) = (
                Self {
                    is_uncalculated,
                    ..Self::default()
                },
                0u32,
            );
            each_tag(parts.get(&path), |name, tag| {
                row = if name == "row" {
                    number(tag, "r").unwrap_or(row.saturating_add(1))
                } else {
                    row
                };
                match (name, number(tag, "min").zip(number(tag, "max"))) {
                    ("row", _) if is_set(tag, "hidden") => {
                        looks.hidden[0].push(row.saturating_sub(1)..row)
                    }
                    ("col", Some((min, max))) if is_set(tag, "hidden") => {
                        looks.hidden[1].push(min.saturating_sub(1)..max)
                    }
                    _ => {}
                }
            });
            looks
        };
        links.iter().take(most_sheets).map(of_sheet).collect()
    }

    pub fn of_ods(parts: &Parts) -> Vec<Self> {
        let (mut sheets, mut rows, mut columns, mut cells) = (Vec::<Self>::new(), 0..0, 0..0, 0..0);
        each_tag(parts.get("content.xml"), |name, tag| {
            let next = |last: &Range<u32>, repeats| {
                last.end..last.end.saturating_add(number(tag, repeats).unwrap_or(1))
            };
            let is_hidden = || attribute(tag, "visibility").is_some_and(|it| it != "visible");
            match (name, sheets.last_mut()) {
                ("table", _) => {
                    (rows, columns) = (0..0, 0..0);
                    sheets.push(Self::default());
                }
                ("table-column", Some(looks)) => {
                    columns = next(&columns, "number-columns-repeated");
                    looks.hidden[1].extend(is_hidden().then(|| columns.clone()));
                }
                ("table-row", Some(looks)) => {
                    (rows, cells) = (next(&rows, "number-rows-repeated"), 0..0);
                    looks.hidden[0].extend(is_hidden().then(|| rows.clone()));
                }
                ("table-cell" | "covered-table-cell", Some(looks)) => {
                    cells = next(&cells, "number-columns-repeated");
                    let is_per_cent =
                        attribute(tag, "value-type").is_some_and(|it| it == "percentage");
                    looks
                        .per_cents
                        .extend(is_per_cent.then(|| [rows.clone(), cells.clone()]));
                }
                _ => {}
            }
        });
        sheets
    }

    pub fn is_hidden(&self, (row, column): (u32, u32)) -> bool {
        let has = |spans: &[Range<u32>], at| {
            spans
                .get(spans.partition_point(|it| it.end <= at))
                .is_some_and(|it| it.start <= at)
        };
        has(&self.hidden[0], row) || has(&self.hidden[1], column)
    }

    pub fn is_per_cent(&self, (row, column): (u32, u32)) -> bool {
        let is_before = |[rows, cells]: &[Range<u32>; 2]| {
            rows.end <= row || (rows.start <= row && cells.end <= column)
        };
        let next = self
            .per_cents
            .get(self.per_cents.partition_point(is_before));
        next.is_some_and(|[rows, cells]| rows.contains(&row) && cells.contains(&column))
    }
}
