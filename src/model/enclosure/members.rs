//! An enclosure as one flat object, with its container's members beside its own.
//!
//! Serde's `flatten` would pass over an unknown key, and give JavaScript a `Map`.

use serde::{Deserialize, Serialize};

use super::{Enclosure, Obstacle, Rod};
use crate::mesh::Mesh;
use crate::model::{Container, Periodic, Shape};

/// Lists each member once, for the object and for both ways between it and the enclosure.
macro_rules! members {
    (container: { $($size:ident: $size_type:ty,)* } lists: { $($list:ident: $item:ty,)* }) => {
        #[derive(Default, Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
        pub(super) struct Members {
            shape: Shape,
            $(#[serde(skip_serializing_if = "Option::is_none")] $size: Option<$size_type>,)*
            $(#[serde(skip_serializing_if = "Vec::is_empty")] $list: Vec<$item>,)*
            #[serde(skip_serializing_if = "Option::is_none")]
            mesh: Option<Mesh>,
        }

        impl From<Enclosure> for Members {
            fn from(Enclosure { container, mesh, $($list,)* }: Enclosure) -> Self {
                let Container { shape, $($size,)* } = container;
                Self { shape, mesh, $($size,)* $($list,)* }
            }
        }

        impl From<Members> for Enclosure {
            fn from(Members { shape, mesh, $($size,)* $($list,)* }: Members) -> Self {
                let container = Container { shape, $($size,)* };
                Self { container, mesh, $($list,)* }
            }
        }
    };
}

members! {
    container: {
        length: f64,
        width: f64,
        diameter: f64,
        side: f64,
        height: f64,
        max_length: f64,
        max_width: f64,
        max_height: f64,
        periodic: Periodic,
    }
    lists: {
        profile: [f64; 2],
        rods: Rod,
        obstacles: Obstacle,
    }
}
