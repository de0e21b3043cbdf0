//! textbook
