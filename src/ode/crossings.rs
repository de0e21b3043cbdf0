//! Finds where a step crosses a threshold.

use super::{Integrator, System};

/// The parts of a step at whose ends a threshold is looked for, lest it be crossed and crossed back.
const PROBES: usize = 8;
/// How often the time is halved in which a variable is seen to leave a threshold.
const HALVINGS: usize = 30;

impl Integrator {
    /// Cuts the step short if a threshold is crossed somewhere inside it.
    pub(super) fn stop_at_hidden_crossing<S: System>(
        &mut self,
        system: &mut S,
        time: f64,
        reached: f64,
        before: &[f64],
    ) -> Result<f64, S::Error> {
        self.method.prepare_interpolation(system, reached)?;
        let moment = |part: f64| time + (reached - time) * part;
        let mut inside = Vec::new();
        let mut gaps_at = |part: f64| {
            let mut gaps = Vec::new();
            self.method.interpolate(part, reached, &mut inside);
            system.gaps(moment(part), &inside, &mut gaps).map(|()| (part, gaps))
        };
        let mut probes = vec![(0.0, before.to_vec())];
        for probe in 1..=PROBES {
            probes.push(gaps_at(probe as f64 / PROBES as f64)?);
        }
        for part in turning_points(&probes) {
            probes.push(gaps_at(part)?);
        }
        probes.sort_by(|a, b| a.0.total_cmp(&b.0));

        // A variable that starts on its threshold has a side only once it has left, and may be
        // back before the first probe.
        let has_left =
            |gaps: &[f64]| before.iter().zip(gaps).any(|(&then, &now)| then == 0.0 && now != 0.0);
        let is_telling = |(part, gaps): &&(f64, Vec<f64>)| {
            moment(*part) > time && (has_left(gaps) || crossings(before, gaps).next().is_some())
        };
        let Some((part, gaps)) = probes.iter().find(is_telling) else { return Ok(reached) };
        let mut part = *part;
        for _ in 0..if has_left(gaps) { HALVINGS } else { 0 } {
            if moment(part / 2.0) <= time || !has_left(&gaps_at(part / 2.0)?.1) {
                break;
            }
            part /= 2.0;
        }
        let end = if part < 1.0 { moment(part).min(reached) } else { reached };
        self.method.step(system, end)?;
        Ok(end)
    }

    /// Bisects down to neighbouring floats, and ends just past the first crossing.
    pub(super) fn locate<S: System>(
        &mut self,
        system: &mut S,
        mut early: f64,
        mut late: f64,
        before: &[f64],
        after: &mut Vec<f64>,
    ) -> Result<f64, S::Error> {
        loop {
            let middle = early.midpoint(late);
            let found = middle <= early || middle >= late;
            let moment = if found { late } else { middle };
            self.method.step(system, moment)?;
            system.gaps(moment, self.method.result(), after)?;
            if found {
                return Ok(late);
            } else if crossings(before, after).next().is_some() {
                late = middle;
            } else {
                early = middle;
            }
        }
    }
}

pub fn crossings(before: &[f64], after: &[f64]) -> impl Iterator<Item = usize> {
    let crossed = |then: f64, now: f64| (then < 0.0 && now >= 0.0) || (then > 0.0 && now <= 0.0);
    let gaps = before.iter().zip(after).enumerate();
    gaps.filter(move |&(_, (&then, &now))| crossed(then, now)).map(|(index, _)| index)
}

/// Where a gap comes nearest to 0, by the parabola through each three of the even probes.
fn turning_points(probes: &[(f64, Vec<f64>)]) -> Vec<f64> {
    let mut parts = Vec::new();
    for [(_, first), (part, middle), (_, last)] in probes.array_windows() {
        for ((a, b), c) in first.iter().zip(middle).zip(last) {
            let bend = a - 2.0 * b + c;
            let offset = (a - c) / (2.0 * bend);
            if bend * b > 0.0 && offset.abs() < 1.0 {
                parts.push(part + offset / PROBES as f64);
            }
        }
    }
    parts
}
