//! Lets plain Cargo link the module on macOS, as `npm test` does. Maturin sees to that itself.

fn main() {
    pyo3_build_config::add_extension_module_link_args();
}
