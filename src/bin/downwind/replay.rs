//! A folder that `dump=` has written stands for the files and options that it holds.

use std::path::Path;

use crate::Result;
use crate::ranks::Ranks;
use crate::system::Files;

const SETTINGS: &str = "system.txt";

/// The block size and the options in the text of a `system.txt`.
fn parse(text: &str) -> Option<(u16, &str)> {
    let rest = text.strip_prefix("downwind system 1")?.trim_start().strip_prefix("block-size")?;
    let (block, options) = rest.split_once("options")?;
    Some((block.trim().parse().ok().filter(|block| (1..=512).contains(block))?, options.trim()))
}

fn read_settings(folder: &Path) -> Result<String> {
    let path = folder.join(SETTINGS);
    let advice = "name a matrix file, or one of the numbered folders that dump= writes";
    let text =
        std::fs::read_to_string(&path).map_err(|error| format!("cannot read {}: {error}: {advice}", path.display()))?;
    match parse(&text) {
        Some(_) => Ok(text),
        None => Err(format!("{}: this is damaged, or from a later version of downwind", path.display()).into()),
    }
}

pub fn is_guess_of_dump(path: &Path) -> bool {
    path.canonicalize().is_ok_and(|path| path.ends_with("guess.mtx") && path.with_file_name(SETTINGS).exists())
}

/// If the matrix is such a folder, fills in what the command line has left out. Collective.
pub fn open(files: &mut Files, options: &mut String, ranks: &Ranks) -> Result<()> {
    let folder = files.matrix.clone();
    let text = ranks.on_root(|| folder.is_dir().then(|| read_settings(&folder)).transpose())?.flatten();
    let text = String::from_utf8(ranks.hand_out(|_| text.clone().unwrap_or_default().into_bytes()))?;
    let Some((block_size, dumped)) = parse(&text) else { return Ok(()) };

    *options = format!("{dumped} {options}");
    files.matrix = folder.join("A.mtx");
    files.settings = Some(folder.join(SETTINGS));
    files.block_size = if files.block_size == 1 { block_size } else { files.block_size };
    let Files { rhs, guess, coords, velocity, fields, mass, .. } = files;
    for (file, name) in [(rhs, "b"), (guess, "guess")] {
        file.get_or_insert(folder.join(name).with_extension("mtx"));
    }
    for (file, name) in [(coords, "coords"), (velocity, "velocity"), (fields, "fields"), (mass, "mass")] {
        *file = file.take().or(Some(folder.join(name).with_extension("mtx")).filter(|path| path.exists()));
    }
    Ok(())
}
