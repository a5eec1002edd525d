//! Finds OpenCASCADE and compiles the bridge to it.

use std::path::{Path, PathBuf};
use std::{env, fs, process};

const PREFIXES: [&str; 4] = ["/usr", "/usr/local", "/opt/homebrew", "/opt/local"];
const OLDEST: (u32, u32) = (7, 6);
const TOOLKITS: [&str; 15] = [
    "TKernel",
    "TKMath",
    "TKG2d",
    "TKG3d",
    "TKGeomBase",
    "TKGeomAlgo",
    "TKBRep",
    "TKTopAlgo",
    "TKPrim",
    "TKBO",
    "TKFillet",
    "TKOffset",
    "TKShHealing",
    "TKMesh",
    "TKXSBase",
];
const HOW_TO_INSTALL: &str = "Install it and build again:
  Debian, Ubuntu   sudo apt-get install libocct-data-exchange-dev   (scripts/run does this)
  Fedora           sudo dnf install opencascade-devel
  macOS            brew install opencascade
If it is installed elsewhere, set OCCT_ROOT to the folder that holds its `include` and `lib`.";

fn main() {
    println!("cargo::rerun-if-env-changed=OCCT_ROOT");
    println!("cargo::rerun-if-changed=src/kernel/bridge.rs");
    println!("cargo::rerun-if-changed=src/kernel/occt");
    // The page has no kernel.
    if env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        return;
    }

    let roots = env::var_os("OCCT_ROOT").map_or(PREFIXES.map(PathBuf::from).to_vec(), |root| vec![root.into()]);
    let Some((root, headers, version)) = roots.iter().find_map(|root| installed_at(root)) else {
        stop("Inkform needs OpenCASCADE, and its headers were not found.");
    };
    if version < OLDEST {
        stop(&format!(
            "Inkform needs OpenCASCADE {}.{} or later, and found {}.{}.",
            OLDEST.0, OLDEST.1, version.0, version.1
        ));
    }

    let mut sources: Vec<PathBuf> =
        fs::read_dir("src/kernel/occt").expect("the bridge's folder").flatten().map(|entry| entry.path()).collect();
    sources.retain(|path| path.extension().is_some_and(|extension| extension == "cpp"));
    sources.sort();
    let mut build = cxx_build::bridge("src/kernel/bridge.rs");
    if build.get_compiler().is_like_msvc() {
        // OpenCASCADE includes windows.h, whose min and max would replace those of std.
        build.include(&headers).flag("/EHsc").define("NOMINMAX", None).define("_USE_MATH_DEFINES", None);
    } else {
        // As system headers, OpenCASCADE's own warnings stay out of our build.
        build.flag(format!("-isystem{}", headers.display()));
    }
    build.files(sources).std("c++17").compile("inkform-kernel");

    if root != Path::new("/usr") {
        println!("cargo::rustc-link-search=native={}", root.join("lib").display());
    }
    let exchange: &[&str] = if version >= (7, 8) { &["TKDESTEP"] } else { &["TKSTEP", "TKSTEPBase"] };
    for toolkit in TOOLKITS.iter().chain(exchange) {
        println!("cargo::rustc-link-lib=dylib={toolkit}");
    }
}

fn installed_at(root: &Path) -> Option<(&Path, PathBuf, (u32, u32))> {
    ["include/opencascade", "include", "inc"].iter().find_map(|folder| {
        let headers = root.join(folder);
        let text = fs::read_to_string(headers.join("Standard_Version.hxx")).ok()?;
        let defined = |name: &str| {
            text.lines().find_map(|line| line.strip_prefix("#define")?.trim().strip_prefix(name)?.trim().parse().ok())
        };
        Some((root, headers, (defined("OCC_VERSION_MAJOR")?, defined("OCC_VERSION_MINOR")?)))
    })
}

fn stop(why: &str) -> ! {
    eprintln!("{why}\n{HOW_TO_INSTALL}");
    process::exit(1)
}
