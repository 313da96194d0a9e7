//! Writes the instance file and the packing file. `read::named::json` reads both.

use serde::Serialize;

use super::run_record::RunRecord;
use crate::model::{Container, Enclosure, Instance, MAX_SPHERES, Periodic, Verified};

pub(crate) const PACKING_FORMAT: &str = "spherebox-packing";
/// The walled box with no gap, whose lid is on the highest sphere.
pub(crate) const PACKING_VERSION: u32 = 1;
/// All else. It has no `length` or `width` at the top, so no release can take it for that box.
pub(crate) const CONTAINER_VERSION: u32 = 2;
/// A container with a wall of its own, rods or obstacles, or one that is periodic in z alone.
pub(crate) const WALLS_VERSION: u32 = 3;

/// The first version after 1 that can hold a container.
pub(crate) fn version_for(container: &Enclosure) -> u32 {
    match container.is_bare() && container.periodic != Some(Periodic::Z) {
        true => CONTAINER_VERSION,
        false => WALLS_VERSION,
    }
}

/// The user's words that travel with a packing. They change no number.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Labels<'a> {
    /// What the instance is called.
    pub name: Option<&'a str>,
    /// The unit of every length.
    pub unit: Option<&'a str>,
}

/// The instance file, on one line. Numbers are the shortest that read back exactly.
///
/// A fill's file has the whole container, and its radii as the mix. The amount is not in it.
pub fn write_instance(instance: &Instance, unit: Option<&str>) -> String {
    let name = instance.name();
    // A fill may list more than a file can hold, and any beginning has the mix's proportions.
    let radii = instance.radii().iter().take(MAX_SPHERES);
    let radii: Vec<String> = radii.copied().map(number).collect();
    let mut members = Labels { name, unit }.members();
    members.extend(match instance.is_plain() {
        true => size_members(&instance.container()),
        false => container_members(&instance.enclosure(), instance.gap()),
    });
    members.push(member("radii", format!("[{}]", radii.join(", "))));
    format!("{{{}}}\n", members.join(", "))
}

/// The packing file, a sphere to a line. Numbers are the shortest that read back exactly.
pub(super) fn write_packing(packing: &Verified, labels: Labels, run: Option<&RunRecord>) -> String {
    let spheres: Vec<String> = (packing.spheres.iter())
        .map(|sphere| {
            let [radius, x, y, z] = [sphere.radius, sphere.x, sphere.y, sphere.z].map(number);
            // No spaces, so that the most spheres with the most digits stay under the input limit.
            format!("{{\"radius\":{radius},\"x\":{x},\"y\":{y},\"z\":{z}}}")
        })
        .collect();
    let container = packing.enclosure();
    // A fill that happens to reach its lid is still no answer to the paper's problem.
    let is_fill = run.is_some_and(|run| run.amount.is_some());
    let (version, container) = match packing.is_plain() && !is_fill {
        true => (PACKING_VERSION, size_members(&container)),
        false => (
            version_for(&container),
            container_members(&container, packing.gap()),
        ),
    };
    let mut members = vec![
        member("format", json(PACKING_FORMAT)),
        member("version", version.to_string()),
    ];
    members.extend(labels.members());
    members.extend(container);
    members.extend(run.map(|run| member("run", json(run))));
    let spheres = format!("[\n    {}\n  ]", spheres.join(",\n    "));
    members.push(member("spheres", spheres));
    format!("{{\n  {}\n}}\n", members.join(",\n  "))
}

fn size_members(container: &Container) -> Vec<String> {
    let sizes = container.sizes().into_iter();
    sizes
        .filter_map(|(key, size)| Some(member(key, number(size?))))
        .collect()
}

/// `container` and `gap`, as members of a JSON object.
fn container_members(container: &Enclosure, gap: f64) -> Vec<String> {
    let mut inner = vec![member("shape", json(container.shape.name()))];
    inner.extend(size_members(container));
    inner.extend((container.periodic).map(|axes| member("periodic", json(axes.name()))));
    let Enclosure {
        profile,
        mesh,
        rods,
        obstacles,
        ..
    } = container;
    inner.extend((!profile.is_empty()).then(|| member("profile", json(profile))));
    inner.extend((!rods.is_empty()).then(|| member("rods", json(rods))));
    inner.extend((!obstacles.is_empty()).then(|| member("obstacles", json(obstacles))));
    inner.extend(mesh.as_ref().map(|mesh| member("mesh", json(mesh))));
    vec![
        member("container", format!("{{{}}}", inner.join(", "))),
        member("gap", number(gap)),
    ]
}

impl Labels<'_> {
    fn members(self) -> Vec<String> {
        [("name", self.name), ("unit", self.unit)]
            .into_iter()
            .filter_map(|(key, text)| Some(member(key, json(text?))))
            .collect()
    }
}

fn member(key: &str, value: String) -> String {
    format!("\"{key}\": {value}")
}

fn json(value: &(impl Serialize + ?Sized)) -> String {
    serde_json::to_string(value).expect("strings and plain records have a JSON form")
}

/// The shortest text that reads back as exactly `value`.
pub(crate) fn number(value: f64) -> String {
    let text = format!("{value:?}");
    match text.strip_suffix(".0") {
        Some(whole) => whole.to_owned(),
        None => text,
    }
}
