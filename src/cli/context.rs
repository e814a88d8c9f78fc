//! The options that every command takes, and what they give it: threads, a vector path, a store and a shard.

use algebra::simd::VectorPath;
use anyhow::{Context as _, Result};

/// Far above any machine's cores, and below what makes a system refuse to start them.
const MOST_THREADS: i64 = 4096;

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Options {
    /// Threads to compute on [default: the cores this process may use]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MOST_THREADS))]
    threads: Option<u16>,
}

pub struct Context;

impl Context {
    /// Checks the options and starts the threads.
    pub fn new(options: Options) -> Result<Self> {
        if let Some(name) = std::env::var_os("CENSUS_SIMD").filter(|name| !name.is_empty()) {
            name.to_string_lossy().parse().and_then(VectorPath::force).context("CENSUS_SIMD")?;
        }
        if let Some(threads) = options.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
            pool.build_global().with_context(|| format!("cannot start {threads} threads"))?;
        }
        Ok(Self)
    }

    pub fn finish(&self) -> Result<()> {
        Ok(())
    }
}
