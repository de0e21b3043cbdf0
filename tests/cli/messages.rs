//! What the program says about a model: errors, warnings, notes, and the manual.
