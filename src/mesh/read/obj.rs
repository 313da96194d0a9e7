//! OBJ: the vertices and faces of all its groups. Materials, normals and textures are passed over.

use super::words::{fault, lines, point, quoted, words};
use crate::mesh::triangles::Welder;
use crate::mesh::{MAX_TRIANGLES, MeshError, Triangles};

/// A file that has shown no vertex by this line is not taken for a mesh.
const LINES_SAMPLED: usize = 200;

pub(super) fn has_vertex(text: &[u8]) -> bool {
    lines(text).take(LINES_SAMPLED).any(|(line, text)| {
        let mut words = words(text);
        words.next() == Some(b"v") && point(line, words).is_ok()
    })
}

pub(super) fn read(text: &[u8]) -> Result<Triangles, MeshError> {
    // A face may name a vertex that comes later, so faces wait: each one's line and its last corner.
    let (mut vertices, mut corners, mut faces) = (Vec::new(), Vec::new(), Vec::new());
    let mut statement = Vec::new();
    let mut lines = lines(text).peekable();
    while let Some((line, text)) = lines.next() {
        let code = text.split(|&byte| byte == b'#').next().unwrap_or_default();
        let continued = code.trim_ascii_end().strip_suffix(b"\\");
        statement.extend(words(continued.unwrap_or(code)));
        if continued.is_some() && lines.peek().is_some() {
            continue;
        }
        match statement[..] {
            [b"v", ref numbers @ ..] => vertices.push(point(line, numbers.iter().copied())?),
            [b"f", ref given @ ..] if given.len() < 3 => {
                return Err(fault(line, "a face is cut short: it needs three vertices"));
            }
            [b"f", ref given @ ..] => {
                for word in given {
                    corners.push(
                        vertex_of(word, vertices.len()).ok_or_else(|| {
                            fault(line, format!("{} names no vertex", quoted(word)))
                        })?,
                    );
                }
                faces.push((line, corners.len()));
                if corners.len() - 2 * faces.len() > MAX_TRIANGLES {
                    return Err(MeshError::TooManyTriangles);
                }
            }
            [b"surf", ..] => {
                let cause = "a curved surface is not read. Export the model as polygons";
                return Err(fault(line, cause));
            }
            _ => {}
        }
        statement.clear();
    }
    match (vertices.len(), faces.len()) {
        (0, _) => return Err(MeshError::NoMesh),
        (_, 0) => return Err(MeshError::NoFaces),
        _ => {}
    }
    let (mut welder, mut polygon, mut start) = (Welder::default(), Vec::new(), 0);
    for (line, end) in faces {
        polygon.clear();
        for &corner in &corners[start..end] {
            polygon.push(*vertices.get(corner as usize).ok_or_else(|| {
                let (named, count) = (u64::from(corner) + 1, vertices.len());
                fault(line, format!("a face names vertex {named}, of {count}"))
            })?);
        }
        welder.add_polygon(&polygon)?;
        start = end;
    }
    welder.finish()
}

/// The vertex of `v`, `v/vt` or `v/vt/vn`, from zero. A negative one counts back from the latest.
fn vertex_of(word: &[u8], so_far: usize) -> Option<u32> {
    let digits = word.split(|&byte| byte == b'/').next()?;
    let index = match str::from_utf8(digits).ok()?.parse::<i64>().ok()? {
        back @ ..0 => so_far as i64 + back,
        number => number - 1,
    };
    index.try_into().ok()
}
