//! bind COMPILED NAME FOLDER: writes a wasm module with its JavaScript glue and its types.

use anyhow::{Result, bail};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [compiled, name, folder] = arguments.as_slice() else {
        bail!("usage: bind COMPILED NAME FOLDER");
    };
    Bindgen::new()
        .input_path(compiled)
        .out_name(name)
        .web(true)?
        .typescript(true)
        // The page compiles a module and hands it to each worker, so the glue needs no address.
        .omit_default_module_path(true)
        .generate(folder)
}
