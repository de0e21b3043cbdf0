//! The language: what each block, command and procedure does.
