//! A mesh as the solver's wall.

use super::region::Region;
use super::triangle::{Foot, foot_on, is_over};
use crate::geometry::vector::{distance_squared, dot, subtract};
use crate::model::{Point, Touch, Wall};

/// A point that lies this share of a contact's distance along its direction is part of the same
/// stretch of wall: moving off the contact clears it too. It is the cosine of 26°.
const SAME_STRETCH: f64 = 0.9;
/// Within one stretch, a face that is at most this much further away is a contact of its own, as
/// the two faces of a shallow groove are.
const ALL_BUT_AS_NEAR: f64 = 1.02;
/// Directions with a greater cosine than this are those of one plane.
const PARALLEL: f64 = 1.0 - 1e-10;
/// A point that is further outside than this many steps of the grid is led back by the grid alone.
const SHALLOW_STEPS: f64 = 2.0;
/// More than one by more than any rounding.
const BEYOND: f64 = 1.0 + 1e-6;
const MOST_CONTACTS: usize = 8;

impl Wall for Region {
    fn touches(&self, point: Point, reach: f64, found: &mut Vec<Touch>) {
        // The nearest witness is in sight unless a triangle is nearer still, which saves looking.
        let Some(witness) = self.witnesses(point).next() else {
            return found.push(self.way_back(point, reach));
        };
        let to_witness = distance_squared(point, witness);
        let nearest = self
            .tree
            .nearest(point, reach.max(to_witness.sqrt() * BEYOND));
        if nearest.is_some_and(|(_, foot)| foot.distance_squared <= to_witness * BEYOND)
            && !self.contains(point)
        {
            return found.push(self.way_back(point, reach));
        }
        let Some((part, nearest)) = nearest.filter(|it| it.1.distance_squared < reach * reach)
        else {
            return;
        };
        let (start, first) = (found.len(), touch_at(point, nearest, part));
        found.push(first);
        let groove = reach.min(ALL_BUT_AS_NEAR * first.distance);
        let is_part_of = |touch: &Touch, other: Point| {
            dot(subtract(point, other), touch.normal) >= SAME_STRETCH * touch.distance
        };
        let is_apart = |touch: &Touch, foot: &Foot| {
            let along = dot(subtract(point, foot.point), touch.normal);
            let is_facet = foot.on_face && foot.distance_squared < groove * groove;
            !is_part_of(touch, foot.point)
                || is_facet && along * along < PARALLEL * foot.distance_squared
        };
        let mut others = Vec::new();
        self.tree.visit(
            |bounds| {
                let away = distance_squared(point, bounds.nearest(point));
                away < groove * groove
                    || away < reach * reach && !is_part_of(&first, bounds.furthest(first.normal))
            },
            |part, triangle| {
                let is_clear = triangle.iter().all(|&corner| is_part_of(&first, corner));
                if is_clear && !is_over(triangle, point) {
                    return;
                }
                let foot = foot_on(triangle, point);
                if foot.distance_squared < reach * reach && is_apart(&first, &foot) {
                    others.push((foot, part));
                }
            },
        );
        while found.len() - start < MOST_CONTACTS {
            let nearest = (others.iter())
                .min_by(|one, other| one.0.distance_squared.total_cmp(&other.0.distance_squared));
            let Some(&(foot, part)) = nearest else { return };
            let touch = touch_at(point, foot, part);
            others.retain(|other| other.1 != part && is_apart(&touch, &other.0));
            found.push(touch);
        }
    }

    fn ticks(&self) -> u64 {
        // Fitted to fills of about 1,500 spheres in meshes of 10 to 10,000 triangles.
        (300.0 * libm::pow(self.tree.triangles.count() as f64, 0.23)) as u64
    }
}

fn touch_at(point: Point, foot: Foot, part: usize) -> Touch {
    let distance = foot.distance_squared.sqrt().max(f64::MIN_POSITIVE);
    let normal = subtract(point, foot.point).map(|along| along / distance);
    Touch::new(distance, normal, part as u32)
}

impl Region {
    /// For a point outside: through a near triangle if the region lies behind that, which it does
    /// not behind the outer face of a thick wall, and else to a node of the region.
    fn way_back(&self, point: Point, reach: f64) -> Touch {
        let shallow = SHALLOW_STEPS * self.grid.step.into_iter().fold(0.0, f64::max);
        let leads_in = |(_, foot): &(usize, Foot)| {
            self.contains(self.beside(foot.point, subtract(foot.point, point)))
        };
        let (part, target) = match self
            .tree
            .nearest(point, reach.min(shallow))
            .filter(leads_in)
        {
            Some((part, foot)) => (part, foot.point),
            None => (0, self.member_near(point)),
        };
        let distance = distance_squared(point, target)
            .sqrt()
            .max(f64::MIN_POSITIVE);
        let normal = subtract(target, point).map(|along| along / distance);
        Touch::new(-distance, normal, part as u32)
    }
}
