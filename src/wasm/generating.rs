//! Generate: so many radii, or for a fill the distribution itself.

use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::Request;
use crate::formats::{Distribution, Recipe, generate};

/// Text for the radii field. Throws for a bad recipe, with its cause.
#[wasm_bindgen(js_name = generateRadii)]
pub fn generate_radii(recipe: Ts<Recipe>) -> Result<String, JsError> {
    generate(&recipe.to_rust()?).map_err(|cause| JsError::new(&cause))
}

/// The same for a fill, which draws as many as its container takes.
#[wasm_bindgen(js_name = distributionText)]
pub fn distribution_text(
    distribution: Ts<Distribution>,
    unit: Option<String>,
) -> Result<String, JsError> {
    let distribution = distribution.to_rust()?;
    let own_unit = distribution.check().map_err(|cause| JsError::new(&cause))?;
    let request = Request {
        distribution: Some(distribution),
        unit: own_unit.map(str::to_owned).or(unit),
        ..Request::default()
    };
    Ok(request.distribution_text())
}
