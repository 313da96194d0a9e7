//! Height against time for every method, as SVG.

use crate::interval::mean;
use crate::tables::Grid;

const SIZE: [f64; 2] = [720.0, 400.0];
/// The edges of the plot itself.
const LEFT: f64 = 64.0;
const RIGHT: f64 = 600.0;
const TOP: f64 = 16.0;
const BOTTOM: f64 = 348.0;
/// The time axis is logarithmic, and runs from this share of a whole search to its end.
const EARLIEST: f64 = 0.01;
const TIME_MARKS: [f64; 7] = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1.0];
const PER_CENT_BETWEEN_MARKS: i32 = 2;
const POINTS: u32 = 60;
const LINE_HEIGHT: f64 = 15.0;
/// Okabe and Ito's, which colour-blind readers can tell apart.
const COLOURS: [&str; 6] = [
    "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#000000", "#e69f00",
];

/// The first of the `methods` is the whole search, by whose time and height all are measured.
pub fn svg(methods: &[(String, Grid)]) -> String {
    let curves = Vec::from_iter(methods.iter().map(|(_, grid)| curve(grid, &methods[0].1)));
    let heights = || curves.iter().flatten().map(|point| point[1]);
    let lowest = heights().fold(0.0, f64::min).floor();
    let highest = heights().fold(0.0, f64::max).ceil();
    let x = |share: f64| RIGHT - (RIGHT - LEFT) * share.ln() / EARLIEST.ln();
    let y = |height: f64| BOTTOM - (BOTTOM - TOP) * (height - lowest) / (highest - lowest);

    let mut parts = vec![r##"<rect width="100%" height="100%" fill="#fff"/>"##.to_owned()];
    for share in TIME_MARKS {
        parts.push(rule([x(share), TOP], [x(share), BOTTOM]));
        parts.push(label(
            [x(share), BOTTOM + LINE_HEIGHT],
            r#"text-anchor="middle""#,
            &share.to_string(),
        ));
    }
    for mark in (lowest as i32..=highest as i32).filter(|mark| mark % PER_CENT_BETWEEN_MARKS == 0) {
        let level = y(mark.into());
        parts.push(rule([LEFT, level], [RIGHT, level]));
        parts.push(label(
            [LEFT - 6.0, level],
            r#"text-anchor="end""#,
            &format!("{mark:+}"),
        ));
    }
    let across = "time, as a share of one whole search of dns";
    parts.push(label(
        [(LEFT + RIGHT) / 2.0, SIZE[1] - LINE_HEIGHT],
        r#"text-anchor="middle""#,
        across,
    ));
    let upright = r#"text-anchor="middle" transform="rotate(-90)""#;
    parts.push(label(
        [-(TOP + BOTTOM) / 2.0, LINE_HEIGHT],
        upright,
        "height over that search's result, %",
    ));

    let mut lines = Vec::from_iter(curves.iter().zip(methods).zip(COLOURS.iter().cycle()));
    let end = |curve: &[[f64; 2]]| y(curve[curve.len() - 1][1]);
    lines.sort_by(|one, other| end(one.0.0).total_cmp(&end(other.0.0)));
    let mut level = f64::NEG_INFINITY;
    for ((curve, (name, _)), colour) in lines {
        let points = curve
            .iter()
            .map(|&[share, height]| format!("{:.1},{:.1}", x(share), y(height)));
        let points = Vec::from_iter(points).join(" ");
        parts.push(format!(
            r#"<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>"#
        ));
        // Names stand by their lines' ends, and clear of each other.
        level = end(curve).max(level + LINE_HEIGHT);
        parts.push(label(
            [RIGHT + 8.0, level],
            &format!(r#"fill="{colour}""#),
            name,
        ));
    }
    let [width, height] = SIZE;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"sans-serif\" font-size=\"13\">\n<title>Height against time</title>\n{}\n</svg>\n",
        parts.join("\n")
    )
}

/// Shares of the whole search's time, with the mean height then, in per cent over its result.
fn curve(grid: &Grid, whole: &Grid) -> Vec<[f64; 2]> {
    let point = |step: u32| {
        let share = EARLIEST.powf(1.0 - f64::from(step) / f64::from(POINTS));
        let pairs = grid.iter().flatten().zip(whole.iter().flatten());
        let ratios =
            pairs.map(|(run, whole)| run.height_at(share * whole.seconds) / whole.height());
        [share, 100.0 * (mean(&Vec::from_iter(ratios)) - 1.0)]
    };
    (0..=POINTS).map(point).collect()
}

fn rule([x, y]: [f64; 2], [to_x, to_y]: [f64; 2]) -> String {
    format!(r##"<path d="M{x:.1} {y:.1}L{to_x:.1} {to_y:.1}" stroke="#ddd"/>"##)
}

fn label([x, y]: [f64; 2], attributes: &str, text: &str) -> String {
    format!(r#"<text x="{x:.1}" y="{y:.1}" dy="0.35em" {attributes}>{text}</text>"#)
}
