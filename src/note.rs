//! The remarks that come with a result.

use serde::{Deserialize, Serialize};

/// What a note is about, for programs that act on it. Its text may be reworded; its kind stays.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum NoteKind {
    /// A bed has fewer spheres than were asked for.
    Shortfall,
    /// The budget ended before the method had run its course.
    CutShort,
    /// Fine gaps are left between the spheres.
    Loose,
    /// The packing is a crystal, wholly or in part, and so no model of a random bed.
    Crystal,
    /// The method has nothing to vary, since all radii are equal.
    EqualRadii,
    /// No packing was found under the top of a vessel or a mesh.
    NoRoom,
    /// How a text was read, where there was a choice.
    Reading,
    /// Another reading of the text, with the flags that choose it.
    OtherReading,
    /// Which of a mesh's spaces was taken.
    Space,
    /// A length was converted to another unit.
    Conversion,
    /// Something that was given does not apply.
    Unused,
    /// How a distribution became spheres.
    Mix,
    /// The packing to begin with was invalid, and its spheres were moved apart.
    Mended,
    /// A seed was drawn, since none was given.
    Seed,
    /// A fault in the solver ended a worker early.
    Fault,
}

/// Something that the user should know.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Note {
    /// What it is about.
    pub kind: NoteKind,
    /// In plain words.
    pub text: String,
}

impl Note {
    pub(crate) fn new(kind: NoteKind, text: String) -> Self {
        Self { kind, text }
    }

    pub(crate) fn all(kind: NoteKind, texts: impl IntoIterator<Item = String>) -> Vec<Self> {
        texts
            .into_iter()
            .map(|text| Self::new(kind, text))
            .collect()
    }
}
