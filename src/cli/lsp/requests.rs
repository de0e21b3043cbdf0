//! What the server offers, and how it answers each request.

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentHighlightRequest, DocumentSymbolRequest, Formatting,
    GotoDefinition, HoverRequest, PrepareRenameRequest, References, Rename, Request,
    SemanticTokensFullRequest, SignatureHelpRequest,
};
use lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, DocumentHighlight, InitializeResult,
    OneOf, PrepareRenameResponse, RenameOptions, SemanticTokensFullOptions, SemanticTokensLegend,
    SemanticTokensOptions, ServerCapabilities, ServerInfo, SignatureHelpOptions,
    TextDocumentPositionParams, TextDocumentSyncKind, TextDocumentSyncOptions,
};
use serde::Serialize;
use serde_json::Value;

use super::convert::{self, TOKEN_TYPES, catalog, words};
use super::workspace::{Subject, Workspace};
use crate::api::editor::Place;
use crate::text::{Text, text};

pub struct Refusal {
    code: ErrorCode,
    message: Text,
}

impl Refusal {
    pub fn new(code: ErrorCode, message: Text) -> Self {
        Self { code, message }
    }

    pub fn into_error(self) -> ResponseError {
        ResponseError { code: self.code as i32, message: words(&self.message), data: None }
    }
}

pub fn introduction() -> Result<Value, Refusal> {
    let triggers = |signs: &str| Some(signs.chars().map(String::from).collect());
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        // Whole texts are cheap at the size of a model, and cannot drift from the editor's.
        change: Some(TextDocumentSyncKind::FULL),
        save: Some(true.into()),
        ..Default::default()
    };
    let actions = CodeActionOptions {
        code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]),
        ..Default::default()
    };
    let token_types = TOKEN_TYPES.map(|it| it.1).into();
    let colours = SemanticTokensOptions {
        legend: SemanticTokensLegend { token_types, token_modifiers: Vec::new() },
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    };
    let capabilities = ServerCapabilities {
        text_document_sync: Some(sync.into()),
        hover_provider: Some(true.into()),
        completion_provider: Some(CompletionOptions {
            trigger_characters: triggers("$(&="),
            ..Default::default()
        }),
        signature_help_provider: Some(SignatureHelpOptions {
            trigger_characters: triggers(" \t,(="),
            retrigger_characters: triggers(");"),
            ..Default::default()
        }),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        code_action_provider: Some(actions.into()),
        semantic_tokens_provider: Some(colours.into()),
        rename_provider: Some(OneOf::Right(RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: Default::default(),
        })),
        ..Default::default()
    };
    let version = Some(env!("CARGO_PKG_VERSION").to_owned());
    let server_info = Some(ServerInfo { name: "gpss".to_owned(), version });
    encode(InitializeResult { capabilities, server_info })
}

/// A question about a document that is not open, or is not text, gets null.
pub fn answer(workspace: &Workspace, method: &str, params: Value) -> Result<Value, Refusal> {
    let at = |place: &TextDocumentPositionParams| {
        let subject = workspace.subject(&place.text_document.uri)?;
        Some((subject, subject.buffer.offset(place.position)))
    };
    let locations = |subject: Subject, places: Vec<Place>| {
        Vec::from_iter(places.iter().map(|it| subject.model.location(it)))
    };
    match method {
        HoverRequest::METHOD => reply::<HoverRequest>(params, |it| {
            let (Subject { view, buffer, .. }, at) = at(&it.text_document_position_params)?;
            Some(convert::hover(buffer, view.hover(at, catalog())?))
        }),
        Completion::METHOD => reply::<Completion>(params, |it| {
            let (Subject { view, buffer, .. }, at) = at(&it.text_document_position)?;
            let is_unasked = it.context.is_some_and(|it| it.trigger_character.is_some());
            let all = if is_unasked { view.complete_unasked(at) } else { view.complete(at) };
            Some(convert::completions(buffer, all).into())
        }),
        SignatureHelpRequest::METHOD => reply::<SignatureHelpRequest>(params, |it| {
            let (subject, at) = at(&it.text_document_position_params)?;
            subject.view.signature(at, catalog()).map(convert::signature)
        }),
        GotoDefinition::METHOD => reply::<GotoDefinition>(params, |it| {
            let (subject, at) = at(&it.text_document_position_params)?;
            Some(locations(subject, subject.view.definitions(at)?).into())
        }),
        References::METHOD => reply::<References>(params, |it| {
            let (subject @ Subject { view, .. }, at) = at(&it.text_document_position)?;
            let places =
                if it.context.include_declaration { view.references(at) } else { view.uses(at) };
            Some(locations(subject, places?))
        }),
        DocumentHighlightRequest::METHOD => reply::<DocumentHighlightRequest>(params, |it| {
            let (Subject { view, buffer, file, .. }, at) = at(&it.text_document_position_params)?;
            let here = view.references(at)?.into_iter().filter(|it| it.file == file);
            Some(
                here.map(|it| DocumentHighlight { range: buffer.range(&it.range), kind: None })
                    .collect(),
            )
        }),
        PrepareRenameRequest::METHOD => reply::<PrepareRenameRequest>(params, |it| {
            let (Subject { view, buffer, .. }, at) = at(&it)?;
            Some(PrepareRenameResponse::Range(buffer.range(&view.name_at(at)?)))
        }),
        Rename::METHOD => {
            let params = decode::<Rename>(params)?;
            let edit =
                at(&params.text_document_position).map(|(Subject { view, model, .. }, at)| {
                    view.rename(at, &params.new_name).map(|edits| convert::changes(model, &edits))
                });
            encode(edit.transpose().map_err(|why| Refusal::new(ErrorCode::RequestFailed, why))?)
        }
        DocumentSymbolRequest::METHOD => reply::<DocumentSymbolRequest>(params, |it| {
            let Subject { view, buffer, .. } = workspace.subject(&it.text_document.uri)?;
            Some(convert::outline(buffer, view.outline()).into())
        }),
        SemanticTokensFullRequest::METHOD => reply::<SemanticTokensFullRequest>(params, |it| {
            let Subject { view, buffer, .. } = workspace.subject(&it.text_document.uri)?;
            Some(convert::tokens(buffer, view.colours()).into())
        }),
        Formatting::METHOD => reply::<Formatting>(params, |it| {
            let Subject { view, model, .. } = workspace.subject(&it.text_document.uri)?;
            Some(convert::edits(model, &view.format()))
        }),
        CodeActionRequest::METHOD => reply::<CodeActionRequest>(params, |it| {
            let Subject { view, model, buffer, .. } = workspace.subject(&it.text_document.uri)?;
            let fixes = view.fixes(buffer.offset(it.range.start)..buffer.offset(it.range.end));
            Some(fixes.into_iter().map(|fix| convert::action(model, fix)).collect())
        }),
        _ => {
            Err(Refusal::new(ErrorCode::MethodNotFound, text!("`{method}` is not offered", method)))
        }
    }
}

fn reply<R: Request>(
    params: Value,
    answer: impl FnOnce(R::Params) -> R::Result,
) -> Result<Value, Refusal> {
    encode(answer(decode::<R>(params)?))
}

fn decode<R: Request>(params: Value) -> Result<R::Params, Refusal> {
    serde_json::from_value(params)
        .map_err(|it| Refusal::new(ErrorCode::InvalidParams, Text::verbatim(it.to_string())))
}

fn encode(result: impl Serialize) -> Result<Value, Refusal> {
    serde_json::to_value(result)
        .map_err(|it| Refusal::new(ErrorCode::InternalError, Text::verbatim(it.to_string())))
}
