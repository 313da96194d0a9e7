//! Counted work, and the pauses that let a caller own the loop.
//!
//! Long algorithms are `async fn`s used as coroutines: they read as plain loops, and pause in
//! [`Meter::spend`] once a step's share is used. Nothing here waits for I/O or reads a clock.

use std::cell::{Cell, RefCell};
use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

use rand::SeedableRng;

use crate::model::Layout;

/// The generator behind every random choice; named, so that all targets draw the same numbers.
pub(crate) type Random = rand::rngs::Xoshiro256PlusPlus;

/// A generator for one of several independent streams of the same seed.
pub(crate) fn random_stream(seed: u64, stream: u64) -> Random {
    // An odd constant unrelated to the generator's own keeps (seed, stream) pairs apart.
    const STREAM_STRIDE: u64 = 0xD134_2543_DE82_EF95;
    Random::seed_from_u64(seed.wrapping_add(stream.wrapping_mul(STREAM_STRIDE)))
}

/// Algorithms count ticks, each about a nanosecond; users count work, about a microsecond.
pub(crate) const TICKS_PER_WORK: u64 = 1000;
pub(crate) const TICKS_PER_SECOND: f64 = 1e9;

/// Counts an algorithm's work, pauses it, and carries its live frames out.
#[derive(Default)]
pub(crate) struct Meter {
    spent: Cell<u64>,
    pause_at: Cell<u64>,
    frame_wanted: Cell<bool>,
    frame: RefCell<Option<Layout>>,
}

impl Meter {
    /// The ticks counted so far.
    pub fn spent(&self) -> u64 {
        self.spent.get()
    }

    /// Counts ticks where pausing is not possible.
    pub fn charge(&self, ticks: u64) {
        self.spent.set(self.spent.get() + ticks);
    }

    /// Counts ticks, and pauses if they use up the step.
    pub async fn spend(&self, ticks: u64) {
        self.charge(ticks);
        self.pause_while(|| self.spent.get() >= self.pause_at.get())
            .await;
    }

    /// Ends the step, and each later one, for as long as the condition holds.
    pub async fn pause_while(&self, condition: impl Fn() -> bool) {
        poll_fn(|_| match condition() {
            true => Poll::Pending,
            false => Poll::Ready(()),
        })
        .await;
    }

    /// Offers the state being worked on; `picture` runs only if someone is watching.
    pub fn show(&self, picture: impl FnOnce() -> Layout) {
        if self.frame_wanted.replace(false) {
            self.frame.replace(Some(picture()));
        }
    }

    /// Asks for the next state that is shown.
    pub fn request_frame(&self) {
        self.frame_wanted.set(true);
    }

    /// The state shown since the request, if there is one yet.
    pub fn take_frame(&self) -> Option<Layout> {
        self.frame.take()
    }

    /// Runs a task for about `ticks`; gives its result if it ended.
    pub fn advance<T>(&self, task: Pin<&mut dyn Future<Output = T>>, ticks: u64) -> Option<T> {
        self.pause_at.set(self.spent().saturating_add(ticks.max(1)));
        match task.poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => Some(result),
            Poll::Pending => None,
        }
    }

    /// Runs a task to its end without pausing.
    pub fn run<T>(&self, task: impl Future<Output = T>) -> T {
        self.advance(std::pin::pin!(task), u64::MAX)
            .expect("a task that only spends work never waits")
    }
}
