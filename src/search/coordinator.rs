//! The rules by which several workers make one run: when they trade, when they stop, and who has won.
//!
//! It has no I/O, so that threads and Web Workers follow the same rules. Nothing changes hands until
//! every worker waits or has ended. So under a budget of work, nothing that a worker sees depends on
//! the others' speeds, and the run repeats.

use serde::{Deserialize, Serialize};

use super::{Budget, StopReason};
use crate::model::Score;

/// A worker's share of a budget of work is at least this, and this much for each sphere. With less
/// it could not make its first packing and finish it.
const LEAST_WORK: u64 = 50_000;
const LEAST_WORK_PER_SPHERE: u64 = 10;

/// What a worker last said of itself.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum WorkerState {
    #[default]
    Working,
    /// It waits for the best packing of all.
    Trading,
    /// It has done its part of a shared step, and waits for the others' parts.
    Gathering,
    Failed,
    Stopped(StopReason),
}

/// What is to be done now.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Decision {
    Wait,
    /// Give those that wait the leader's packing.
    Trade,
    /// Give every worker all the parts.
    Gather,
    /// Tell those that wait for parts that one will never come.
    Disband,
    /// Stop those that have not ended.
    Stop,
    /// All have ended.
    Conclude,
}

#[derive(Clone, Copy, Default)]
struct Member {
    state: WorkerState,
    best: Option<Score>,
}

pub(crate) struct Coordinator {
    members: Vec<Member>,
    is_timed: bool,
    is_stopping: bool,
}

impl WorkerState {
    fn has_ended(self) -> bool {
        matches!(self, Self::Failed | Self::Stopped(_))
    }
}

impl Coordinator {
    /// For as many of the `workers` as the budget can pay for, on so many `spheres`.
    pub fn new(workers: u32, budget: Budget, spheres: usize) -> Self {
        let paid = match budget {
            Budget::Work(work) => work / (LEAST_WORK + LEAST_WORK_PER_SPHERE * spheres as u64),
            _ => u64::MAX,
        };
        Self {
            members: vec![Member::default(); paid.min(workers.into()).max(1) as usize],
            is_timed: matches!(budget, Budget::Seconds(_)),
            is_stopping: false,
        }
    }

    /// How many workers to start.
    pub fn workers(&self) -> u32 {
        self.members.len() as u32
    }

    /// Takes a worker's report, with its best if that is new.
    pub fn hear(&mut self, worker: usize, state: WorkerState, best: Option<Score>) -> Decision {
        let member = &mut self.members[worker];
        member.state = state;
        member.best = best.or(member.best);
        let decision = self.decide();
        self.is_stopping |= decision == Decision::Stop;
        if decision != Decision::Wait {
            let resumed = self.members.iter_mut();
            (resumed.filter(|member| !member.state.has_ended()))
                .for_each(|member| member.state = WorkerState::Working);
        }
        decision
    }

    /// Takes note that every worker has been told to stop.
    pub fn stop(&mut self) {
        self.is_stopping = true;
    }

    /// The holder of the best packing; the first of them, so that a run repeats.
    pub fn leader(&self) -> Option<usize> {
        let holders = (self.members.iter().enumerate())
            .filter_map(|(worker, member)| Some((worker, member.best?)));
        let better = |leader: (usize, Score), next: (usize, Score)| match next.1.beats(leader.1) {
            true => next,
            false => leader,
        };
        holders.reduce(better).map(|(worker, _)| worker)
    }

    /// Why the run ended.
    pub fn reason(&self) -> StopReason {
        let own = match self.leader().map(|leader| self.members[leader].state) {
            Some(WorkerState::Stopped(reason)) if !self.is_stopping => reason,
            _ => StopReason::Interrupted,
        };
        self.goal().unwrap_or(own)
    }

    fn goal(&self) -> Option<StopReason> {
        [StopReason::Optimal, StopReason::Target]
            .into_iter()
            .find(|&goal| self.count(|state| state == WorkerState::Stopped(goal)) > 0)
    }

    fn count(&self, is_such: impl Fn(WorkerState) -> bool) -> usize {
        let members = self.members.iter();
        members.filter(|member| is_such(member.state)).count()
    }

    fn decide(&self) -> Decision {
        let all = self.members.len();
        let is_due = self.count(|state| state == WorkerState::Working) == 0;
        match self.count(|state| state == WorkerState::Gathering) {
            _ if self.count(WorkerState::has_ended) == all => Decision::Conclude,
            _ if self.is_stopping => Decision::Wait,
            _ if self.goal().is_some() && (is_due || self.is_timed) => Decision::Stop,
            _ if !is_due => Decision::Wait,
            0 => Decision::Trade,
            gathering if gathering == all => Decision::Gather,
            _ => Decision::Disband,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::WorkerState::{Failed, Gathering, Stopped, Trading, Working};
    use super::*;

    const WORK: Budget = Budget::Work(1_000_000);

    fn at(size: f64) -> Option<Score> {
        Some(Score { count: 5, size })
    }

    #[test]
    fn a_trade_waits_for_all_and_the_first_of_the_lowest_leads() {
        let mut coordinator = Coordinator::new(3, WORK, 5);
        assert_eq!(coordinator.hear(2, Trading, at(4.0)), Decision::Wait);
        assert_eq!(coordinator.hear(0, Failed, at(5.0)), Decision::Wait);
        assert_eq!(coordinator.hear(1, Trading, at(4.0)), Decision::Trade);
        assert_eq!(coordinator.leader(), Some(1));
        assert_eq!(coordinator.hear(2, Trading, None), Decision::Wait);
    }

    #[test]
    fn parts_are_gathered_only_from_all() {
        let mut coordinator = Coordinator::new(2, WORK, 5);
        coordinator.hear(0, Gathering, None);
        assert_eq!(coordinator.hear(1, Gathering, None), Decision::Gather);
        coordinator.hear(0, Gathering, None);
        let spent = Stopped(StopReason::Work);
        assert_eq!(coordinator.hear(1, spent, at(2.0)), Decision::Disband);
        assert_eq!(coordinator.hear(0, spent, at(3.0)), Decision::Conclude);
        assert_eq!(coordinator.reason(), StopReason::Work);
    }

    #[test]
    fn a_goal_stops_a_timed_run_at_once_and_a_counted_one_where_it_repeats() {
        let met = Stopped(StopReason::Target);
        let mut timed = Coordinator::new(2, Budget::Seconds(1.0), 5);
        assert_eq!(timed.hear(1, met, at(2.0)), Decision::Stop);
        timed.hear(0, Stopped(StopReason::Interrupted), at(1.9));
        assert_eq!(timed.reason(), StopReason::Target);
        let mut counted = Coordinator::new(2, WORK, 5);
        assert_eq!(counted.hear(1, met, at(2.0)), Decision::Wait);
        assert_eq!(counted.hear(0, Working, at(3.0)), Decision::Wait);
        assert_eq!(counted.hear(0, Trading, None), Decision::Stop);
    }

    #[test]
    fn a_trade_that_crosses_with_stop_is_off() {
        let mut coordinator = Coordinator::new(1, WORK, 5);
        coordinator.stop();
        assert_eq!(coordinator.hear(0, Trading, at(1.0)), Decision::Wait);
        coordinator.hear(0, Stopped(StopReason::Work), None);
        assert_eq!(coordinator.reason(), StopReason::Interrupted);
    }

    #[test]
    fn a_small_budget_of_work_pays_for_fewer_workers() {
        let workers = |budget, spheres| Coordinator::new(16, budget, spheres).workers();
        assert_eq!(workers(Budget::Work(200_000), 90), 3);
        assert_eq!(workers(Budget::Work(200_000), 100_000), 1);
        assert_eq!(workers(Budget::Seconds(0.1), 100_000), 16);
    }
}
