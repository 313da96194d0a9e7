//! What this project's benchmarks and fuzzers reach on the inside. Not a stable interface.

use crate::Instance;
use crate::construct::{all_triples, extreme_point};
pub use crate::formats::link::{read_link, write_link};
pub use crate::formats::read::length::read_length;
pub use crate::local::soft::plain::KernelBench;
use crate::local::{Descent, Precision, Rough};
pub use crate::mesh::fuzzing::{coarse_mesh, coarse_obstacle, stored_again};
use crate::model::Problem;
pub use crate::search::random_restarts;
use crate::work::{Meter, random_stream};

/// Builds extreme points of one instance.
pub struct Constructor(Problem);

impl Constructor {
    /// Prepares the instance.
    pub fn new(instance: &Instance) -> Self {
        Self(Problem::new(instance))
    }

    /// The height of an order's extreme point.
    pub fn fast(&self, order: &[usize]) -> f64 {
        let meter = Meter::default();
        let point = meter.run(extreme_point(&self.0, order, &meter));
        point.layout.size * self.0.unit
    }

    /// The same height, by trying all triples of surfaces afresh for each sphere.
    pub fn plain(&self, order: &[usize]) -> f64 {
        let centres = all_triples::centres(&self.0, order);
        let tops =
            (centres.iter().zip(order)).map(|(centre, &index)| centre[2] + self.0.radii[index]);
        tops.fold(0.0, f64::max) * self.0.unit
    }
}

/// The heights of one start's local minimum, as the searches know it and as it is.
#[derive(Clone, Copy)]
pub struct Minima {
    /// To three digits, and to five.
    pub rough: [f64; 2],
    /// After the rest of the same descent.
    pub exact: f64,
    /// After descents in double precision throughout, with two different nudges.
    pub afresh: [f64; 2],
}

impl Constructor {
    /// The local minimum from an order's extreme point, for up to 255 spheres.
    pub fn minima(&self, order: &[usize]) -> Minima {
        let (problem, meter) = (&self.0, Meter::default());
        let start = meter.run(extreme_point(problem, order, &meter)).layout;
        let (mut rough, mut nudge) = (
            Rough::new(problem).expect("the spheres are few"),
            random_stream(0, 0),
        );
        rough.begin(&start, &mut nudge);
        let complete = |descent: Descent| meter.run(descent.complete(&meter)).size;
        Minima {
            rough: [Precision::THREE_DIGITS, Precision::FIVE_DIGITS]
                .map(|precision| meter.run(rough.approach(precision, &meter))),
            exact: complete(rough.rest_of_the_way(&mut nudge)),
            afresh: [0, 1].map(|stream| {
                complete(Descent::new(problem, &start, &mut random_stream(0, stream)))
            }),
        }
    }
}
