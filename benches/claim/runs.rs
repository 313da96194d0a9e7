//! Runs timed by their thread's processor time, and kept in a file so that a study can be resumed.

use std::collections::HashMap;
use std::fs::{self, File};
use std::io::Write;
use std::path::Path;

use cpu_time::ThreadTime;
use serde::{Deserialize, Serialize};
use spherebox::internals::random_restarts;
use spherebox::{Budget, DnsParameters, Event, Instance, Search, Settings, Status};

/// Random sequences taken to their local minima, with no search at all.
pub const RESTARTS: &str = "restarts";

#[derive(Clone, Serialize, Deserialize)]
pub struct Run {
    key: String,
    pub seconds: f64,
    pub work: u64,
    /// The seconds and the height of each new best.
    bests: Vec<[f64; 2]>,
}

pub struct Runs {
    known: HashMap<String, Run>,
    file: File,
    pub seeds: u64,
}

impl Run {
    pub fn height(&self) -> f64 {
        self.height_at(f64::INFINITY)
    }

    /// Before the first packing, that packing's.
    pub fn height_at(&self, seconds: f64) -> f64 {
        let earlier = self.bests.partition_point(|best| best[0] <= seconds);
        self.bests[earlier.saturating_sub(1)][1]
    }
}

impl Runs {
    pub fn open(path: &Path, seeds: u64) -> std::io::Result<Self> {
        path.parent().map(fs::create_dir_all).transpose()?;
        let file = File::options().create(true).append(true).open(path)?;
        let lines = fs::read_to_string(path)?;
        let runs = (lines.lines()).filter_map(|line| serde_json::from_str::<Run>(line).ok());
        let known = runs.map(|run| (run.key.clone(), run)).collect();
        Ok(Self { known, file, seeds })
    }

    /// For each seed, one whole search of `dns`.
    pub fn whole(&mut self, instance: &Instance, dns: DnsParameters) -> Vec<Run> {
        let seeds = 1..=self.seeds;
        let search = |seed| {
            let mut settings = Settings::new(seed, Budget::WholeSearch);
            settings.dns = dns;
            self.run(instance, "dns", settings)
        };
        seeds.map(search).collect()
    }

    /// For each seed, a method's run in the time that the whole search of `dns` took.
    pub fn in_equal_time(&mut self, instance: &Instance, method: &str) -> Vec<Run> {
        let whole = self.whole(instance, DnsParameters::default());
        if method == "dns" {
            return whole;
        }
        let timed = |(seed, run): (u64, Run)| {
            self.run(
                instance,
                method,
                Settings::new(seed, Budget::Seconds(run.seconds)),
            )
        };
        (1..).zip(whole).map(timed).collect()
    }

    fn run(&mut self, instance: &Instance, method: &str, mut settings: Settings) -> Run {
        let (name, dns) = (instance.name().unwrap_or_default(), settings.dns);
        let key = format!(
            "{name} {method} {} {} {} seed {}",
            dns.lambda, dns.mu, dns.tau, settings.seed
        );
        if let Some(run) = self.known.get(&key) {
            return run.clone();
        }
        let start = ThreadTime::now();
        let search = if method == RESTARTS {
            random_restarts(instance, &settings)
        } else {
            settings.method = method.parse().expect("the method has this name");
            Search::new(instance, &settings, 0, None)
        };
        let mut search = search.expect("the settings are sound");
        let (mut seconds, mut bests) = (0.0, Vec::new());
        while search.status() == Status::Working {
            let events = search.step(seconds);
            seconds = start.elapsed().as_secs_f64();
            for event in events {
                if let Event::Improved { height, .. } = event {
                    bests.push([seconds, height]);
                }
            }
        }
        let work = search.work();
        let run = Run {
            key,
            seconds,
            work,
            bests,
        };
        let line = serde_json::to_string(&run).expect("a run is plain data");
        writeln!(self.file, "{line}").expect("the file of runs can be written");
        self.known.insert(run.key.clone(), run.clone());
        run
    }
}
