//! A vessel's profile and a container's rods as words: in flags, in links and in the titles of exports.

use super::packing_file::number;
use crate::model::Rod;

/// What may part two numbers.
pub(crate) const MARKS: [char; 4] = [':', ',', ';', '/'];

/// These stand before the shape of a container with rods or obstacles, and of one that is periodic
/// in z alone, so that a release which would pass over that refuses the file.
pub(crate) const OBSTRUCTED: &str = "obstructed-";
pub(crate) const ENDLESS: &str = "endless-";
/// The key that names what a title has no room for.
pub(crate) const LEFT_OUT: &str = "without";

/// Groups of numbers: `1:2,3:4` or `1:2/3:4`, and without colons `1,2;3,4`.
fn groups(text: &str) -> Option<Vec<Vec<f64>>> {
    let (within, between) = match text.contains(':') {
        true => (':', &MARKS[1..]),
        false => (',', &MARKS[2..]),
    };
    let finite = |text: &str| text.trim().parse().ok().filter(|it: &f64| it.is_finite());
    let group = |text: &str| text.split(within).map(finite).collect();
    text.split(between).map(group).collect()
}

fn spell(groups: impl Iterator<Item = Vec<f64>>, [within, between]: [&str; 2]) -> String {
    let group = |group: Vec<f64>| Vec::from_iter(group.into_iter().map(number)).join(within);
    Vec::from_iter(groups.map(group)).join(between)
}

pub(crate) fn read_profile(text: &str) -> Option<Vec<[f64; 2]>> {
    let points = groups(text)?.into_iter();
    points.map(|point| point.try_into().ok()).collect()
}

pub(crate) fn read_rods(text: &str) -> Option<Vec<Rod>> {
    let rod = |numbers: Vec<f64>| match numbers[..] {
        [x, y, diameter] => Some(Rod::new(x, y, diameter)),
        [x, y, diameter, bottom] => Some(Rod::new(x, y, diameter).down_to(bottom)),
        _ => None,
    };
    groups(text)?.into_iter().map(rod).collect()
}

/// `marks` part the numbers of a point, and the points. None if there is no profile.
pub(crate) fn spell_profile(profile: &[[f64; 2]], marks: [&str; 2]) -> Option<String> {
    (!profile.is_empty()).then(|| spell(profile.iter().map(Vec::from), marks))
}

/// The same for rods.
pub(crate) fn spell_rods(rods: &[Rod], marks: [&str; 2]) -> Option<String> {
    let numbers = |rod: &Rod| {
        [rod.x, rod.y, rod.diameter]
            .into_iter()
            .chain(rod.bottom)
            .collect()
    };
    (!rods.is_empty()).then(|| spell(rods.iter().map(numbers), marks))
}
