//! The three numbers that all geometry is done in.

/// A position or a direction: x, y, z.
pub(crate) type Point = [f64; 3];
