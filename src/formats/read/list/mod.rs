//! Lists: numbers, repeats and ranges, among brackets and labels. Any other word is refused.

mod entries;
mod item;
mod scanner;
mod sections;

pub(super) use scanner::read;
