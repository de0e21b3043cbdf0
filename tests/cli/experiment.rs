//! Replications, and what is concluded from them.

mod seed;
