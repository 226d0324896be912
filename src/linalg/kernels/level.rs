//! Which vector instructions this processor has.

use std::sync::LazyLock;

/// An instruction set that this processor is known to have. Only [`Level::available`] makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    /// With GFNI, VNNI, IFMA and VBMI, as on Ice Lake, Zen 4 and later.
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Level {
    /// The levels that run here, the fastest last.
    pub fn available() -> Vec<Self> {
        let levels = [
            Some(Instructions::Portable),
            #[cfg(target_arch = "x86_64")]
            has_avx2().then_some(Instructions::Avx2),
            #[cfg(target_arch = "x86_64")]
            has_avx512().then_some(Instructions::Avx512),
        ];
        levels.into_iter().flatten().map(Self).collect()
    }

    pub fn best() -> Self {
        static BEST: LazyLock<Level> = LazyLock::new(|| Level::available().pop().expect("the portable level"));
        *BEST
    }

    #[cfg(feature = "benchmark")]
    pub fn name(self) -> &'static str {
        ["portable", "AVX2", "AVX-512"][self.0 as usize]
    }

    #[cfg(target_arch = "x86_64")]
    pub fn is_avx512(self) -> bool {
        self.0 == Instructions::Avx512
    }

    #[cfg(target_arch = "x86_64")]
    pub fn has_avx2(self) -> bool {
        self.0 != Instructions::Portable
    }

    /// A rough time for work that takes so long under AVX-512.
    pub fn nanoseconds(self, with_avx512: f64) -> f64 {
        #[cfg(target_arch = "x86_64")]
        if self.is_avx512() {
            return with_avx512;
        }
        6.0 * with_avx512
    }

    /// The body of [`vectorised`].
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            Instructions::Portable => work(),
            // SAFETY: a level exists only once its instructions have been detected.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { with_avx2(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { with_avx512(work) },
        }
    }
}

#[cfg(target_arch = "x86_64")]
fn has_avx2() -> bool {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("popcnt")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
}

#[cfg(target_arch = "x86_64")]
fn has_avx512() -> bool {
    has_avx2()
        && is_x86_feature_detected!("avx512bw")
        && is_x86_feature_detected!("avx512dq")
        && is_x86_feature_detected!("avx512vl")
        && is_x86_feature_detected!("avx512vbmi")
        && is_x86_feature_detected!("avx512vbmi2")
        && is_x86_feature_detected!("avx512vnni")
        && is_x86_feature_detected!("avx512ifma")
        && is_x86_feature_detected!("gfni")
        && is_x86_feature_detected!("lzcnt")
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512bw,avx512dq,avx512vl,bmi1,bmi2,popcnt")]
fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// Evaluates portable code compiled for a level. The functions that it calls must be `#[inline(always)]` to gain.
macro_rules! vectorised {
    ($level:expr, $body:expr) => {
        $level.run(
            #[inline(always)]
            || $body,
        )
    };
}
pub(super) use vectorised;

/// Returns the value of a call into [`super::avx512`], if the level allows it.
macro_rules! return_on_avx512 {
    ($level:expr, $module:ident::$function:ident$(::<$constant:tt>)?($($argument:expr),*)) => {
        #[cfg(target_arch = "x86_64")]
        if $level.is_avx512() {
            // SAFETY: those functions are safe but for their instructions, all of which this level has detected.
            return unsafe { $crate::linalg::kernels::avx512::$module::$function$(::<$constant>)?($($argument),*) };
        }
    };
}
pub(super) use return_on_avx512;

/// The same for [`super::avx2`].
macro_rules! return_on_avx2 {
    ($level:expr, $module:ident::$function:ident$(::<$constant:tt>)?($($argument:expr),*)) => {
        #[cfg(target_arch = "x86_64")]
        if $level.has_avx2() {
            // SAFETY: those functions are safe but for their instructions, all of which this level has detected.
            return unsafe { $crate::linalg::kernels::avx2::$module::$function$(::<$constant>)?($($argument),*) };
        }
    };
}
pub(super) use return_on_avx2;

/// Evaluates the body with a small number as a constant, so that arrays of that length stay in registers.
macro_rules! with_constant {
    ($name:ident = $value:expr, in [$($constant:literal),*], $body:expr) => {
        match $value {
            $($constant => {
                const $name: usize = $constant;
                $body
            })*
            _ => unreachable!("the caller bounds the size of a tile"),
        }
    };
}
pub(super) use with_constant;
