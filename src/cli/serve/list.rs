//! The groups of a selection, computed only as far as they are read.

use std::ops::ControlFlow;
use std::sync::mpsc;
use std::{iter, thread};

use anyhow::anyhow;
use transitive_census::{Census, GroupSelection, PermutationGroup, Representative};

use crate::cli::prelude::*;

/// So many groups of a sorted list are unpacked before they are asked for.
const UNPACKED_AHEAD: usize = 256;

pub struct List {
    /// What it was read from, by which it is known again.
    pub words: String,
    pub selection: GroupSelection,
    pub is_sorted: bool,
}

pub enum Listed {
    Named(Representative),
    Unnamed(PermutationGroup),
}

pub type Groups<'a> = Box<dyn Iterator<Item = Result<Listed>> + 'a>;

impl List {
    /// A visitor is shown the names too, but the engine runs far ahead of one that waits. That does no harm only in a
    /// sorted list, whose work is all done before its first group.
    pub fn groups<'a>(&self, census: &'a Census) -> Result<Groups<'a>> {
        if self.is_sorted {
            return visited(census.clone(), self.selection.clone());
        }
        Ok(Box::new(census.groups(&self.selection)?.map(|group| Ok(Listed::Unnamed(group?))).fuse()))
    }
}

/// The visitor's thread ends when the iterator is dropped.
fn visited(census: Census, selection: GroupSelection) -> Result<Groups<'static>> {
    let (sender, receiver) = mpsc::sync_channel(UNPACKED_AHEAD);
    let visit = move || {
        let outcome = census.for_each_group(&selection, |found| match sender.send(Some(Ok(Listed::Named(found)))) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        });
        // The end is sent too, so that a thread which has failed cannot pass for a finished list.
        _ = sender.send(outcome.err().map(|error| Err(error.into())));
    };
    thread::Builder::new().spawn(visit).context("cannot start a thread")?;
    let next = move || receiver.recv().unwrap_or_else(|_| Some(Err(anyhow!("the list broke off"))));
    Ok(Box::new(iter::from_fn(next).fuse()))
}
