//! Least squares: how much of the variation each term explains, given the terms before it.

use super::design::Design;
use crate::text::{Text, text};

/// Bounds on the general method, which keep it to about a second and 200 MB.
const MOST_OPERATIONS: f64 = 1e9;
const MOST_NUMBERS: f64 = 2.5e7;

/// A share of the variation.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Variation {
    pub sum_of_squares: f64,
    pub freedom: usize,
}

impl Variation {
    pub fn mean_square(self) -> f64 {
        self.sum_of_squares / self.freedom as f64
    }
}

/// Takes each term's effect out of `deviations`, which start as the distances of the treatments'
/// means from the grand mean and end as the part that no term explains.
pub fn fit(
    design: &Design,
    terms: &[Vec<usize>],
    deviations: &mut [f64],
) -> Result<Vec<Variation>, Text> {
    if design.sizes.len() == 1 || design.is_balanced() {
        return Ok(terms.iter().map(|term| subtract_means(design, term, deviations)).collect());
    }
    let rows = design.treatments.len() as f64;
    let columns = terms.iter().map(|term| design.used_groups(term).len() as f64).sum::<f64>();
    let numbers = rows * rows.min(columns);
    if numbers > MOST_NUMBERS || numbers * columns > MOST_OPERATIONS {
        return Err(text!(
            "the experiment is too large to analyse with results missing; \
            fill in the missing results, or ask for fewer interactions"
        ));
    }
    let mut basis = Basis { design, vectors: Vec::new() };
    // The term with no factors is the grand mean.
    basis.project_out(&[], deviations);
    Ok(terms.iter().map(|term| basis.project_out(term, deviations)).collect())
}

/// In a balanced design, an effect is just the mean of what is left in its group.
fn subtract_means(design: &Design, term: &[usize], deviations: &mut [f64]) -> Variation {
    let counts = design.counts(term);
    let mut effects = vec![0.0; counts.len()];
    for (treatment, deviation) in design.treatments.iter().zip(&*deviations) {
        let group = design.group(treatment, term);
        effects[group] += deviation * (treatment.count() / counts[group] as f64);
    }
    let mut sum_of_squares = 0.0;
    for (treatment, deviation) in design.treatments.iter().zip(deviations) {
        let effect = effects[design.group(treatment, term)];
        *deviation -= effect;
        sum_of_squares += treatment.count() * effect * effect;
    }
    let freedom = term.iter().map(|&factor| design.used_groups(&[factor]).len() - 1).product();
    Variation { sum_of_squares, freedom }
}

/// The directions explained so far, made orthonormal by the method of Gram and Schmidt.
struct Basis<'a> {
    design: &'a Design,
    vectors: Vec<Vec<f64>>,
}

impl Basis<'_> {
    fn project_out(&mut self, term: &[usize], deviations: &mut [f64]) -> Variation {
        let design = self.design;
        let mut variation = Variation::default();
        for group in design.used_groups(term) {
            let members = design.treatments.iter().map(|t| design.group(t, term) == group);
            let mut vector: Vec<f64> = members.map(f64::from).collect();
            let original = self.product(&vector, &vector);
            for earlier in &self.vectors {
                self.subtract_along(earlier, &mut vector);
            }
            // Only rounding is left of a group that the earlier ones already account for.
            let remaining = self.product(&vector, &vector);
            if remaining > 1e-14 * original {
                vector.iter_mut().for_each(|element| *element /= remaining.sqrt());
                variation.sum_of_squares += self.subtract_along(&vector, deviations).powi(2);
                variation.freedom += 1;
                self.vectors.push(vector);
            }
        }
        variation
    }

    /// Returns the length of what was subtracted.
    fn subtract_along(&self, direction: &[f64], vector: &mut [f64]) -> f64 {
        let length = self.product(direction, vector);
        vector.iter_mut().zip(direction).for_each(|(element, step)| *element -= length * step);
        length
    }

    /// Each treatment weighs as much as it has results.
    fn product(&self, left: &[f64], right: &[f64]) -> f64 {
        let pairs = left.iter().zip(right).zip(&self.design.treatments);
        pairs.map(|((left, right), treatment)| left * right * treatment.count()).sum()
    }
}
