//! What the program says about a model: errors, warnings, notes, and the manual.

mod doc;
mod fmt;
mod folders;
mod interruption;
mod limits;
mod mistakes;
mod reading;
mod saving;
mod silencing;
