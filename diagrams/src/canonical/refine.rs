//! Colourings of the arcs. An arc's colour is the number of arcs with a lesser one, so a split keeps the order of cells.

use algebra::Rng;

use super::local::LocalForms;
use crate::diagram::Diagram;

fn mix(hash: u64, value: u64) -> u64 {
    Rng::new(Rng::new(hash).next_u64() ^ value).next_u64()
}

/// Splits each cell by `key`, and says whether any did split.
pub(super) fn split<Key: Ord>(colours: &mut [usize], key: impl Fn(usize) -> Key) -> bool {
    let mut entries: Vec<_> = colours.iter().enumerate().map(|(arc, &colour)| (colour, key(arc), arc)).collect();
    entries.sort_unstable();
    let mut start = 0;
    let mut has_split = false;
    for cell in entries.chunk_by(|a, b| (a.0, &a.1) == (b.0, &b.1)) {
        // Only the first part of an old cell keeps its colour.
        let (old_colour, ..) = cell[0];
        has_split |= old_colour != start;
        cell.iter().for_each(|&(_, _, arc)| colours[arc] = start);
        start += cell.len();
    }
    has_split
}

/// Orders the arcs by the sizes of their orbits, longest first, and tells self-reverse arcs and loops from the rest.
pub(super) fn first_colouring(diagram: &Diagram) -> Vec<usize> {
    let mut colours = vec![0; diagram.arcs.len()];
    split(&mut colours, |index| {
        let arc = diagram.arcs[index];
        (std::cmp::Reverse(arc.orbit.len()), arc.reverse == index, diagram.terminus(index) == arc.origin)
    });
    colours
}

/// Splits by the colour of an arc's reverse, by the colours and the coloured group at its origin, and by its orbit
/// under the symmetries of that coloured group, until no cell splits.
pub(super) fn refine(diagram: &Diagram, local_forms: &mut LocalForms, colours: &mut [usize]) {
    loop {
        let forms = local_forms.under(colours);
        let mut at_vertex: Vec<u64> = forms.iter().map(|form| form.as_ref().map_or(0, |form| form.hash)).collect();
        for (arc, &colour) in diagram.arcs.iter().zip(colours.iter()) {
            at_vertex[arc.origin] = at_vertex[arc.origin].wrapping_add(mix(1, colour as u64));
        }
        let before = colours.to_vec();
        let key = |index: usize| {
            let arc = diagram.arcs[index];
            let label = forms[arc.origin].as_ref().and_then(|form| local_forms.orbit_label(form, index));
            // A label is a point, so it fits the low byte and is never 255.
            let label = label.map_or(255, |label| label as u64);
            mix(at_vertex[arc.origin], (before[arc.reverse] as u64) << 8 | label)
        };
        if !split(colours, key) {
            return;
        }
    }
}

/// The number of arcs of each colour.
pub(super) fn cell_sizes(colours: &[usize]) -> Vec<usize> {
    let mut sizes = vec![0; colours.len()];
    colours.iter().for_each(|&colour| sizes[colour] += 1);
    sizes
}

/// The arcs of the first of the smallest cells with more than one; none if all colours differ.
pub(super) fn target_cell(colours: &[usize]) -> Vec<usize> {
    let sizes = cell_sizes(colours);
    let target = (0..sizes.len()).filter(|&colour| sizes[colour] > 1).min_by_key(|&colour| sizes[colour]);
    (0..colours.len()).filter(|&arc| Some(colours[arc]) == target).collect()
}
