//! `spherebox._native`: carries forms to the library and answers back. It judges and words nothing.

mod answer;
mod form;
mod watch;

use pyo3::prelude::*;

mod errors {
    pyo3::import_exception!(spherebox._errors, InputError);
    pyo3::import_exception!(spherebox._errors, InvalidPackingError);
}

/// A refusal as Python's exception.
fn refused(refusal: impl Into<spherebox::Refusal>) -> PyErr {
    let refusal = refusal.into();
    let grounds = (refusal.to_string(), refusal.key(), refusal.hints().to_vec());
    match refusal.is_invalid_packing() {
        true => errors::InvalidPackingError::new_err(grounds),
        false => errors::InputError::new_err(grounds),
    }
}

/// Numbers as NumPy holds them.
fn to_bytes(numbers: impl IntoIterator<Item = f64>) -> Vec<u8> {
    numbers.into_iter().flat_map(f64::to_ne_bytes).collect()
}

fn centres(spheres: &[spherebox::Sphere]) -> Vec<u8> {
    to_bytes(spheres.iter().flat_map(|it| [it.x, it.y, it.z]))
}

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use super::answer::Answer;
    #[pymodule_export]
    use super::form::{Form, keywords};

    #[pymodule_export]
    const RELEASE: &str = spherebox::formats::RELEASE;
    #[pymodule_export]
    const MAX_FILE_BYTES: usize = spherebox::MAX_MESH_BYTES;

    /// Runs a command line, and gives its exit status.
    #[pyfunction]
    fn command(python: Python<'_>, arguments: Vec<OsString>) -> u8 {
        python.detach(|| spherebox::cli::run(arguments))
    }
}
