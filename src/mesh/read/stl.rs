//! STL. Its normals are passed over: they are often wrong, and no side of a face is special here.

use super::SAMPLE_BYTES;
use super::words::{fault, lines, point, quoted, words};
use crate::mesh::triangles::Welder;
use crate::mesh::{MAX_TRIANGLES, MeshError, Triangles};

/// Free text, then the count of triangles.
const HEADER_BYTES: usize = 84;
/// A normal, three corners and two spare bytes.
const RECORD_BYTES: usize = 50;

/// The count that the header states, and the bytes after it.
fn records(bytes: &[u8]) -> Option<(u32, &[u8])> {
    let (header, body) = bytes.split_at_checked(HEADER_BYTES)?;
    Some((u32::from_le_bytes(*header.last_chunk()?), body))
}

pub(super) fn has_binary_length(bytes: &[u8]) -> bool {
    records(bytes)
        .is_some_and(|(stated, body)| u64::from(stated) * RECORD_BYTES as u64 == body.len() as u64)
}

/// Whether a count within the limit stands where a binary file has it, as no text can spell one.
pub(super) fn has_count(bytes: &[u8]) -> bool {
    records(bytes).is_some_and(|(stated, _)| (1..=MAX_TRIANGLES).contains(&(stated as usize)))
}

pub(super) fn is_text(text: &[u8]) -> bool {
    let sample = &text[..text.len().min(SAMPLE_BYTES)];
    let begins =
        |first: &[u8]| is(first, "facet") || first.get(..5).is_some_and(|w| is(w, "solid"));
    words(sample).next().is_some_and(begins) && !sample.contains(&0) && !has_count(text)
}

pub(super) fn read_binary(bytes: &[u8]) -> Result<Triangles, MeshError> {
    let (stated, body) = records(bytes).ok_or(MeshError::NoMesh)?;
    let (records, rest) = body.as_chunks::<RECORD_BYTES>();
    let (count, found) = (stated as usize, records.len());
    let is_padding = |record: &[u8; RECORD_BYTES]| record.iter().all(|&byte| byte == 0);
    let records = match records.split_at_checked(count) {
        None if count > MAX_TRIANGLES => return Err(MeshError::NoBinaryStl { stated, found }),
        None => return Err(MeshError::CutShort { stated, found }),
        Some((given, extra)) if extra.iter().all(is_padding) => given,
        // A program that writes as it goes may leave the count at zero.
        Some(([], all)) if rest.is_empty() => all,
        Some(_) => return Err(MeshError::Overlong { stated, found }),
    };
    if records.len() > MAX_TRIANGLES {
        return Err(MeshError::TooManyTriangles);
    }
    Triangles::new(records.iter().map(|record| {
        let numbers = record.as_chunks::<4>().0;
        let number = |at: usize| f64::from(f32::from_le_bytes(numbers[at]));
        [3, 6, 9].map(|first| [first, first + 1, first + 2].map(number))
    }))
}

fn is(word: &[u8], keyword: &str) -> bool {
    word.eq_ignore_ascii_case(keyword.as_bytes())
}

/// A file may hold several solids, which are taken together.
pub(super) fn read_text(text: &[u8]) -> Result<Triangles, MeshError> {
    let mut words = (lines(text))
        .flat_map(|(line, text)| words(text).map(move |word| (line, word)))
        .peekable();
    let (mut welder, mut corners) = (Welder::default(), Vec::new());
    let (mut last_line, mut ended, mut name_line) = (1, false, 0);
    while let Some((line, word)) = words.next() {
        last_line = line;
        let opens_facet =
            is(word, "facet") && words.peek().is_some_and(|next| is(next.1, "normal"));
        if line == name_line && !opens_facet {
            continue;
        }
        name_line = 0;
        if is(word, "vertex") {
            corners.push(point(line, words.by_ref().map(|(_, word)| word))?);
            ended = false;
        } else if is(word, "endloop") || (is(word, "endfacet") && !corners.is_empty()) {
            if corners.len() < 3 {
                return Err(fault(line, "a facet needs three vertices"));
            }
            welder.add_polygon(&corners)?;
            corners.clear();
        } else if !corners.is_empty() {
            if words.peek().is_none() {
                break;
            }
            let cause = format!("expected “vertex” or “endloop”, not {}", quoted(word));
            return Err(fault(line, cause));
        } else if is(word, "solid") || is(word, "facet") {
            (ended, name_line) = (false, if is(word, "solid") { line } else { 0 });
        } else if is(word, "end") && words.next_if(|next| is(next.1, "solid")).is_some()
            || word.get(..8).is_some_and(|start| is(start, "endsolid"))
        {
            (ended, name_line) = (true, line);
        }
    }
    match ended {
        true => welder.finish(),
        false => Err(fault(last_line, "the mesh is cut short before “endsolid”")),
    }
}
