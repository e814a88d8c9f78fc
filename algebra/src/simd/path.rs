//! Which vector path is in use.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;
use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use super::portable::Portable;
#[cfg(target_arch = "x86_64")]
use super::{avx2::Avx2, avx512::Avx512};

/// A set of instructions for the lane operations. The choice changes the speed and never a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VectorPath {
    /// Plain Rust.
    Portable,
    /// AVX2.
    Avx2,
    /// AVX-512 with VBMI and BITALG.
    Avx512,
}

/// Why a vector path cannot be used.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum UnusablePath {
    /// No path has this name.
    #[error("unknown vector path `{0}`: expected portable, avx2 or avx512")]
    Unknown(String),
    /// The processor lacks the instructions.
    #[error("this processor lacks the vector path {0}")]
    Unsupported(VectorPath),
}

/// The token of the active path, for [`with_simd!`](crate::with_simd).
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Token {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
}

/// The tokens by path, and last the best of them.
static TOKENS: LazyLock<[Token; 4]> = LazyLock::new(|| {
    let plain = Token::Portable(Portable);
    let [portable, avx2, avx512] = VectorPath::ALL.map(VectorPath::token);
    [portable, avx2, avx512, avx512.or(avx2)].map(|token| token.unwrap_or(plain))
});
static CHOICE: AtomicU8 = AtomicU8::new(3);

impl Token {
    #[inline]
    pub fn active() -> Self {
        TOKENS[usize::from(CHOICE.load(Relaxed) & 3)]
    }
}

impl VectorPath {
    /// Every path, slowest first.
    pub const ALL: [Self; 3] = [Self::Portable, Self::Avx2, Self::Avx512];

    /// The path in use: the fastest that the processor has, unless another was forced.
    pub fn active() -> Self {
        match Token::active() {
            Token::Portable(_) => Self::Portable,
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(_) => Self::Avx2,
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(_) => Self::Avx512,
        }
    }

    /// Makes the whole process use this path. Fails if the processor lacks it.
    pub fn force(self) -> Result<(), UnusablePath> {
        self.token().ok_or(UnusablePath::Unsupported(self))?;
        CHOICE.store(self as u8, Relaxed);
        Ok(())
    }

    fn token(self) -> Option<Token> {
        match self {
            Self::Portable => Some(Token::Portable(Portable)),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => Avx2::detect().map(Token::Avx2),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => Avx512::detect().map(Token::Avx512),
            #[cfg(not(target_arch = "x86_64"))]
            Self::Avx2 | Self::Avx512 => None,
        }
    }
}

impl fmt::Display for VectorPath {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        })
    }
}

impl FromStr for VectorPath {
    type Err = UnusablePath;

    fn from_str(name: &str) -> Result<Self, UnusablePath> {
        Self::ALL.into_iter().find(|path| path.to_string() == name).ok_or_else(|| UnusablePath::Unknown(name.into()))
    }
}
