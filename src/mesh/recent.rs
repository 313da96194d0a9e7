//! The meshes that a page's worker made last. It is handed the same one with every call, and making
//! it takes most of a second.

use std::cell::RefCell;

use super::source::Source;
use super::{Mesh, MeshError, MeshObstacle, NODES};

const MOST_OBSTACLES: usize = 8;

thread_local! {
    static MESHES: RefCell<Vec<Mesh>> = const { RefCell::new(Vec::new()) };
    static OBSTACLES: RefCell<Vec<MeshObstacle>> = const { RefCell::new(Vec::new()) };
}

pub(super) fn mesh(source: Source) -> Result<Mesh, MeshError> {
    MESHES.with_borrow_mut(
        |recent| match recent.iter().find(|it| it.0.source == source) {
            Some(known) => Ok(known.clone()),
            None => Mesh::resolved(source, NODES).inspect(|made| keep(recent, made, 1)),
        },
    )
}

pub(super) fn obstacle(source: Source) -> Result<MeshObstacle, MeshError> {
    OBSTACLES.with_borrow_mut(
        |recent| match recent.iter().find(|it| *it.source == source) {
            Some(known) => Ok(known.clone()),
            None => MeshObstacle::resolved(source, NODES)
                .inspect(|made| keep(recent, made, MOST_OBSTACLES)),
        },
    )
}

/// Any other caller can hold on to a mesh itself.
fn keep<T: Clone>(recent: &mut Vec<T>, made: &T, most: usize) {
    if cfg!(target_arch = "wasm32") {
        recent.insert(0, made.clone());
        recent.truncate(most);
    }
}
