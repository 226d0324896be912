//! Remainders by a fixed modulus, with multiplications in place of division.

/// A modulus up to 256.
#[derive(Clone, Copy)]
pub struct ByteDivisor {
    pub value: u16,
    /// ⌊2^16/n⌋, which makes a quotient at most 1 too small.
    pub reciprocal: u16,
}

impl ByteDivisor {
    pub fn new(value: u16) -> Self {
        Self { value, reciprocal: u16::try_from((1 << 16) / u32::from(value)).unwrap_or(u16::MAX) }
    }

    #[inline(always)]
    pub fn reduce(self, number: u16) -> u8 {
        let quotient = ((u32::from(number) * u32::from(self.reciprocal)) >> 16) as u16;
        let remainder = number - quotient * self.value;
        remainder.min(remainder.wrapping_sub(self.value)) as u8
    }
}

/// A modulus up to 2^64.
#[derive(Clone, Copy)]
pub struct WordDivisor {
    /// The modulus, with 0 for 2^64.
    pub value: u64,
    /// The shift that sets the modulus's top bit.
    shift: u32,
    /// ⌊(2^128 − 1)/d⌋ − 2^64, for d the shifted modulus.
    reciprocal: u64,
}

impl WordDivisor {
    pub fn new(modulus: u128) -> Self {
        let value = modulus as u64;
        let shift = value.leading_zeros() % 64;
        Self { value, shift, reciprocal: u128::MAX.checked_div(u128::from(value << shift)).unwrap_or(0) as u64 }
    }

    #[inline(always)]
    pub fn largest(self) -> u64 {
        self.value.wrapping_sub(1)
    }

    #[inline(always)]
    pub fn is_power_of_two(self) -> bool {
        self.value & self.largest() == 0
    }

    /// The residue of a number below n·2^64, by Möller and Granlund's division.
    #[inline(always)]
    pub fn reduce(self, number: u128) -> u64 {
        if self.is_power_of_two() {
            return number as u64 & self.largest();
        }
        let (divisor, number) = (self.value << self.shift, number << (self.shift % 64));
        let estimate = (u128::from(self.reciprocal) * (number >> 64)).wrapping_add(number);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = (number as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        let remainder =
            std::hint::select_unpredictable(remainder > estimate as u64, remainder.wrapping_add(divisor), remainder);
        remainder.min(remainder.wrapping_sub(divisor)) >> self.shift
    }

    /// The residue of high·2^64 + low, for high below n·2^64.
    #[inline(always)]
    pub fn reduce_long(self, high: u128, low: u64) -> u64 {
        self.reduce(u128::from(self.reduce(high)) << 64 | u128::from(low))
    }

    /// The residue of a·b + c, for reduced a, b and c.
    #[inline(always)]
    pub fn multiply_add(self, a: u64, b: u64, c: u64) -> u64 {
        self.reduce(u128::from(a) * u128::from(b) + u128::from(c))
    }

    /// The residue of a − b, for reduced a, and b up to n.
    #[inline(always)]
    pub fn difference(self, a: u64, b: u64) -> u64 {
        a.wrapping_sub(b).wrapping_add(if a < b { self.value } else { 0 })
    }
}
