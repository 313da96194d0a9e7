//! The densest random bed: spheres are added step by step, and shaken whenever they jam.
//!
//! No step depends on how many were asked for: the bed that passes that count is cut to it. So a
//! run that asks for more goes through the same beds, and then on.

use super::separating::{Shaking, thin_until_it_fits};
use super::state::Fill;
use crate::local::soft::Dynamics;
use crate::model::{Amount, Layout};
use crate::statistics::BondOrder;

/// The first bed has this density, but at most this multiple of the spheres that were asked for.
const FIRST_DENSITY: f64 = 0.6;
const MOST_SURPLUS: usize = 3;
/// Each step aims beyond the best by a share between these. The share doubles after a success, and
/// halves after a jam.
const STEPS: [f64; 2] = [0.001, 0.04];
/// The cycles of a shaking lie between these. They double after a jam, and halve after a crystal.
const CYCLES: [usize; 2] = [30, 10_000];
/// No shaking takes more than this share of the budget.
const LONGEST_SHARE: f64 = 0.1;
/// Shaking begins at the first PV/NkT, where a glass creeps. Each jam brings that by a factor nearer
/// to the second, where it melts.
const COLDNESS: [f64; 2] = [30.0, 20.0];
const WARMING: f64 = 0.95;
pub(super) const GENTLEST: Shaking = Shaking {
    cycles: CYCLES[0],
    coldness: COLDNESS[0],
};
/// A bed that has a count to reach is allowed more order after each shaking that ended in too much:
/// by the first of these, up to the second. Shells along walls are natural, and may make up the third.
const CONCESSION: f64 = 0.01;
const MOST_ORDER: BondOrder = BondOrder {
    q6: 0.13,
    crystalline: 0.2,
};
const MOST_ALONG_WALLS: f64 = 0.45;
/// After so many shakings in a row have ended in a crystal, the bed is begun again.
const MOST_CRYSTALS: usize = 4;

/// Goes on from the spheres `given` until the fill has all its spheres, or the budget ends.
pub(super) async fn climb(fill: &mut Fill<'_>, given: &Layout) {
    let context = fill.context;
    fill.random = context.random();
    let (mut kept, mut best) = (given.clone(), given.centres.len());
    let mut count = fill.count_up_to(MOST_SURPLUS * fill.limit, FIRST_DENSITY);
    let (mut step, mut shaking) = (STEPS[1], None);
    let (mut allowed, mut crystals) = (MOST_ORDER, 0);
    while fill.placed() < fill.limit {
        count = count.max(best + 1);
        let mut bed = kept.clone();
        fill.resize(&mut bed, count);
        let fitting = thin_until_it_fits(fill, &mut bed, shaking, best).await;
        let order = BondOrder::of_layout(&fill.first(count), &bed, &context.meter);
        if shaking.is_none() {
            allowed = order.limit();
        }
        if order.exceeds(allowed) {
            allowed = concede(fill, allowed);
            crystals += 1;
            if crystals % MOST_CRYSTALS == 0 {
                kept.clone_from(given);
            }
            shaking = shaking.map(shorter);
            continue;
        }
        (kept, crystals) = (bed, 0);
        best = fitting.and_then(|bed| offer(fill, bed)).unwrap_or(best);
        if best == count {
            step = (2.0 * step).min(STEPS[1]);
        } else {
            let cycle_ticks = Dynamics::CYCLE_TICKS_PER_SPHERE * count as f64;
            let affordable = LONGEST_SHARE * context.budget_ticks() / cycle_ticks;
            shaking = Some(harder(shaking, affordable as usize));
            step = (step / 2.0).max(STEPS[0]);
        }
        count = (best as f64 * (1.0 + step)) as usize;
    }
}

/// Offers as much of a bed as was asked for, and gives its whole count unless it is invalid.
fn offer(fill: &Fill, mut bed: Layout) -> Option<usize> {
    let count = bed.centres.len();
    bed.centres.truncate(fill.limit);
    (count <= fill.placed() || fill.offer(bed)).then_some(count)
}

fn concede(fill: &Fill, allowed: BondOrder) -> BondOrder {
    let instance = &fill.context.instance;
    let most_crystalline = match instance.container().wraps() {
        _ if instance.amount() == Some(Amount::Most) => return allowed,
        [true, true, true] => MOST_ORDER.crystalline,
        _ => MOST_ALONG_WALLS,
    };
    let raised = |now: f64, most: f64| (now + CONCESSION).min(most).max(now);
    BondOrder {
        q6: raised(allowed.q6, MOST_ORDER.q6),
        crystalline: raised(allowed.crystalline, most_crystalline),
    }
}

fn shorter(shaking: Shaking) -> Shaking {
    Shaking {
        cycles: (shaking.cycles / 2).max(CYCLES[0]),
        ..shaking
    }
}

fn harder(last: Option<Shaking>, affordable: usize) -> Shaking {
    let (cycles, coldness) = last.map_or((0, COLDNESS[0]), |last| {
        (2 * last.cycles, WARMING * last.coldness)
    });
    Shaking {
        cycles: cycles.min(affordable).clamp(CYCLES[0], CYCLES[1]),
        coldness: coldness.max(COLDNESS[1]),
    }
}
