//! The lists of solvable irreducible matrix groups.

use irreducible::{GeneralLinear, Scope};
use store::Reuse;

use super::census::Census;
use super::error::{Error, Internal};
use super::matrices::IrreducibleClass;

impl Census {
    /// The classes of solvable irreducible subgroups of GL(`n`,`q`), by increasing order. No engine runs.
    /// With a shard, they are its share of the classes.
    ///
    /// # Errors
    /// [`Error::Matrix`] unless q is a prime power and q^n is at most 2^24.
    pub fn irreducible_groups(&self, n: usize, q: usize) -> Result<Vec<IrreducibleClass>, Error> {
        self.irreducible_classes(n, q, Scope::All)
    }

    /// The maximal ones among them, which are quicker to find.
    ///
    /// # Errors
    /// As for [`Census::irreducible_groups`].
    pub fn maximal_irreducible_groups(&self, n: usize, q: usize) -> Result<Vec<IrreducibleClass>, Error> {
        self.irreducible_classes(n, q, Scope::Maximal)
    }

    fn irreducible_classes(&self, n: usize, q: usize, scope: Scope) -> Result<Vec<IrreducibleClass>, Error> {
        let linear = GeneralLinear::new(n, q).map_err(Internal::public)?;
        self.run(Reuse::All, |setting| {
            let expected = golden::expected_irreducible_classes(n, q).filter(|_| scope == Scope::All);
            let classes =
                catalogue::irreducible_classes(&linear, scope, expected, setting).map_err(Internal::public)?;
            Ok(classes.into_iter().map(IrreducibleClass).collect())
        })
    }
}
