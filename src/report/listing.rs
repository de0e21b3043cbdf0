//! The statistics of a GPSS/H listing, column for column. The first column of a section is widened
//! for names of more than eight characters. No real listing shows a table, matrix, switch or
//! group, so the layout of those is our own.

use std::fmt::{self, Write};

use statrs::distribution::{ChiSquared, ContinuousCDF};

use super::text::Style;
use crate::engine::{Availability, BlockRow, MatrixRow, Row, Snapshot, TableRow, Value};
use crate::language::Width;
use crate::random::Usage;

const NAME_WIDTH: usize = 8;
/// Blocks are listed down and then across, in panels of so many rows and columns.
const PANEL: (usize, usize) = (10, 5);
const VALUES_IN_A_LINE: usize = 5;
/// Five draws to a class.
const LEAST_SAMPLE: u64 = 80;

pub fn listing(snapshot: &Snapshot, style: &Style) -> String {
    let mut page = Page(format!("GPSS Simulation Report - {}\n{}\n", style.title, style.date));
    // Writing to a string cannot fail.
    let _ = page.write(snapshot);
    page.0.lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

struct Page(String);

fn widest<'a>(names: impl Iterator<Item = &'a str>) -> usize {
    names.map(|name| name.chars().count()).fold(NAME_WIDTH, usize::max).min(u8::MAX.into())
}

/// Zero is left blank.
fn blank_zero(value: u64) -> String {
    if value == 0 { String::new() } else { value.to_string() }
}

fn clock(time: f64) -> String {
    if time == 0.0 { "0.    ".to_owned() } else { format!("{time:.4}") }
}

fn status(is_available: bool) -> &'static str {
    if is_available { "AVAIL" } else { "UNAVAIL" }
}

/// The utilisation while available and while not, which are blank if it always was.
fn split_utilisation(it: Option<Availability>) -> String {
    it.map_or_else(
        || format!("{:13}", ""),
        |it| format!("{:6.3} {:6.3}", it.while_available, it.while_unavailable),
    )
}

impl Page {
    fn write(&mut self, it: &Snapshot) -> fmt::Result {
        let (relative, absolute) = (clock(it.end_time - it.start_time), clock(it.end_time));
        writeln!(self.0, "\nRelative Clock: {relative}   Absolute Clock: {absolute}")?;
        self.blocks(&it.blocks)?;
        self.servers(it)?;
        self.lines(it)?;
        it.tables
            .iter()
            .filter(|it| !it.figures.classes.is_empty())
            .try_for_each(|it| self.table(it))?;
        let size = |out: &mut String, size: &usize| write!(out, " {size:11}");
        for groups in [&it.transaction_groups, &it.numeric_groups] {
            self.section(&["   Group     Members"], groups, |&size| size > 0, size)?;
        }
        let set = it
            .switches
            .iter()
            .filter(|it| it.figures)
            .map(|it| format!("{:>NAME_WIDTH$}", it.name));
        self.values("Logic Switches That Are Set:", set.collect())?;
        for width in Width::ALL {
            self.holders(it, width)?;
        }
        self.streams(&it.streams)?;
        let executions: u64 = it.blocks.iter().map(|it| it.entries).sum();
        writeln!(self.0, "\n\n\nTotal Block Executions: {executions}\n")
    }

    fn blocks(&mut self, blocks: &[BlockRow]) -> fmt::Result {
        let width = widest(blocks.iter().map(|it| it.label.as_str()));
        let cell = |(number, it): (usize, &BlockRow)| {
            let name = if it.label.is_empty() { number.to_string() } else { it.label.clone() };
            format!("{name:width$}{:>5}{:10}  ", blank_zero(it.present.into()), it.entries)
        };
        let cells: Vec<String> = (1..).zip(blocks).map(cell).collect();
        for panel in cells.chunks(PANEL.0 * PANEL.1) {
            let heading = format!("{:1$}Current     Total  ", "Block", width - 2);
            writeln!(self.0, "\n\n\n{}", heading.repeat(panel.len().div_ceil(PANEL.0)))?;
            for row in 0..panel.len().min(PANEL.0) {
                self.0
                    .extend(panel[row..].iter().step_by(PANEL.0).map(String::as_str).chain(["\n"]));
            }
        }
        Ok(())
    }

    fn servers(&mut self, it: &Snapshot) -> fmt::Result {
        let heading = [
            "          --Avg-Util-During--",
            "Facility  Total  Avail  Unavl     Entries    Average   Current  Percent  Seizing  Preempting",
            "           Time   Time   Time               Time/Xact   Status   Avail     Xact      Xact",
        ];
        self.section(
            &heading,
            &it.facilities,
            |it| it.entries > 0,
            |out, it| {
                let share =
                    it.availability.map_or(String::new(), |it| format!("{:.1}", 100.0 * it.share));
                write!(out, " {:6.3} {}", it.utilisation, split_utilisation(it.availability))?;
                write!(
                    out,
                    " {:11} {:11.3} {:>8} {share:>7}",
                    it.entries,
                    it.mean_time,
                    status(it.is_available)
                )?;
                let preemptor = if it.owner == it.seizer { 0 } else { it.owner };
                write!(out, " {:>8}  {:>8}", blank_zero(it.seizer), blank_zero(preemptor))
            },
        )?;

        let heading = [
            heading[0],
            " Storage  Total  Avail  Unavl     Entries    Average   Current  Percent    Capacity     Average     Current     Maximum",
            "           Time   Time   Time               Time/Unit   Status   Avail                 Contents    Contents    Contents",
        ];
        self.section(
            &heading,
            &it.storages,
            |it| it.contents.entries > 0,
            |out, it| {
                let (all, share) =
                    (it.contents, 100.0 * it.availability.map_or(1.0, |it| it.share));
                write!(out, " {:6.3} {}", it.utilisation, split_utilisation(it.availability))?;
                write!(
                    out,
                    " {:11} {:11.3} {:>8} {share:7.1}",
                    all.entries,
                    all.mean_time,
                    status(it.is_available)
                )?;
                write!(out, " {:12} {:11.3} {:11} {:11}", it.capacity, all.mean, all.now, all.peak)
            },
        )
    }

    fn lines(&mut self, it: &Snapshot) -> fmt::Result {
        let heading = [
            "   Queue     Maximum      Average       Total        Zero     Percent      Average      $Average     Qtable     Current",
            "            Contents     Contents      Entries     Entries     Zeros      Time/Unit    Time/Unit     Number    Contents",
        ];
        self.section(
            &heading,
            &it.queues,
            |it| it.contents.entries > 0,
            |out, it| {
                let (all, table) = (it.contents, blank_zero(it.table.into()));
                let zeros = 100.0 * it.zero_entries as f64 / all.entries as f64;
                write!(
                    out,
                    " {:11} {:12.3} {:11} {:11} {zeros:10.1}",
                    all.peak, all.mean, all.entries, it.zero_entries
                )?;
                write!(
                    out,
                    " {:13.3} {:13.3} {table:>10} {:11}",
                    all.mean_time, it.mean_wait, all.now
                )
            },
        )?;

        let heading = [
            "User Chain   Entries    Average      Average     Current     Maximum",
            "                       Time/Xact    Contents    Contents    Contents",
        ];
        self.section(
            &heading,
            &it.user_chains,
            |it| it.entries > 0,
            |out, it| {
                write!(
                    out,
                    " {:11} {:11.3} {:11.3} {:11} {:11}",
                    it.entries, it.mean_time, it.mean, it.now, it.peak
                )
            },
        )
    }

    fn section<T>(
        &mut self,
        heading: &[&str],
        rows: &[Row<T>],
        is_used: impl Fn(&T) -> bool,
        figures: impl Fn(&mut String, &T) -> fmt::Result,
    ) -> fmt::Result {
        let rows: Vec<&Row<T>> = rows.iter().filter(|it| is_used(&it.figures)).collect();
        if rows.is_empty() {
            return Ok(());
        }
        let width = widest(rows.iter().map(|it| it.name.as_str()));
        self.0.push_str("\n\n\n");
        heading
            .iter()
            .try_for_each(|line| writeln!(self.0, "{:1$}{line}", "", width - NAME_WIDTH))?;
        rows.iter().try_for_each(|row| {
            write!(self.0, "{:>width$}", row.name)?;
            figures(&mut self.0, &row.figures)?;
            writeln!(self.0)
        })
    }

    fn table(&mut self, Row { name, figures: it, .. }: &Row<TableRow>) -> fmt::Result {
        let total: f64 = it.classes.iter().map(|class| class.frequency).sum();
        writeln!(self.0, "\n\n\nTable {name}\n")?;
        writeln!(
            self.0,
            "Entries in Table    Mean Argument    Standard Deviation    Sum of Arguments"
        )?;
        writeln!(
            self.0,
            "{total:16} {:16.4} {:21.4} {:19.4}\n",
            it.mean,
            it.deviation,
            it.mean * total
        )?;
        writeln!(self.0, "       Upper    Observed     Percent   Cumulative   Cumulative")?;
        writeln!(self.0, "       Limit   Frequency    of Total   Percentage    Remainder")?;
        let mut so_far = 0.0;
        it.classes.iter().try_for_each(|class| {
            so_far += class.frequency;
            let limit = class.high.map_or("Overflow".to_owned(), |high| format!("{high:.4}"));
            let [own, all, rest] =
                [class.frequency, so_far, total - so_far].map(|it| 100.0 * it / total);
            writeln!(self.0, "{limit:>12} {:11} {own:11.2} {all:12.2} {rest:12.2}", class.frequency)
        })
    }

    /// The savevalues and the matrices of one width.
    fn holders(&mut self, it: &Snapshot, width: Width) -> fmt::Result {
        let kind = ["Fullword", "Halfword", "Byte", "Floating Point"][width as usize];
        let pair = |name: &str, value: &Value| {
            let decimals = if width == Width::Float { 4 } else { 0 };
            let value = value.number().map(|it| it.value).filter(|&it| it != 0.0)?;
            Some(format!("{name:>NAME_WIDTH$}: {value:11.decimals$}"))
        };
        let savevalues = it.savevalues.iter().filter(|it| it.width == Some(width));
        let heading = format!("Non-zero {kind} Savevalues:  (NAME : VALUE)");
        self.values(&heading, savevalues.filter_map(|it| pair(&it.name, &it.figures)).collect())?;
        for Row { name, figures: MatrixRow { dimensions, elements }, .. } in
            it.matrices.iter().filter(|it| it.width == Some(width))
        {
            let columns = dimensions.last().copied().unwrap_or(1);
            let place =
                |offset: usize| format!("({},{})", offset / columns + 1, offset % columns + 1);
            let heading =
                format!("Non-zero Elements of {kind} Matrix {name}:  (ROW,COLUMN : VALUE)");
            self.values(
                &heading,
                elements
                    .iter()
                    .filter_map(|(offset, value)| pair(&place(*offset), value))
                    .collect(),
            )?;
        }
        Ok(())
    }

    fn values(&mut self, heading: &str, values: Vec<String>) -> fmt::Result {
        if !values.is_empty() {
            writeln!(self.0, "\n\n\n{heading}\n")?;
        }
        values.chunks(VALUES_IN_A_LINE).try_for_each(|line| writeln!(self.0, "{}", line.join(", ")))
    }

    fn streams(&mut self, streams: &[Row<Usage>]) -> fmt::Result {
        let heading = [
            "  Random    Antithetic     Initial     Current      Sample   Chi-Square",
            "  Stream      Variates    Position    Position       Count   Uniformity",
        ];
        let draws = |it: &Usage| it.classes.iter().sum::<u64>();
        self.section(
            &heading,
            streams,
            |it| draws(it) > 0,
            |out, it| {
                let (count, antithetic) = (draws(it), if it.is_antithetic { "ON" } else { "OFF" });
                let tail = uniformity(it).map_or("N/A".to_owned(), |it| format!("{it:.2}"));
                write!(
                    out,
                    " {antithetic:>13} {:11} {:11} {count:11} {tail:>9}",
                    it.start,
                    it.start + count
                )
            },
        )
    }
}

/// The chance of draws that are at least as uneven as a stream's, if it has made enough to tell.
pub fn uniformity(usage: &Usage) -> Option<f64> {
    let (count, classes) = (usage.classes.iter().sum::<u64>(), usage.classes.len() as f64);
    let expected = count as f64 / classes;
    let terms = usage.classes.iter().map(|&seen| (seen as f64 - expected).powi(2) / expected);
    let law = ChiSquared::new(classes - 1.0).ok().filter(|_| count >= LEAST_SAMPLE)?;
    Some(law.sf(terms.sum()))
}
