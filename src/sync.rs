//! Locking that cannot panic.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// A panic on another thread is reported there, and need not spread to this one.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
