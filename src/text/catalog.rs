//! The translations of one language, from a gettext catalogue.

use std::collections::HashMap;
use std::sync::Arc;

use intl_pluralrules::{PluralCategory, PluralRules};

/// The messages of one language. The default is English.
#[derive(Clone, Default)]
pub struct Catalog {
    /// By the English template, then by grammatical case, where `""` is the plain form.
    forms: HashMap<String, HashMap<String, Vec<String>>>,
    /// With the categories that whole numbers fall into, in the order of gettext's plural forms.
    plurals: Option<(PluralRules, Arc<[PluralCategory]>)>,
    pub(super) settings: Option<fn(&str, &str) -> String>,
}

impl Catalog {
    /// Messages that advise a setting spell it with this function of its name and its value, which
    /// may be empty. The command line gives `` `--until TIME` `` for `until` and `TIME`.
    #[must_use]
    pub fn spelling_settings(self, spell: fn(&str, &str) -> String) -> Self {
        Self { settings: Some(spell), ..self }
    }

    pub(super) fn find(
        &self,
        template: &str,
        case: Option<&str>,
        count: Option<u64>,
    ) -> Option<&str> {
        let forms = self.forms.get(template)?.get(case.unwrap_or_default())?;
        let form = match (count, &self.plurals) {
            (Some(count), Some((rules, categories))) => {
                let category = rules.select(count).ok()?;
                categories.iter().position(|it| *it == category)?
            }
            _ => 0,
        };
        forms.get(form).map(String::as_str).filter(|it| !it.is_empty())
    }
}
