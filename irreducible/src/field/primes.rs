//! The prime factors of small numbers.

/// The prime factors of a positive number, in increasing order and with repeats, by trial division.
pub(crate) fn prime_factors(mut number: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    let mut trial = 2;
    while trial <= number / trial {
        while number.is_multiple_of(trial) {
            primes.push(trial);
            number /= trial;
        }
        trial += 1;
    }
    primes.extend((number > 1).then_some(number));
    primes
}

/// The primes that divide a positive number, in increasing order.
pub fn prime_divisors(number: usize) -> Vec<usize> {
    let mut primes = prime_factors(number);
    primes.dedup();
    primes
}

/// The prime p and the exponent d ≥ 1 with `number` = p^d, if there are any.
pub fn prime_power(number: usize) -> Option<(usize, u32)> {
    match prime_divisors(number)[..] {
        [prime] => Some((prime, number.ilog(prime))),
        _ => None,
    }
}
