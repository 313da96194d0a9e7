//! A mesh as a request's container or as an obstacle, with the keywords that say how to take it.

use super::interpreter::file_name;
use super::{Refusal, Request, Value};
use crate::formats::packing_file::number;
use crate::mesh::{NEEDS_FILES, StoredMesh, rounded};
use crate::{
    Enclosure, Mesh, MeshError, MeshObstacle, MeshOptions, Note, NoteKind, Obstacle, Shape,
    Triangles, Up,
};

/// These say nothing by themselves, and a file or a link has them within its mesh.
pub(crate) const OPTIONS: [&str; 4] = ["mesh-scale", "mesh-unit", "up", "inside"];
/// A packing file takes up to about 20 bytes for each triangle, and 16 MB are read.
const MOST_SURELY_REOPENED: usize = 700_000;
/// Between these many diameters of a sphere, a mesh's longest side suggests no other unit.
const LIKELY_DIAMETERS: [f64; 2] = [1.0, 300.0];
const TYPICAL_DIAMETERS: f64 = 25.0;
/// The units that meshes and radii are most often in, and the scale from the first to the second.
const LIKELY_UNITS: [(&str, &str, f64); 8] = [
    ("m", "mm", 1e3),
    ("m", "µm", 1e6),
    ("in", "mm", 25.4),
    ("cm", "mm", 10.0),
    ("mm", "m", 1e-3),
    ("µm", "m", 1e-6),
    ("cm", "m", 1e-2),
    ("mm", "cm", 0.1),
];

/// What the keywords of [`OPTIONS`] said.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct MeshWords {
    pub scale: Option<f64>,
    /// One unit of the file, in the request's.
    pub unit: Option<f64>,
    pub up: Option<Up>,
    pub inside: Option<[f64; 3]>,
}

impl MeshWords {
    fn whole_scale(&self) -> Option<f64> {
        self.scale
            .into_iter()
            .chain(self.unit)
            .reduce(|one, other| one * other)
    }

    /// Makes the container's mesh from the `given` one, or else from the one that it has.
    pub fn settle(&self, given: Option<&Value>, container: &mut Enclosure) -> Result<(), Refusal> {
        // The page's first module is spared all the rest.
        if cfg!(only = "core") {
            return given.map_or(Ok(()), |_| Err(Refusal::of("mesh", NEEDS_FILES)));
        }
        let (triangles, mut options) = match (given, &container.mesh) {
            (Some(value), _) => open("mesh", value)?,
            (None, Some(own)) if *self != Self::default() => {
                (own.given().clone(), own.options().clone())
            }
            (None, Some(_)) => return Ok(()),
            (None, None) => return self.check_unused(container),
        };
        if let Some(scale) = self.whole_scale() {
            let moved = |point: [f64; 3]| point.map(|at| at * scale / options.scale);
            (options.inside, options.scale) = (options.inside.map(moved), scale);
        }
        (options.up, options.inside) = (
            self.up.unwrap_or(options.up),
            self.inside.or(options.inside),
        );
        let name = options.name.clone();
        let mesh = Mesh::new(triangles, options).map_err(|error| match error {
            MeshError::NotInside { .. } => Refusal::of("inside", error),
            _ => refusal("mesh", name.as_deref(), error),
        })?;
        container.mesh = Some(mesh);
        if container.shape == Shape::default() {
            container.shape = Shape::Mesh;
        }
        Ok(())
    }

    fn check_unused(&self, container: &Enclosure) -> Result<(), Refusal> {
        let has_solid = (container.obstacles.iter()).any(|it| matches!(it, Obstacle::Mesh(_)));
        let are_unused = [
            self.scale.is_some() && !has_solid,
            self.unit.is_some() && !has_solid,
            self.up.is_some(),
            self.inside.is_some(),
        ];
        match OPTIONS
            .into_iter()
            .zip(are_unused)
            .find(|&(_, is_unused)| is_unused)
        {
            Some((key, _)) => Err(Refusal::of(key, "it is for a mesh, and there is none")),
            None => Ok(()),
        }
    }

    /// The obstacle that a value is, unless it is a packing. A text is one as a packing file has it,
    /// and keeps any scale of its own.
    pub fn obstacle(&self, value: &Value) -> Result<Option<Obstacle>, Refusal> {
        const KEY: &str = "obstacle";
        let scale = self.whole_scale();
        match value {
            _ if cfg!(only = "core") => Err(Refusal::of(KEY, NEEDS_FILES)),
            Value::File { name, bytes } if is_mesh(name, bytes) => {
                let (triangles, mut options) = open(KEY, value)?;
                options.scale = scale.unwrap_or(1.0);
                let mesh = MeshObstacle::new(triangles, options);
                Ok(Some(Obstacle::Mesh(
                    mesh.map_err(|error| refusal(KEY, Some(name), error))?,
                )))
            }
            Value::Text(text) => {
                let unreadable = |_| Refusal::of(KEY, "it must be a mesh or a packing");
                let mut stored: serde_json::Value =
                    serde_json::from_str(text).map_err(unreadable)?;
                let mesh = stored.get_mut("mesh").and_then(|mesh| mesh.as_object_mut());
                if let Some((mesh, scale)) = mesh.zip(scale) {
                    mesh.entry("scale").or_insert(scale.into());
                }
                serde_json::from_str(&stored.to_string()).map_err(|cause| Refusal::of(KEY, cause))
            }
            _ => Ok(None),
        }
    }
}

/// By its name too, so that a damaged one is refused as a mesh.
fn is_mesh(name: &str, bytes: &[u8]) -> bool {
    let name = name.to_ascii_lowercase();
    name.ends_with(".stl") || name.ends_with(".obj") || Triangles::is_mesh(bytes)
}

/// A file is STL or OBJ, and a text is a mesh as a packing file has it.
fn open(key: &'static str, value: &Value) -> Result<(Triangles, MeshOptions), Refusal> {
    let unexpected = || Refusal::of(key, "it must be an STL or OBJ file");
    match value {
        Value::File { name, bytes } => {
            let triangles =
                Triangles::read(bytes).map_err(|error| refusal(key, Some(name), error))?;
            let options = MeshOptions {
                name: Some(file_name(name)),
                ..MeshOptions::default()
            };
            Ok((triangles, options))
        }
        Value::Text(text) => {
            let stored: StoredMesh = serde_json::from_str(text).map_err(|_| unexpected())?;
            stored.open().map_err(|error| refusal(key, None, error))
        }
        _ => Err(unexpected()),
    }
}

fn refusal(key: &'static str, name: Option<&str>, error: MeshError) -> Refusal {
    let mut refusal = Refusal::of(key, error);
    if let Some(name) = name {
        refusal.0.subject = format!("{name}: ");
    }
    refusal
}

/// Which space was taken, and what else there is to say of a container's meshes.
pub(super) fn notes_on(container: &Enclosure) -> Vec<Note> {
    if cfg!(only = "core") {
        return Vec::new();
    }
    let mut notes = Note::all(NoteKind::Space, container.mesh.as_ref().map(Mesh::note));
    let mut triangles = (container.mesh.as_ref()).map_or(0, |mesh| mesh.triangles().len());
    for obstacle in &container.obstacles {
        if let Obstacle::Mesh(mesh) = obstacle {
            notes.extend(Note::all(NoteKind::Reading, mesh.note()));
            triangles += mesh.triangles().len();
        }
    }
    if triangles > MOST_SURELY_REOPENED {
        let text = "With so many triangles, a packing file may pass the 16 MB that can be opened \
                    again. To be sure, keep the spheres as CSV too, and give the mesh beside that.";
        notes.push(Note::new(NoteKind::Reading, text.to_owned()));
    }
    notes
}

impl Request {
    /// Adds to a refusal that the mesh's size suggests another unit, if it does.
    pub(super) fn doubt_unit(&self, mut refusal: Refusal) -> Refusal {
        let Some(mesh) = self
            .container
            .mesh
            .as_ref()
            .filter(|_| !cfg!(only = "core"))
        else {
            return refusal;
        };
        let [low, high] = mesh.bounds();
        let sides = [0, 1, 2].map(|axis| high[axis] - low[axis]);
        let largest = self.radii.iter().copied().fold(0.0, f64::max);
        let diameters = sides.into_iter().fold(0.0, f64::max) / (2.0 * largest);
        let [least, most] = LIKELY_DIAMETERS;
        if !diameters.is_normal() || (least..=most).contains(&diameters) {
            return refusal;
        }
        let misfit = |scale: f64| libm::log(scale * diameters / TYPICAL_DIAMETERS).abs();
        let likeliest = (LIKELY_UNITS.into_iter())
            .min_by(|one, other| misfit(one.2).total_cmp(&misfit(other.2)));
        let [x, y, z] = sides.map(|side| number(rounded(side, 1e-2 * side)));
        refusal.0.cause += &format!(
            ". The mesh measures {x} × {y} × {z}, so it may be in another unit than the radii"
        );
        refusal.0.hints.extend(likeliest.map(|(own, unit, scale)| {
            let scale = number(scale * mesh.options().scale);
            format!(
                "if the mesh is in {own} and the radii are in {unit}, give --mesh-scale {scale}"
            )
        }));
        refusal
    }
}
