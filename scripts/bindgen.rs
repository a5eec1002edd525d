//! `bindgen MODULE FOLDER` writes a WebAssembly module for the web, with the JavaScript that joins it to a page.
//! The wasm-bindgen command does the same, but takes three times as long to build.

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let [_, module, folder] = <[String; 3]>::try_from(Vec::from_iter(std::env::args())).or(Err("give two paths"))?;
    let mut bindgen = wasm_bindgen_cli_support::Bindgen::new();
    bindgen.input_path(module).web(true)?.remove_name_section(true).remove_producers_section(true);
    Ok(bindgen.generate(folder)?)
}
