//! The library procedure ANOVA.

use super::design::{Design, MOST_DIMENSIONS, mean};
use super::least_squares::{Variation, fit};
use crate::text::{Text, plural, text};

/// An analysis of variance, which can be written as two tables.
#[derive(Clone, Debug)]
pub struct Anova {
    /// The square root of the error's mean square.
    pub standard_error: f64,
    /// Each result less its fitted value, treatment by treatment.
    pub residuals: Vec<f64>,
    /// Named `A`, `B`, `AB` and so on.
    pub(super) effects: Vec<(String, Variation)>,
    pub(super) error: Variation,
    pub(super) total: Variation,
    pub(super) design: Design,
}

/// Analyses a matrix whose last index runs fastest and whose missing results are `None`. Every
/// dimension but `replicates`, counted from 0, is a factor, and up to `max_order` of them interact.
pub fn anova(
    cells: &[Option<f64>],
    dimensions: &[usize],
    replicates: Option<usize>,
    max_order: usize,
) -> Result<Anova, Text> {
    check_shape(cells.len(), dimensions, replicates)?;
    let results: Vec<f64> = cells.iter().flatten().copied().collect();
    let grand_mean = mean(&results)
        .ok_or_else(|| text!("the matrix holds no results; store some in it first"))?;
    let total = Variation {
        sum_of_squares: results.iter().map(|result| (result - grand_mean).powi(2)).sum(),
        freedom: results.len() - 1,
    };
    if !total.sum_of_squares.is_finite() {
        return Err(text!("the results are too large to square; store them in larger units"));
    }

    let design = Design::new(cells, dimensions, replicates);
    let terms = design.terms(max_order.clamp(1, 3));
    let mut misfits: Vec<f64> = design.treatments.iter().map(|t| t.mean - grand_mean).collect();
    let variations = fit(&design, &terms, &mut misfits)?;
    let names = terms.iter().map(|term| term.iter().copied().map(letter).collect());
    let effects: Vec<_> = names.zip(variations).filter(|(_, effect)| effect.freedom > 0).collect();

    let explained = effects.iter().map(|(_, effect)| effect.freedom).sum();
    let freedom = total.freedom.saturating_sub(explained);
    if freedom == 0 {
        return Err(text!(
            "there are too few results to estimate the error; \
            add replicates, or ask for fewer interactions"
        ));
    }
    let mut residuals = Vec::with_capacity(results.len());
    for (treatment, misfit) in design.treatments.iter().zip(misfits) {
        residuals.extend(treatment.results.iter().map(|result| result - treatment.mean + misfit));
    }
    let mut error = Variation { sum_of_squares: residuals.iter().map(|r| r * r).sum(), freedom };
    // A perfect fit leaves only rounding, and dividing by that would make up values of F.
    if error.sum_of_squares <= 1e-24 * total.sum_of_squares {
        error.sum_of_squares = 0.0;
        residuals.fill(0.0);
    }
    Ok(Anova {
        standard_error: error.mean_square().sqrt(),
        residuals,
        effects,
        error,
        total,
        design,
    })
}

pub(super) fn letter(factor: usize) -> char {
    char::from(b'A' + factor as u8)
}

fn check_shape(cells: usize, dimensions: &[usize], replicates: Option<usize>) -> Result<(), Text> {
    let size = dimensions.iter().try_fold(1_usize, |size, &length| size.checked_mul(length));
    if !(1..=MOST_DIMENSIONS).contains(&dimensions.len()) || size != Some(cells) {
        return Err(text!(
            "the results must fill a matrix of 1 to {most} dimensions",
            most = MOST_DIMENSIONS
        ));
    }
    if replicates.is_some_and(|dimension| dimension >= dimensions.len()) {
        return Err(plural!(
            dimensions.len(),
            "the matrix has only {n} dimension; give the one that holds the replicates, or 0 for none",
            "the matrix has only {n} dimensions; give the one that holds the replicates, or 0 for none",
        ));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    const MISSING: f64 = f64::NAN;

    fn cells(values: &[f64]) -> Vec<Option<f64>> {
        values.iter().map(|&value| (!value.is_nan()).then_some(value)).collect()
    }

    /// Each source with its sum of squares and its degrees of freedom.
    fn summary(anova: &Anova) -> String {
        let effects = anova.effects.iter().map(|(name, effect)| (name.as_str(), *effect));
        let rows = effects.chain([("error", anova.error)]);
        let rows = rows.map(|(name, v)| format!("{name} {:.2}/{}", v.sum_of_squares, v.freedom));
        rows.collect::<Vec<_>>().join(", ")
    }

    #[test]
    fn one_way_with_unequal_replicates() {
        // Means 2 and 7 about 4: 3·4 + 2·9 = 30. The third level was never run.
        let cells = cells(&[1.0, 2.0, 3.0, 6.0, MISSING, 8.0, MISSING, MISSING, MISSING]);
        let anova = anova(&cells, &[3, 3], Some(1), 3).unwrap();
        assert_eq!(summary(&anova), "A 30.00/1, error 4.00/3");
        assert_eq!(anova.residuals, [-1.0, 0.0, 1.0, -1.0, 1.0]);
        assert_eq!(anova.standard_error, (4.0_f64 / 3.0).sqrt());
    }

    #[test]
    fn two_way_with_and_without_the_interaction() {
        // Means 2, 4, 6, 12 about 6: the effects are ±3, ±2 and ±1, over eight results.
        let cells = cells(&[1.0, 3.0, 3.0, 5.0, 5.0, 7.0, 11.0, 13.0]);
        let up_to = |order| summary(&anova(&cells, &[2, 2, 2], Some(2), order).unwrap());
        assert_eq!(up_to(2), "A 72.00/1, B 32.00/1, AB 8.00/1, error 8.00/4");
        assert_eq!(up_to(1), "A 72.00/1, B 32.00/1, error 16.00/5");
    }

    #[test]
    fn a_missing_treatment_makes_the_sums_sequential() {
        // A compares means 3 and 9 about 5: 4·4 + 2·16. B compares 2 and 4 within the first row.
        let cells = cells(&[1.0, 3.0, 3.0, 5.0, 8.0, 10.0, MISSING, MISSING]);
        let anova = anova(&cells, &[2, 2, 2], Some(2), 2).unwrap();
        assert_eq!(summary(&anova), "A 48.00/1, B 4.00/1, error 6.00/3");
        let text = anova.text(&Default::default());
        assert!(text.contains("not orthogonal") && text.contains("48.000   -"), "{text}");
    }

    #[test]
    fn squares_separate_their_factors() {
        // The four factors have effects of 0 and ±1, ±2, ±3 and ±4, so six squares each.
        let (mut latin, mut graeco) = ([None; 27], [None; 162]);
        for (a, b) in (0..9).map(|cell| (cell / 3, cell % 3)) {
            let (c, d) = ((a + b) % 3, (a + 2 * b) % 3);
            let result = (a + 2 * b + 3 * c + 4 * d) as f64;
            let at = a * 9 + b * 3 + c;
            latin[at] = Some(result);
            graeco[at * 6 + d * 2] = Some(result - 1.0);
            graeco[at * 6 + d * 2 + 1] = Some(result + 1.0);
        }
        let latin = anova(&latin, &[3, 3, 3], None, 1).unwrap();
        assert_eq!(summary(&latin), "A 6.00/2, B 24.00/2, C 54.00/2, error 96.00/2");
        assert!(latin.design.is_orthogonal());
        assert_eq!(
            summary(&anova(&graeco, &[3, 3, 3, 3, 2], Some(4), 1).unwrap()),
            "A 12.00/2, B 48.00/2, C 108.00/2, D 192.00/2, error 18.00/9"
        );
    }

    #[test]
    fn impossible_requests_say_why() {
        let four = cells(&[1.0, 2.0, 3.0, 5.0]);
        let why = |cells, dimensions, replicates| {
            anova(cells, dimensions, replicates, 2).unwrap_err().to_string()
        };
        assert!(why(&four, &[2, 2], None).contains("add replicates"));
        assert!(why(&four, &[2, 2], Some(2)).contains("only 2 dimensions"));
        assert!(why(&four, &[usize::MAX, 2], None).contains("must fill"));
        assert!(why(&[None], &[1], None).contains("no results"));
        assert!(why(&[Some(1e200), Some(0.0)], &[2], Some(0)).contains("too large"));
    }
}
