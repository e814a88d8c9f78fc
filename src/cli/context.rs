//! The options that every command takes, and what they give it: threads, a vector path, a store and a shard.

use std::path::PathBuf;
use std::sync::OnceLock;

use algebra::Monitor;
use algebra::simd::VectorPath;
use anyhow::{Context as _, Result, bail};
use catalogue::{Census, EngineChoice, Shard};
use store::Store;

use super::output::warn;

/// Far above any machine's cores, and below what makes a system refuse to start them.
const MOST_THREADS: i64 = 4096;

#[derive(clap::Args)]
#[command(next_help_heading = "Options of every command")]
pub struct Options {
    /// Threads to compute on [default: the cores this process may use]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=MOST_THREADS))]
    threads: Option<u16>,

    /// Keep finished parts in this directory, and reuse them [env: CENSUS_STORE]
    #[arg(long, global = true, value_name = "DIR")]
    store: Option<PathBuf>,

    /// With a store: compute only share I (from 0) of N
    #[arg(long, global = true, value_name = "I/N")]
    shard: Option<Shard>,
}

pub struct Context {
    store_directory: Option<PathBuf>,
    store: OnceLock<Store>,
    shard: Option<Shard>,
}

impl Context {
    /// Checks the options and starts the threads.
    pub fn new(options: Options) -> Result<Self> {
        // Read here and not by clap, which refuses a variable that is set but empty.
        let from_environment = || std::env::var_os("CENSUS_STORE").filter(|path| !path.is_empty()).map(PathBuf::from);
        let store_directory = options.store.or_else(from_environment);
        if options.shard.is_some() && store_directory.is_none() {
            bail!("--shard needs a store to keep its share in: give --store DIR or set CENSUS_STORE");
        }
        if let Some(name) = std::env::var_os("CENSUS_SIMD").filter(|name| !name.is_empty()) {
            name.to_string_lossy().parse().and_then(VectorPath::force).context("CENSUS_SIMD")?;
        }
        if let Some(threads) = options.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
            pool.build_global().with_context(|| format!("cannot start {threads} threads"))?;
        }
        Ok(Self { store_directory, store: OnceLock::new(), shard: options.shard })
    }

    /// The store, if one was named. It is opened on first use, so a command that needs none creates none.
    pub fn store(&self) -> Result<Option<&Store>> {
        let Some(directory) = &self.store_directory else { return Ok(None) };
        if self.store.get().is_none() {
            let store = Store::open(directory)?;
            self.store.get_or_init(|| store);
        }
        Ok(self.store.get())
    }

    pub fn shard(&self) -> Option<Shard> {
        self.shard
    }

    /// One engine's census, which goes through the store and reports to `monitor`.
    pub fn census<'a>(&'a self, engine: EngineChoice, monitor: &'a dyn Monitor) -> Result<Census<'a>> {
        Ok(Census::new(engine).store(self.store()?).monitor(monitor))
    }

    /// Writes the finished parts to the store, and tells of the damaged files that were met.
    pub fn finish(&self) -> Result<()> {
        if let Some(store) = self.store.get() {
            store.take_repairs().into_iter().for_each(warn);
            store.flush()?;
        }
        Ok(())
    }
}

/// Reads the value of an `--engine` that takes one engine.
pub fn engine_parser() -> impl clap::builder::TypedValueParser<Value = EngineChoice> {
    use clap::builder::{PossibleValuesParser, TypedValueParser};
    PossibleValuesParser::new(["a", "b"]).map(|name| if name == "a" { EngineChoice::A } else { EngineChoice::B })
}
