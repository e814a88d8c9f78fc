//! Published tables, their errata and the index of T-numbers.
