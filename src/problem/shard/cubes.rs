//! Splits a problem into shards, the same way on every machine and in every release.
//!
//! Stored files and programs depend on this split: the sample in tst/data pins it. A better one
//! would need a new name and an option, beside this one.

use xxhash_rust::xxh3::Xxh3;

use crate::clauses::cube::{Cube, Cutter, Refinement};
use crate::clauses::Rule;
use crate::runtime::error::Result;
use crate::runtime::options::{Options, Route};
use crate::runtime::watch::Watch;

pub const METHOD: &str = "cubes-1";
/// The same with other cuts, for the checkpoint of a second count.
pub const SECOND_METHOD: &str = "least-1";
/// More cuts even the shards out, but every shard repeats them all.
const CUTS_PER_SHARD: usize = 8;
/// Neighbouring cubes share most in the cache, but estimates of their work err together. So each
/// shard gets a few runs of neighbours.
const RUNS_PER_SHARD: usize = 2;

/// The cubes of each shard.
pub struct Split(Vec<Vec<Cube>>);

impl Split {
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

    pub fn take_shard(&mut self, index: usize) -> Vec<Cube> {
        std::mem::take(&mut self.0[index - 1])
    }

    /// Differs between splits that differ, so that their files are never merged.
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
