//! The library as the workbench's workers call it. Each export takes JSON and gives JSON.

mod journal;
mod live;
mod run;
mod source;
mod wire;
