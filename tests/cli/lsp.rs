//! `gpss lsp`, over its protocol.

mod completion;
mod diagnostics;
mod editor;
mod fixes;
mod help;
mod includes;
mod names;
mod neovim;
mod protocol;
mod structure;
