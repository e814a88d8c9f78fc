//! Writes the JSON form. A listing spends most of its time here, so the text is put together by hand.

use algebra::Perm;

use crate::diagram::Diagram;
use crate::local_group::LocalGroup;

impl Diagram {
    /// Appends the JSON form, on one line and without a newline.
    pub fn write_json(&self, out: &mut String) {
        out.push_str("{\"vertices\":");
        write_list(out, self.groups(), |out, group| {
            out.push_str("{\"degree\":");
            write_number(out, group.degree());
            out.push_str(",\"generators\":");
            write_generators(out, group);
            out.push('}');
        });
        out.push_str(",\"arcs\":");
        write_list(out, &self.arcs, |out, arc| {
            out.push_str("{\"from\":");
            write_number(out, arc.origin + 1);
            out.push_str(",\"to\":");
            write_number(out, self.arcs[arc.reverse].origin + 1);
            out.push_str(",\"reverse\":");
            write_number(out, arc.reverse + 1);
            out.push_str(",\"orbit\":");
            write_list(out, arc.orbit, |out, point| write_number(out, point + 1));
            out.push('}');
        });
        out.push('}');
    }
}

fn write_generators(out: &mut String, group: &LocalGroup) {
    write_list(out, group.generators(), |out, perm: &Perm| {
        let cycle = |start: usize| {
            std::iter::successors(Some(start), move |&point| Some(perm.apply(point)).filter(|&next| next != start))
        };
        let starts = perm.support().iter().filter(|&start| cycle(start).all(|point| point >= start));
        write_list(out, starts, |out, start| write_list(out, cycle(start), |out, point| write_number(out, point + 1)));
    });
}

fn write_list<T>(out: &mut String, items: impl IntoIterator<Item = T>, write: impl Fn(&mut String, T)) {
    out.push('[');
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            out.push(',');
        }
        write(out, item);
    }
    out.push(']');
}

#[inline]
fn write_number(out: &mut String, number: usize) {
    if number >= 10 {
        write_number(out, number / 10);
    }
    out.push(char::from(b'0' + (number % 10) as u8));
}
