//! A packing's figures as a file: JSON, or one long table.

use std::fmt::{Display, Write};

use serde::Serialize;

use super::packing_file::number;
use crate::model::Verified;
use crate::statistics::Statistics;

/// A packing that has been measured.
#[derive(Clone, Debug)]
pub struct Figures<'a> {
    /// The figures themselves.
    pub statistics: Statistics,
    packing: &'a Verified,
    unit: Option<&'a str>,
}

impl<'a> Figures<'a> {
    pub(crate) fn of(packing: &'a Verified, unit: Option<&'a str>) -> Self {
        Self {
            statistics: Statistics::of(packing),
            packing,
            unit,
        }
    }

    /// As JSON. With `neighbours`, it lists the spheres that each sphere touches.
    pub fn json(&self, neighbours: bool) -> String {
        json(self.packing, self.unit, &self.statistics, neighbours)
    }

    /// The same as a table with the columns `figure,at,value`.
    pub fn csv(&self, neighbours: bool) -> String {
        csv(&self.statistics, neighbours)
    }

    /// The chief ones, in a line.
    pub fn summary(&self) -> String {
        let Statistics {
            porosity,
            density,
            contacts,
            order,
            ..
        } = &self.statistics;
        let (count, mean) = (self.packing.spheres.len(), contacts.mean);
        let plural = if count == 1 { "" } else { "s" };
        format!(
            "{count} sphere{plural}, porosity {porosity:.4}, density {density:.4}, {mean:.2} contacts a sphere, Q6 {:.3}",
            order.q6
        )
    }
}

/// A key to a line, so that the single figures are not lost among the curves.
fn json(packing: &Verified, unit: Option<&str>, figures: &Statistics, neighbours: bool) -> String {
    let contacts = &figures.contacts;
    let counted = serde_json::json!({
        "mean": contacts.mean,
        "histogram": contacts.histogram,
        "walls": contacts.walls.iter().sum::<u32>(),
        "rattlers": contacts.rattlers.len(),
        "tolerance": contacts.tolerance,
    });
    let members = [
        member("format", "spherebox-statistics"),
        member("version", 1),
        unit.and_then(|unit| member("unit", unit)),
        member("container", packing.container()),
        member("volume", packing.volume()).filter(|_| !packing.room.is_bare()),
        member("gap", packing.gap()),
        member("count", packing.spheres.len()),
        member("density", figures.density),
        member("porosity", figures.porosity),
        member("contacts", counted),
        member("order", figures.order),
        member("profile", &figures.profile),
        figures.wall.as_ref().and_then(|wall| member("wall", wall)),
        figures.bulk.as_ref().and_then(|bulk| member("bulk", bulk)),
        (figures.published.as_ref()).and_then(|published| member("published", published)),
        member("correlation", &figures.correlation),
        (neighbours.then_some(&contacts.neighbours)).and_then(|lists| member("neighbours", lists)),
    ];
    let members: Vec<String> = members.into_iter().flatten().collect();
    format!("{{\n  {}\n}}\n", members.join(",\n  "))
}

fn member(key: &str, value: impl Serialize) -> Option<String> {
    let value = serde_json::to_string(&value).expect("figures are plain data");
    Some(format!("\"{key}\": {value}"))
}

/// A row for each value, which a spreadsheet filters by its first column.
fn csv(figures: &Statistics, neighbours: bool) -> String {
    let Statistics {
        contacts,
        profile,
        correlation,
        ..
    } = figures;
    let mut table = "figure,at,value\n".to_owned();
    let mut row = |figure: &str, at: &dyn Display, value: f64| {
        writeln!(table, "{figure},{at},{}", number(value)).expect("a String accepts every write");
    };
    row("count", &"", contacts.neighbours.len() as f64);
    row("density", &"", figures.density);
    row("porosity", &"", figures.porosity);
    if let Some(bulk) = &figures.bulk {
        row("porosity_between_ends", &"", bulk.porosity);
    }
    for correlation in figures
        .published
        .iter()
        .flat_map(|published| &published.correlations)
    {
        row(
            "published_porosity",
            &correlation.source,
            correlation.porosity,
        );
    }
    row("mean_contacts", &"", contacts.mean);
    row(
        "wall_contacts",
        &"",
        contacts.walls.iter().sum::<u32>().into(),
    );
    row("rattlers", &"", contacts.rattlers.len() as f64);
    row("q6", &"", figures.order.q6);
    row("crystalline", &"", figures.order.crystalline);
    for (touched, &spheres) in contacts.histogram.iter().enumerate() {
        row("spheres_by_contacts", &touched, spheres.into());
    }
    let by_wall = (figures.wall.as_ref()).map(|wall| {
        (
            "porosity_by_wall_distance",
            &wall.distances,
            &wall.porosities,
        )
    });
    let curves = [
        Some(("density_by_height", &profile.heights, &profile.densities)),
        by_wall,
        Some((
            "pair_correlation",
            &correlation.separations,
            &correlation.values,
        )),
    ];
    for (figure, places, values) in curves.into_iter().flatten() {
        for (&place, &value) in places.iter().zip(values) {
            row(figure, &number(place), value);
        }
    }
    // Spheres are numbered from 1, as in the CSV export.
    for (id, touched) in (1_u32..).zip(&contacts.neighbours).filter(|_| neighbours) {
        (touched.iter()).for_each(|&other| row("neighbour", &id, (other + 1).into()));
    }
    table
}
