//! `spherebox verify`: a verdict on each packing, then the lowest valid one of each instance.

use std::path::PathBuf;

use clap::ArgMatches;

use super::console;
use super::failure::{Failure, Kind};
use super::flags::name_of;
use super::output::print;
use super::tools::open;
use crate::formats::packing_file::number;
use crate::{Container, Enclosure, Verified};

/// What makes two sizes comparable: the rest of the container, the gap, and the radii in any order.
#[derive(PartialEq)]
struct Problem {
    container: Enclosure,
    gap: f64,
    sorted_radii: Vec<f64>,
}

impl Problem {
    fn of(packing: &Verified) -> Self {
        let mut sorted_radii: Vec<_> = packing.spheres.iter().map(|sphere| sphere.radius).collect();
        sorted_radii.sort_by(f64::total_cmp);
        Self {
            container: packing.enclosure().without_size(),
            gap: packing.gap(),
            sorted_radii,
        }
    }

    fn in_words(&self) -> String {
        let Container {
            shape,
            length,
            width,
            diameter,
            periodic,
            ..
        } = *self.container;
        let mut words = match (length.zip(width), diameter) {
            (Some((length, width)), _) => format!("{} x {}", number(length), number(width)),
            (_, Some(diameter)) => format!("{shape} of diameter {}", number(diameter)),
            _ => shape.to_string(),
        };
        words.extend(periodic.map(|axes| format!(", periodic in {axes}")));
        let solids = self.container.rods.len() + self.container.obstacles.len();
        words.extend((solids > 0).then(|| format!(", with {solids} in the way")));
        words.extend((self.gap > 0.0).then(|| format!(", gap {}", number(self.gap))));
        words
    }
}

struct Lowest {
    problem: Problem,
    height: f64,
    name: String,
}

/// A bad file does not stop the rest: among a batch's results, one may be missing or cut.
pub(super) fn verify_each(packings: &[PathBuf], given: &ArgMatches) -> Result<(), Failure> {
    let mut lowest = Vec::new();
    let mut faults = Vec::new();
    for path in packings {
        match open(path, given) {
            Ok(answer) => {
                let name = name_of(path);
                print(format_args!(
                    "{name}: {}",
                    answer.judgement.summary.join(", ")
                ))?;
                enter(&mut lowest, answer.packed()?, name);
            }
            Err(failure) => {
                match failure.kind {
                    Kind::InvalidPacking => print(&failure.message)?,
                    _ => _ = failure.report(),
                }
                faults.push(failure.kind);
            }
        }
    }
    name_lowest(&lowest)?;
    faults.iter().max().map_or(Ok(()), |&gravest| {
        let (failed, all) = (faults.len(), packings.len());
        Err(Failure::new(
            gravest,
            format_args!("{failed} of {all} did not pass"),
        ))
    })
}

fn enter(lowest: &mut Vec<Lowest>, packing: &Verified, name: String) {
    let entry = Lowest {
        problem: Problem::of(packing),
        height: packing.height,
        name,
    };
    match lowest
        .iter_mut()
        .find(|rival| rival.problem == entry.problem)
    {
        Some(rival) if entry.height < rival.height => *rival = entry,
        Some(_) => {}
        None => lowest.push(entry),
    }
}

fn name_lowest(lowest: &[Lowest]) -> Result<(), Failure> {
    if let [only] = lowest {
        return print(format_args!("lowest: {}", only.name));
    }
    if !lowest.is_empty() {
        let count = lowest.len();
        console::note(format_args!(
            "these pack {count} different instances, compared separately"
        ));
    }
    (1..)
        .zip(lowest)
        .try_for_each(|(number, Lowest { problem, name, .. })| {
            let container = problem.in_words();
            let count = problem.sorted_radii.len();
            print(format_args!(
                "lowest of instance {number} (n = {count}, {container}): {name}"
            ))
        })
}
