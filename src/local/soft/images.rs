//! Ghost sites: the images that pairs meet across a periodic face. They follow the real sites, so
//! that the kernel treats every pair alike.

use wide::f32x4;

use super::bed::lanes;
use crate::model::{HOME, Image};

const NONE: u32 = u32::MAX;

struct Ghost {
    source: u32,
    /// The ghost of the same source that was made before it.
    earlier: u32,
    /// Its image, as lanes.
    periods: f32x4,
}

#[derive(Default)]
pub(super) struct Images {
    ghosts: Vec<Ghost>,
    /// For each real site, the piston's too, its latest ghost.
    latest: Vec<u32>,
    /// The real sites and then the ghosts, and the gradient at each.
    sites: Vec<f32x4>,
    gradient: Vec<f32x4>,
}

impl Images {
    pub fn clear(&mut self, real_sites: usize) {
        self.ghosts.clear();
        self.latest.clear();
        self.latest.resize(real_sites, NONE);
    }

    /// The index of a site in an image.
    pub fn index_of(&mut self, source: usize, image: Image) -> u32 {
        if image == HOME {
            return source as u32;
        }
        let periods = lanes(image.map(f64::from));
        let mut ghost = self.latest[source];
        while ghost != NONE && self.ghosts[ghost as usize].periods != periods {
            ghost = self.ghosts[ghost as usize].earlier;
        }
        if ghost == NONE {
            ghost = self.ghosts.len() as u32;
            self.ghosts.push(Ghost {
                source: source as u32,
                earlier: std::mem::replace(&mut self.latest[source], ghost),
                periods,
            });
        }
        self.latest.len() as u32 + ghost
    }

    /// The real site that an index stands for.
    #[inline(always)]
    pub fn source(&self, index: u32) -> usize {
        let ghost = (index as usize).wrapping_sub(self.latest.len());
        self.ghosts.get(ghost).map_or(index, |ghost| ghost.source) as usize
    }

    /// The real sites and their ghosts, in a cell of these sides.
    pub fn extend<'a>(&'a mut self, sites: &'a [f32x4], sides: f32x4) -> &'a [f32x4] {
        if self.ghosts.is_empty() {
            return sites;
        }
        self.sites.clear();
        self.sites.extend_from_slice(sites);
        let place = |ghost: &Ghost| sites[ghost.source as usize] + ghost.periods * sides;
        self.sites.extend(self.ghosts.iter().map(place));
        &self.sites
    }

    /// Has `push` add to a cleared gradient of all sites, and hands the ghosts' part to their
    /// sources. Gives the push on the cell's sides.
    pub fn push(
        &mut self,
        (sites, sides): (&[f32x4], f32x4),
        gradient: &mut [f32x4],
        push: impl FnOnce(&[f32x4], &mut [f32x4]),
    ) -> f32x4 {
        if self.ghosts.is_empty() {
            gradient.fill(f32x4::ZERO);
            push(sites, gradient);
            return f32x4::ZERO;
        }
        self.extend(sites, sides);
        self.gradient.clear();
        self.gradient.resize(self.sites.len(), f32x4::ZERO);
        push(&self.sites, &mut self.gradient);
        let (real, ghostly) = self.gradient.split_at(sites.len());
        gradient.copy_from_slice(real);
        let mut on_sides = f32x4::ZERO;
        for (ghost, &slope) in self.ghosts.iter().zip(ghostly) {
            gradient[ghost.source as usize] += slope;
            on_sides -= slope * ghost.periods;
        }
        on_sides
    }
}
