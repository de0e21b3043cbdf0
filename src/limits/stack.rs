//! Room for recursion, whatever the caller's stack. WebAssembly has no way to make more.

/// The size of a new stack, and what deep calls must leave of one.
#[cfg(not(target_family = "wasm"))]
pub const SIZE: usize = 32 << 20;
#[cfg(not(target_family = "wasm"))]
const RESERVE: usize = 4 << 20;

/// For work that nests no deeper than [`super::NESTING`]. It is cheap if there is room already.
pub fn fresh<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(not(target_family = "wasm"))]
    return stacker::maybe_grow(SIZE - RESERVE, SIZE, work);
    #[cfg(target_family = "wasm")]
    work()
}

/// For one more level of a recursion that only a limit ends.
#[inline(always)]
pub fn ensure_reserve<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(not(target_family = "wasm"))]
    return stacker::maybe_grow(RESERVE, SIZE, work);
    #[cfg(target_family = "wasm")]
    work()
}
