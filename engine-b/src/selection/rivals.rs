//! The other block systems of a group, as far as their blocks are no larger than the standard ones.

use algebra::{Perm, PointSet};

use crate::limits::MAX_DEGREE;
use crate::wreath::Blocks;

/// A block system with blocks of the standard size.
pub(super) struct Rival {
    /// The block of each point.
    blocks: [PointSet; MAX_DEGREE],
}

/// The other minimal systems of a group, as far as they matter to its signature.
pub(super) enum Rivals {
    /// One has smaller blocks than the standard system.
    Smaller,
    /// None has, and these have blocks of the same size.
    SameSize(Vec<Rival>),
}

/// The other minimal systems of a group whose standard blocks are minimal.
///
/// Another block through the point 0 meets each standard block at most once. So the elements of the kernel that fix 0
/// fix all its points, and those lie in the `linked` blocks.
pub(super) fn rivals(blocks: &Blocks, generators: &[Perm], linked: PointSet) -> Rivals {
    let mut found = Vec::new();
    let mut covered = PointSet::EMPTY;
    for point in linked.iter().flat_map(|block| block * blocks.size..(block + 1) * blocks.size) {
        let Some(rival) = Rival::joining(point, generators, blocks.size) else { continue };
        if rival.blocks[0].len() < blocks.size {
            return Rivals::Smaller;
        } else if !covered.contains(point) {
            covered |= rival.blocks[0];
            found.push(rival);
        }
    }
    Rivals::SameSize(found)
}

impl Rival {
    /// The finest system with 0 and `point` in one block, unless its blocks exceed `limit` (Atkinson, 1975).
    fn joining(point: usize, generators: &[Perm], limit: usize) -> Option<Self> {
        let mut blocks: [PointSet; MAX_DEGREE] = std::array::from_fn(PointSet::single);
        let pair = blocks[0] | blocks[point];
        (blocks[0], blocks[point]) = (pair, pair);
        // The pairs whose images must share a block too. Each merge adds one, so there are fewer than points.
        let mut joined = [(0, point as u8); MAX_DEGREE];
        let mut count = 1;
        let mut next = 0;
        while next < count {
            let (a, b) = joined[next];
            next += 1;
            for generator in generators {
                let (a, b) = (generator.apply(a.into()), generator.apply(b.into()));
                if !blocks[a].contains(b) {
                    let union = blocks[a] | blocks[b];
                    if union.len() > limit {
                        return None;
                    }
                    union.iter().for_each(|member| blocks[member] = union);
                    joined[count] = (a as u8, b as u8);
                    count += 1;
                }
            }
        }
        Some(Self { blocks })
    }

    /// A relabelling that carries these blocks to the standard ones.
    pub(super) fn standardiser(&self, degree: usize) -> Perm {
        let leaders = (0..degree).filter(|&point| self.blocks[point].first() == Some(point));
        let mut points = leaders.flat_map(|leader| self.blocks[leader]);
        Perm::from_fn(degree, |_| points.next().expect("the blocks cover the points")).inverse()
    }
}
