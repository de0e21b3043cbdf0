//! One of GPSS World's random number streams, draw for draw.

const MULTIPLIER: u64 = 397_204_094;
const MODULUS: u64 = (1 << 31) - 1;

/// Uniform draws are whole millionths.
pub const MILLION: u32 = 1_000_000;

/// Steps of the generator taken in one batch.
const BATCH: usize = 80;
const BUFFER: usize = 256;

/// A Lehmer generator that is read by the byte: each step yields its three low bytes, and a draw
/// takes as many bytes as its range needs. A narrow draw thus shifts all later ones.
#[derive(Clone, Debug)]
pub struct Stream {
    state: u64,
    /// Unread bytes run from `next` to `end`. The slack lets four be read from any `u8` offset.
    bytes: [u8; BUFFER + 3],
    next: u8,
    end: u8,
}

impl Stream {
    pub const LARGEST_SEED: u32 = MODULUS as u32 - 1;

    pub fn new(seed: u32) -> Self {
        // A state of 0 would stay 0.
        let state = (u64::from(seed) % MODULUS).max(1);
        Self { state, bytes: [0; BUFFER + 3], next: 0, end: 0 }
    }

    /// A whole number from 0 to `bound - 1`, by rejection. A bound of 1 reads nothing.
    #[inline(always)]
    pub fn below(&mut self, bound: u32) -> u32 {
        let bits = u32::BITS - bound.saturating_sub(1).leading_zeros();
        let mask = ((1u64 << bits) - 1) as u32;
        loop {
            let value = self.read(bits.div_ceil(8) as u8) & mask;
            if value < bound.max(1) {
                return value;
            }
        }
    }

    /// From 0 to 0.999999.
    #[inline(always)]
    pub fn uniform(&mut self) -> f64 {
        f64::from(self.below(MILLION)) / f64::from(MILLION)
    }

    /// As [`Self::uniform`], but a 0 is drawn again, for the sake of logarithms.
    #[inline(always)]
    pub fn positive(&mut self) -> f64 {
        loop {
            let draw = self.below(MILLION);
            if draw != 0 {
                return f64::from(draw) / f64::from(MILLION);
            }
        }
    }

    /// The exponential variate of mean 1.
    #[inline(always)]
    pub fn exponential(&mut self) -> f64 {
        -libm::log(self.positive())
    }

    /// Consumes `count` bytes and returns them in the low end; the rest of the word is arbitrary.
    #[inline(always)]
    fn read(&mut self, count: u8) -> u32 {
        if self.next + 4 > self.end {
            self.refill();
        }
        let at = usize::from(self.next);
        self.next += count;
        let bytes = &self.bytes;
        u32::from_le_bytes([bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]])
    }

    #[inline(never)]
    fn refill(&mut self) {
        let left = usize::from(self.end - self.next).min(3);
        let at = usize::from(self.next);
        self.bytes.copy_within(at..at + 3, 0);
        for step in 0..BATCH {
            self.state = self.state * MULTIPLIER % MODULUS;
            let at = left + 3 * step;
            self.bytes[at..at + 4].copy_from_slice(&(self.state as u32).to_le_bytes());
        }
        self.next = 0;
        self.end = (left + 3 * BATCH) as u8;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn seed_1_gives_the_draws_of_gpss_world() {
        let mut stream = Stream::new(1);
        let draws = [(); 10].map(|()| stream.below(MILLION));
        let real = [842366, 777717, 880991, 260493, 463553, 83898, 22383, 948592, 344245, 929906];
        assert_eq!(draws, real);
    }

    #[test]
    fn narrow_draws_share_the_bytes_of_one_step() {
        // The first two states are 397204094 = 0x17ACDA7E and 2083249653 = 0x7C2BDDF5.
        let mut stream = Stream::new(1);
        assert_eq!(stream.below(256), 0x7E);
        assert_eq!(stream.below(1), 0);
        assert_eq!(stream.below(1 << 16), 0xACDA);
        assert_eq!(stream.below(16), 0x5);
        assert_eq!(stream.below(1 << 10), 0x3DD);
    }

    #[test]
    fn batches_join_without_losing_a_byte() {
        let states = std::iter::successors(Some(7), |x| Some(x * MULTIPLIER % MODULUS)).skip(1);
        let mut bytes = states.flat_map(|x| [x & 255, x >> 8 & 255, x >> 16 & 255]);
        let mut stream = Stream::new(7);
        for width in [1, 2, 3, 3, 1, 2, 2].into_iter().cycle().take(5000) {
            let wanted: u64 = (0..width).map(|place| bytes.next().unwrap() << (8 * place)).sum();
            assert_eq!(u64::from(stream.below(1 << (8 * width))), wanted);
        }
    }

    #[test]
    fn a_draw_of_zero_never_reaches_a_logarithm() {
        let mut scout = Stream::new(1);
        let mut before_zero = scout.clone();
        while scout.below(MILLION) != 0 {
            before_zero = scout.clone();
        }
        assert_eq!(before_zero.exponential(), scout.exponential());
    }
}
