//! csmp
