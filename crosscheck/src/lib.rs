//! Matches two lists of groups by conjugacy and checks them against the tables.
