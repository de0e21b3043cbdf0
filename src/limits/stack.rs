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

/// How deep parentheses and BEGINs may nest. Each takes the parser many frames.
pub const BRACKETS: usize = if cfg!(target_family = "wasm") { 40 } else { super::NESTING };

/// An error that can say that the stack has run out.
pub trait Overflow {
    #[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "elsewhere it grows"))]
    fn at(levels: usize) -> Self;
}

/// For one more level of a recursion that only a limit ends.
#[cfg(not(target_family = "wasm"))]
#[inline(always)]
pub fn ensure_reserve<T, E: Overflow>(work: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    stacker::maybe_grow(RESERVE, SIZE, work)
}

/// Nothing tells how much of a browser's stack is left, so the levels are counted.
#[cfg(target_family = "wasm")]
pub fn ensure_reserve<T, E: Overflow>(work: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    const MOST_LEVELS: usize = 32;
    thread_local!(static LEVELS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });
    if LEVELS.get() == MOST_LEVELS {
        return Err(E::at(MOST_LEVELS));
    }
    LEVELS.set(LEVELS.get() + 1);
    let result = work();
    LEVELS.set(LEVELS.get() - 1);
    result
}
