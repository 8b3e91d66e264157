//! Limits on memory, from made-up environments and file systems.

use std::fs;

use super::{cgroup_limit, slurm_grant};

const VERSION_1: &str = "33 32 0:30 / /sys/fs/cgroup/cpu rw - cgroup cgroup rw,cpu
36 32 0:33 / /sys/fs/cgroup/memory rw,relatime shared:9 - cgroup cgroup rw,memory
42 32 0:39 / /sys/fs/cgroup/unified rw - cgroup2 cgroup2 rw";
const VERSION_2: &str = "22 1 8:1 / / rw - ext4 /dev/sda1 rw
30 22 0:26 / /sys/fs/cgroup rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate";
const UNLIMITED_1: &str = "9223372036854771712";

/// `files` lie under /sys/fs/cgroup.
fn limit(mounts: &str, groups: &str, files: &[(&str, &str)]) -> Option<u64> {
    let root = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        let path = root.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, format!("{text}\n")).unwrap();
    };
    write("proc/self/mountinfo", mounts);
    write("proc/self/cgroup", groups);
    files.iter().for_each(|(name, text)| write(&format!("sys/fs/cgroup/{name}"), text));
    cgroup_limit(root.path())
}

#[test]
fn version_2_takes_the_least_on_the_way_up() {
    let with = |task_max, task_high| {
        let files = [
            ("slurm/memory.max", "9000"),
            ("slurm/job:7/memory.max", "500"),
            ("slurm/job:7/task/memory.max", task_max),
            ("slurm/job:7/task/memory.high", task_high),
            ("slurm/job:8/memory.max", "1"),
        ];
        limit(VERSION_2, "0::/slurm/job:7/task", &files)
    };
    assert_eq!(with("max", "max"), Some(500));
    assert_eq!(with("400", "max"), Some(400));
    assert_eq!(with("400", "300"), Some(300));
}

#[test]
fn version_1_follows_the_memory_controller() {
    let files = [
        ("memory/job/memory.limit_in_bytes", "700"),
        ("memory/job/step/memory.limit_in_bytes", UNLIMITED_1),
        ("memory/other/memory.limit_in_bytes", "1"),
        ("cpu/job/memory.limit_in_bytes", "2"),
    ];
    assert_eq!(limit(VERSION_1, "5:cpu:/other\n4:memory:/job/step\n0::/", &files), Some(700));
}

#[test]
fn a_container_sees_its_group_at_the_top() {
    assert_eq!(limit(VERSION_2, "0::/", &[("memory.max", "600")]), Some(600));
    let mount =
        r"9 8 0:3 /pod/a\134x2d\040b /sys/fs/cgroup/memory ro - cgroup cgroup rw,cpu,memory";
    let files = [
        ("memory/memory.limit_in_bytes", UNLIMITED_1),
        ("memory/memory.stat", "cache 5\nhierarchical_memory_limit 800\ntotal_rss 6"),
    ];
    assert_eq!(limit(mount, r"4:cpu,memory:/pod/a\x2d b", &files), Some(800));
    assert_eq!(limit(mount, "4:cpu,memory:/elsewhere", &files), None);
}

#[test]
fn what_cannot_be_read_is_no_limit() {
    assert_eq!(cgroup_limit(tempfile::tempdir().unwrap().path()), None);
    assert_eq!(limit(VERSION_2, "0::/job", &[("job/memory.max", "max")]), None);
    assert_eq!(limit("- cgroup2\n1 - cgroup2 x", "0", &[("memory.max", "5")]), None);
}

#[test]
fn slurm_grants_by_node_or_by_cpu() {
    let megabytes = |settings: &str| {
        let variable = |name: &str| {
            let prefix = format!("{}=", name.strip_prefix("SLURM_")?);
            settings.split(' ').find_map(|setting| Some(setting.strip_prefix(&prefix)?.into()))
        };
        slurm_grant(variable).map(|bytes| bytes >> 20)
    };
    assert_eq!(megabytes("MEM_PER_NODE=500"), Some(500));
    assert_eq!(megabytes("MEM_PER_CPU=300 CPUS_ON_NODE=8"), Some(2400));
    assert_eq!(megabytes("MEM_PER_CPU=300 CPUS_ON_NODE=8 CPUS_PER_TASK=2"), Some(600));
    assert_eq!(megabytes("MEM_PER_CPU=300 CPUS_PER_TASK=2 MEM_PER_NODE=64000"), Some(600));
    assert_eq!(megabytes("MEM_PER_CPU=300 CPUS_PER_TASK=2 MEM_PER_NODE=500"), Some(500));
    assert_eq!(megabytes("MEM_PER_NODE=18446744073709551615"), Some(u64::MAX >> 20));
    for no_grant in ["", "MEM_PER_NODE=0", "MEM_PER_NODE=much", "MEM_PER_CPU=300"] {
        assert_eq!(megabytes(no_grant), None, "{no_grant}");
    }
}
