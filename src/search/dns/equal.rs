//! Equal radii, where there is one sequence and the paper's search has nothing to vary.

use rand::RngExt;

use crate::NoteKind;
use crate::construct::extreme_point;
use crate::local::Descent;
use crate::search::context::Context;
use crate::search::{Budget, Method};

const NOTE: &str = "All radii are equal, so there is only one sequence and the method has nothing \
    to vary. Any budget that is left goes to shaking its packing and settling it again; auto suits \
    equal radii better.";
/// How far a shake moves each coordinate at most, in radii: from a slip to a fresh start.
const SHAKES: std::ops::Range<f64> = 0.3..2.0;

/// Settles the one extreme point, then shakes the best and settles it until the driver ends it.
pub(super) async fn search(context: &Context) {
    let problem = &context.problem;
    // On a very wide base `auto` comes here too.
    if context.worker == 0 && problem.count() > 1 && context.settings.method != Method::Auto {
        context.note(NoteKind::EqualRadii, NOTE);
    }
    let mut random = context.random();
    let order = problem.largest_first();
    let start = extreme_point(problem, &order, &context.meter).await.layout;
    context.offer(&start);
    context.minimise(&start, &mut random).await;
    if context.settings.budget == Budget::WholeSearch {
        return;
    }
    loop {
        let mut shaken = context.best_layout().unwrap_or_else(|| start.clone());
        let reach = problem.largest_radius * random.random_range(SHAKES);
        for coordinate in shaken.centres.as_flattened_mut() {
            *coordinate += random.random_range(-reach..reach);
        }
        context
            .descend(Descent::new(problem, &shaken, &mut random))
            .await;
    }
}
