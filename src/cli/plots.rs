//! `--plot`, each use of which is one chart.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command};

const ID: &str = "plot";

/// The expressions of each chart. Clap's derive would make one list of them all.
#[derive(Clone, Default)]
pub struct Plots(Vec<Vec<String>>);

impl Plots {
    pub fn charts(&self) -> impl Iterator<Item = Vec<&str>> {
        self.0.iter().map(|chart| chart.iter().map(String::as_str).collect())
    }

    pub fn is_asked(&self) -> bool {
        !self.0.is_empty()
    }

    /// In `gpss run --plot 'Q$Line' shop.gps` the last word is the model.
    pub fn untangle(&self, model: Option<&Path>) -> (Option<PathBuf>, Self) {
        let mut own = self.clone();
        let is_model = |word: &mut String| word == "-" || Path::new(word).is_file();
        let taken = || own.0.last_mut()?.pop_if(is_model).map(PathBuf::from);
        (model.map(Path::to_owned).or_else(taken), own)
    }
}

impl clap::Args for Plots {
    fn augment_args(command: Command) -> Command {
        let help = "Draw these over time, such as 'Q$Line', in one chart; repeat it for more charts \
                    [default: the integrated variables, or else the queues and storages]";
        let plot = Arg::new(ID).long(ID).value_name("EXPRESSION").help(help);
        command.arg(plot.num_args(0..).action(ArgAction::Append))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Plots {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let charts = matches.get_occurrences::<String>(ID).into_iter().flatten();
        Ok(Self(charts.map(|chart| chart.cloned().collect()).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|plots| *self = plots)
    }
}
