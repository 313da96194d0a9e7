//! A container's walls as the page draws them.

use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use crate::model::Point;
use crate::{Coordinates, Enclosure, Obstacle, Rod, Space, Triangles};

/// All lengths but those of `spaces` are upright: from the bounding box's corner, with z up.
#[derive(Serialize, Tsify)]
pub struct WallsDrawing {
    coordinates: Coordinates,
    /// The bounding box of a vessel or a mesh.
    #[tsify(optional)]
    sides: Option<[f64; 3]>,
    profile: Vec<[f64; 2]>,
    #[tsify(optional)]
    mesh: Option<DrawnMesh>,
    /// The one that is filled comes first.
    spaces: Vec<Space>,
    /// For each space, x, y and z of dots that fill it.
    marks: Vec<Vec<f64>>,
    rods: Vec<Rod>,
    solids: Vec<DrawnMesh>,
    /// x, y, z and radius of each sphere of the obstacles.
    fixed: Vec<f64>,
}

#[derive(Serialize, Tsify)]
pub struct DrawnMesh {
    vertices: Vec<f64>,
    faces: Vec<u32>,
}

#[wasm_bindgen(js_name = drawWalls)]
pub fn draw_walls(enclosure: Ts<Enclosure>) -> Result<Ts<WallsDrawing>, JsError> {
    let enclosure = enclosure.to_rust()?.without_size();
    let coordinates = enclosure.coordinates();
    let upright = |points: &[Point]| -> Vec<f64> {
        (points.iter().flat_map(|&point| coordinates.upright(point))).collect()
    };
    let drawn = |triangles: Triangles| DrawnMesh {
        vertices: upright(&triangles.vertices),
        faces: triangles.faces.into_flattened(),
    };
    let (mut solids, mut fixed) = (Vec::new(), Vec::new());
    for obstacle in &enclosure.obstacles {
        match obstacle {
            Obstacle::Mesh(mesh) => solids.push(drawn(mesh.sketch())),
            Obstacle::Spheres(spheres) => {
                let spheres = spheres.iter().map(|at| coordinates.upright_sphere(at));
                fixed.extend(spheres.flat_map(|at| [at.x, at.y, at.z, at.radius]));
            }
        }
    }
    let spaces = (enclosure.mesh.as_ref()).map_or(&[][..], |mesh| mesh.spaces());
    let corner = |&[height, diameter]: &[f64; 2]| [height - coordinates.origin[2], diameter];
    let drawing = WallsDrawing {
        coordinates,
        sides: (enclosure.top()).and_then(|top| enclosure.with_size(top).sides()),
        profile: enclosure.profile.iter().map(corner).collect(),
        mesh: enclosure.mesh.as_ref().map(|mesh| drawn(mesh.sketch())),
        spaces: spaces.to_vec(),
        marks: spaces.iter().map(|space| upright(&space.marks)).collect(),
        rods: Vec::from_iter(
            enclosure
                .rods
                .iter()
                .map(|rod| coordinates.upright_rod(rod)),
        ),
        solids,
        fixed,
    };
    Ok(drawing.into_ts()?)
}

/// Whether a file that begins so is meant as a mesh.
#[wasm_bindgen(js_name = isMesh)]
pub fn is_mesh(bytes: &[u8]) -> bool {
    Triangles::is_mesh(bytes)
}
