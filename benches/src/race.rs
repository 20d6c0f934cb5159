//! A race: several parsers doing one job on the same inputs.

use crate::report::{self, Target};
use crate::timing::{interleaved, timed};

/// About how long each input is.
pub const INPUT_BYTES: usize = 1 << 20;
const ROUNDS: usize = 100;

/// A parser in a race.
pub struct Runner<'a> {
    pub name: &'static str,
    run: Box<Run<'a>>,
}

/// Gives whether the text was accepted, and the seconds that took.
type Run<'a> = dyn Fn(&'a str) -> (bool, f64) + 'a;

impl<'a> Runner<'a> {
    pub fn builder<T>(name: &'static str, parse: impl Fn(&'a str) -> Option<T> + 'a) -> Self {
        let run = move |text| {
            let (result, seconds) = timed(|| parse(text));
            (result.is_some(), seconds)
        };
        Self {
            name,
            run: Box::new(run),
        }
    }

    pub fn recogniser(name: &'static str, accepts: impl Fn(&'a str) -> bool + 'a) -> Self {
        Self::builder(name, move |text| accepts(text).then_some(()))
    }

    pub fn accepts(&self, text: &'a str) -> bool {
        (self.run)(text).0
    }

    /// How long a valid text takes.
    pub fn seconds(&self, text: &'a str) -> f64 {
        let (accepted, seconds) = (self.run)(text);
        assert!(accepted, "{} rejects a valid input", self.name);
        seconds
    }
}

pub struct Race<'a> {
    pub title: &'static str,
    pub inputs: &'a [(&'static str, String)],
    /// The first is the one that the others are shown against.
    pub runners: Vec<Runner<'a>>,
    /// A runner, a rival, and the most that the ratio of their times should be.
    pub targets: &'static [(&'static str, &'static str, f64)],
}

impl Race<'_> {
    /// Prints each runner's speed on each input, and its time against the first's over them all.
    pub fn run(&self) -> Vec<Target> {
        let time = |text| interleaved(ROUNDS, &self.runners, |runner| runner.seconds(text));
        let times: Vec<_> = self.inputs.iter().map(|(_, text)| time(text)).collect();
        let ratio = |runner: usize, rival: usize| {
            let product: f64 = times
                .iter()
                .map(|seconds| seconds[runner] / seconds[rival])
                .product();
            product.powf(1.0 / times.len() as f64)
        };

        let speeds: Vec<_> = self
            .inputs
            .iter()
            .map(|(name, _)| format!("{name}, MB/s"))
            .collect();
        let mut columns = vec![self.title];
        columns.extend(speeds.iter().map(String::as_str).chain(["Time"]));
        report::header(&columns);
        for (index, runner) in self.runners.iter().enumerate() {
            let speeds = self.inputs.iter().zip(&times).map(|((_, text), seconds)| {
                format!("{:.0}", text.len() as f64 / seconds[index] / 1e6)
            });
            report::row(
                runner.name,
                speeds.chain([format!("{:.2}", ratio(index, 0))]),
            );
        }

        let index = |name| {
            self.runners
                .iter()
                .position(|runner| runner.name == name)
                .expect("a target names runners")
        };
        let target = |&(runner, rival, limit)| {
            Target::at_most(
                limit,
                ratio(index(runner), index(rival)),
                format!("{}: {runner} / {rival}", self.title),
            )
        };
        self.targets.iter().map(target).collect()
    }
}
