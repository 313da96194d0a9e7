//! The walls that no keyword spells: a mesh and the obstacles, as a file has them, compressed.

use super::fields::Fields;
use super::{LinkError, compressed};
use crate::model::Enclosure;

pub(super) const KEY: &str = "walls";

/// Says whether there were any.
pub(super) fn write(container: &Enclosure, fields: &mut Fields) -> bool {
    let has_any = container.mesh.is_some() || !container.obstacles.is_empty();
    if has_any {
        let walls = Enclosure {
            mesh: container.mesh.clone(),
            obstacles: container.obstacles.clone(),
            ..Enclosure::default()
        };
        let json = serde_json::to_vec(&walls).expect("walls are plain data");
        fields.push(KEY, compressed::compress(&json));
    }
    has_any
}

pub(super) fn take(container: &mut Enclosure, fields: &mut Fields) -> Result<(), LinkError> {
    let Some(text) = fields.take(KEY) else {
        return Ok(());
    };
    if cfg!(only = "core") {
        let (key, expected) = (KEY, crate::mesh::NEEDS_FILES);
        return Err(LinkError::Value { key, expected });
    }
    let json = compressed::expand_text(&text)?;
    let walls: Enclosure = serde_json::from_str(&json).map_err(|_| LinkError::Value {
        key: KEY,
        expected: "a mesh or obstacles, as Spherebox writes them",
    })?;
    (container.mesh, container.obstacles) = (walls.mesh, walls.obstacles);
    Ok(())
}
