//! Splits a problem into shards by cutting it into cubes, the same way on every machine and in
//! every release.
//!
//! This split is frozen, with all its constants. Stored files and programs depend on it, and the
//! sample in tst/data pins it. A better one would need a new name and an option, beside this one.

use xxhash_rust::xxh3::Xxh3;

use crate::clauses::cube::{Cube, Cutter, Refinement};
use crate::clauses::Rule;
use crate::runtime::error::Result;
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;

/// The name by which shard files record this split.
pub const METHOD: &str = "cubes-1";
/// The name of the same split with cuts at the least point, which the checkpoint of a second count
/// uses.
pub const SECOND_METHOD: &str = "least-1";
/// This many cuts are made for each shard. More would even the shards out, but the process for each
/// shard has to repeat all of them.
const CUTS_PER_SHARD: usize = 8;
/// Each shard gets this many runs of neighbouring cubes. Neighbours have most in common in the
/// cache, but the estimates of their work err together, so one run would make the shards uneven.
const RUNS_PER_SHARD: usize = 2;

/// A problem that is split into shards, as the list of the cubes of each shard.
pub struct Split(Vec<Vec<Cube>>);

impl Split {
    /// Cuts the `cubes` of a problem further, and deals them out to `count` shards of about equal
    /// estimated work.
    pub fn new(cubes: Vec<Cube>, count: usize, options: &Options, watch: &Watch) -> Result<Split> {
        let weight = |cube: &Cube| cube.part.constraints() + cube.part.points();
        let how = Refinement {
            rule: if options.route == Route::Second { Rule::Least } else { Rule::Busiest },
            cuts: CUTS_PER_SHARD * count,
            bytes: 64 << 20,
            weight,
        };
        let cubes = Cutter::new(options.instructions).refine(cubes, &how, watch)?;
        let load = |cube: &Cube| (weight(cube) as u128 + 1).pow(3);
        let total: u128 = cubes.iter().map(load).sum();
        let (mut shards, mut before) = (vec![Vec::new(); count], 0);
        for cube in cubes {
            let middle = before + load(&cube) / 2;
            before += load(&cube);
            shards[(middle * (count * RUNS_PER_SHARD) as u128 / total) as usize % count].push(cube);
        }
        Ok(Split(shards))
    }

    /// Takes out the cubes of the shard `index`, which counts from 1.
    pub fn take_shard(&mut self, index: usize) -> Vec<Cube> {
        std::mem::take(&mut self.0[index - 1])
    }

    /// A hash of the cubes of all shards, which must be taken before any shard is. Splits that
    /// differ have different ones, so that their files are never merged.
    pub fn fingerprint(&self) -> u128 {
        let mut hasher = Xxh3::new();
        for (shard, cubes) in (0u32..).zip(&self.0) {
            for labels in cubes.iter().flat_map(|cube| [&cube.gaps, &cube.part.labels]) {
                let header = [shard, labels.len() as u32].into_iter().flat_map(u32::to_le_bytes);
                hasher.update(
                    &header.chain(labels.iter().flat_map(|x| x.to_le_bytes())).collect::<Vec<u8>>(),
                );
            }
        }
        hasher.digest128()
    }
}
