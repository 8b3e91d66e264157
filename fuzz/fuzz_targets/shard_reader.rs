//! Merges a folder in which the input is the third file, beside two sound ones, and then alone.
#![no_main]

use std::ffi::{CStr, CString};
use std::path::Path;

use psgps::ffi::{psgps_status::*, *};

/// The last count, if the folder merges.
fn merge(folder: &Path) -> Option<String> {
    let path = CString::new(folder.to_str()?).ok()?;
    // SAFETY: the pointers are valid, and the counts are read only after a success.
    unsafe {
        let mut counts: psgps_counts = std::mem::zeroed();
        let status = psgps_merge_shards(path.as_ptr(), std::ptr::null(), &mut counts);
        assert!(matches!(status, PSGPS_OK | PSGPS_FILE));
        let last = counts.count.checked_sub(1).map(|i| CStr::from_ptr(*counts.decimals.add(i)));
        let last = last.map(|text| text.to_string_lossy().into_owned());
        psgps_counts_free(&mut counts);
        last
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("shard-3.json"), bytes).unwrap();
    merge(folder.path());
    let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tst/data/shards-1");
    for file in sample.read_dir().unwrap().map(Result::unwrap) {
        if !file.file_name().to_string_lossy().starts_with("shard-3") {
            // Not `fs::copy`, which fails when the fuzzer's alarm interrupts it.
            let sound = std::fs::read(file.path()).unwrap();
            std::fs::write(folder.path().join(file.file_name()), sound).unwrap();
        }
    }
    assert!(merge(folder.path()).is_none_or(|last| last == "176722"));
});
