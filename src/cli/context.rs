//! The options that every command takes, and what they give it: threads, a vector path, a store and a shard.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context as _, Result, bail};
use transitive_census::{Census, Engine, Shard, force_vector_path};

use super::output::warn;
use super::progress::{self, Progress};
use super::stop;

/// What a shell reports for a process that Ctrl-C ended.
const INTERRUPTED: u8 = 130;

/// How long work may take to notice a signal. A command that waits for input never does.
const GRACE: Duration = Duration::from_secs(1);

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

#[derive(Clone)]
pub struct Context {
    /// It has the store, the shard and the progress bar.
    pub census: Census,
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
            force_vector_path(&name.to_string_lossy()).context("CENSUS_SIMD")?;
        }
        if let Some(threads) = options.threads {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.into());
            pool.build_global().with_context(|| format!("cannot start {threads} threads"))?;
        }
        let mut census = Census::new().monitor(Arc::new(Progress));
        if let Some(directory) = store_directory {
            census = census.store(directory);
        }
        if let Some(shard) = options.shard {
            census = census.shard(shard);
        }
        Ok(Self { census })
    }

    /// The census with the engine that a flag names, if one does.
    pub fn census_of(&self, engine: Option<Engine>) -> Census {
        engine.map_or_else(|| self.census.clone(), |engine| self.census.clone().engine(engine))
    }

    /// Tells of the damaged files that have been met.
    pub fn tell_of_repairs(&self) {
        self.census.take_repairs().into_iter().for_each(warn);
    }

    /// Ends the run: the finished parts are written to the store.
    pub fn finish(&self) -> Result<()> {
        progress::clear();
        self.tell_of_repairs();
        Ok(self.census.flush()?)
    }

    /// From now on a signal cancels the work, and the finished parts are stored before the process ends.
    pub fn finish_on_signal(&self) -> Result<()> {
        let context = self.clone();
        ctrlc::set_handler(move || {
            stop::request(INTERRUPTED);
            std::thread::sleep(GRACE);
            if let Err(error) = context.finish() {
                warn(format_args!("{error:#}"));
            }
            std::process::exit(INTERRUPTED.into());
        })
        .context("cannot watch for Ctrl-C")
    }
}

/// Reads the value of an `--engine` that takes one engine.
pub fn engine_parser() -> impl clap::builder::TypedValueParser<Value = Engine> {
    use clap::builder::{PossibleValuesParser, TypedValueParser};
    PossibleValuesParser::new(["a", "b"]).map(|name| if name.eq_ignore_ascii_case("a") { Engine::A } else { Engine::B })
}
