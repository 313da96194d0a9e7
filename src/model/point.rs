//! The three numbers that all geometry is done in.

/// A position or a direction: x, y, z.
pub(crate) type Point = [f64; 3];

/// The points of a sequence that fills the unit cube more evenly than random ones do: multiples of
/// the inverse powers of the root of x⁴ = x + 1 (Roberts, 2018).
pub(crate) fn spread_point(number: u32) -> Point {
    const STRIDES: Point = [
        0.819_172_513_396_164_4,
        0.671_043_606_703_789_2,
        0.549_700_477_901_970_2,
    ];
    STRIDES.map(|stride| {
        let turns = 0.5 + stride * f64::from(number);
        turns - turns as u64 as f64
    })
}
