//! Times of GENERATE and ADVANCE that cannot be what was meant.

use super::Linter;
use crate::language::{Procedure, Verb, Warning};
use crate::program::{Action, Binary, Block, Expr, Interval};
use crate::random::Distribution;
use crate::text::text;
use crate::text::wording::number;

impl Linter<'_> {
    pub(super) fn times(&mut self) {
        for block in &self.program.blocks {
            let interval = match &block.action {
                Action::Generate(generate) => &generate.interval,
                Action::Advance(interval) => interval,
                _ => continue,
            };
            match interval {
                Interval::Spread(mean, spread) | Interval::Whole(mean, spread) => {
                    self.wide_spread(block, mean, spread)
                }
                Interval::Exactly(gap) if block.verb == Verb::Generate => {
                    self.poisson_gap(block, self.index.expanded(gap));
                }
                _ => {}
            }
        }
    }

    fn wide_spread(&mut self, block: &Block, mean: &Expr, spread: &Expr) {
        let Some((low, high)) = self.index.constant(mean).zip(self.index.constant(spread)) else {
            return;
        };
        if high <= low || low < 0.0 {
            return;
        }
        let verb = block.verb.name();
        let warning = Warning::WideSpread.says(text!(
            "`{low},{high}` means {low} plus or minus {high}, which can be negative",
            low,
            high
        ));
        let range = text!(
            "for a time from {low} to {high}, write `{verb} {mean},{spread}`",
            low,
            high,
            verb,
            mean = (low + high) / 2.0,
            spread = (high - low) / 2.0
        );
        let is_whole = |expr: &Expr| matches!(expr, Expr::Number(it) if it.is_integer());
        let decimal = (is_whole(mean) && is_whole(spread)).then(|| {
            text!("if it is one number, decimals take a point: `{low}.{high}`", low, high)
        });
        let mut warning = warning.at(block.span).hint(range).hints(decimal);
        if low == 0.0 {
            warning.hints.reverse();
        }
        self.found.push(warning);
    }

    fn poisson_gap(&mut self, block: &Block, gap: &Expr) {
        let Some([stream, mean]) = self.poisson_arguments(gap) else { return };
        let message = text!("Poisson counts events: it does not give the time between them");
        let mut warning = Warning::PoissonGap.says(message).at(block.span);
        let is_plain = matches!(gap, Expr::Library(..));
        if let Some(mean) = self.index.constant(mean).filter(|&mean| is_plain && mean > 0.0) {
            let (own, proper) = ((mean.sqrt() * 100.0).round() / 100.0, mean);
            warning = warning.note(text!("these gaps have a deviation of {own}; those of Poisson arrivals would have {proper}", own, proper));
        }
        let written = |expr: &Expr| match expr.name() {
            Some(name) => Some(self.program.names.spelling(name).to_owned()),
            None => expr.literal().map(number),
        };
        let stream = written(stream).unwrap_or_else(|| "1".to_owned());
        let mean = written(mean).filter(|_| is_plain).unwrap_or_else(|| "mean".to_owned());
        let hint =
            text!("for Poisson arrivals, write `(Exponential({stream},0,{mean}))`", stream, mean);
        self.found.push(warning.hint(hint));
    }

    /// The arguments of Poisson, if that is all there is to a time but for a unit or an offset.
    fn poisson_arguments<'e>(&self, time: &'e Expr) -> Option<&'e [Expr; 2]> {
        match time {
            Expr::Library(Procedure::Variate(Distribution::Poisson), arguments) => {
                arguments.first_chunk()
            }
            // A time divided by a count is a way to spread that many arrivals over it.
            Expr::Binary(Binary::Add | Binary::Multiply, sides) => [(0, 1), (1, 0)]
                .into_iter()
                .find(|&(constant, _)| self.index.constant(&sides[constant]).is_some())
                .and_then(|(_, other)| self.poisson_arguments(&sides[other])),
            _ => None,
        }
    }
}
