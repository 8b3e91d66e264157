//! Reads the version, and builds the AVX-512 path where the compiler can: its intrinsics are stable
//! from Rust 1.89.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-changed=PackageInfo.g");
    let info = std::fs::read_to_string("PackageInfo.g").expect("the package has a description");
    let version = info.split("Version := \"").nth(1).and_then(|rest| rest.split('"').next());
    println!("cargo::rustc-env=PSGPS_VERSION={}", version.expect("it has a version"));
    println!("cargo::rustc-check-cfg=cfg(avx512)");
    let is_x86_64 = std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|arch| arch == "x86_64");
    if is_x86_64 && version_check::is_min_version("1.89.0") == Some(true) {
        println!("cargo::rustc-cfg=avx512");
    }
}
