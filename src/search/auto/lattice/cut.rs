//! Lattices cut to a curved wall, which no spacing of planes could fit.

use super::pattern::Pattern;
use crate::model::{Axis, Boundary, Layout, Point, volume_of};

/// The first guess at the size takes this density, and each later one is this much larger.
const FIRST_DENSITY: f64 = 0.6;
const GROWTH: f64 = 1.5;
const MOST_GUESSES: usize = 6;

/// The `count` places that the least container holds, in units of the radius, and the nodes that
/// were looked at. The container's middle lies a `shift` of the way through the pattern's cell.
pub(super) fn cut(
    boundary: &Boundary,
    pattern: Pattern,
    shift: Point,
    count: usize,
) -> (Option<Layout>, u64) {
    let (spacing, period) = (pattern.spacing(), pattern.period());
    let mut size = boundary.size_for(volume_of(1.0) * count as f64, FIRST_DENSITY) + 2.0;
    // However wide the container, one layer within this of its middle holds them all.
    let one_layer = 2.0 * (count as f64).sqrt() + 4.0;
    let mut looked_at = 0;
    for _ in 0..MOST_GUESSES {
        let cells = [0, 1, 2].map(|axis| {
            let reach = match boundary.axes[axis] {
                Axis::Curved => (0.5 * boundary.sides(size)[axis]).min(one_layer),
                _ => 0.5 * boundary.sides(size)[axis],
            };
            (reach / spacing[axis]) as i32 / period[axis] + 1
        });
        let planes = [0, 1, 2].map(|axis| (2 * cells[axis] + 1) * period[axis]);
        let first = [0, 1, 2].map(|axis| match boundary.axes[axis] {
            Axis::Curved => {
                -(f64::from(cells[axis]) + shift[axis]) * f64::from(period[axis]) * spacing[axis]
            }
            _ => 1.0,
        });
        let centres = (pattern.places([0; 3], planes))
            .map(|node| [0, 1, 2].map(|axis| first[axis] + f64::from(node[axis]) * spacing[axis]));
        let inside = |&centre: &Point| {
            looked_at += 1;
            (boundary.walls()).all(|wall| boundary.touch(wall, centre, size).distance >= 1.0)
        };
        let sized = |centre| (boundary.least_size(centre, 1.0), centre);
        let mut places: Vec<(f64, Point)> = centres.filter(inside).map(sized).collect();
        if places.len() >= count {
            places.sort_by(|one, other| one.0.total_cmp(&other.0));
            let size = match boundary.axes[2] {
                // A tube without ends takes whole periods of the pattern.
                Axis::Periodic => {
                    let layers = ((places[count - 1].1[2] - 1.0) / spacing[2]).round() as i32;
                    (f64::from((layers / period[2] + 1) * period[2]) * spacing[2]).max(2.0)
                }
                _ => places[count - 1].0,
            };
            let centres = places[..count].iter().map(|&(_, centre)| centre).collect();
            return (Some(Layout { centres, size }), looked_at);
        }
        size *= GROWTH;
    }
    (None, looked_at)
}
