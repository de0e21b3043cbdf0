//! What only an operating system has: the disk, threads and the clock.

pub mod folder;
