//! Many extreme points of one problem, without allocating, and without placing twice the spheres
//! with which a sequence and its neighbourhood's centre both begin.

use super::extreme::{Builder, SHORTEST_STAGE};
use crate::model::{Layout, Point, Problem};
use crate::work::Meter;

/// The measured cost of copying a construction, for each sphere that it has placed.
const TICKS_PER_COPIED_SPHERE: u64 = 40;

/// Gives the same bits as [`extreme_point`](super::extreme_point).
pub(crate) struct Beginnings<'a> {
    problem: &'a Problem,
    builder: Builder<'a>,
    /// The beginning whose construction is kept.
    kept: Vec<usize>,
    /// That construction after each of its spheres; any further ones are only memory.
    states: Vec<Builder<'a>>,
}

impl<'a> Beginnings<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            problem,
            builder: Builder::new(problem),
            kept: Vec::new(),
            states: Vec::new(),
        }
    }

    /// Builds the extreme point of an order. What it shares with the beginning of `centre` is kept.
    pub async fn build(&mut self, order: &[usize], centre: &[usize], meter: &Meter) {
        self.build_while(order, centre, |_, _| true, meter).await;
    }

    /// The same, but gives up, with false, at the first sphere that is not `acceptable` where it is.
    pub async fn build_while(
        &mut self,
        order: &[usize],
        centre: &[usize],
        mut acceptable: impl FnMut(usize, Point) -> bool,
        meter: &Meter,
    ) -> bool {
        // An order that goes in stages is built with an eye on what follows.
        let shared = match order.len() <= SHORTEST_STAGE {
            true => common_length(order, centre),
            false => 0,
        };
        let known = common_length(&order[..shared], &self.kept);
        match known.checked_sub(1) {
            Some(last) => self.builder.resume(&self.states[last], order),
            None => self.builder.begin(order),
        }
        meter.charge(TICKS_PER_COPIED_SPHERE * known as u64);
        for place in known..shared {
            self.builder.place(order, place..place + 1, meter).await;
            if place == self.states.len() {
                self.states.push(Builder::new(self.problem));
            }
            self.states[place].resume(&self.builder, order);
            self.kept.truncate(place);
            self.kept.push(order[place]);
            meter.charge(TICKS_PER_COPIED_SPHERE * place as u64);
        }
        for (place, &index) in order.iter().enumerate() {
            if place >= shared {
                self.builder.place(order, place..place + 1, meter).await;
            }
            if !acceptable(index, self.last().centres[index]) {
                return false;
            }
        }
        true
    }

    /// The extreme point that was built last.
    pub fn last(&self) -> &Layout {
        &self.builder.point.layout
    }
}

fn common_length(one: &[usize], other: &[usize]) -> usize {
    one.iter()
        .zip(other)
        .take_while(|(one, other)| one == other)
        .count()
}
