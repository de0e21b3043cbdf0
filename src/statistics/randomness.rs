//! The classic tests of whether numbers are uniform from 0 to 1 and independent.

use libm::{exp10, pow};

use super::chi_square::{self, Cell, LEAST_EXPECTED};
use super::kolmogorov::{self, Distance};
use super::{Sample, Test};
use crate::text::{Conjunction, Text, list, plural, text};

/// The gaps of so many lengths make one class.
const GAP_CLASS: usize = 4;
/// Fewer numbers do not have a count of runs that is near enough to normal.
const FEWEST_FOR_RUNS: usize = 10;

/// A kind of poker hand: how many pairs of its digits are alike, and its chance.
type Hand = (usize, f64);

const THREE_DIGITS: [Hand; 3] = [(0, 0.72), (1, 0.27), (3, 0.01)];
const FOUR_DIGITS: [Hand; 5] = [(0, 0.504), (1, 0.432), (2, 0.027), (3, 0.036), (6, 0.001)];
const FIVE_DIGITS: [Hand; 7] =
    [(0, 0.3024), (1, 0.504), (2, 0.108), (3, 0.072), (4, 0.009), (6, 0.0045), (10, 0.0001)];
const HANDS: [&[Hand]; 3] = [&THREE_DIGITS, &FOUR_DIGITS, &FIVE_DIGITS];

/// A test with its working, or why it cannot be made.
pub type Outcome = Result<Finding, Text>;

pub struct Finding {
    pub test: Test,
    /// What the statistic was made from, by name.
    pub figures: Vec<(&'static str, f64)>,
    pub classes: Vec<(Text, Cell)>,
}

impl Finding {
    fn new(test: Test, figures: &[(&'static str, f64)]) -> Self {
        Self { test, figures: figures.to_vec(), classes: Vec::new() }
    }
}

/// Which of so many equal classes holds the number. The double nearest to 0.29 is a little less,
/// and must still count as 29 hundredths.
pub fn class(number: f64, classes: usize) -> usize {
    ((number * classes as f64 + 1e-10) as usize).min(classes - 1)
}

pub fn kolmogorov_smirnov(numbers: &[f64], alpha: f64) -> Outcome {
    let sample = Sample::new(numbers.to_vec()).ok_or_else(|| text!("there are no numbers"))?;
    let steps = sample.tallies.iter().map(|&(x, count)| (count, [x, x]));
    let distance = Distance::of(steps, sample.size);
    let test = kolmogorov::test(distance.size(), numbers.len(), alpha);
    Ok(Finding::new(test, &[("d_plus", distance.above), ("d_minus", distance.below)]))
}

/// In ten classes unless told, or in as many as the numbers can fill.
pub fn frequency(numbers: &[f64], classes: Option<usize>, alpha: f64) -> Outcome {
    let classes = classes.unwrap_or((numbers.len() / LEAST_EXPECTED as usize).min(10));
    if classes < 2 {
        return Err(too_few(10));
    }
    let mut counts = vec![0.0; classes];
    numbers.iter().for_each(|&number| counts[class(number, classes)] += 1.0);
    frequency_of_counts(&counts, alpha)
}

pub fn frequency_of_counts(counts: &[f64], alpha: f64) -> Outcome {
    let classes = counts.len() as f64;
    let edge = |at: usize| super::significant(at as f64 / classes, 5).to_string();
    let cells = chi_square::cells(counts, std::iter::repeat(1.0 / classes));
    pearson(cells, alpha, |cell| {
        text!("{from} to {to}", from = edge(cell.first), to = edge(cell.last + 1))
    })
}

fn pearson(cells: Vec<Cell>, alpha: f64, name: impl Fn(&Cell) -> Text) -> Outcome {
    let test = chi_square::test(&cells, 0, alpha)
        .ok_or_else(|| text!("the numbers fill only one class"))?;
    let classes = cells.into_iter().map(|cell| (name(&cell), cell)).collect();
    Ok(Finding { test, figures: Vec::new(), classes })
}

/// Runs up and down. A number that equals the one before is left out.
pub fn runs(numbers: &[f64], alpha: f64) -> Outcome {
    let steps = numbers.windows(2).filter(|pair| pair[0] != pair[1]);
    let rises: Vec<bool> = steps.map(|pair| pair[1] > pair[0]).collect();
    if rises.len() + 1 < FEWEST_FOR_RUNS {
        return Err(text!(
            "it takes at least {fewest} numbers that rise or fall",
            fewest = FEWEST_FOR_RUNS
        ));
    }
    let n = rises.len() as f64 + 1.0;
    Ok(count_runs(&rises, (2.0 * n - 1.0) / 3.0, (16.0 * n - 29.0) / 90.0, alpha))
}

/// Wald and Wolfowitz's test of the runs above and below one half.
pub fn runs_about_the_mean(numbers: &[f64], alpha: f64) -> Outcome {
    let sides: Vec<bool> = numbers.iter().map(|&number| number >= 0.5).collect();
    let (n, above) = (sides.len() as f64, sides.iter().filter(|&&it| it).count() as f64);
    if sides.len() < FEWEST_FOR_RUNS || above == 0.0 || above == n {
        return Err(text!(
            "it takes at least {fewest} numbers, on both sides of 0.5",
            fewest = FEWEST_FOR_RUNS
        ));
    }
    let changes = 2.0 * above * (n - above) / n;
    Ok(count_runs(&sides, changes + 1.0, changes * (changes - 1.0) / (n - 1.0), alpha))
}

fn count_runs(signs: &[bool], mean: f64, variance: f64, alpha: f64) -> Finding {
    let (runs, sigma) = (signs.chunk_by(|a, b| a == b).count() as f64, variance.sqrt());
    let test = Test::normal((runs - mean) / sigma, alpha);
    Finding::new(test, &[("runs", runs), ("expected", mean), ("sigma", sigma)])
}

/// Of the numbers at `first`, counted from 1, and at every `lag` places from there.
pub fn autocorrelation(numbers: &[f64], first: usize, lag: usize, alpha: f64) -> Outcome {
    let chosen: Vec<f64> = numbers.iter().copied().skip(first - 1).step_by(lag).collect();
    if chosen.len() < 2 {
        return Err(too_few(first.saturating_add(lag)));
    }
    let pairs = (chosen.len() - 1) as f64;
    let rho = chosen.windows(2).map(|pair| pair[0] * pair[1]).sum::<f64>() / pairs - 0.25;
    let sigma = (13.0 * pairs - 6.0).sqrt() / (12.0 * pairs);
    let figures = [("lag", lag as f64), ("pairs", pairs), ("rho", rho), ("sigma", sigma)];
    Ok(Finding::new(Test::normal(rho / sigma, alpha), &figures))
}

/// Of how many digits stand between each and the next like it.
pub fn gap(digits: &[usize], alpha: f64) -> Outcome {
    let (mut latest, mut counts) = ([None; 10], Vec::new());
    for (at, &digit) in digits.iter().enumerate() {
        if let Some(before) = latest[digit].replace(at) {
            let class = (at - before - 1) / GAP_CLASS;
            counts.resize(counts.len().max(class + 1), 0.0);
            counts[class] += 1.0;
        }
    }
    gap_of_counts(&counts, alpha)
}

/// The counts are of the gaps of 0 to 3 digits, of 4 to 7, and so on.
pub fn gap_of_counts(counts: &[f64], alpha: f64) -> Outcome {
    let gaps: f64 = counts.iter().sum();
    if gaps < 10.0 {
        return Err(text!("it takes at least 10 gaps"));
    }
    let before = |class: usize| 1.0 - pow(0.9, (class * GAP_CLASS) as f64);
    let steps = counts.iter().enumerate().map(|(at, &count)| (count, [before(at), before(at + 1)]));
    let test = kolmogorov::limiting_test(Distance::of(steps, gaps).size(), gaps, alpha);
    let name =
        |at: usize| text!("{from} to {to}", from = at * GAP_CLASS, to = (at + 1) * GAP_CLASS - 1);
    let cells = chi_square::cells(counts, (0..).map(|at| before(at + 1) - before(at)));
    let classes = cells.into_iter().map(|cell| (name(cell.first), cell)).collect();
    Ok(Finding { test, figures: vec![("gaps", gaps)], classes })
}

/// The first so many decimals of each number.
pub fn decimals(numbers: &[f64], count: usize) -> Vec<usize> {
    let scale = exp10(count as f64) as usize;
    let digits = |whole: usize| (0..count as u32).rev().map(move |at| whole / 10usize.pow(at) % 10);
    numbers.iter().flat_map(|&number| digits(class(number, scale))).collect()
}

/// Deals the digits into hands of 3, 4 or 5. The rare kinds of hand are pooled.
pub fn poker(digits: &[usize], size: usize, alpha: f64) -> Outcome {
    let kinds = HANDS[size - 3];
    let mut counts = vec![0.0; kinds.len()];
    for hand in digits.chunks_exact(size) {
        let matches = |at: usize| hand[..at].iter().filter(|&&digit| digit == hand[at]).count();
        let pairs: usize = (1..size).map(matches).sum();
        counts[kinds.partition_point(|kind| kind.0 < pairs)] += 1.0;
    }
    judge_hands(kinds, chi_square::pool(hand_cells(kinds, &counts)), alpha)
}

/// The counts are of each kind of hand, from the one with all digits different on.
pub fn poker_of_counts(counts: &[f64], alpha: f64) -> Outcome {
    let kinds = HANDS.iter().find(|kinds| kinds.len() == counts.len());
    let kinds = kinds.ok_or_else(|| text!("hands of 3, 4 and 5 digits take 3, 5 and 7 counts"))?;
    judge_hands(kinds, hand_cells(kinds, counts), alpha)
}

fn hand_cells(kinds: &[Hand], counts: &[f64]) -> Vec<Cell> {
    chi_square::cells(counts, kinds.iter().map(|kind| kind.1))
}

fn judge_hands(kinds: &[Hand], cells: Vec<Cell>, alpha: f64) -> Outcome {
    pearson(cells, alpha, |cell| {
        let names = kinds[cell.first..=cell.last].iter().map(|kind| hand_name(kind.0));
        Text::verbatim(list(names, Conjunction::Comma))
    })
}

fn hand_name(like_pairs: usize) -> Text {
    match like_pairs {
        0 => text!("all different"),
        1 => text!("one pair"),
        2 => text!("two pairs"),
        3 => text!("three alike"),
        4 => text!("full house"),
        6 => text!("four alike"),
        _ => text!("five alike"),
    }
}

fn too_few(fewest: usize) -> Text {
    plural!(fewest, "it takes at least {n} number", "it takes at least {n} numbers")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_possible_hand_once_gives_just_the_expected_counts() {
        for size in 3..=5 {
            let all = 10u32.pow(size);
            let numbers: Vec<f64> = (0..all).map(|it| f64::from(it) / f64::from(all)).collect();
            let finding = poker(&decimals(&numbers, size as usize), size as usize, 0.05).unwrap();
            assert!(finding.test.statistic < 1e-12, "{size}");
            assert_eq!(finding.classes.len(), 2 * size as usize - 3);
        }
    }
}
