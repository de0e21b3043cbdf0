//! What the program says about a model: errors, warnings, notes, and the manual.

mod advice;
mod doc;
mod fmt;
mod folders;
mod interruption;
mod large;
mod limits;
mod mistakes;
mod reading;
mod saving;
mod settings;
mod silencing;
mod undefined;
