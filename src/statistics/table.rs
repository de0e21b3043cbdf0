//! An analysis of variance as text.

use std::fmt::{self, Display, Formatter};

use super::anova::{Anova, letter};
use super::critical;
use super::least_squares::Variation;

type Row = [String; 6];

impl Display for Anova {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "ANOVA\n")?;
        write_table(out, &self.variance_rows())?;
        if !self.design.is_orthogonal() {
            writeln!(out, "\nThe experiment is not orthogonal, so no F statistic is available.")?;
            writeln!(out, "Each sum of squares is what its source adds to those above it.")?;
        }
        writeln!(out)?;
        write_table(out, &self.level_rows())
    }
}

impl Anova {
    fn variance_rows(&self) -> [Vec<Row>; 3] {
        let head = [
            ["Source of", "Sum of", "Degrees of", "Mean", "F", "Critical Value"],
            ["Variance", "Squares", "Freedom", "Square", "", "of F (p=.05)"],
        ];
        let is_orthogonal = self.design.is_orthogonal();
        let effects = self.effects.iter().map(|(name, effect)| {
            if !is_orthogonal {
                return source_row(name, *effect, [&real(effect.mean_square()), "-", "-"]);
            }
            let f = real(effect.mean_square() / self.error.mean_square());
            let critical = format!("{:.2}", critical::f(effect.freedom, self.error.freedom));
            source_row(name, *effect, [&real(effect.mean_square()), &f, &critical])
        });
        let foot = vec![
            source_row("Error", self.error, [&real(self.error.mean_square()), "", ""]),
            source_row("Total", self.total, [""; 3]),
        ];
        [head.map(|row| row.map(String::from)).into(), effects.collect(), foot]
    }

    fn level_rows(&self) -> [Vec<Row>; 2] {
        let factors = self.design.sizes.len();
        let width = self.design.sizes.iter().max().map_or(0, |size| size.to_string().len());
        let mut head: [Row; 2] = Default::default();
        head[0] = ["Treatment Level", "Count", "Mean", "Minimum", "Maximum", "95% C.I. (SE)"]
            .map(String::from);
        head[1][0] = side_by_side((0..factors).map(letter), width);
        let margin_of_one = critical::t(self.error.freedom) * self.standard_error;
        let rows = self.design.treatments.iter().map(|treatment| {
            let results = || treatment.results.iter().copied();
            let margin = margin_of_one / treatment.count().sqrt();
            [
                side_by_side(treatment.levels[..factors].iter().map(|level| level + 1), width),
                treatment.results.len().to_string(),
                real(treatment.mean),
                real(results().fold(f64::INFINITY, f64::min)),
                real(results().fold(f64::NEG_INFINITY, f64::max)),
                format!("({}, {})", real(treatment.mean - margin), real(treatment.mean + margin)),
            ]
        });
        [head.into(), rows.collect()]
    }
}

fn source_row(name: &str, share: Variation, [mean_square, f, critical]: [&str; 3]) -> Row {
    let (squares, freedom) = (real(share.sum_of_squares), share.freedom.to_string());
    [name, &squares, &freedom, mean_square, f, critical].map(String::from)
}

fn side_by_side(items: impl Iterator<Item = impl Display>, width: usize) -> String {
    items.map(|item| format!("{item:>width$}")).collect::<Vec<_>>().join(" ")
}

/// F has no value when there is no error to compare with.
fn real(value: f64) -> String {
    if value.is_finite() { format!("{value:.3}") } else { "-".to_owned() }
}

/// The sections have a rule between them, and columns as wide as their contents.
fn write_table(out: &mut Formatter, sections: &[Vec<Row>]) -> fmt::Result {
    const GAP: usize = 3;
    let widths: [usize; 6] = std::array::from_fn(|column| {
        sections.iter().flatten().map(|row| row[column].len()).max().unwrap_or(0)
    });
    for (index, section) in sections.iter().filter(|section| !section.is_empty()).enumerate() {
        if index > 0 {
            writeln!(out, "{}", "-".repeat(widths.iter().sum::<usize>() + 5 * GAP))?;
        }
        for row in section {
            let mut line = format!("{:1$}", row[0], widths[0]);
            for (cell, width) in row.iter().zip(widths).skip(1) {
                line += &format!("{cell:>0$}", width + GAP);
            }
            writeln!(out, "{}", line.trim_end())?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::statistics::anova;

    #[test]
    fn both_tables_are_laid_out() {
        // The standard error is 1, so each interval reaches 2.776 / √3 = 1.603 from its mean.
        let cells = [1.0, 2.0, 3.0, 5.0, 6.0, 7.0].map(Some);
        let expected = "\
ANOVA

Source of    Sum of   Degrees of     Mean        F   Critical Value
Variance    Squares      Freedom   Square              of F (p=.05)
-------------------------------------------------------------------
A            24.000            1   24.000   24.000             7.71
-------------------------------------------------------------------
Error         4.000            4    1.000
Total        28.000            5

Treatment Level   Count    Mean   Minimum   Maximum    95% C.I. (SE)
A
--------------------------------------------------------------------
1                     3   2.000     1.000     3.000   (0.397, 3.603)
2                     3   6.000     5.000     7.000   (4.397, 7.603)
";
        assert_eq!(anova(&cells, &[2, 3], Some(1), 1).unwrap().to_string(), expected);
    }

    #[test]
    fn a_perfect_fit_has_no_f() {
        let cells = [0.1, 0.2, 0.8, 0.9].map(Some);
        let text = anova(&cells, &[2, 2], None, 1).unwrap().to_string();
        assert!(text.contains("0.490   -"), "{text}");
    }
}
