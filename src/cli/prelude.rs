//! What nearly every command needs.

pub use std::io::Write;

pub use anyhow::{Context as WithContext, Result, bail};
pub use transitive_census::{Input, Monitor, Stage};

pub use super::context::Context;
pub use super::output::{Output, warn};
pub use super::progress::Progress;
pub use super::range::Range;
pub use super::status::Status;
