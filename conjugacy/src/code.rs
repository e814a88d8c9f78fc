//! Linear codes over a prime field whose coordinates are vector spaces, and their words of low weight.

use algebra::{MAX_DEGREE, PointSet};

/// Whole classes of light words are taken up to this many words, even after they span.
const ENOUGH_WORDS: usize = 128;
/// A class with more words than this, up to scalars, is passed over. It would cost more than it tells.
const MOST_WORDS: usize = 1500;

/// A digit for each point. The digits of a coordinate stand at some points of its orbit, and the others are 0.
pub(crate) type Word = [u8; MAX_DEGREE];

/// `word + other`, for a prime below 128.
fn sum(word: &Word, other: &Word, prime: u8) -> Word {
    std::array::from_fn(|place| {
        let digit = word[place] + other[place];
        digit.min(digit.wrapping_sub(prime))
    })
}

/// `word` plus the multiple of `row` that makes it 0 at `pivot`, where `row` is not 0.
pub(crate) fn cleared(mut word: Word, row: &Word, pivot: usize, prime: u8) -> Word {
    while word[pivot] != 0 {
        word = sum(&word, row, prime);
    }
    word
}

/// The multiple of `word` whose first digit other than 0, if it has one, is 1.
pub(crate) fn monic(word: &Word, prime: u8) -> Word {
    let mut multiple = *word;
    if let Some(first) = word.iter().position(|&digit| digit != 0) {
        while multiple[first] != 1 {
            multiple = sum(&multiple, word, prime);
        }
    }
    multiple
}

/// A subspace, by a basis in which each row is 1 at its pivot and the other rows are 0 there.
pub(crate) struct Span {
    pub prime: u8,
    rows: Vec<(usize, Word)>,
}

impl Span {
    pub fn new(prime: u8) -> Self {
        Self { prime, rows: Vec::new() }
    }

    pub fn basis(&self) -> Vec<Word> {
        self.rows.iter().map(|&(_, row)| row).collect()
    }

    fn residue(&self, word: &Word) -> Word {
        self.rows.iter().fold(*word, |word, (pivot, row)| cleared(word, row, *pivot, self.prime))
    }

    fn contains(&self, word: &Word) -> bool {
        self.residue(word) == [0; MAX_DEGREE]
    }

    pub fn insert(&mut self, word: &Word) {
        let residue = self.residue(word);
        let Some(pivot) = residue.iter().position(|&digit| digit != 0) else { return };
        let new_row = monic(&residue, self.prime);
        for (_, row) in &mut self.rows {
            *row = cleared(*row, &new_row, pivot, self.prime);
        }
        self.rows.push((pivot, new_row));
    }

    /// A basis of the words on `places` that are orthogonal to the span: [I | A] gives [−Aᵀ | I].
    fn dual_basis(&self, places: PointSet) -> Vec<Word> {
        let pivots: PointSet = self.rows.iter().map(|&(pivot, _)| pivot).collect();
        let check_of = |free: usize| {
            let mut word = [0; MAX_DEGREE];
            word[free] = 1;
            for (pivot, row) in &self.rows {
                word[*pivot] = (self.prime - row[free]) % self.prime;
            }
            word
        };
        (places - pivots).iter().map(check_of).collect()
    }
}

/// One coordinate of a code.
pub(crate) struct Coordinate {
    /// The points that it stands for.
    pub orbit: PointSet,
    /// Those that hold its digits.
    pub places: PointSet,
}

pub(crate) struct Code {
    pub coordinates: Vec<Coordinate>,
    pub span: Span,
}

impl Code {
    /// The supports of light words of the code, or of its dual if that is smaller, with repeats. They span it, unless
    /// that takes too many.
    ///
    /// A support is the union of the orbits at which the word is not zero, and the weight is its size. Words of one
    /// weight are treated alike, so the result depends on no basis, of the code or of a coordinate.
    pub fn light_supports(&self) -> Vec<PointSet> {
        let basis = self.smaller_basis();
        let words = all_words(&basis, self.span.prime);
        let mut by_weight = vec![Vec::new(); MAX_DEGREE + 1];
        for word in &words[1..] {
            by_weight[self.support(word).len()].push(word);
        }
        let mut supports = Vec::new();
        let mut lighter = Span::new(self.span.prime);
        let mut count = 0;
        for mut class in by_weight {
            count += class.len();
            if count > ENOUGH_WORDS {
                if lighter.rows.len() == basis.len() {
                    break;
                }
                // Without this, a direct sum with one heavy summand would bring in nearly all words.
                class.retain(|word| !lighter.contains(word));
            }
            if class.len() > MOST_WORDS * usize::from(self.span.prime - 1) {
                continue;
            }
            for word in class {
                lighter.insert(word);
                supports.push(self.support(word));
            }
        }
        supports
    }

    fn smaller_basis(&self) -> Vec<Word> {
        let places = self.coordinates.iter().flat_map(|coordinate| coordinate.places).collect();
        let dual = self.span.dual_basis(places);
        if dual.len() < self.span.rows.len() { dual } else { self.span.basis() }
    }

    fn support(&self, word: &Word) -> PointSet {
        let mut support = PointSet::EMPTY;
        for coordinate in &self.coordinates {
            let digits = coordinate.places.iter().fold(0, |digits, place| digits | word[place]);
            support |= if digits == 0 { PointSet::EMPTY } else { coordinate.orbit };
        }
        support
    }
}

/// Each combination of the basis, with 0 first.
fn all_words(basis: &[Word], prime: u8) -> Vec<Word> {
    let mut words = vec![[0; MAX_DEGREE]];
    for row in basis {
        let earlier = words.len();
        words.reserve(earlier * usize::from(prime - 1));
        for from in 0..earlier * usize::from(prime - 1) {
            words.push(sum(&words[from], row, prime));
        }
    }
    words
}
