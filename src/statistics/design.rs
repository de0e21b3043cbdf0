//! The results of an experiment, grouped by the levels of its factors.

pub const MOST_DIMENSIONS: usize = 6;

/// The runs made at one combination of levels.
#[derive(Clone, Debug)]
pub struct Treatment {
    /// The level of each factor, from 0.
    pub levels: [usize; MOST_DIMENSIONS],
    pub results: Vec<f64>,
    pub mean: f64,
}

impl Treatment {
    pub fn count(&self) -> f64 {
        self.results.len() as f64
    }
}

#[derive(Clone, Debug)]
pub struct Design {
    /// How many levels the matrix has room for, for each factor.
    pub sizes: Vec<usize>,
    /// Those that have a result, in the order of their levels.
    pub treatments: Vec<Treatment>,
}

impl Design {
    /// `cells` fills `dimensions` exactly, and is not empty.
    pub fn new(cells: &[Option<f64>], dimensions: &[usize], replicates: Option<usize>) -> Self {
        let mut sizes = dimensions.to_vec();
        let (runs, stride) = match replicates {
            Some(dimension) => (sizes.remove(dimension), sizes[dimension..].iter().product()),
            None => (1, 1),
        };
        let treatment = |mut number: usize| {
            let first = number / stride * stride * runs + number % stride;
            let results: Vec<f64> =
                (0..runs).filter_map(|run| cells[first + run * stride]).collect();
            let mean = mean(&results)?;
            let mut levels = [0; MOST_DIMENSIONS];
            for (level, size) in levels.iter_mut().zip(&sizes).rev() {
                (*level, number) = (number % size, number / size);
            }
            Some(Treatment { levels, results, mean })
        };
        let treatments = (0..cells.len() / runs).filter_map(treatment).collect();
        Self { sizes, treatments }
    }

    /// The factors and then their interactions, each as a list of factors: A, B, C, AB, AC…
    pub fn terms(&self, max_order: usize) -> Vec<Vec<usize>> {
        let factors = self.sizes.len();
        let members = |set: u32| (0..factors).filter(|factor| set >> factor & 1 == 1).collect();
        let mut terms: Vec<Vec<usize>> = (1..1 << factors).map(members).collect();
        terms.retain(|term| term.len() <= max_order);
        terms.sort_by_key(|term| (term.len(), term.clone()));
        terms
    }

    /// Numbers the combinations of levels of the factors in `term`.
    pub fn group(&self, treatment: &Treatment, term: &[usize]) -> usize {
        term.iter().fold(0, |group, &factor| group * self.sizes[factor] + treatment.levels[factor])
    }

    /// The number of results in each group of `term`.
    pub fn counts(&self, term: &[usize]) -> Vec<usize> {
        let mut counts = vec![0; term.iter().map(|&factor| self.sizes[factor]).product()];
        for treatment in &self.treatments {
            counts[self.group(treatment, term)] += treatment.results.len();
        }
        counts
    }

    pub fn used_groups(&self, term: &[usize]) -> Vec<usize> {
        let counts = self.counts(term);
        (0..counts.len()).filter(|&group| counts[group] > 0).collect()
    }

    /// Whether every combination of the levels in use was run, and equally often.
    pub fn is_balanced(&self) -> bool {
        let levels = (0..self.sizes.len()).map(|factor| self.used_groups(&[factor]).len());
        self.treatments.len() == levels.product::<usize>()
            && self.treatments.windows(2).all(|pair| pair[0].results.len() == pair[1].results.len())
    }

    /// Whether each factor's levels occur in the same proportions at all levels of each other.
    pub fn is_orthogonal(&self) -> bool {
        let total = self.counts(&[])[0] as u128;
        self.terms(2).iter().filter(|term| term.len() == 2).all(|pair| {
            let (first, second) = (self.counts(&pair[..1]), self.counts(&pair[1..]));
            let expected =
                first.iter().flat_map(|&a| second.iter().map(move |&b| a as u128 * b as u128));
            self.counts(pair).into_iter().map(|count| count as u128 * total).eq(expected)
        })
    }
}

/// Summing the distances from the first value keeps the mean of equal values exact.
pub fn mean(values: &[f64]) -> Option<f64> {
    let first = values.first()?;
    Some(first + values.iter().map(|value| value - first).sum::<f64>() / values.len() as f64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_dimension_may_hold_the_replicates() {
        let cells = [1, 2, 3, 4, 5, 6, 7, 8].map(|value| Some(f64::from(value)));
        let means = |dimension| -> Vec<f64> {
            let design = Design::new(&cells, &[2, 2, 2], Some(dimension));
            design.treatments.iter().map(|treatment| treatment.mean).collect()
        };
        assert_eq!(means(0), [3.0, 4.0, 5.0, 6.0]);
        assert_eq!(means(1), [2.0, 3.0, 6.0, 7.0]);
        assert_eq!(means(2), [1.5, 3.5, 5.5, 7.5]);
    }
}
