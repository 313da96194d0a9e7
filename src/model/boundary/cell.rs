//! A periodic cell, and the images that it gives each sphere.

use crate::model::Point;

/// A copy of the cell: how many periods away it lies along each axis.
pub(crate) type Image = [i32; 3];

/// The cell itself.
pub(crate) const HOME: Image = [0; 3];

/// No search reaches further than this many periods, even in a soft cell that has collapsed.
const FURTHEST_IMAGE: i32 = 3;

/// The period along each axis, and zero along those that have walls.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cell(pub Point);

impl Cell {
    pub fn wraps(&self) -> bool {
        self.0 != [0.0; 3]
    }

    /// Where a point lies in an image.
    pub fn shifted(&self, point: Point, image: Image) -> Point {
        [0, 1, 2].map(|axis| point[axis] + f64::from(image[axis]) * self.0[axis])
    }

    /// The image that a point lies in.
    pub fn image_of(&self, point: Point) -> Image {
        [0, 1, 2].map(|axis| match self.0[axis] > 0.0 {
            true => floor(point[axis] / self.0[axis]),
            false => 0,
        })
    }

    /// The same point of the cell itself, whatever rounding does.
    pub fn wrap(&self, point: Point) -> Point {
        let home = self.shifted(point, self.image_of(point).map(|periods| -periods));
        [0, 1, 2].map(|axis| match self.0[axis] > 0.0 {
            true => home[axis].clamp(0.0, self.0[axis]),
            false => point[axis],
        })
    }

    /// The images in which a point of the cell lies within `range` of the cell, [`HOME`] among them.
    pub fn images_near(&self, point: Point, range: f64) -> impl Iterator<Item = Image> + use<> {
        let [x, y, z] = [0, 1, 2].map(|axis| {
            let periods = |to_face: f64| match self.0[axis] > 0.0 && to_face < range {
                true => (((range - to_face) / self.0[axis]) as i32).min(FURTHEST_IMAGE - 1) + 1,
                false => 0,
            };
            [-periods(self.0[axis] - point[axis]), periods(point[axis])]
        });
        (x[0]..x[1] + 1).flat_map(move |x| {
            (y[0]..y[1] + 1).flat_map(move |y| (z[0]..z[1] + 1).map(move |z| [x, y, z]))
        })
    }
}

/// Without a call, which the library's own would be on older processors.
fn floor(value: f64) -> i32 {
    const FURTHEST: f64 = 1e6;
    let whole = value.clamp(-FURTHEST, FURTHEST) as i32;
    whole - i32::from(value < f64::from(whole))
}
