//! The command line that repeats a run. It is a part of the stored formats, whatever face makes
//! them, so this is the one place in the core that writes options as flags.

use super::{Factor, Plan, Role, Sampling};
use crate::compile::Options;
use crate::limits::{Limit, Limits};

impl Plan {
    pub const PART_COMMAND: &str = "gpss experiment MODEL --shard I/N --output FILE";

    /// The command that repeats one run alone.
    pub fn command(&self, scenario: usize, replication: u64) -> String {
        let (mut model, mut settings) = (&*self.model, Vec::new());
        for (factor, choice) in self.chosen(scenario) {
            match factor.role {
                Role::Value | Role::Start => settings.push(option(factor, choice)),
                Role::Model => model = factor.shown(choice),
                Role::Label => {}
            }
        }
        let mut words = vec!["gpss run".to_owned(), quoted(model)];
        words.extend(self.options.iter().chain(&self.local_options).cloned().chain(settings));
        if self.sampling != Sampling::Once {
            words.push(format!("--seed {} --replication {replication}", self.seed));
        }
        words.join(" ")
    }
}

fn option(factor: &Factor, choice: usize) -> String {
    let Factor { name, levels, role } = factor;
    match role {
        Role::Start => format!("--start {}", levels[choice]),
        _ => format!("--set {}", quoted(&format!("{name}={}", levels[choice]))),
    }
}

/// Those that bear on the results. Each of `fixed` has one level.
pub fn options(options: &Options, fixed: &[Factor]) -> Vec<String> {
    let Options { start, until, limits, dialect, tolerance, commands, seed, .. } = options;
    let set = |role| fixed.iter().filter(move |it| it.role == role).map(|it| option(it, 0));
    let moved = Limit::ALL.into_iter().filter(|&it| limits.get(it) != Limits::default().get(it));
    (start.map(|count| format!("--start {count}")).into_iter())
        .chain(set(Role::Start))
        .chain(until.map(|time| format!("--until {time}")))
        .chain(dialect.map(|it| format!("--dialect {}", it.name())))
        .chain(tolerance.map(|it| format!("--tolerance {it:e}")))
        .chain(set(Role::Value))
        .chain(seed.map(|it| format!("--seed {} --replication {}", it.experiment, it.replication)))
        .chain(moved.map(|it| format!("--limit {}={}", it.name(), limits.get(it))))
        .chain(commands.iter().map(|it| format!("--command {}", quoted(it))))
        .collect()
}

/// Those that may differ from one machine to the next.
pub fn local_options(options: &Options, allowed: &[String]) -> Vec<String> {
    let encoding = options.encoding.map(|it| format!("--encoding {}", it.name()));
    allowed.iter().map(|path| format!("--allow {}", quoted(path))).chain(encoding).collect()
}

/// One word for a shell. Double quotes suit every shell, where they are enough.
fn quoted(word: &str) -> String {
    let is_plain =
        |it: char| it.is_alphanumeric() || "_-+=./:".contains(it) || (cfg!(windows) && it == '\\');
    let is_special = |it: char| "\"$`!".contains(it) || (!cfg!(windows) && it == '\\');
    match (word.chars().all(is_plain), word.contains(is_special)) {
        (true, _) => word.to_owned(),
        (_, false) => format!("\"{word}\""),
        _ => format!("'{}'", word.replace('\'', if cfg!(windows) { "''" } else { r"'\''" })),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_are_quoted_only_if_they_must_be() {
        let words = ["a/b.gps", "my model.gps", "X$A=1"].map(quoted);
        assert_eq!(words, ["a/b.gps", "\"my model.gps\"", "'X$A=1'"]);
    }
}
