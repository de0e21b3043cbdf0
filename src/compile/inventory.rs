//! What a model does with files, as far as its text shows.

use super::Translation;
use crate::program::{Action, CommandKind, Directive, Expr, Program, StreamOperation};

fn actions(program: &Program) -> impl Iterator<Item = &Action> {
    let typed = program.commands.iter().filter_map(|command| match &command.kind {
        CommandKind::Manual(action) => Some(action),
        CommandKind::Replace(_, block) => Some(&block.action),
        _ => None,
    });
    program.blocks.iter().map(|block| &block.action).chain(typed)
}

fn directives(program: &Program) -> impl Iterator<Item = &Directive> {
    let blocks = actions(program).filter_map(|action| match action {
        Action::Directive(it) => Some(&it.0),
        _ => None,
    });
    blocks.chain(program.commands.iter().filter_map(|command| match &command.kind {
        CommandKind::Directive(it, _) => Some(it),
        _ => None,
    }))
}

fn operations(program: &Program) -> impl Iterator<Item = &StreamOperation> {
    actions(program).filter_map(|action| match action {
        Action::Stream(it) => Some(&it.operation),
        _ => None,
    })
}

impl Translation {
    /// The files that OPEN and FILEDEF name outright. Others show only when the run opens them.
    pub fn named_files(&self) -> impl Iterator<Item = &str> {
        let program = &*self.program;
        let opened = operations(program).filter_map(|operation| match operation {
            StreamOperation::Open(Expr::Text(name)) => Some(name.as_str()),
            _ => None,
        });
        opened.chain(directives(program).filter_map(|directive| match directive {
            Directive::Filedef { path: Expr::Text(name), .. } => Some(name.trim()),
            _ => None,
        }))
    }

    /// Whether the model could write a file. It errs towards yes.
    pub fn may_write(&self) -> bool {
        let Self { program, sources, .. } = self;
        let puts = |it: &Directive| {
            use Directive::{PutPicture, PutString};
            matches!(it, PutPicture { file: Some(_), .. } | PutString { file: Some(_), .. })
        };
        // The procedure may be called from within any expression.
        let calls_write = |file| {
            let text = sources.text(file).to_ascii_lowercase();
            text.split("write").skip(1).any(|rest| rest.trim_start().starts_with(['(', '/']))
        };
        program.makes_statements
            || operations(program).any(|it| matches!(it, StreamOperation::Write { .. }))
            || directives(program).any(puts)
            || sources.files().any(calls_write)
    }

    /// Whether the model could ask its user to type something.
    pub fn may_ask(&self) -> bool {
        directives(&self.program).any(|it| matches!(it, Directive::Get { file: None, .. }))
    }
}
