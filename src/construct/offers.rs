//! Finds the lowest places that are offered for a radius, among any number of them.
//!
//! It is a B-tree by height in which each branch knows the radii under it, so that the many
//! holes that are too small, and all that lies too high, are passed over.

use std::ops::ControlFlow;

/// A node with more entries than this is split in two.
const MOST_ENTRIES: usize = 16;

/// The radii and the heights that one place, or any under a branch, can offer.
#[derive(Clone, Copy, Default)]
pub(super) struct Offer {
    pub radii: [f64; 2],
    pub lowest_bottom: f64,
}

impl Offer {
    fn join(self, other: Self) -> Self {
        Self {
            radii: [
                self.radii[0].min(other.radii[0]),
                self.radii[1].max(other.radii[1]),
            ],
            lowest_bottom: self.lowest_bottom.min(other.lowest_bottom),
        }
    }
}

/// Looks through the offers, lowest first.
pub(super) trait Seeker {
    /// Whether to look into an offer; a break passes over it and all higher ones.
    fn wants(&mut self, offer: &Offer) -> ControlFlow<(), bool>;
    /// Looks at the place in a slot; false removes its offer.
    fn keeps(&mut self, slot: usize) -> bool;
}

/// An offer, and its slot in a leaf or else the node that it sums up.
type Entry = (Offer, usize);

#[derive(Clone, Copy, Default)]
struct Node {
    /// Sorted by their lowest bottom.
    entries: [Entry; MOST_ENTRIES + 1],
    count: usize,
    has_branches: bool,
}

/// The nodes lie in one list, so that a tree is cleared or copied without allocating.
#[derive(Default)]
pub(super) struct Offers {
    nodes: Vec<Node>,
    vacant: Vec<usize>,
    root: Option<usize>,
}

impl Offers {
    pub fn clear(&mut self) {
        self.copy(&Self::default());
    }

    pub fn copy(&mut self, other: &Self) {
        self.nodes.clone_from(&other.nodes);
        self.vacant.clone_from(&other.vacant);
        self.root = other.root;
    }

    pub fn insert(&mut self, offer: Offer, slot: usize) {
        let Some(root) = self.root else {
            self.root = Some(self.add(Node::of(&[(offer, slot)], false)).1);
            return;
        };
        if let Some(upper) = self.insert_below(root, (offer, slot)) {
            let lower = (self.nodes[root].summary(), root);
            self.root = Some(self.add(Node::of(&[lower, upper], true)).1);
        }
    }

    /// Shows the seeker what it wants.
    pub fn search(&mut self, seeker: &mut impl Seeker) {
        if let Some(root) = self.root {
            self.search_below(root, seeker);
            if self.nodes[root].count == 0 {
                self.clear();
            }
        }
    }

    /// Gives whether the seeker removed anything.
    fn search_below(&mut self, node: usize, seeker: &mut impl Seeker) -> bool {
        let (mut place, mut changed) = (0, false);
        while let Some(&(offer, content)) = self.nodes[node].entries().get(place) {
            let ControlFlow::Continue(wanted) = seeker.wants(&offer) else {
                break;
            };
            let mut kept = true;
            if wanted && !self.nodes[node].has_branches {
                kept = seeker.keeps(content);
            } else if wanted && self.search_below(content, seeker) {
                changed = true;
                kept = self.nodes[content].count > 0;
                match kept {
                    true => self.nodes[node].entries[place].0 = self.nodes[content].summary(),
                    false => self.vacant.push(content),
                }
            }
            if kept {
                place += 1;
            } else {
                self.nodes[node].remove(place);
                changed = true;
            }
        }
        changed
    }

    /// Gives the node's upper half if it had to be split.
    fn insert_below(&mut self, node: usize, new: Entry) -> Option<Entry> {
        let is_lower = |entry: &&Entry| entry.0.lowest_bottom <= new.0.lowest_bottom;
        let after = self.nodes[node].entries().iter().filter(is_lower).count();
        if self.nodes[node].has_branches {
            let within = after.saturating_sub(1);
            let (summary, branch) = self.nodes[node].entries[within];
            self.nodes[node].entries[within].0 = summary.join(new.0);
            let upper = self.insert_below(branch, new)?;
            self.nodes[node].entries[within].0 = self.nodes[branch].summary();
            self.nodes[node].insert(within + 1, upper);
        } else {
            self.nodes[node].insert(after, new);
        }
        let node = &mut self.nodes[node];
        if node.count <= MOST_ENTRIES {
            return None;
        }
        let upper = Node::of(&node.entries[MOST_ENTRIES / 2..], node.has_branches);
        node.count = MOST_ENTRIES / 2;
        Some(self.add(upper))
    }

    fn add(&mut self, node: Node) -> Entry {
        let place = self.vacant.pop().unwrap_or(self.nodes.len());
        match self.nodes.get_mut(place) {
            Some(vacant) => *vacant = node,
            None => self.nodes.push(node),
        }
        (node.summary(), place)
    }
}

impl Node {
    fn of(entries: &[Entry], has_branches: bool) -> Self {
        let mut node = Self {
            count: entries.len(),
            has_branches,
            ..Self::default()
        };
        node.entries[..entries.len()].copy_from_slice(entries);
        node
    }

    fn entries(&self) -> &[Entry] {
        &self.entries[..self.count]
    }

    fn insert(&mut self, place: usize, entry: Entry) {
        self.entries.copy_within(place..self.count, place + 1);
        self.entries[place] = entry;
        self.count += 1;
    }

    fn remove(&mut self, place: usize) {
        self.entries.copy_within(place + 1..self.count, place);
        self.count -= 1;
    }

    fn summary(&self) -> Offer {
        let offers = self.entries().iter().map(|entry| entry.0);
        offers
            .reduce(Offer::join)
            .expect("an empty node is removed")
    }
}
