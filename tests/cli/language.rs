//! The language: what each block, command and procedure does.
//!
//! Expected values come from hand calculation or theory, never from the program's output.

mod assembly;
mod commands;
mod continuous;
mod data;
mod examples;
mod expressions;
mod facilities;
mod flow;
mod groups;
mod library;
mod options;
mod plus;
mod probe;
mod report;
mod rules;
mod sandbox;
mod statistics;
mod stops;
mod storages;
mod streams;
mod theory;
mod user_chains;
