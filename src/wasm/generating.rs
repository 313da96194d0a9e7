//! Generate: so many radii, or a mix whose count follows from the container of a fill.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use super::fields::{Remarks, TaskText};
use crate::formats::{Distribution, Recipe, draw_mix, generate};
use crate::{Amount, Container};

/// Until the fields give a container, a mix has this many radii. Any fill keeps its proportions.
const USUAL_COUNT: usize = 2000;

/// Text for the radii field. Throws for a bad recipe, with its cause.
#[wasm_bindgen(js_name = generateRadii)]
pub fn generate_radii(recipe: Ts<Recipe>) -> Result<String, JsError> {
    generate(&recipe.to_rust()?).map_err(|cause| JsError::new(&cause))
}

/// The same for a fill. Throws for a bad distribution, or a fill past the limit.
#[wasm_bindgen(js_name = generateMix)]
pub fn generate_mix(
    distribution: Ts<Distribution>,
    setup: Ts<TaskText>,
    unit: Option<String>,
) -> Result<String, JsError> {
    let mut remarks = Remarks {
        unit,
        ..Remarks::default()
    };
    let task = setup.to_rust()?.read(&mut remarks);
    let given = task.and_then(|task| Some((task.container, task.gap, task.amount?)));
    let any_container = Container::on_base(1.0, 1.0).with_size(1.0);
    let (container, gap, amount) =
        given.unwrap_or((any_container, 0.0, Amount::Count(USUAL_COUNT)));
    let mix = draw_mix(&distribution.to_rust()?, &container, gap, amount);
    Ok(mix.map_err(|cause| JsError::new(&cause))?.text())
}
