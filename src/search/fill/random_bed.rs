//! A random and even bed. Dilute spheres are added one by one where they land, and others are
//! scattered all at once and pushed apart. Where they jam first, a bed is shaken ever denser.

use super::climb::{GENTLEST, climb};
use super::separating::{Shaking, add, thin_until_it_fits};
use super::state::Fill;
use crate::model::Layout;

/// Up to this density, spheres are added one by one.
const DILUTE: f64 = 0.2;
/// A bed above the second density begins with one of the first, so that Stop has something to keep.
const QUICK: f64 = 0.45;
const SLOW: f64 = 0.6;
/// No denser bed is tried at once.
const DENSEST_AT_ONCE: f64 = 0.7;
/// A climb of so many spheres is slow, so a bed that has this share of them is first shaken once.
const LARGE_BED: usize = 2000;
const NEAR_MISS: f64 = 0.97;

pub(super) async fn search(fill: &mut Fill<'_>) {
    fill.top_up().await;
    let given = fill.context.best_layout().unwrap_or_else(|| fill.empty());
    if fill.placed() == 0 {
        let first = match fill.count_at(SLOW) < fill.limit {
            true => fill.count_at(QUICK),
            false => fill.limit,
        };
        if first <= fill.count_at(DILUTE) {
            add_one_by_one(fill, first).await;
        } else if first < fill.limit {
            all_at_once(fill, fill.empty(), first, None).await;
        }
    }
    if fill.placed() < fill.limit && fill.count_at(DENSEST_AT_ONCE) == fill.limit {
        all_at_once(fill, given.clone(), fill.limit, None).await;
    }
    if fill.limit >= LARGE_BED
        && (NEAR_MISS..1.0).contains(&(fill.placed() as f64 / fill.limit as f64))
        && let Some(bed) = fill.context.best_layout()
    {
        all_at_once(fill, bed, fill.limit, Some(GENTLEST)).await;
    }
    climb(fill, &given).await;
}

/// Random sequential addition, from the largest down.
async fn add_one_by_one(fill: &mut Fill<'_>, count: usize) {
    let problem = fill.first(count);
    let mut layout = Layout {
        centres: vec![[0.0; 3]; count],
        size: fill.size,
    };
    if add(fill, &problem, &mut layout, &problem.largest_first(), 0).await {
        fill.offer(layout);
    }
}

async fn all_at_once(fill: &mut Fill<'_>, mut bed: Layout, count: usize, shaking: Option<Shaking>) {
    fill.resize(&mut bed, count);
    if let Some(fitting) = thin_until_it_fits(fill, &mut bed, shaking, fill.placed()).await {
        fill.offer(fitting);
    }
}
