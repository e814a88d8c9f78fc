//! Small finite fields. An element is a number whose base-p digits are its coefficients as a polynomial.

pub(super) struct GaloisField {
    pub(super) prime: usize,
    pub(super) order: usize,
    /// The powers of a primitive element, from the zeroth.
    powers: Vec<usize>,
}

impl GaloisField {
    /// The field of this order, if that is a prime power.
    pub(super) fn new(order: usize) -> Option<Self> {
        let prime = (2..=order).find(|&p| order.is_multiple_of(p))?;
        if prime.pow(order.ilog(prime)) != order {
            return None;
        }
        let mut field = Self { prime, order, powers: Vec::new() };
        field.powers = (1..order).find_map(|rule| field.powers_of_x(rule))?;
        Some(field)
    }

    /// The powers of x when x^degree is rewritten as `rule`, if they are all the nonzero elements.
    fn powers_of_x(&self, rule: usize) -> Option<Vec<usize>> {
        let times_x = |a: usize| {
            // The digits shift up, and the one that falls off the top counts copies of `rule`.
            let overflow = a * self.prime / self.order;
            (0..overflow).fold(a * self.prime % self.order, |sum, _| self.add(sum, rule))
        };
        let next = |&a: &usize| Some(times_x(a)).filter(|&power| power != 1);
        let powers: Vec<_> = std::iter::successors(Some(1), next).take(self.order).collect();
        (powers.len() == self.order - 1).then_some(powers)
    }

    /// A basis over the prime field.
    pub(super) fn basis(&self) -> impl Iterator<Item = usize> {
        (0..self.order.ilog(self.prime)).map(|i| self.prime.pow(i))
    }

    pub(super) fn primitive_element(&self) -> usize {
        self.powers[1 % self.powers.len()]
    }

    pub(super) fn add(&self, a: usize, b: usize) -> usize {
        self.basis().map(|place| (a / place + b / place) % self.prime * place).sum()
    }

    pub(super) fn negative(&self, a: usize) -> usize {
        self.multiply(a, self.prime - 1)
    }

    pub(super) fn multiply(&self, a: usize, b: usize) -> usize {
        let logarithm = |x| self.powers.iter().position(|&power| power == x);
        logarithm(a).zip(logarithm(b)).map_or(0, |(i, j)| self.powers[(i + j) % self.powers.len()])
    }

    pub(super) fn power(&self, a: usize, exponent: usize) -> usize {
        (0..exponent).fold(1, |product, _| self.multiply(product, a))
    }

    pub(super) fn inverse(&self, a: usize) -> usize {
        self.power(a, self.order - 2)
    }
}
