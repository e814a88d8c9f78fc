//! A permutation group, and what is quickly said of it.

use std::sync::{Arc, OnceLock};

use pyo3::prelude::*;
use transitive_census::{BigUint, Cycles, MAX_CENSUS_DEGREE, PermutationGroup, Property, RawGroup};

use crate::cli::property_names::property_named;
use crate::error::{Outcome, bad_input};
use crate::runner::{ResultOrJob, Runner};

/// On so few points, even a group that resembles a code is named within a fraction of a second.
const FEW_POINTS: usize = 32;

pub fn property(name: &str) -> Outcome<Property> {
    property_named(name).ok_or_else(|| bad_input(format!("there is no property {name:?}")))
}

#[pyclass(frozen, from_py_object, module = "transitive_census._native")]
#[derive(Clone)]
pub struct Group(Arc<Source>);

enum Source {
    Built(PermutationGroup),
    /// Its stabiliser chain costs more than the engine did, and so waits until it is needed.
    Raw(RawGroup, OnceLock<PermutationGroup>),
}

impl From<PermutationGroup> for Group {
    fn from(group: PermutationGroup) -> Self {
        Self(Source::Built(group).into())
    }
}

impl From<RawGroup> for Group {
    fn from(group: RawGroup) -> Self {
        Self(Source::Raw(group, OnceLock::new()).into())
    }
}

impl Group {
    pub fn built(&self) -> &PermutationGroup {
        match &*self.0 {
            Source::Built(group) => group,
            Source::Raw(raw, group) => group.get_or_init(|| raw.to_group()),
        }
    }
}

#[pymethods]
impl Group {
    /// Each image is shifted by `1 - first`, so that the points count from 1.
    #[new]
    fn new(py: Python, degree: usize, mut images: Vec<Vec<u32>>, first: u32) -> Outcome<Self> {
        images.iter_mut().flatten().for_each(|image| *image = image.saturating_add(1).saturating_sub(first));
        Ok(py.detach(|| PermutationGroup::from_images(degree, &images))?.into())
    }

    /// Whether every search in it is known to be short.
    pub fn is_quick(&self) -> bool {
        let group = self.built();
        group.degree() <= FEW_POINTS || (group.degree() <= MAX_CENSUS_DEGREE && group.is_transitive())
    }

    fn points(&self) -> Vec<u32> {
        match &*self.0 {
            Source::Built(group) => group.points().to_vec(),
            Source::Raw(raw, _) => (1..=raw.degree() as u32).collect(),
        }
    }

    fn order(&self) -> BigUint {
        match &*self.0 {
            Source::Built(group) => group.order(),
            Source::Raw(raw, _) => raw.order(),
        }
    }

    fn generators(&self) -> Vec<Vec<Vec<u32>>> {
        let generators = match &*self.0 {
            Source::Built(group) => group.generators(),
            Source::Raw(raw, _) => raw.generators(),
        };
        generators.into_iter().map(|cycles| cycles.0).collect()
    }

    fn notice(&self) -> Option<&str> {
        self.built().notice()
    }

    fn line(&self) -> Option<u64> {
        self.built().line()
    }

    fn orbits(&self) -> Vec<Vec<u32>> {
        self.built().orbits()
    }

    fn minimal_block_systems(&self) -> Vec<Vec<Vec<u32>>> {
        self.built().minimal_block_systems()
    }

    fn transitivity(&self) -> usize {
        self.built().transitivity()
    }

    fn contains(&self, cycles: Vec<Vec<u32>>) -> Outcome<bool> {
        Ok(self.built().contains(&Cycles(cycles))?)
    }

    fn name(&self, py: Python) -> Option<String> {
        py.detach(|| self.built().name())
    }

    fn has(&self, py: Python, runner: &Runner, name: &str) -> Outcome<ResultOrJob> {
        let test = match property(name)? {
            Property::Primitive => PermutationGroup::is_primitive,
            Property::Solvable => PermutationGroup::is_solvable,
            Property::Regular => PermutationGroup::is_regular,
            Property::Minimal => PermutationGroup::is_minimal_transitive,
            Property::Elusive => PermutationGroup::is_elusive,
            Property::TwoClosed => PermutationGroup::is_two_closed,
            Property::Even => PermutationGroup::is_even,
            Property::Abelian => PermutationGroup::is_abelian,
            Property::Nilpotent => PermutationGroup::is_nilpotent,
            _ => return Err(bad_input(format!("a single group cannot be asked whether it is {name}"))),
        };
        let group = self.clone();
        runner.serial(py, self.is_quick(), move |_| Ok(test(group.built())))
    }

    /// JSON has the fingerprint, which can be slow.
    fn to_text(&self, py: Python, runner: &Runner, format: &str) -> Outcome<ResultOrJob> {
        let (group, format) = (self.clone(), format.parse().map_err(bad_input)?);
        runner.serial(py, self.is_quick(), move |_| Ok(group.built().to_text(format)))
    }
}
