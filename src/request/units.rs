//! Brings a request's lengths to one unit.

use std::sync::Arc;

use super::Request;
use super::grammar;
use crate::formats::Distribution;
use crate::formats::read::length::read_length;
use crate::formats::read::{in_unit, read_pairs};
use crate::model::{Obstacle, Rod, Sphere};

/// The one spelling of a unit that has several, such as `um`.
pub(super) fn symbol_of(unit: &str) -> String {
    let length = read_length(&format!("1 {unit}")).ok();
    let symbol = length
        .filter(|length| length.value == 1.0)
        .and_then(|length| length.unit);
    symbol.unwrap_or(unit.to_owned())
}

pub(super) fn scale_spheres(spheres: &mut [Sphere], factor: f64) {
    for Sphere { radius, x, y, z } in spheres {
        [radius, x, y, z]
            .into_iter()
            .for_each(|length| *length *= factor);
    }
}

impl Request {
    /// Converts the sizes and the container from the unit `own`, or says why they cannot be.
    pub(super) fn convert(&mut self, own: &str, unit: &str) -> Result<(), String> {
        let (factor, _) = in_unit("size", 1.0, own, unit)?;
        let convert = |value: &mut f64| {
            *value = in_unit("size", *value, own, unit).map_or(*value, |(converted, _)| converted);
        };
        let walls = &mut self.container;
        let has_mesh = walls
            .obstacles
            .iter()
            .any(|it| matches!(it, Obstacle::Mesh(_)));
        if has_mesh || walls.mesh.is_some() {
            return Err("a mesh keeps its own unit".to_owned());
        }
        walls
            .profile
            .as_flattened_mut()
            .iter_mut()
            .for_each(convert);
        for Rod {
            x,
            y,
            diameter,
            bottom,
        } in &mut walls.rods
        {
            [x, y, diameter].into_iter().chain(bottom).for_each(convert);
        }
        for obstacle in &mut walls.obstacles {
            if let Obstacle::Spheres(spheres) = obstacle {
                scale_spheres(Arc::make_mut(spheres), factor);
            }
        }
        let it = &mut walls.container;
        let sizes = [
            &mut it.length,
            &mut it.width,
            &mut it.height,
            &mut it.diameter,
            &mut it.side,
        ];
        sizes.into_iter().flatten().for_each(convert);
        self.radii
            .iter_mut()
            .chain([&mut self.gap])
            .for_each(convert);
        match &mut self.distribution {
            None => {}
            Some(
                Distribution::Equal { radius: size } | Distribution::LogNormal { median: size, .. },
            ) => convert(size),
            Some(Distribution::Uniform { smallest, largest }) => {
                [smallest, largest].into_iter().for_each(convert)
            }
            Some(Distribution::Normal { mean, deviation }) => {
                [mean, deviation].into_iter().for_each(convert)
            }
            Some(Distribution::Curve { passing, .. }) => {
                passing.iter_mut().for_each(|(opening, _)| convert(opening));
            }
            Some(Distribution::Mix { rows, .. } | Distribution::Sieve { rows }) => {
                let (mut parts, _) = read_pairs(rows)?;
                parts.iter_mut().for_each(|(size, _)| convert(size));
                *rows = grammar::rows(parts.into_iter());
            }
        }
        self.unit = Some(unit.to_owned());
        Ok(())
    }
}
