//! `bindgen MODULE FOLDER NAME` does for `scripts/shop` what the wasm-bindgen command does,
//! in the version that the workspace uses.

use std::env;
use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let [module, folder, name] = &arguments[..] else { return Err("run scripts/shop".into()) };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).out_name(name).web(true)?.typescript(false).demangle(false);
    Ok(bindgen.remove_name_section(true).generate(folder)?)
}
