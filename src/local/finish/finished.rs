//! What a finish gives, and what its checker judges.

use crate::model::{Certificate, Layout};

/// A local minimum to machine precision, with its proof.
pub(crate) struct Finished {
    pub layout: Layout,
    pub certificate: Certificate,
}
