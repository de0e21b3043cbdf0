//! The commands that look at a simulation.

use super::charts::{Plot, histogram};
use super::console::Console;
use super::control::faults;
use super::request::Word;
use super::session::{Reply, Session, misused, refuse};
use crate::report;
use crate::text::wording::{excerpt, nearest, single_spaced, suggestion};

impl Session<'_> {
    pub fn view(&mut self, word: Word, operands: &str) -> Reply {
        let headings: &[&str] = match word {
            Word::Why | Word::Transaction => return self.transaction(word, operands),
            Word::Blocks => return self.blocks(),
            Word::Tables => return self.tables(operands),
            Word::Plot => return self.plot(operands),
            Word::Events => &["CEC", "FEC"],
            Word::Facilities => &["FACILITY"],
            Word::Storages => &["STORAGE"],
            Word::Queues => &["QUEUE"],
            Word::Chains => &["USER"],
            Word::Matrices => &["MATRIX"],
            _ => &["XACT", "NUMERIC", "LOGICSWITCH", "SAVEVALUE"],
        };
        let places = self.console.setting.borrow().places;
        self.show_or_none(
            word,
            &report::sections(&self.machine.simulation.snapshot(), places, headings),
        )
    }

    fn show_or_none(&self, word: Word, text: &str) -> Reply {
        match text.is_empty() {
            true => self.console.say(&format!("there are no {} now", word.entry().name)),
            false => self.console.print(text),
        }
        Ok(())
    }

    fn transaction(&mut self, word: Word, operands: &str) -> Reply {
        let number = match self.machine.simulation.active_number() {
            Some(active) if operands.is_empty() => active,
            None if operands.is_empty() => {
                return refuse(
                    "no transaction is active",
                    format!("give a number: `{} 7`", word.entry().name),
                );
            }
            _ => self.amount(operands)?,
        };
        let simulation = &mut self.machine.simulation;
        let lines = match word {
            Word::Why => simulation.why(number),
            _ => simulation.dossier(number).map(|rows| {
                let rows = rows.into_iter().map(|(heading, text)| format!("{heading:13} {text}"));
                std::iter::once(format!("transaction {number}")).chain(rows).collect()
            }),
        };
        self.console.say(&lines.map_err(|stop| faults(*stop))?.join("\n  "));
        Ok(())
    }

    /// An arrow marks the block that the active transaction is about to enter.
    fn blocks(&self) -> Reply {
        let (simulation, sources) = (&self.machine.simulation, &self.translation.sources);
        let rows = simulation.program().blocks.iter().zip(simulation.snapshot().blocks).zip(1..);
        let rows = rows.map(|((block, counts), number)| {
            let arrow = if simulation.next_block() == Some(number) { "->" } else { "" };
            let present =
                if counts.present == 0 { String::new() } else { counts.present.to_string() };
            let label = block.label.map_or("", |name| simulation.names().spelling(name));
            let statement = single_spaced(block.text(sources));
            format!(
                "{number:5} {:9} {present:>5} {arrow:2} {label:9} {statement}\n",
                counts.entries
            )
        });
        let rows: String = rows.collect();
        self.show_or_none(
            Word::Blocks,
            &if rows.is_empty() { rows } else { format!("BLOCK   ENTRIES   NOW\n{rows}") },
        )
    }

    fn tables(&self, name: &str) -> Reply {
        let tables = self.machine.simulation.snapshot().tables;
        let wanted =
            tables.iter().filter(|table| name.is_empty() || table.name == name.to_uppercase());
        let text = wanted.map(histogram).collect::<Vec<_>>().join("\n");
        if text.is_empty() && !name.is_empty() {
            let meant = nearest(name, tables.iter().map(|table| table.name.as_str()));
            let hint = meant.map_or("`tables` shows them all".to_owned(), |meant| {
                suggestion(name, meant).to_string()
            });
            return refuse(format!("there is no table `{}`", excerpt(name)), hint);
        }
        self.show_or_none(Word::Tables, &text)
    }

    /// Nothing need have been recorded: the run is played again, on the side.
    fn plot(&mut self, operands: &str) -> Reply {
        if operands.is_empty() {
            return misused(Word::Plot);
        }
        let (expr, end) = (self.expression(operands)?, self.machine.simulation.clock());
        if end == 0.0 {
            return refuse("no time has passed yet", "run first, for example with `until 100`");
        }
        let console = Console::new(false);
        console.setting.replace(self.console.setting.borrow().clone());
        console.plot.replace(Some(Plot::new(expr, end)));
        let Some(mut copy) = self.machine.replay(&console, u64::MAX) else { return Ok(()) };
        let drawing = console.plot.take().and_then(|mut plot| {
            plot.finish(&mut copy.simulation);
            plot.draw(operands)
        });
        match drawing {
            Some(drawing) => self.console.print(&drawing),
            None => {
                return refuse(
                    format!("`{}` has no value between events", excerpt(operands)),
                    "plot an entity, such as `Q$Line`, not a transaction's parameter",
                );
            }
        }
        Ok(())
    }
}
