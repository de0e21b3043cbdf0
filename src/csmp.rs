//! CSMP III.
