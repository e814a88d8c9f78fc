//! How the value of a word changes when the generators are shifted by vectors of the layer (Fox, *Free differential
//! calculus I*, 1953).
//!
//! The change is linear in each shift, with a matrix D that obeys D(ab) = D(a) M(b) + D(b), where M(b) is the action
//! of b. That action only permutes the blocks and acts within each. So on transposes a product is one row operation
//! for each entry of a block, and it serves a batch of generators at once.

use algebra::with_simd;

use super::space::Space;
use crate::linear::{Field, Matrix, transpose};
use crate::quotient::{Letter, Presentation, inverse_letter};
use crate::wreath::MAX_SIDE;

/// The derivatives of all letters of a presentation.
pub(super) struct Derivatives<'a, F: Field> {
    space: &'a Space<F>,
    generator_count: usize,
    /// For each letter, the transpose of M.
    actions: Matrix<F>,
    /// For each letter, the block that it carries to each block.
    sources: Vec<[u8; MAX_SIDE]>,
    /// For each batch of generators and each letter, the transposes of D.
    batches: Vec<Vec<F::Batch>>,
}

impl<'a, F: Field> Derivatives<'a, F> {
    pub(super) fn new(space: &'a Space<F>, presentation: &Presentation) -> Self {
        let values = presentation.values();
        let sources = |letter: usize| {
            let mut sources = [0; MAX_SIDE];
            for (block, source) in sources[..space.blocks.count].iter_mut().enumerate() {
                *source = space.blocks.image(&values[usize::from(inverse_letter(letter as Letter))], block) as u8;
            }
            sources
        };
        let mut derivatives = Self {
            space,
            generator_count: presentation.generators().len(),
            actions: transposed_actions(space, presentation),
            sources: (0..values.len()).map(sources).collect(),
            batches: Vec::new(),
        };
        for first in (0..derivatives.generator_count).step_by(F::BATCH_SIZE) {
            let batch = derivatives.of_letters(presentation, first);
            derivatives.batches.push(batch);
        }
        derivatives
    }

    /// The derivatives of all letters by one batch of generators, from number `first` on.
    fn of_letters(&self, presentation: &Presentation, first: usize) -> Vec<F::Batch> {
        let Space { field, dimension, .. } = *self.space;
        let mut batch = vec![F::Batch::default(); presentation.values().len() * dimension];
        let mut generator = 0;
        for (letter, word) in presentation.definitions() {
            let (earlier, rest) = batch.split_at_mut(usize::from(letter) * dimension);
            let (forward, inverse) = rest[..2 * dimension].split_at_mut(dimension);
            if word.is_empty() {
                // A generator's derivative is the identity by itself, and zero by the others.
                if (first..first + F::BATCH_SIZE).contains(&generator) {
                    for (i, row) in forward.iter_mut().enumerate() {
                        row.as_mut()[generator - first] = F::unit(i);
                    }
                }
                generator += 1;
            } else {
                // The inverse's place is free until the next step overwrites it.
                self.differentiate(word, earlier, forward, inverse);
            }
            // D(a a⁻¹) = 0 gives D(a⁻¹) = −D(a) M(a⁻¹).
            self.multiply(forward, inverse_letter(letter), None, inverse);
            for vector in inverse.iter_mut().flat_map(AsMut::as_mut) {
                *vector = field.subtract(F::Vector::default(), *vector);
            }
        }
        batch
    }

    /// Appends what each unit vector at each generator adds to the value of a word. `scratch` is scratch space.
    pub(super) fn append(&self, word: &[Letter], scratch: &mut Vec<F::Batch>, changes: &mut Vec<F::Vector>) {
        let dimension = self.space.dimension;
        scratch.resize(F::MAX_DIMENSION + dimension, F::Batch::default());
        let (square, spare) = scratch.split_at_mut(F::MAX_DIMENSION);
        for (batch, first) in self.batches.iter().zip((0..).step_by(F::BATCH_SIZE)) {
            square.fill(F::Batch::default());
            self.differentiate(word, batch, &mut square[..dimension], spare);
            F::transpose_batch(square, dimension);
            for lane in 0..F::BATCH_SIZE.min(self.generator_count - first) {
                changes.extend(square[..dimension].iter().map(|row| row.as_ref()[lane]));
            }
        }
    }

    /// Writes the derivative of a word to `result`, which must be zero, from those of the letters.
    fn differentiate(&self, word: &[Letter], letters: &[F::Batch], result: &mut [F::Batch], spare: &mut [F::Batch]) {
        let dimension = self.space.dimension;
        let of_letter = |letter: Letter| &letters[usize::from(letter) * dimension..][..dimension];
        let Some((&first, rest)) = word.split_first() else { return };
        // The two change roles with each letter, and the last product must land in the result.
        let (mut current, mut next) = if rest.len() % 2 == 0 { (result, spare) } else { (spare, result) };
        current.copy_from_slice(of_letter(first));
        for &letter in rest {
            self.multiply(current, letter, Some(of_letter(letter)), next);
            std::mem::swap(&mut current, &mut next);
        }
    }

    /// `result = derivative · M(letter) + summand`, all transposed.
    fn multiply(&self, derivative: &[F::Batch], letter: Letter, summand: Option<&[F::Batch]>, result: &mut [F::Batch]) {
        // With a constant rank the inner loops unroll.
        with_simd!(_simd => match self.space.rank {
            1 => self.multiply_blocks(1, derivative, letter, summand, result),
            2 => self.multiply_blocks(2, derivative, letter, summand, result),
            rank => self.multiply_blocks(rank, derivative, letter, summand, result),
        });
    }

    #[inline(always)]
    fn multiply_blocks(
        &self,
        rank: usize,
        derivative: &[F::Batch],
        letter: Letter,
        summand: Option<&[F::Batch]>,
        result: &mut [F::Batch],
    ) {
        let Space { field, blocks, dimension, .. } = self.space;
        let action = &self.actions[usize::from(letter) * dimension..][..*dimension];
        for (block, &source) in self.sources[usize::from(letter)][..blocks.count].iter().enumerate() {
            let start = usize::from(source) * rank;
            let rows = &derivative[start..start + rank];
            for i in (0..rank).map(|within| block * rank + within) {
                let mut sum = summand.map_or_else(F::Batch::default, |summand| summand[i]);
                for (j, row) in rows.iter().enumerate() {
                    let scalar = F::entry(&action[i], start + j);
                    for (a, &b) in sum.as_mut().iter_mut().zip(row.as_ref()) {
                        *a = field.add_scaled(*a, b, scalar);
                    }
                }
                result[i] = sum;
            }
        }
    }
}

/// The transposes of the letters' matrices, one after the other.
fn transposed_actions<F: Field>(space: &Space<F>, presentation: &Presentation) -> Matrix<F> {
    let dimension = space.dimension;
    let values = presentation.values();
    let mut actions: Matrix<F> = Vec::with_capacity(values.len() * dimension);
    // The identity and its inverse.
    actions.extend((0..2).flat_map(|_| (0..dimension).map(F::unit)));
    for (letter, word) in presentation.definitions() {
        for is_inverse in [false, true] {
            if word.is_empty() {
                let letter = if is_inverse { inverse_letter(letter) } else { letter };
                actions.extend(transpose::<F>(&space.matrix(&values[usize::from(letter)])));
                continue;
            }
            let start = actions.len();
            actions.extend_from_within(..dimension);
            let (earlier, product) = actions.split_at_mut(start);
            for i in 0..word.len() {
                // Transposing reverses a product, and inverting reverses it again.
                let factor = if is_inverse { inverse_letter(word[i]) } else { word[word.len() - 1 - i] };
                let matrix = &earlier[usize::from(factor) * dimension..][..dimension];
                product.iter_mut().for_each(|row| *row = space.field.apply(row, matrix));
            }
        }
    }
    actions
}

#[cfg(test)]
mod tests {
    use algebra::{Group, Perm, Rng};

    use super::*;
    use crate::linear::{Binary, NARROW_TERNARY, OddPrime, WIDE_TERNARY};
    use crate::local::{LocalGroup, Section};
    use crate::quotient::Base;
    use crate::wreath::Blocks;

    /// Compares with evaluation on permutations, for the last layer of the largest soluble local group.
    fn agrees_with_evaluation<F: Field>(field: F, size: usize, count: usize) {
        let (blocks, mut rng) = (Blocks::new(size, count), Rng::new(0));
        let soluble = LocalGroup::all(size).iter().filter(|local| local.group.perfect_residual().is_trivial());
        let local = soluble.max_by_key(|local| local.group.order()).unwrap();
        let layer = local.layers.last().unwrap();
        let Section::Abelian(section) = &layer.section else { panic!("a soluble group has abelian layers") };
        let (space, base) =
            (Space::new(field, blocks, section), Base::new(blocks, &Group::symmetric(count), &layer.cosets));
        // Each moves one more block, so that none is redundant and they fill several batches.
        let element =
            |last| blocks.assemble(&Perm::cycle(&[0, last]).unwrap(), |_| local.group.random_element(&mut rng));
        let presentation = Presentation::new(&base, &(1..count).map(element).collect::<Vec<_>>());
        assert!(presentation.generators().len() > F::BATCH_SIZE);

        let value = |word, values: &[Perm]| {
            space.coordinates(&Presentation::value_between(&Perm::IDENTITY, word, &Perm::IDENTITY, values))
        };
        let mut expected = vec![Vec::new(); presentation.relators().count()];
        let mut values = Vec::new();
        for generator in 0..presentation.generators().len() {
            for unit in (0..space.dimension).map(F::unit) {
                let mut shifted = presentation.generators().to_vec();
                shifted[generator] = space.shifted(&shifted[generator], unit);
                presentation.evaluate(shifted.into_iter(), &mut values);
                for (changes, relator) in expected.iter_mut().zip(presentation.relators()) {
                    changes.push(field.subtract(value(relator, &values), value(relator, presentation.values())));
                }
            }
        }
        let (derivatives, mut scratch) = (Derivatives::new(&space, &presentation), Vec::new());
        for (relator, expected) in presentation.relators().zip(expected) {
            let mut changes = Vec::new();
            derivatives.append(relator, &mut scratch, &mut changes);
            assert_eq!(changes, expected, "{count} blocks of {size}");
        }
    }

    #[test]
    fn derivatives_agree_with_evaluation() {
        agrees_with_evaluation(Binary, 2, 11);
        agrees_with_evaluation(Binary, 2, 18);
        agrees_with_evaluation(Binary, 4, 12);
        agrees_with_evaluation(NARROW_TERNARY, 3, 16);
        agrees_with_evaluation(WIDE_TERNARY, 3, 17);
        agrees_with_evaluation(OddPrime::new(5), 5, 6);
        agrees_with_evaluation(OddPrime::new(3), 9, 4);
    }
}
