//! Decides which models of a folder a report may belong to, by where it lies and what it is called.

/// A file's path, in small letters.
struct Place {
    folders: Vec<String>,
    stem: String,
    extension: String,
}

impl Place {
    fn new(path: &str) -> Self {
        let mut folders: Vec<String> = path.split(['/', '\\']).map(str::to_lowercase).collect();
        let name = folders.pop().unwrap_or_default();
        let (stem, extension) = name.rsplit_once('.').unwrap_or((&name, ""));
        Self { folders, stem: stem.to_owned(), extension: extension.to_owned() }
    }

    /// How many folders they have in common, from the top.
    fn nearness(&self, other: &Self) -> usize {
        self.folders.iter().zip(&other.folders).take_while(|(one, other)| one == other).count()
    }
}

/// Whether a name has another in it as whole words, as `lab1.3.1` and `report_lab1` have `lab1`.
fn mentions(name: &str, part: &str) -> bool {
    name.match_indices(part).any(|(at, _)| {
        !name[..at].ends_with(char::is_alphanumeric)
            && !name[at + part.len()..].starts_with(char::is_alphanumeric)
    })
}

pub struct Pairing {
    models: Vec<Place>,
    /// How many folders all the files share.
    depth: usize,
}

impl Pairing {
    pub fn new<'a>(models: &[&'a str], documents: &[&'a str]) -> Self {
        let all: Vec<Place> = models.iter().chain(documents).map(|it| Place::new(it)).collect();
        let depth = all.iter().map(|it| it.nearness(&all[0])).min().unwrap_or(0);
        Self { models: all.into_iter().take(models.len()).collect(), depth }
    }

    /// The indices of the models. `title` is the model's name as the report itself gives it.
    pub fn candidates(&self, file: &str, title: Option<&str>) -> Vec<usize> {
        let file = Place::new(file);
        let nearness = self.models.iter().map(|it| it.nearness(&file)).max().unwrap_or(0);
        let near = || self.models.iter().enumerate().filter(|it| it.1.nearness(&file) == nearness);
        // A model in the report's own folder comes before those in folders below it.
        let is_beside = |it: &Place| it.folders == file.folders;
        let has_neighbour = near().any(|it| is_beside(it.1));
        let best = |score: &dyn Fn(&Place) -> Option<usize>| {
            let top = near().filter_map(|it| Some((score(it.1)?, is_beside(it.1)))).max()?;
            let is_best = |it: &Place| (score(it), is_beside(it)) == (Some(top.0), top.1);
            Some(near().filter(|it| is_best(it.1)).map(|it| it.0).collect::<Vec<_>>())
        };
        let title = title.map(str::to_lowercase);
        // A folder that has no model holds someone's report alone, which is nobody else's.
        let is_apart =
            nearness == self.depth && file.folders.len() > nearness && self.models.len() > 1;
        best(&|it| (it.stem == file.stem).then_some(usize::from(it.extension == file.extension)))
            .filter(|found| !is_apart || found.len() == 1)
            .or_else(|| {
                best(&|it| mentions(&file.stem, &it.stem).then_some(it.stem.len()))
                    .filter(|found| !is_apart || found.len() == 1)
            })
            .or_else(|| best(&|it| (!is_apart && Some(&it.stem) == title.as_ref()).then_some(0)))
            .or_else(|| best(&|it| (!is_apart && (is_beside(it) || !has_neighbour)).then_some(0)))
            .unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn candidates(models: &[&str], file: &str, title: Option<&str>) -> Vec<usize> {
        Pairing::new(models, &[file]).candidates(file, title)
    }

    #[test]
    fn a_name_decides_within_a_folder() {
        let models = ["in/lab1.gps", "in/lab1_b.gps", "in/lab10.gps"];
        assert_eq!(candidates(&models, "in/Lab1.3.1.gpr", None), [0]);
        assert_eq!(candidates(&models, "in/report lab1_b.docx", None), [1]);
        assert_eq!(candidates(&models, "in/out.txt", Some("LAB10")), [2]);
        assert_eq!(candidates(&models, "in/out.txt", Some("Untitled Model 1")), [0, 1, 2]);
    }

    #[test]
    fn a_report_stays_with_its_author() {
        let models = ["in/ann/src/lab.gps", "in/bob/lab.gps"];
        assert_eq!(candidates(&models, r"in\ann\doc\report.docx", None), [0]);
        assert_eq!(candidates(&models, "in/cy/lab.txt", Some("lab")), [0; 0]);
        assert_eq!(
            candidates(&["in/models/ann.gps", "in/models/bob.gps"], "in/reports/bob.txt", None),
            [1]
        );
    }
}
