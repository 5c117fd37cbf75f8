//! Token lists in the `text` and `pairs` formats.

use std::io::{self, Write};

use super::TokenList;
use super::positions::Positions;
use crate::render::terminal::escaped;
use crate::scan::listing::{self, KIND_WIDTH, PLACE_WIDTH};
use crate::scan::tokens::Token;
/// How much is gathered before it is written.
const BATCH: usize = 1 << 16;

/// A short text in a field of fixed size, which can be copied without a loop.
#[derive(Clone, Copy)]
struct Piece {
    bytes: [u8; 16],
    length: usize,
}

impl Piece {
    fn new(parts: &[&str]) -> Option<Self> {
        let mut piece = Self { bytes: [b' '; 16], length: 0 };
        for part in parts {
            piece.bytes.get_mut(piece.length..piece.length + part.len())?.copy_from_slice(part.as_bytes());
            piece.length += part.len();
        }
        Some(piece)
    }

    /// The token's text, if it is short and all printable ASCII.
    #[inline(always)]
    fn of(token: Token<usize>, source: &str) -> Option<Self> {
        const EACH: u128 = u128::MAX / 255;
        let bytes = *source.as_bytes()[token.start..].first_chunk()?;
        let length = token.end - token.start;
        let all = u128::from_le_bytes(bytes);
        let unprintable = (all | all.wrapping_sub(EACH * 0x20) | all.wrapping_add(EACH)) & (EACH * 0x80);
        if unprintable.trailing_zeros() as usize / 8 >= length { Some(Self { bytes, length }) } else { None }
    }
}

/// One token a line: its position, kind and text.
///
/// Nearly every line is four short pieces, of which three were made beforehand.
pub fn text(out: &mut dyn Write, list: TokenList<impl Iterator<Item = Token<usize>>>) -> io::Result<()> {
    let TokenList { source, kinds, tokens } = list;
    let padded: Vec<_> =
        kinds.iter().map(|kind| Piece::new(&[&format!("{:<KIND_WIDTH$} ", escaped(kind))])).collect();
    let mut digits = itoa::Buffer::new();
    let columns: Vec<_> =
        (0..source.len().min(256)).filter_map(|column| Piece::new(&[digits.format(column), " "])).collect();
    let mut positions = Positions::new(source);
    let mut line = (0, None);
    let mut batch = vec![0; BATCH.min(32 * source.len()) + 80];
    let mut filled = 0;

    for token in tokens {
        let position = positions.at(token.start);
        if position.line != line.0 {
            line = (position.line, Piece::new(&[digits.format(position.line), ":"]));
        }
        let pieces = (line.1, columns.get(position.column), padded[token.kind], Piece::of(token, source));
        if let ((Some(line), Some(column), Some(kind), Some(text)), Some(room)) =
            (pieces, batch[filled..].first_chunk_mut::<80>())
        {
            let mut put = |piece: &Piece, at: usize| {
                room[at..][..16].copy_from_slice(&piece.bytes);
                at + piece.length
            };
            let after_line = put(&line, 0);
            let after_place = put(column, after_line).max(PLACE_WIDTH + 1);
            let after_kind = put(&kind, after_place);
            let end = put(&text, after_kind);
            room[end] = b'\n';
            filled += end + 1;
        } else {
            out.write_all(&batch[..std::mem::take(&mut filled)])?;
            out.write_all(listing::line(position, kinds[token.kind], token.text(source)).as_bytes())?;
        }
    }
    out.write_all(&batch[..filled])
}

/// One `text,TYPE` a line.
pub fn pairs(out: &mut dyn Write, mut list: TokenList<impl Iterator<Item = Token<usize>>>) -> io::Result<()> {
    list.tokens.try_for_each(|token| {
        writeln!(out, "{},{}", escaped(token.text(list.source)), list.kinds[token.kind])
    })
}
