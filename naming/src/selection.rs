//! Which degrees and which parts `census groups` computes.

use std::str::FromStr;

use algebra::Signature;
use catalogue::{Census, Part};
use notation::Label;

use crate::cli::prelude::*;

const LAST_DEGREE: usize = 48;

#[derive(Clone)]
pub enum Target {
    Range(Range),
    Label(Label),
}

impl FromStr for Target {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.trim_start().starts_with(|first: char| first.is_ascii_digit()) && text.contains(['T', 't']) {
            text.trim().parse::<Label>().map(Self::Label).map_err(|error| error.to_string())
        } else {
            text.parse().map(Self::Range)
        }
    }
}

impl Target {
    pub fn degrees(&self) -> Result<Vec<usize>> {
        match *self {
            Self::Range(ref range) => range.within(1..=LAST_DEGREE, "degree"),
            Self::Label(label) => Ok(naming::check_label(label).map(|()| vec![label.degree])?),
        }
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = "Compute only the parts whose signature has")]
pub struct Selection {
    /// This block size, the least of a group's. For a primitive group it is the degree
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u8).range(1..=LAST_DEGREE as i64))]
    block_size: Option<u8>,

    /// This action on the blocks, such as 6T1
    #[arg(long, value_name = "LABEL")]
    top: Option<Label>,
}

impl Selection {
    pub fn is_everything(&self) -> bool {
        self.block_size.is_none() && self.top.is_none()
    }

    /// Refuses a selection that fits none of the degrees, whose count of 0 would hide a slip.
    pub fn check(&self, degrees: &[usize]) -> Result<()> {
        if let Some(top) = self.top {
            naming::check_label(top).context("--top")?;
        }
        if self.is_everything() || degrees.iter().any(|&degree| self.block_size_in(degree).is_some()) {
            return Ok(());
        }
        match (self.block_size, self.top) {
            (Some(1), _) => bail!("--block-size 1 selects nothing: a block has at least 2 points"),
            (Some(size), Some(top)) => {
                bail!("--block-size {size} and --top {top} give degree {}", usize::from(size) * top.degree)
            }
            (Some(size), None) => bail!("--block-size {size} divides none of the degrees"),
            (None, top) => {
                let top = top.expect("something is selected");
                bail!("--top {top} needs a degree that is a proper multiple of {}", top.degree)
            }
        }
    }

    /// The selected parts of a degree. No other part is computed, and with `--top` no other top.
    pub fn parts(&self, degree: usize, census: &Census) -> Result<Vec<Part>> {
        Ok(match (self.block_size_in(degree), self.top) {
            _ if self.is_everything() => census.parts(degree)?,
            (None, _) => Vec::new(),
            (Some(block_size), Some(top)) if top.degree > 1 => {
                vec![Part::imprimitive(Signature { block_size, top: naming::group_of(top, census)? })]
            }
            (Some(block_size), _) => census.parts_with_block_size(degree, block_size)?,
        })
    }

    pub fn holds(&self, part: &Part) -> bool {
        let has_top = |label| part.signature().is_none_or(|signature| naming::label_of(&signature.top) == Some(label));
        self.is_everything()
            || self.block_size_in(part.degree()) == Some(part.block_size()) && self.top.is_none_or(has_top)
    }

    /// The block size that is selected in a degree, if the selection fits it.
    fn block_size_in(&self, degree: usize) -> Option<usize> {
        let size = self.block_size.map(usize::from).or(self.top.map(|top| degree / top.degree))?;
        let fits = (size > 1 || degree == 1) && degree.is_multiple_of(size);
        (fits && self.top.is_none_or(|top| size * top.degree == degree)).then_some(size)
    }
}
