//! Makes spheres of a list's numbers, repeats and ranges.

use crate::formats::read::draft::{Draft, Fault, TOO_MANY, quoted};
use crate::formats::read::spelling::Quantity;
use crate::model::MAX_SPHERES;

#[derive(Clone, Copy)]
pub enum Entry {
    One(Quantity),
    /// The two sides of `3 x 1.5`, and whether each is written as a count could be.
    Repeat([Quantity; 2], [bool; 2]),
    Range(Quantity, Quantity),
}

#[derive(Clone, Copy)]
pub struct Item<'a> {
    pub entry: Entry,
    pub place: &'a str,
    /// The same for the items of one pair of brackets.
    pub group: usize,
}

pub fn read_items(draft: &mut Draft, items: &[Item]) -> Result<(), Fault> {
    let usual_side = counting_side(draft, items);
    for &Item { entry, place, .. } in items {
        match entry {
            Entry::One(size) => draft.push(size, 1.0, place)?,
            Entry::Range(from, to) => read_range(draft, from, to, place)?,
            Entry::Repeat(sides, could_count) => {
                let side = match could_count {
                    [true, true] => usual_side,
                    [first, second] if first || second => usize::from(second),
                    _ => usize::from(!sides[0].is_count()),
                };
                if !sides[side].is_count() {
                    let cause = format!("one side of {} must be", quoted(place));
                    return draft.refuse(place, cause + " a whole number, the count");
                }
                draft.push(sides[1 - side], sides[side].value, place)?;
            }
        }
    }
    Ok(())
}

/// Which side of `3 x 2` is the count: the left, unless the list's other repeats say otherwise.
fn counting_side(draft: &mut Draft, items: &[Item]) -> usize {
    let repeats = items.iter().filter_map(|item| match item.entry {
        Entry::Repeat(sides, could_count) => Some((item.place, sides, could_count)),
        _ => None,
    });
    let has = |wanted| repeats.clone().any(|(.., could)| could == wanted);
    let (left, right) = (has([true, false]), has([false, true]));
    let side = match draft.options.counts.as_deref() {
        Some(side @ ("1" | "2")) if has([true; 2]) => {
            draft.apply("counts");
            return usize::from(side == "2");
        }
        _ => usize::from(right && !left),
    };
    let mut open = repeats.filter(|(_, sides, could)| *could == [true; 2] && sides[0] != sides[1]);
    if let Some((place, sides, _)) = open.next().filter(|_| right || !left) {
        let reading = |side: usize| {
            let (count, size) = (sides[side].value, sides[1 - side].value);
            format!("Read {} as {count} of size {size}", quoted(place))
        };
        draft.note(reading(side) + ".");
        draft.offer_counts(reading(1 - side), 2 - side);
    }
    side
}

fn read_range(draft: &mut Draft, from: Quantity, to: Quantity, place: &str) -> Result<(), Fault> {
    let steps = (to.value - from.value).abs();
    if from.value.fract() != 0.0 || to.value.fract() != 0.0 {
        let cause = "a range goes in steps of 1 between whole numbers, unlike";
        return draft.refuse(place, format!("{cause} {}", quoted(place)));
    }
    if steps >= MAX_SPHERES as f64 {
        return draft.past_limit(place, TOO_MANY);
    }
    draft.use_unit(to.unit, place)?;
    let step = (to.value - from.value).signum();
    (0..=steps as usize).try_for_each(|index| {
        let value = from.value + step * index as f64;
        draft.push(Quantity { value, ..from }, 1.0, place)
    })
}
