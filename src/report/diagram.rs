//! The block diagram: what it says, apart from how it is drawn. Blocks are given by index.

mod languages;
mod layout;
mod svg;
mod symbol;

pub use svg::Note;

use crate::language::Verb;
use crate::present::markup::clip;
use crate::program::{Action, Block, Exits, Flow, Program, Transfer};
use crate::source::Sources;
use crate::text::wording::{number, single_spaced};
use crate::text::{Catalog, text};

/// Longer labels and statements are cut short, in characters.
const LONGEST_LABEL: usize = 32;
const LONGEST_STATEMENT: usize = 200;

pub struct Diagram {
    nodes: Vec<Node>,
}

struct Node {
    verb: Verb,
    label: Option<String>,
    /// The verb and its operator, such as `TEST GE`.
    heading: String,
    operands: String,
    edges: Vec<Edge>,
}

struct Edge {
    /// `None` if only the run can tell.
    to: Option<usize>,
    caption: String,
    /// Whether it is for other transactions than the one that enters the block.
    is_for_others: bool,
}

impl Diagram {
    pub fn new(program: &Program, sources: &Sources, catalog: &Catalog) -> Self {
        let blocks = program.blocks.iter().zip(Flow::of(program).exits);
        let nodes = blocks.map(|(block, exits)| {
            let (heading, operands) = words(block.verb, block.text(sources));
            let label = block.label.map(|it| clip(program.names.spelling(it), LONGEST_LABEL));
            let mut edges = edges(block, &exits, catalog);
            edges.retain(|edge| edge.to != Some(program.blocks.len()));
            Node { verb: block.verb, label: label.map(Into::into), heading, operands, edges }
        });
        Self { nodes: nodes.collect() }
    }

    /// What a connector calls a block.
    fn name(&self, at: usize) -> String {
        self.nodes[at].label.clone().unwrap_or_else(|| (at + 1).to_string())
    }

    /// The edge from a block to the one after it.
    fn onward(&self, at: usize) -> Option<&Edge> {
        self.nodes[at].edges.iter().find(|edge| edge.is_onward(at))
    }
}

impl Edge {
    fn is_onward(&self, from: usize) -> bool {
        self.to == Some(from + 1) && !self.is_for_others
    }
}

/// The heading and the operands of a statement.
fn words(verb: Verb, statement: &str) -> (String, String) {
    let statement = single_spaced(statement);
    let rest = statement.trim_start_matches(char::is_alphabetic).trim_start();
    let operator = rest.split_once(' ').and_then(|(word, operands)| {
        Some((format!("{} {}", verb.name(), verb.entry().operators.find(word)?), operands))
    });
    let (heading, operands) = operator.unwrap_or((verb.name().to_owned(), rest));
    (heading, clip(operands, LONGEST_STATEMENT).replace(char::is_control, "\u{fffd}"))
}

fn edges(block: &Block, exits: &Exits, catalog: &Catalog) -> Vec<Edge> {
    let captions = match exits.own[..] {
        [first, second] if first != second => captions(&block.action, catalog),
        _ => Default::default(),
    };
    let mut own = exits.own.clone();
    own.dedup();
    let captions = captions.into_iter().chain(std::iter::repeat(String::new()));
    let own = own.into_iter().zip(captions);
    let own = own.map(|(to, caption)| Edge { to: Some(to), caption, is_for_others: false });
    let plain = |to, is_for_others| Edge { to, caption: String::new(), is_for_others };
    let others = exits.others.iter().map(|&to| plain(Some(to), true));
    let is_computed = exits.is_computed && !matches!(block.action, Action::Execute(_));
    own.chain(others).chain(is_computed.then(|| plain(None, false))).collect()
}

/// For the two ways out of a block, in the order of [`Exits::own`].
fn captions(action: &Action, catalog: &Catalog) -> [String; 2] {
    let words = match action {
        Action::Transfer(Transfer::Fraction { chance, .. }) => {
            let chance = chance.literal().filter(|chance| (0.0..1.0).contains(chance));
            return chance.map(|it| [number(1.0 - it), number(it)]).unwrap_or_default();
        }
        Action::Transfer(Transfer::Both(..)) => [Some(text!("first")), Some(text!("else"))],
        Action::Check(..) => [Some(text!("yes")), Some(text!("no"))],
        Action::Loop { .. } => [None, Some(text!("again"))],
        Action::Split { .. } => [None, Some(text!("copy"))],
        Action::Select(..) | Action::Unlink(_) => [None, Some(text!("none"))],
        _ => [None, None],
    };
    words.map(|word| word.map(|it| it.translated(catalog)).unwrap_or_default())
}
