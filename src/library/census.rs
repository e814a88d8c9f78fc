//! How long calls are run: the engine, the store, the shard and the monitor.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use algebra::simd::VectorPath;
use algebra::{Monitor, Unwatched};
use catalogue::{EngineChoice, NotAShard, Setting, StoreReport};
use naming::Numbers;
use store::{Damage, Reuse, Store};

use super::error::{Error, Internal, RequestError};

/// Each crate whose results are stored, with a hash of its source. `build.rs` writes it.
const SOURCE_HASHES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/source_hashes.rs"));

/// One of the two independently written constructions of the transitive groups. Every result is the same with either.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// Descent through maximal subgroups.
    A,
    /// Lifting through modules and cohomology. It is the faster.
    B,
}

/// Share I of N of the work, for one of N processes with a common store. It is written `I/N`, with I from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard(catalogue::Shard);

/// The source of every list and verification. Its clones share the store and the monitor.
///
/// ```
/// use transitive_census::{Census, Engine, GroupSelection};
///
/// # let directory = tempfile::tempdir().unwrap();
/// # let directory = directory.path();
/// let census = Census::new().engine(Engine::A).store(directory);
/// assert_eq!(census.count_groups(&GroupSelection::new(12))?, 301);
/// # Ok::<(), transitive_census::Error>(())
/// ```
///
/// # Errors
/// Any long call can fail with [`Error::Cancelled`] or [`Error::Store`]. What was finished stays in the store.
#[derive(Clone, Default)]
pub struct Census {
    engine: Option<Engine>,
    store: Option<Arc<LazyStore>>,
    shard: Option<Shard>,
    monitor: Option<Arc<dyn Monitor + Send>>,
}

struct LazyStore {
    directory: PathBuf,
    opened: OnceLock<Store>,
    numbers: OnceLock<Numbers>,
}

impl Census {
    /// With no store and no monitor. Lists come from engine B, and a verification runs both engines where it can.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this engine alone.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine: Some(engine), ..self }
    }

    /// Keeps finished work in this directory, and reuses what is there. The first call that needs it creates it.
    pub fn store(self, directory: impl Into<PathBuf>) -> Self {
        let store = LazyStore { directory: directory.into(), opened: OnceLock::new(), numbers: OnceLock::new() };
        Self { store: Some(Arc::new(store)), ..self }
    }

    /// Computes only this share of each list or table.
    pub fn shard(self, shard: Shard) -> Self {
        Self { shard: Some(shard), ..self }
    }

    /// Reports progress to `monitor`, and stops when that asks.
    pub fn monitor(self, monitor: Arc<dyn Monitor + Send>) -> Self {
        Self { monitor: Some(monitor), ..self }
    }

    /// Writes the finished work to the store now. A call does so as it ends, so this is for one that is still running.
    ///
    /// # Errors
    /// [`Error::Store`] if the write fails.
    pub fn flush(&self) -> Result<(), Error> {
        self.opened_store().map_or(Ok(()), Store::flush).map_err(Internal::public)
    }

    /// The damaged files of the store that were met and mended since the last call.
    pub fn take_repairs(&self) -> Vec<Damage> {
        self.opened_store().map(Store::take_repairs).unwrap_or_default()
    }

    /// The engines that a verification runs.
    pub(super) fn engines(&self) -> &'static [EngineChoice] {
        match self.engine {
            Some(Engine::A) => &[EngineChoice::A],
            Some(Engine::B) => &[EngineChoice::B],
            None => &[EngineChoice::A, EngineChoice::B],
        }
    }

    /// The engine that lists come from.
    pub(super) fn listing_engine(&self) -> EngineChoice {
        if self.engine == Some(Engine::A) { EngineChoice::A } else { EngineChoice::B }
    }

    pub(super) fn watcher(&self) -> &dyn Monitor {
        self.monitor.as_deref().map_or(&Unwatched, |monitor| monitor)
    }

    /// Starts a run, and opens the store if that has not been done.
    pub(super) fn setting(&self, reuse: Reuse) -> Result<Setting<'_>, Error> {
        if let Some(store) = self.store.as_ref().filter(|store| store.opened.get().is_none()) {
            let opened = Store::open(&store.directory).map_err(Internal::public)?;
            store.opened.get_or_init(|| opened);
        }
        Ok(Setting {
            store: self.opened_store().map(|store| store.new_run(reuse)),
            shard: self.shard.map(|shard| shard.0),
            monitor: self.watcher(),
            source_hashes: SOURCE_HASHES,
        })
    }

    /// Does some work, and stores what it has finished even if it fails.
    pub(super) fn run<T>(&self, reuse: Reuse, work: impl FnOnce(&Setting) -> Result<T, Error>) -> Result<T, Error> {
        let outcome = work(&self.setting(reuse)?);
        let flushed = self.flush();
        outcome.and_then(|result| flushed.map(|()| result))
    }

    /// Whether there is a store, and no shard.
    pub(super) fn can_import(&self) -> bool {
        self.store.is_some() && self.shard.is_none()
    }

    pub(super) fn has_existing_store(&self) -> bool {
        self.store.as_ref().is_some_and(|store| store.opened.get().is_some() || store.directory.exists())
    }

    /// The T-numbers with those of the store, which is opened if that has not been done.
    pub(super) fn stored_numbers(&self) -> Result<Numbers, Error> {
        let Some(store) = &self.store else { return Ok(Numbers::default()) };
        if let Some(numbers) = store.numbers.get() {
            return Ok(numbers.clone());
        }
        let opened = self.setting(Reuse::All)?.store;
        Ok(store.numbers.get_or_init(|| Numbers::new(opened.as_ref())).clone())
    }

    fn opened_store(&self) -> Option<&Store> {
        self.store.as_ref()?.opened.get()
    }
}

impl fmt::Debug for Census {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let store = self.store.as_ref().map(|store| &store.directory);
        let mut fields = formatter.debug_struct("Census");
        fields.field("engine", &self.engine).field("store", &store).field("shard", &self.shard).finish_non_exhaustive()
    }
}

impl FromStr for Shard {
    type Err = NotAShard;

    fn from_str(text: &str) -> Result<Self, NotAShard> {
        text.parse().map(Self)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

/// Tests every checksum of a store, changes nothing, and says what it holds.
///
/// # Errors
/// [`Error::Store`] if there is no store, or one of a newer format. Damage is no error: the report lists it.
pub fn check_store(directory: impl AsRef<Path>) -> Result<StoreReport, Error> {
    catalogue::inventory(directory.as_ref()).map_err(Internal::public)
}

/// The vector instructions in use: `portable`, `avx2` or `avx512`. They change the speed and never a result.
pub fn vector_path() -> String {
    VectorPath::active().to_string()
}

/// Uses the named [`vector_path`] from now on, in the whole process.
///
/// # Errors
/// [`RequestError::VectorPath`] if there is no such path, or the processor lacks it.
pub fn force_vector_path(name: &str) -> Result<(), Error> {
    name.parse().and_then(VectorPath::force).map_err(|error| RequestError::VectorPath(error.to_string()).into())
}
