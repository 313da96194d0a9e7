//! The kinds of remark that come with a result.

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
    /// The method has nothing to vary, since all radii are equal.
    EqualRadii,
}
