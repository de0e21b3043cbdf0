//! What the server offers, and which module answers each request.

use lsp_server::{ErrorCode, ResponseError};
use lsp_types::request::{
    CodeActionRequest, Completion, DocumentHighlightRequest, DocumentSymbolRequest, Formatting,
    GotoDefinition, HoverRequest, PrepareRenameRequest, References, Rename, Request,
    SignatureHelpRequest,
};
use lsp_types::{
    CodeActionKind, CodeActionOptions, CompletionOptions, InitializeResult, OneOf, RenameOptions,
    ServerCapabilities, ServerInfo, SignatureHelpOptions, TextDocumentPositionParams,
    TextDocumentSyncKind, TextDocumentSyncOptions,
};
use serde::Serialize;
use serde_json::Value;

use super::workspace::Workspace;
use super::{completion, fixes, formatting, hover, navigation, outline, rename, signature};

pub struct Refusal {
    code: ErrorCode,
    message: String,
}

impl Refusal {
    pub fn new(code: ErrorCode, message: impl Into<String>) -> Self {
        Self { code, message: message.into() }
    }

    pub fn into_error(self) -> ResponseError {
        ResponseError { code: self.code as i32, message: self.message, data: None }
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
        let view = workspace.view(&place.text_document.uri)?;
        Some((view, view.text().offset(place.position)))
    };
    match method {
        HoverRequest::METHOD => reply::<HoverRequest>(params, |it| {
            at(&it.text_document_position_params).and_then(|(view, at)| hover::hover(view, at))
        }),
        Completion::METHOD => reply::<Completion>(params, |it| {
            let (view, at) = at(&it.text_document_position)?;
            let is_unasked = it.context.is_some_and(|it| it.trigger_character.is_some());
            Some(completion::complete(view, at, is_unasked).into())
        }),
        SignatureHelpRequest::METHOD => reply::<SignatureHelpRequest>(params, |it| {
            at(&it.text_document_position_params).and_then(|(view, at)| signature::help(view, at))
        }),
        GotoDefinition::METHOD => reply::<GotoDefinition>(params, |it| {
            let (view, at) = at(&it.text_document_position_params)?;
            navigation::definitions(view, at).map(Into::into)
        }),
        References::METHOD => reply::<References>(params, |it| {
            let (view, at) = at(&it.text_document_position)?;
            navigation::references(view, at, it.context.include_declaration)
        }),
        DocumentHighlightRequest::METHOD => reply::<DocumentHighlightRequest>(params, |it| {
            let (view, at) = at(&it.text_document_position_params)?;
            navigation::highlights(view, at)
        }),
        PrepareRenameRequest::METHOD => reply::<PrepareRenameRequest>(params, |it| {
            at(&it).and_then(|(view, at)| rename::prepare(view, at))
        }),
        Rename::METHOD => {
            let params = decode::<Rename>(params)?;
            let edit = at(&params.text_document_position)
                .map(|(view, at)| rename::rename(view, at, &params.new_name));
            encode(edit.transpose().map_err(|why| Refusal::new(ErrorCode::RequestFailed, why))?)
        }
        DocumentSymbolRequest::METHOD => reply::<DocumentSymbolRequest>(params, |it| {
            workspace.view(&it.text_document.uri).map(|view| outline::outline(view).into())
        }),
        Formatting::METHOD => reply::<Formatting>(params, |it| {
            workspace.view(&it.text_document.uri).map(formatting::format)
        }),
        CodeActionRequest::METHOD => reply::<CodeActionRequest>(params, |it| {
            workspace.view(&it.text_document.uri).map(|view| fixes::actions(view, it.range))
        }),
        _ => Err(Refusal::new(ErrorCode::MethodNotFound, format!("`{method}` is not offered"))),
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
        .map_err(|it| Refusal::new(ErrorCode::InvalidParams, it.to_string()))
}

fn encode(result: impl Serialize) -> Result<Value, Refusal> {
    serde_json::to_value(result)
        .map_err(|it| Refusal::new(ErrorCode::InternalError, it.to_string()))
}
