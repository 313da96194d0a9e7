//! Pours the spheres into their container, where they come to rest under gravity and friction.
//!
//! A tall bed is poured by the scoop, and all but the top of each is then pinned, so the time grows
//! in proportion to the spheres. docs/pour.md describes the model.

mod feed;
mod harden;

use rand::RngExt;

use super::Event;
use super::context::Context;
use crate::local::repair;
use crate::local::soft::granular::{Friction, Grain, Granular};
use crate::model::{Layout, Point, Pouring, volume_of};
use crate::tuning::granular::TERMINAL_SPEED;
use crate::tuning::pouring::*;
use crate::work::Random;
use feed::{DENSITY, Feed};
use harden::{Care, harden};

/// About the density of a loose bed, for the height at which live frames draw a lid that is not given.
const LOOSE_DENSITY: f64 = 0.56;

/// Lifting a bed out of overlaps that are left may raise it by this share.
const MOST_REPAIR: f64 = 0.1;
/// A lone sphere looks for a place under this many of its radii.
const MOST_SIZE: f64 = 1e6;

/// The end of a pour before its bed is at rest: it was stopped, or its spheres would not rest.
struct Cut;

struct Pour<'a> {
    context: &'a Context,
    pouring: Pouring,
    /// The free size that live frames have.
    shown_size: f64,
    granular: Granular,
    feed: Feed<'a>,
    /// Of all the spheres that are in.
    centres: Vec<Point>,
    /// The top of the highest that has landed.
    surface: f64,
    /// How many spheres the last bed that was offered had.
    offered: usize,
    /// The caller's clock at which a paced pour takes its next step.
    due: f64,
    random: Random,
}

pub(super) async fn search(context: &Context, pouring: Pouring) {
    let mut pour = Pour::new(context, pouring).await;
    match pour.by_the_scoop().await {
        Ok(()) => context.is_at_rest.set(offer(context, pour.centres)),
        Err(Cut) => pour.offer_landed().await,
    }
}

/// Offers the first sphere alone, for a pour that ended before any had landed.
pub(super) fn offer_one(context: &Context) {
    let (boundary, radius) = (&context.problem.boundary, context.problem.radii[0]);
    let size = free_size(context);
    let lowest = boundary
        .some_place(radius, size.min(2.0 * radius))
        .filter(|_| boundary.has_base());
    if let Some(centre) =
        lowest.or_else(|| boundary.some_place(radius, size.min(MOST_SIZE * radius)))
    {
        offer(context, vec![centre]);
    }
}

impl<'a> Pour<'a> {
    /// Begins with the spheres of the packing to go on from, if there is one.
    async fn new(context: &'a Context, pouring: Pouring) -> Self {
        let Context { problem, meter, .. } = context;
        let boundary = &problem.boundary;
        let size = free_size(context);
        let volume = problem.radii.iter().copied().map(volume_of).sum();
        let likely = || boundary.size_for(volume, LOOSE_DENSITY) + 2.0 * problem.largest_radius;
        let centres = context
            .best_layout()
            .map_or(Vec::new(), |start| start.centres);
        let (mut granular, mut surface) = (Granular::new(problem, size), boundary.corner(size)[2]);
        for (index, (&centre, &radius)) in centres.iter().zip(&problem.radii).enumerate() {
            granular.add(index, (centre, radius), DENSITY, [0.0; 3]);
            surface = surface.max(centre[2] + radius);
        }
        Self {
            context,
            pouring,
            shown_size: (context.instance.container().size())
                .map_or_else(|| likely().min(size), |_| size),
            granular,
            feed: Feed::new(problem, size, centres.len(), meter).await,
            offered: centres.len(),
            centres,
            surface,
            due: 0.0,
            random: context.random(),
        }
    }

    async fn by_the_scoop(&mut self) -> Result<(), Cut> {
        loop {
            let has_room = self.rain().await?;
            self.land().await?;
            for _ in 0..self.pouring.taps {
                self.tap().await?;
            }
            if !has_room && self.pouring.taps > 0 {
                self.rain().await?;
                self.land().await?;
            }
            self.rest().await?;
            harden(
                self.context,
                &mut self.granular,
                Care::Patient,
                &mut self.centres,
            )
            .await;
            if !has_room || self.feed.left() == 0 {
                return Ok(());
            }
            if self.has_grown(STOPGAP_GROWTH[1]) {
                self.offered = self.centres.len();
                offer(self.context, self.centres.clone());
            }
            (self.granular).pin_under(self.surface - UNPINNED * self.granular.scales.length);
        }
    }

    /// Pours a scoop. False if the container is full.
    async fn rain(&mut self) -> Result<bool, Cut> {
        let (enough, first) = (
            self.surface + SCOOP * self.granular.scales.length,
            self.feed.count,
        );
        let is_done = |pour: &Self| {
            let is_little =
                (pour.feed.left() as f64) < LEAST_SCOOP * (pour.feed.count - first) as f64;
            pour.feed.left() == 0 || (pour.surface > enough && !is_little)
        };
        let mut blocked_at = None;
        while !is_done(self) {
            let sheet = (self.feed).sheet(
                &mut self.granular,
                self.surface,
                &mut self.random,
                &self.context.meter,
            );
            let (has_room, count) = (sheet.await, self.feed.count);
            self.centres.resize(count, [0.0; 3]);
            if has_room {
                self.leg(self.pouring.friction, 0.0).await?;
            } else if count == 0 {
                return Err(Cut);
            } else if (blocked_at.replace(count))
                .is_some_and(|then| (count - then) as f64 <= LEAST_TOP_UP * count as f64)
            {
                return Ok(false);
            } else {
                self.land().await?;
            }
            self.tell_progress();
            if self.has_grown(STOPGAP_GROWTH[0]) {
                self.offer_landed().await;
            }
        }
        Ok(true)
    }

    fn tell_progress(&self) {
        let (count, all) = (self.feed.count, self.context.problem.count());
        let floor = self.context.problem.boundary.corner(self.shown_size)[2];
        let share = (count as f64 / all as f64).max((self.surface - floor) / self.shown_size);
        self.context.emit(Event::Pouring {
            count,
            share: share.min(1.0),
        });
    }

    /// Waits until the rain has fallen.
    async fn land(&mut self) -> Result<(), Cut> {
        for _ in 0..MOST_LANDING_LEGS {
            self.leg(self.pouring.friction, 0.0).await?;
            if self.mean(|grain| grain.speed) < CALM_SPEED {
                break;
            }
        }
        Ok(())
    }

    /// Throws the bed up, its top furthest, and lets it fall back. A shaken contact holds nothing by
    /// friction, so that is left out for a moment.
    async fn tap(&mut self) -> Result<(), Cut> {
        let (base, length) = (self.granular.lowest(), self.granular.scales.length);
        let height = (self.surface - base).max(length);
        let speed = (2.0 * THROW * height / length).sqrt();
        self.granular.kick(|grain| {
            let [x, y, z] = [(); 3].map(|()| JOLT * self.random.random_range(-1.0..1.0));
            [x, y, z + speed * (grain.centre[2] - base) / height]
        });
        for _ in 0..SLIPPING_LEGS {
            self.leg(0.0, 0.0).await?;
        }
        self.land().await
    }

    /// Brings the bed to rest with a drag, for nothing else stops a sphere that rolls.
    async fn rest(&mut self) -> Result<(), Cut> {
        let mut was_still = false;
        for leg in 0..MOST_RESTING_LEGS {
            self.leg(self.pouring.friction, DRAG).await?;
            let share = |speed| self.mean(|grain| f64::from(!is_slower(grain, speed)));
            let creeping = (CREEPING_GROWTH * leg as f64).min(MOST_CREEPING);
            let is_still =
                share(ROLLING_SPEED) <= ROLLING_SHARE && share(CREEPING_SPEED) <= creeping;
            // Twice, since a sphere is also still at the top of a bounce.
            if std::mem::replace(&mut was_still, is_still) && is_still {
                return Ok(());
            }
        }
        Err(Cut)
    }

    async fn leg(&mut self, friction: f64, drag: f64) -> Result<(), Cut> {
        let (meter, time) = (&self.context.meter, self.granular.scales.time);
        let law = Friction::new(friction, drag / time);
        meter.spend(self.granular.begin()).await;
        for step in 0..(LEG * time) as usize {
            if self.context.is_ending.get() {
                break;
            }
            let ticks = self.granular.step(step, &law);
            meter.show(|| self.frame());
            meter.spend(ticks).await;
            self.keep_pace(drag > 0.0).await;
        }
        meter.charge(self.granular.end());
        let landed = self
            .granular
            .mobile()
            .filter(|grain| is_slower(grain, LANDED_SPEED));
        let top = landed
            .map(|grain| grain.centre[2] + grain.radius)
            .reduce(f64::max);
        self.surface = top.unwrap_or(self.surface);
        match self.context.is_ending.get() {
            true => Err(Cut),
            false => Ok(()),
        }
    }

    /// Waits until a step's time has passed on the caller's clock, if the pour is paced.
    async fn keep_pace(&mut self, is_resting: bool) {
        /// A pour that falls further behind than this many seconds does not catch up.
        const MOST_LAG: f64 = 0.05;
        let (context, scales) = (self.context, self.granular.scales);
        if !context.is_paced.get() {
            return;
        }
        let growth = RAIN_DENSITY * TERMINAL_SPEED / LOOSE_DENSITY;
        let tapping = f64::from(self.pouring.taps) * SLIPPING_LEGS as f64 * LEG;
        let whole = self.shown_size / (scales.length * growth) + tapping;
        let pace = PACE.max(whole / LONGEST_SHOW) * if is_resting { HURRY } else { 1.0 };
        self.due = self.due.max(context.clock.seconds() - MOST_LAG) + 1.0 / (pace * scales.time);
        let is_early = || context.clock.seconds() < self.due && !context.is_ending.get();
        context.meter.pause_while(is_early).await;
    }

    /// A mean over the spheres that move.
    fn mean(&self, of: impl Fn(&Grain) -> f64) -> f64 {
        let grains = self.granular.mobile();
        grains.clone().map(of).sum::<f64>() / grains.count() as f64
    }

    fn frame(&self) -> Layout {
        let mut centres = self.centres.clone();
        (self.granular.glimpse()).for_each(|(index, centre)| centres[index] = centre);
        Layout {
            centres,
            size: self.shown_size,
        }
    }

    /// Whether the spheres that are in outnumber those last offered by a factor.
    fn has_grown(&self, factor: f64) -> bool {
        let landed = self.landed() as f64;
        landed > FIRST_STOPGAP && landed > factor * self.offered as f64
    }

    /// How many spheres came before the first that is still in the air above the bed.
    fn landed(&self) -> usize {
        let is_high = |grain: &&Grain| grain.centre[2] - grain.radius > self.surface;
        let falling = self
            .granular
            .mobile()
            .filter(is_high)
            .map(|grain| grain.index as usize);
        falling.min().unwrap_or(self.feed.count)
    }

    /// Offers the spheres that have landed, parted in haste.
    async fn offer_landed(&mut self) {
        let count = self.landed();
        if count <= self.offered.max(self.granular.pinned_until()) {
            return;
        }
        self.offered = count;
        let (mut landed, mut centres) = (
            self.granular.first(&self.context.problem, count),
            self.centres[..count].to_vec(),
        );
        harden(self.context, &mut landed, Care::Hasty, &mut centres).await;
        offer(self.context, centres);
    }
}

/// The free size to pour into: the container's own, or one that no bed reaches.
fn free_size(
    Context {
        instance, problem, ..
    }: &Context,
) -> f64 {
    let open = || (problem.boundary.without_lid(0.0)).min(problem.boundary.ceiling());
    (instance.container().size()).map_or_else(open, |size| problem.size_of(size))
}

/// Makes these first spheres the best, if the verifier passes them. A later bed is always better.
fn offer(context: &Context, centres: Vec<Point>) -> bool {
    let Context { problem, meter, .. } = context;
    let in_container = |layout: Layout| match context.instance.container().size() {
        Some(_) => Layout {
            size: free_size(context),
            ..layout
        },
        None => layout,
    };
    let first = problem.part(&problem.radii[..centres.len()], 1.0);
    let layout = first.layout(centres);
    let verified = context.verify(&in_container(layout.clone())).or_else(|| {
        let limit = layout.size * (1.0 + MOST_REPAIR);
        let repaired =
            Some(repair(&first, layout, meter)).filter(|repaired| repaired.size < limit)?;
        context.verify(&in_container(repaired))
    });
    verified.map(|verified| context.adopt(verified)).is_some()
}

/// Whether a sphere lies on something, at less than a speed.
fn is_slower(grain: &Grain, speed: f64) -> bool {
    grain.speed < speed && grain.gap < LANDED_GAP * grain.radius
}
