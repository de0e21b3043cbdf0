//! Pearson's chi-square test.

use super::Test;
use super::special::gamma_above;

/// With fewer expected in a class, the statistic strays from the chi-square distribution.
pub const LEAST_EXPECTED: f64 = 5.0;

/// Neighbouring classes taken as one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cell {
    /// The places of its first and last classes.
    pub first: usize,
    pub last: usize,
    pub observed: f64,
    pub expected: f64,
}

impl Cell {
    pub fn is_sparse(&self) -> bool {
        self.expected < LEAST_EXPECTED - 1e-6
    }

    fn absorb(&mut self, next: Self) {
        self.last = next.last;
        self.observed += next.observed;
        self.expected += next.expected;
    }
}

/// A cell for each class, from its count and its chance.
pub fn cells(counts: &[f64], chances: impl IntoIterator<Item = f64>) -> Vec<Cell> {
    let total: f64 = counts.iter().sum();
    let classes = counts.iter().zip(chances).enumerate();
    let cell = |(at, (&observed, chance))| Cell {
        first: at,
        last: at,
        observed,
        expected: total * chance,
    };
    classes.map(cell).collect()
}

/// Joins each sparse cell to the next, and a sparse last one to the one before.
pub fn pool(cells: Vec<Cell>) -> Vec<Cell> {
    let mut pooled: Vec<Cell> = Vec::new();
    for cell in cells {
        match pooled.last_mut() {
            Some(open) if open.is_sparse() => open.absorb(cell),
            _ => pooled.push(cell),
        }
    }
    if let [.., before, last] = &mut pooled[..]
        && last.is_sparse()
    {
        before.absorb(*last);
        pooled.pop();
    }
    pooled
}

/// `None` if the cells leave no degree of freedom after so many estimated parameters.
pub fn test(cells: &[Cell], estimated: usize, alpha: f64) -> Option<Test> {
    let freedom = cells.len().checked_sub(1 + estimated).filter(|&freedom| freedom > 0)?;
    let terms = cells.iter().map(|it| (it.observed - it.expected).powi(2) / it.expected);
    Some(judge(terms.sum(), freedom, alpha))
}

/// The test of any statistic that has the chi-square distribution.
pub(super) fn judge(statistic: f64, freedom: usize, alpha: f64) -> Test {
    let tail = |size: f64| gamma_above(freedom as f64 / 2.0, size / 2.0);
    Test { freedom: Some(freedom), ..Test::new(statistic, alpha, 1e9, tail) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_tails_are_pooled() {
        let counts = [1.0, 6.0, 30.0, 20.0, 4.0, 3.0];
        let pooled = pool(cells(&counts, [2.0, 4.0, 32.0, 22.0, 3.0, 1.0].map(|it| it / 64.0)));
        let figures = pooled.iter().map(|it| (it.first, it.last, it.observed, it.expected));
        assert_eq!(
            figures.collect::<Vec<_>>(),
            [(0, 1, 7.0, 6.0), (2, 2, 30.0, 32.0), (3, 5, 27.0, 26.0)]
        );
        assert_eq!(test(&pooled, 1, 0.05).unwrap().freedom, Some(1));
        assert!(test(&pooled, 2, 0.05).is_none());
    }
}
