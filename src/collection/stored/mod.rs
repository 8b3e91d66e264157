//! The files in which a long count keeps its results, so that it can be resumed or spread over a
//! cluster. doc/cluster.md describes their formats for users.
//!
//! A directory holds a numbered series of counts, of one of two kinds. A [`file::ShardFile`] has
//! the counts by genus of one shard, and names its [`file::Run`] in full, so it can be read alone.
//! A [`cut::Piece`] has the tally of some cubes, and means something only beside the [`cut::Cut`]
//! in `cut.json`, which lists the cubes of every piece.
//!
//! Both kinds follow one protocol, which is in [`series`]. A caller reads the files of a directory,
//! and a [`series::Series`] classes each as sound, damaged or foreign. A foreign file makes the
//! call fail. The numbers without a sound file are counted, each count is written with
//! [`series::Series::keep`], and at the end the sound files are added up. [`folder`] and [`pieces`]
//! add what is particular to shards and to cuts. Below them, [`json`] turns bytes into values and
//! [`disk`] writes a file whole or not at all.
//!
//! The names and the formats of these files are frozen: a directory that an earlier release began
//! must still be resumed and merged. The samples in tst/data pin them.

pub mod cut;
pub mod disk;
pub mod file;
pub mod folder;
pub mod json;
pub mod pieces;
pub mod series;
