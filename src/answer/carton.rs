//! The words that only a carton needs.

use super::numbers::significant;
use super::wording::{SENTENCE_DIGITS, TRY_AGAIN, Wording, argued, argument};
use super::{Judgement, Verdict};
use crate::formats::packing_file::number;
use crate::model::{Instance, Verified};

impl Wording<'_> {
    /// Adds its sides to what was said of its volume. Without a packing, its three limits were too tight.
    pub fn of_carton(&self, it: &mut Judgement, instance: &Instance, packing: Option<&Verified>) {
        let Some(packing) = packing else {
            return self.of_no_carton(it, instance);
        };
        let sides = [packing.length, packing.width, packing.height];
        let unit = (self.request.unit.as_ref()).map_or(String::new(), |unit| format!(" {unit}"));
        let rounded = sides.map(|side| significant(side, SENTENCE_DIGITS));
        it.detail = format!("The carton measures {}{unit} inside.", rounded.join(" × "));
        let [length, width, height] = sides.map(|side| number(side) + &unit);
        it.summary
            .push(format!("length {length}, width {width}, height {height}"));
        if !it.is_optimal {
            it.summary
                .push("no certificate: a local minimum is not proved for a carton".to_owned());
        }
    }

    fn of_no_carton(&self, it: &mut Judgement, instance: &Instance) {
        let most = instance.most_free_size();
        // With fewer limits there is a packing, which only a search has yet to give.
        if most.is_infinite() {
            return;
        }
        let line;
        (it.verdict, line, it.sentence, it.detail) = match it.bound.take_if(|it| it.rules_out(most))
        {
            Some(bound) => (
                Verdict::Impossible,
                format!(
                    "no: no carton within the limits holds them, since {}",
                    argument(bound.reason)
                ),
                "No carton within these limits holds them.".to_owned(),
                argued(bound.reason),
            ),
            None => (
                Verdict::NotFound,
                format!("not found: no carton within the limits; {TRY_AGAIN} find one"),
                "No carton within these limits was found.".to_owned(),
                "One may still exist. With a limit left out, there always is one.".to_owned(),
            ),
        };
        it.summary = vec![line];
    }
}
