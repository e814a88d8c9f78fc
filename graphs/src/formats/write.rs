//! Writing graphs. The six-bit formats are packed eight characters at a time.

use std::io::Write;

use super::{BIAS, vertex_bits};
use crate::graph::{Graph, first, members};

/// A text format with one graph on each line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// graph6, or digraph6 for digraphs.
    Graph6,
    /// sparse6. It has no directed form, so digraphs are written as digraph6.
    Sparse6,
    /// Graphviz's dot, with the vertices numbered from 1.
    Dot,
}

impl Format {
    /// Appends the graph and a newline to `text`.
    #[inline(always)]
    pub fn write(self, graph: &Graph, directed: bool, text: &mut Vec<u8>) {
        match self {
            Self::Dot => dot(graph, directed, text),
            _ if directed => digraph6(graph, text),
            Self::Graph6 => graph6(graph, text),
            Self::Sparse6 => sparse6(graph, text),
        }
        text.push(b'\n');
    }
}

#[inline(always)]
fn graph6(graph: &Graph, text: &mut Vec<u8>) {
    let mut bits = BitWriter::after_size(graph.order, text);
    for (vertex, row) in graph.rows().iter().enumerate().skip(1) {
        bits.push_row(*row, vertex as u32);
    }
    bits.finish();
}

#[inline(always)]
fn digraph6(graph: &Graph, text: &mut Vec<u8>) {
    text.push(b'&');
    let mut bits = BitWriter::after_size(graph.order, text);
    for row in graph.rows() {
        bits.push_row(*row, graph.order as u32);
    }
    bits.finish();
}

fn sparse6(graph: &Graph, text: &mut Vec<u8>) {
    text.push(b':');
    let width = vertex_bits(graph.order);
    let mut bits = BitWriter::after_size(graph.order, text);
    let mut current = 0;
    for (vertex, row) in graph.rows().iter().enumerate() {
        for neighbour in members(row & first(vertex + 1)) {
            if vertex > current + 1 {
                bits.push(1 << width | vertex as u64, width + 1);
                current = vertex;
            }
            bits.push(((vertex - current) << width | neighbour) as u64, width + 1);
            current = vertex;
        }
    }
    let padding = (6 - bits.length % 6) % 6;
    let ones_would_read_as_a_loop = padding > width && graph.order == 1 << width && current + 2 == graph.order;
    bits.push(first((padding - u32::from(ones_would_read_as_a_loop)) as usize), padding);
    bits.finish();
}

fn dot(graph: &Graph, directed: bool, text: &mut Vec<u8>) {
    let (keyword, link) = if directed { ("digraph", "->") } else { ("graph", "--") };
    let mut put = |piece: std::fmt::Arguments| text.write_fmt(piece).expect("writing to memory succeeds");
    put(format_args!("{keyword} {{"));
    for vertex in 1..=graph.order {
        put(format_args!(" {vertex};"));
    }
    for (from, row) in graph.rows().iter().enumerate() {
        for to in members(if directed { *row } else { row & !first(from) }) {
            put(format_args!(" {} {link} {};", from + 1, to + 1));
        }
    }
    put(format_args!(" }}"));
}

/// Turns a stream of bits, most significant first, into characters.
struct BitWriter<'a> {
    text: &'a mut Vec<u8>,
    /// The low `length` bits are not yet written. There are fewer than 48 between calls.
    pending: u128,
    length: u32,
}

impl<'a> BitWriter<'a> {
    #[inline(always)]
    fn after_size(order: usize, text: &'a mut Vec<u8>) -> Self {
        match order as u8 {
            order @ ..63 => text.push(order + BIAS),
            order => text.extend([b'~', BIAS, order / 64 + BIAS, order % 64 + BIAS]),
        }
        Self { text, pending: 0, length: 0 }
    }

    /// Pushes the entries `0..count` of a row, where `count` is at least 1.
    #[inline(always)]
    fn push_row(&mut self, row: u64, count: u32) {
        self.push(row.reverse_bits() >> (64 - count), count);
    }

    #[inline(always)]
    fn push(&mut self, value: u64, count: u32) {
        self.pending = self.pending << count | u128::from(value);
        self.length += count;
        while self.length >= 48 {
            self.length -= 48;
            self.text.extend_from_slice(&characters((self.pending >> self.length) as u64));
        }
    }

    /// Pads with zeros to a whole character.
    #[inline(always)]
    fn finish(self) {
        let last = characters((self.pending as u64) << (48 - self.length));
        self.text.extend_from_slice(&last[..self.length.div_ceil(6) as usize]);
    }
}

/// The eight characters for the low 48 bits of a word.
#[inline(always)]
fn characters(bits: u64) -> [u8; 8] {
    let halves = (bits & 0xffff_ff00_0000) << 8 | bits & 0xff_ffff;
    let quarters = (halves & 0x00ff_f000_00ff_f000) << 4 | halves & 0x0000_0fff_0000_0fff;
    let sixes = (quarters & 0x0fc0_0fc0_0fc0_0fc0) << 2 | quarters & 0x003f_003f_003f_003f;
    (sixes + u64::from_ne_bytes([BIAS; 8])).to_be_bytes()
}
