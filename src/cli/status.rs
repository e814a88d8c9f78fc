//! How a command ended, which is its exit status.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Success, or "yes".
    Yes = 0,
    /// A disagreement, or "no".
    No = 1,
    /// A bad call, bad input or a damaged store.
    Failed = 2,
}

impl From<bool> for Status {
    fn from(yes: bool) -> Self {
        if yes { Self::Yes } else { Self::No }
    }
}
