//! Writes the JavaScript that loads a module: `bindgen MODULE FOLDER`.
//!
//! It stands for the program `wasm-bindgen`, which takes longer to install. Sharing the bridge's
//! lock file, it is always of the bridge's version.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else {
        return Err("usage: bindgen MODULE FOLDER".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).out_name("bridge").web(true)?.typescript(true);
    bindgen.omit_default_module_path(true).remove_name_section(true).generate(folder)?;
    Ok(())
}
