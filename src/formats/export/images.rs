//! A packing's bounding box, and the periodic images that reach into it.

use crate::geometry::vector::dot;
use crate::model::{Boundary, HOME, Sphere, Verified};

/// The spheres, and after them those of their images that reach into a periodic cell.
pub(super) fn with_images(packing: &Verified) -> impl Iterator<Item = Sphere> {
    and_images(packing, packing.spheres.clone())
}

/// The same for other spheres in a packing's cell.
pub(super) fn and_images(packing: &Verified, spheres: Vec<Sphere>) -> impl Iterator<Item = Sphere> {
    let sides = sides_of(packing);
    let cell = Boundary::new(&packing.container(), 0.0).cell(packing.height);
    let images_of = move |&Sphere { radius, x, y, z }: &Sphere| {
        let images = cell
            .images_near([x, y, z], radius)
            .filter(|&image| image != HOME);
        images.filter_map(move |image| {
            let centre = cell.shifted([x, y, z], image);
            let outside = [0, 1, 2].map(|axis| centre[axis] - centre[axis].clamp(0.0, sides[axis]));
            let [x, y, z] = centre;
            (dot(outside, outside) < radius * radius).then_some(Sphere { radius, x, y, z })
        })
    };
    let images = Vec::from_iter(spheres.iter().flat_map(images_of));
    spheres.into_iter().chain(images)
}

pub(super) fn sides_of(packing: &Verified) -> [f64; 3] {
    [packing.length, packing.width, packing.height]
}
