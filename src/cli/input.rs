//! Reads a model's file, and the files that it includes.

use std::collections::{BTreeSet, HashMap};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::guard::{self, Role};
use super::{Misuse, files};
use crate::compile::{Options, Translation};
use crate::diagnostic::{Diagnostic, FileId};
use crate::limits::Limit;
use crate::os::folder;
use crate::os::folder::Folder;
use crate::source::{FileError, Sources, decode, nothing_to_include};
use crate::text::wording::{nearest, suggestion};

pub struct Input {
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    pub name: String,
    pub bytes: Vec<u8>,
}

impl Input {
    pub fn read(path: &Path, options: &Options) -> Misuse<Self> {
        Self::read_as(Role::Model, path, options)
    }

    pub fn read_as(role: Role, path: &Path, options: &Options) -> Misuse<Self> {
        let is_piped = path == Path::new("-");
        if !is_piped {
            guard::reads(path, role)?;
        }
        let name = if is_piped { "stdin".to_owned() } else { path.display().to_string() };
        // One byte more than the limit is enough to show that it is passed.
        let most = options.limits.get(Limit::File);
        let mut bytes = Vec::new();
        let read = match is_piped {
            true => io::stdin().take(most + 1).read_to_end(&mut bytes),
            false if path.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
            false => File::open(path).and_then(|file| file.take(most + 1).read_to_end(&mut bytes)),
        };
        match read {
            Ok(length) if length as u64 > most => Err(FileError::TooLarge.explain(&name)),
            Ok(_) => Ok(Self { path: (!is_piped).then(|| path.to_owned()), name, bytes }),
            Err(error) => {
                let message = format!("cannot read `{name}`: {}", folder::reason(&error));
                Err(Diagnostic::unnamed(message).hints(namesake(path)))
            }
        }
    }

    /// For the commands that have no use for a CSMP program.
    pub fn read_gpss(path: &Path, options: &Options) -> Misuse<Self> {
        let input = Self::read(path, options)?;
        if super::csmp::recognises(&input, options) {
            let message =
                format!("`{}` is a CSMP program, and this command is for GPSS", input.name);
            return Err(Diagnostic::unnamed(message).hint("`gpss run` and `gpss check` take it"));
        }
        Ok(input)
    }

    /// The name that a report bears.
    pub fn title(&self) -> String {
        let stem = self.path.as_deref().and_then(Path::file_stem);
        stem.map_or_else(|| self.name.clone(), |stem| stem.to_string_lossy().into_owned())
    }

    /// Gives also the places where the model may use files.
    pub fn translate(
        &self,
        options: &Options,
        allowed: &[PathBuf],
    ) -> Misuse<(Translation, Folder)> {
        let home = self.path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
        let folder = Folder::new(home, allowed).map_err(|error| {
            Diagnostic::unnamed(format!(
                "cannot use the model's folder, or an allowed path: {}",
                folder::reason(&error)
            ))
        })?;
        let own = self
            .path
            .as_deref()
            .and_then(|path| folder.locate(&path.file_name()?.to_string_lossy(), None).ok());
        let files = own.into_iter().map(|path| (path, FileId(0))).collect();
        let mut includer =
            Includer { folder: &folder, home, options, files, bytes: self.bytes.len() as u64 };
        let load = &mut |name: &str, from, sources: &mut Sources| {
            includer.load(name, from, sources).map(Some)
        };
        let translation = Translation::new(&self.name, &self.bytes, options, load);
        let mut included = includer.files.iter().filter(|(_, file)| **file != FileId(0));
        included.try_for_each(|(path, _)| guard::reads(path, Role::Included))?;
        let names: BTreeSet<&str> = files::named(&translation.program).collect();
        for path in names.into_iter().filter_map(|name| folder.locate(name, None).ok()) {
            guard::reads(&path, Role::Stream)?;
        }
        Ok((translation, folder))
    }
}

/// Shows what a translation has found, and then its dialect, which may explain it all. Returns
/// whether there is an error.
pub fn tell(translation: &Translation, diagnostics: &[Diagnostic]) -> bool {
    super::render::print(&translation.sources, diagnostics);
    if let Some(file) = translation.sources.files().next() {
        announce(translation.sources.name(file), translation.clue.as_ref());
    }
    diagnostics.iter().any(Diagnostic::is_error)
}

/// Says in one line that a model was found to be GPSS/H.
pub fn announce(name: &str, clue: Option<&crate::text::Text>) {
    if let Some(clue) = clue {
        let message =
            format!("`{name}` is read as GPSS/H, because of {clue}; `--dialect` overrules that");
        super::render::remark(message);
    }
}

struct Includer<'a> {
    folder: &'a Folder,
    home: &'a Path,
    options: &'a Options,
    files: HashMap<PathBuf, FileId>,
    /// The size of the model so far, counting a file each time that it is included.
    bytes: u64,
}

impl Includer<'_> {
    fn load(
        &mut self,
        name: &str,
        from: FileId,
        sources: &mut Sources,
    ) -> Result<FileId, Diagnostic> {
        let beside =
            self.files.iter().find(|(_, file)| **file == from).map(|(path, _)| path.as_path());
        let path = self.folder.locate(name, beside).map_err(|error| error.explain(name))?;
        let room = self.options.limits.get(Limit::File).saturating_sub(self.bytes);
        let Some(bytes) = folder::read(&path, room).map_err(|error| error.explain(name))? else {
            let error = nothing_to_include(name);
            return Err(error.hint(
                namesake(&path).unwrap_or_else(|| "put it in the model's folder".to_owned()),
            ));
        };
        self.bytes += bytes.len() as u64;
        if let Some(&file) = self.files.get(&path) {
            return Ok(file);
        }
        let text = decode(&bytes, self.options.encoding)?.text;
        let file = sources.add(&self.home.join(name).display().to_string(), &text);
        self.files.insert(path, file);
        Ok(file)
    }
}

fn neighbours(path: &Path) -> Vec<String> {
    let folder = path.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut names: Vec<String> =
        entries.filter_map(|entry| entry.file_name().into_string().ok()).collect();
    names.sort_unstable();
    names
}

/// A hint, if a missing file has a neighbour of nearly its name. Windows hides extensions.
fn namesake(path: &Path) -> Option<String> {
    let (name, names) = (path.file_name()?.to_str().filter(|_| !path.exists())?, neighbours(path));
    let is_longer = |other: &&String| {
        other
            .to_lowercase()
            .strip_prefix(&name.to_lowercase())
            .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    match names.iter().find(is_longer) {
        Some(meant) => Some(format!("did you mean `{meant}`?")),
        None => {
            Some(suggestion(name, nearest(name, names.iter().map(String::as_str))?).to_string())
        }
    }
}

/// The files that a name with one `*` stands for. The shells of Windows leave this to the program.
pub fn expand(path: &Path) -> Vec<PathBuf> {
    let pattern = path.file_name().and_then(|name| name.to_str()).filter(|_| !path.exists());
    let pattern = pattern.map(str::to_lowercase).unwrap_or_default();
    let Some((start, end)) = pattern.split_once('*') else { return vec![path.to_owned()] };
    let fits = |name: &String| {
        name.to_lowercase().strip_prefix(start).is_some_and(|rest| rest.ends_with(end))
    };
    let found: Vec<PathBuf> =
        neighbours(path).into_iter().filter(fits).map(|name| path.with_file_name(name)).collect();
    if found.is_empty() { vec![path.to_owned()] } else { found }
}
