//! What a page needs to know of a run as it goes, in bounded room however long it is.

use crate::engine::{Moment, Simulation};
use crate::language::Class;

/// The replay is of the first so many block entries.
const MOST_MOVES: usize = 30_000;
/// When there are so many periods, they are joined into half as many at most.
const MOST_PERIODS: usize = 600;
/// The entities of each class that are followed: those that the run uses first.
pub const MOST_CURVES: u32 = 12;
const FOLLOWED: [Class; 3] = [Class::Queue, Class::Storage, Class::UserChain];

#[derive(Default)]
pub struct Recording {
    pub moves: Vec<Move>,
    /// Whether there were more moves than are kept.
    pub is_cut: bool,
    pub curves: Vec<Curve>,
    /// How many curves there are of each followed class.
    known: [u32; FOLLOWED.len()],
    /// When each period starts. The last runs up to the clock.
    pub starts: Vec<f64>,
    /// The least length of a period. While it is 0, one starts at every instant.
    pub interval: f64,
    pub clock: f64,
    /// Whether it is shown only the end of each period.
    is_sampled: bool,
}

#[derive(Clone, Copy)]
pub struct Move {
    pub time: f64,
    pub transaction: u64,
    pub block: u32,
    pub ends: bool,
}

#[derive(Clone)]
pub struct Curve {
    pub class: Class,
    slot: u32,
    pub name: String,
    /// The contents at the end of the latest instant.
    level: f64,
    /// The time integral of the contents at the last sample.
    area: f64,
    /// The mean contents in each period. Samples would beat against regular arrivals.
    pub means: Vec<f64>,
}

impl Recording {
    /// Moves are observed only as long as they are kept or the curves are short.
    pub fn observe(&mut self, simulation: &mut Simulation, moment: Moment) {
        match moment {
            Moment::Alarm | Moment::Rest | Moment::Command(..) if self.is_sampled => {
                self.take_sample(simulation);
                let goes_on = matches!(moment, Moment::Alarm);
                simulation.set_alarm(goes_on.then_some(self.next_sample()));
                self.is_sampled = goes_on;
                if !goes_on {
                    simulation.observe();
                }
            }
            _ if self.is_sampled => {}
            Moment::Command(..) | Moment::Statement | Moment::Rest => {}
            Moment::Attempt { has_entered: true } if !self.is_cut => {
                self.advance(simulation.clock());
                self.note_moves(simulation)
            }
            Moment::EndOfInstant => {
                self.advance(simulation.clock());
                self.note_levels(simulation);
                if self.is_cut && self.interval > 0.0 && !simulation.integrates() {
                    self.begin_samples(simulation);
                }
            }
            _ => self.advance(simulation.clock()),
        }
    }

    /// A little beyond the least length, lest rounding leave the period open.
    fn next_sample(&self) -> f64 {
        self.clock + 1.001 * self.interval
    }

    fn begin_samples(&mut self, simulation: &mut Simulation) {
        for curve in &mut self.curves {
            curve.area = simulation.level_area(curve.class, curve.slot).unwrap_or(0.0);
        }
        self.is_sampled = true;
        simulation.stop_observing();
        simulation.set_alarm(Some(self.next_sample()));
    }

    /// The engine's own integrals give the mean contents since the last sample.
    fn take_sample(&mut self, simulation: &Simulation) {
        let time = simulation.clock() - self.clock;
        self.note_levels(simulation);
        if time > 0.0 {
            for curve in &mut self.curves {
                let area = simulation.level_area(curve.class, curve.slot).unwrap_or(0.0);
                curve.level = (area - std::mem::replace(&mut curve.area, area)).max(0.0) / time;
            }
            self.advance(simulation.clock());
            self.note_levels(simulation);
        }
    }

    pub fn without_moves(&self) -> Self {
        Self {
            moves: Vec::new(),
            curves: self.curves.clone(),
            starts: self.starts.clone(),
            ..*self
        }
    }

    /// Lets time pass with no change in the contents.
    pub fn advance(&mut self, clock: f64) {
        if clock <= self.clock {
            return;
        }
        if self.starts.len() == MOST_PERIODS {
            self.thin();
        }
        let open = self.starts.last().filter(|&start| self.clock - start < self.interval);
        let share = open.map(|start| (clock - self.clock) / (clock - start));
        self.starts.extend(share.is_none().then_some(self.clock));
        self.curves.iter_mut().for_each(|curve| append(&mut curve.means, curve.level, share));
        self.clock = clock;
    }

    fn note_moves(&mut self, simulation: &Simulation) {
        let (time, entries) = (self.clock, simulation.entries());
        let moves =
            entries.map(|(transaction, block, ends)| Move { time, transaction, block, ends });
        self.moves.extend(moves);
        self.is_cut = self.moves.len() > MOST_MOVES;
        self.moves.truncate(MOST_MOVES);
    }

    fn note_levels(&mut self, simulation: &Simulation) {
        for (class, slot) in FOLLOWED.into_iter().zip(&mut self.known) {
            while *slot < MOST_CURVES
                && let Some(name) = simulation.level_name(class, *slot)
            {
                let means = vec![0.0; self.starts.len()];
                self.curves.push(Curve { class, slot: *slot, name, level: 0.0, area: 0.0, means });
                *slot += 1;
            }
        }
        for curve in &mut self.curves {
            curve.level = simulation.level(curve.class, curve.slot).unwrap_or(0) as f64;
        }
    }

    fn thin(&mut self) {
        self.interval = (self.clock / (MOST_PERIODS / 2) as f64).max(f64::MIN_POSITIVE);
        let old = std::mem::take(&mut self.starts);
        let ends = old.iter().skip(1).chain([&self.clock]);
        let join = |(&start, end): (&f64, &f64)| {
            let open = self.starts.last().filter(|&first| start - first < self.interval);
            let share = open.map(|first| (end - start) / (end - first));
            self.starts.extend(share.is_none().then_some(start));
            share
        };
        let shares: Vec<Option<f64>> = old.iter().zip(ends).map(join).collect();
        for curve in &mut self.curves {
            for (mean, &share) in std::mem::take(&mut curve.means).into_iter().zip(&shares) {
                append(&mut curve.means, mean, share);
            }
        }
    }
}

/// Adds a stretch of time as a share of the last period, or else as a period of its own.
fn append(means: &mut Vec<f64>, value: f64, share: Option<f64>) {
    match means.last_mut().zip(share) {
        Some((mean, share)) => *mean += (value - *mean) * share,
        None => means.push(value),
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::compile::{Content, Options, Translation};
    use crate::engine::{Observer, Run, Status};
    use crate::source::NoFiles;

    #[test]
    fn thinning_keeps_the_area_under_a_curve() {
        let curve = Curve {
            class: Class::Queue,
            slot: 0,
            name: String::new(),
            level: 0.0,
            area: 0.0,
            means: vec![],
        };
        let mut recording = Recording { curves: vec![curve], ..Recording::default() };
        // 4 for one unit of time, then 0 for three.
        for cycle in 0..50_000 {
            for (level, end) in [(4.0, 1), (0.0, 4)] {
                recording.curves[0].level = level;
                recording.advance(f64::from(4 * cycle + end));
            }
        }
        let Recording { starts, curves, clock, .. } = &recording;
        assert!((MOST_PERIODS / 4..=MOST_PERIODS).contains(&starts.len()), "{}", starts.len());
        let lengths = starts.iter().zip(starts[1..].iter().chain([clock])).map(|(a, b)| b - a);
        let area: f64 = lengths.zip(&curves[0].means).map(|(length, mean)| length * mean).sum();
        assert!((area - 200_000.0).abs() < 1e-6, "{area}");
        assert!(curves[0].means.iter().rev().skip(1).all(|mean| (mean - 1.0).abs() < 0.02));
    }

    impl Observer for Recording {
        fn observe(&mut self, simulation: &mut Simulation, moment: Moment) -> bool {
            Self::observe(self, simulation, moment);
            true
        }
    }

    #[test]
    fn a_sampled_curve_has_the_area_of_the_whole_run() {
        // One is in the queue for a quarter of the time, from 4 to 400,001.
        let text = "GENERATE 4\nQUEUE Line\nADVANCE 1\nDEPART Line\nTERMINATE 1\n\
                    START 60000\nRESET\nSTART 40000";
        let model = Translation::new("model", Content::Text(text), &Options::default(), &NoFiles);
        let curves = [1000, u64::MAX].map(|budget| {
            let mut run = Run::new(model.program.clone(), model.settings, Arc::new(NoFiles));
            let (mut recording, mut was_sampled) = (Recording::default(), false);
            run.simulation.observe();
            while run.advance(budget, &mut recording).unwrap() != Status::Finished {
                was_sampled |= recording.is_sampled;
            }
            assert!(was_sampled);
            let Recording { starts, mut curves, clock, .. } = recording;
            let lengths = starts.iter().zip(starts[1..].iter().chain([&clock])).map(|(a, b)| b - a);
            let area: f64 = lengths.zip(&curves[0].means).map(|(length, mean)| length * mean).sum();
            assert!(clock == 400_001.0 && (area - 100_000.0).abs() < 1e-3, "{area}");
            curves.remove(0).means
        });
        assert_eq!(curves[0], curves[1]);
    }
}
