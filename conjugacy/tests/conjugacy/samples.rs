//! Groups that resemble codes.

use algebra::{Group, Perm, Rng};

/// A random conjugate on other generators.
pub fn disguise(group: &Group, rng: &mut Rng) -> Group {
    let relabelling = Perm::random(group.degree(), rng);
    let generators: Vec<_> = group.random_generators(rng).iter().map(|g| g.conjugated_by(&relabelling)).collect();
    Group::new(group.degree(), &generators)
}

/// The group of a file in `tests/data`, whose generators are products of cycles with commas between them.
pub fn case(name: &str) -> Group {
    let text = std::fs::read_to_string(format!("{}/tests/data/{name}.txt", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let cycle = |text: &str| {
        let points = text.rsplit('(').next().unwrap().split(',').map(|point| point.parse::<usize>().unwrap() - 1);
        Perm::cycle(&points.collect::<Vec<_>>()).unwrap()
    };
    let generator = |text: &str| text.split(")(").map(cycle).fold(Perm::IDENTITY, |product, next| product * next);
    let generators: Vec<_> = text.trim_end_matches([')', '>', ' ', '\n']).split("),").map(generator).collect();
    Group::new(generators.iter().flat_map(Perm::support).max().unwrap() + 1, &generators)
}

/// The additive code that the rows span modulo `modulus`, with a cycle of that length for each coordinate.
pub fn code(modulus: usize, rows: &[Vec<usize>]) -> Group {
    let degree = modulus * rows[0].len();
    let shift = |row: &Vec<usize>| Perm::from_fn(degree, |x| x - x % modulus + (x + row[x / modulus]) % modulus);
    Group::new(degree, &rows.iter().map(shift).collect::<Vec<_>>())
}

/// The shifts of a polynomial, given from its constant term up.
pub fn cyclic_rows(length: usize, polynomial: &[usize]) -> Vec<Vec<usize>> {
    let shifted =
        |by| (0..length).map(|at| polynomial.get((at + length - by) % length).copied().unwrap_or(0)).collect();
    (0..length).map(shifted).collect()
}

/// The rows with one more entry, which makes each sum 0.
pub fn extended(modulus: usize, mut rows: Vec<Vec<usize>>) -> Vec<Vec<usize>> {
    rows.iter_mut().for_each(|row| row.push((modulus - row.iter().sum::<usize>() % modulus) % modulus));
    rows
}

/// The monomials of at most this degree, as functions on the binary vectors.
pub fn reed_muller_rows(degree: u32, variables: usize) -> Vec<Vec<usize>> {
    let monomials = (0..1usize << variables).filter(|monomial| monomial.count_ones() <= degree);
    monomials.map(|monomial| (0..1 << variables).map(|x| usize::from(x & monomial == monomial)).collect()).collect()
}

/// A small transitive group.
pub fn constituent(name: &str) -> Group {
    let rotation = |length: usize| Perm::from_fn(length, |x| (x + 1) % length);
    let degree = name[1..].parse().unwrap();
    match &name[..1] {
        "C" => Group::new(degree, &[rotation(degree)]),
        "D" => Group::new(degree, &[rotation(degree), Perm::from_fn(degree, |x| degree - 1 - x)]),
        "V" => Group::new(degree, &Vec::from_iter((1..degree).map(|by| Perm::from_fn(degree, |x| x ^ by)))),
        "A" => Group::symmetric(degree).derived_subgroup(),
        "S" => Group::symmetric(degree),
        _ => panic!("no group is called {name}"),
    }
}

/// A random subgroup of a direct product of the named groups, taken in turn while they fit. The other points are fixed.
///
/// Some generators are powers or commutators, so that the lower layers need not follow from the top one.
pub fn random_product(names: &[&str], degree: usize, generators: usize, rng: &mut Rng) -> Group {
    let factors: Vec<_> = names.iter().map(|name| constituent(name)).collect();
    let element = |rng: &mut Rng| {
        let mut images = Vec::new();
        for factor in factors.iter().cycle() {
            let start = images.len();
            if start + factor.degree() > degree {
                break;
            }
            images.extend(factor.random_element(rng).images()[..factor.degree()].iter().map(|&x| x + start as u8));
        }
        Perm::from_images(&images).unwrap()
    };
    let on_top = 1 + rng.below(generators);
    let generator = |number| match (number < on_top, rng.below(4), element(rng)) {
        (false, 0, perm) => perm.pow(2),
        (false, 1, perm) => perm.pow(3),
        (false, 2, perm) => perm.commutator(&element(rng)),
        (.., perm) => perm,
    };
    Group::new(degree, &(0..generators).map(generator).collect::<Vec<_>>())
}

/// The constituents of the random products.
pub const FAMILIES: [&[&str]; 16] = [
    &["C2"],
    &["C3"],
    &["C5"],
    &["C7"],
    &["C4"],
    &["V4"],
    &["S3"],
    &["D4"],
    &["A4"],
    &["S4"],
    &["D5"],
    &["A5"],
    &["D8"],
    &["C2", "S3", "C4"],
    &["S4", "D4", "C2", "C1"],
    &["C2", "C3", "S5", "V4"],
];

/// A cyclic code over a prime field: the shifts of a random word, after some differences have lowered their rank.
pub fn random_cyclic_code(prime: usize, length: usize, rng: &mut Rng) -> Group {
    let mut word: Vec<_> = (0..length).map(|_| rng.below(prime)).collect();
    for _ in 0..rng.below(4) {
        let (shift, factor) = (1 + rng.below(length - 1), 1 + rng.below(prime - 1));
        word = (0..length).map(|at| (word[at] + factor * word[(at + shift) % length]) % prime).collect();
    }
    code(prime, &cyclic_rows(length, &word))
}
