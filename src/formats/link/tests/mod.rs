//! Links carry a problem or a packing whole, or say that they cannot.

mod by_hand;
mod containers;
mod damage;
mod samples;
mod whole;
