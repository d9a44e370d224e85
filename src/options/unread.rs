//! The fields that a search does not read, so that whoever sets one can be told.

use super::{Options, Slot, Text};

/// The searches that read different fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Search {
    /// The certified solver.
    Roots,
    /// The certified optimiser.
    Optimum,
    /// A solver or an optimiser of ALIAS.
    Alias,
    /// Continuation.
    Branches,
    /// Integration.
    Integral,
}

impl Options {
    /// Why a field has no effect on `search`; None if it may have one.
    pub fn why_unread(&self, field: &str, search: Search) -> Option<&'static str> {
        let unless = |is_read: bool, cause| (!is_read).then_some(cause);
        let of_alias = unless(search == Search::Alias, "only the ALIAS solvers read it");
        let of_certified = unless(search != Search::Alias, "the ALIAS solvers do not read it");
        let (saves, resumes) = (is_set(&self.checkpoint_file), is_set(&self.resume_file));
        match field {
            "ALIAS_Init_Domain" | "ALIAS_Type_Eq" => None,
            // One thread of any kernel is within what `threads` and `kernel` allow.
            "M" | "absolute_gap" | "time_limit" | "memory_limit" | "box_limit" | "threads" | "kernel"
                if search == Search::Integral =>
            {
                None
            }
            _ if search == Search::Integral => Some("integration takes only a width, --gap, and limits"),
            "epsilon" | "epsilonf" | "use_2b" | "least_gain_2b" => of_alias,
            "tolerance" | "relative_tolerance" | "tolerances" | "kernel" | "without" => of_certified,
            "threads" => of_certified.filter(|_| self.threads.get() != 1),
            "equation_slack" | "explain" => {
                of_certified.or(unless(search != Search::Branches, "continuation does not read it"))
            }
            "absolute_gap" | "relative_gap" | "scaled_gap" | "initial_point" | "all_optima" => of_certified
                .or(unless(search == Search::Optimum, "it is for optimisation, as with a `Minimize` section")),
            "volume_gap" | "hull" => unless(search == Search::Roots, "it is for the solutions of the certified solver"),
            "continuation_step" | "continuation_slices" => unless(search == Search::Branches, "it is for continuation"),
            "checkpoint_file" | "resume_file" => of_certified,
            "checkpoint_interval" => of_certified.or(unless(saves, "no checkpoint is saved")),
            "checkpoint_tag" => of_certified.or(unless(saves || resumes, "no checkpoint is saved or resumed")),
            // The fields that come from ALIAS keep its capitals.
            _ => of_alias.filter(|_| field.starts_with(char::is_uppercase)),
        }
    }

    /// A message for each field that has been changed from its default, and has no effect on `search`.
    pub(crate) fn unread(&self, search: Search) -> Vec<String> {
        let warning = |name| Some(format!("{name} has no effect: {}", self.why_unread(name, search)?));
        self.changed().into_iter().filter_map(warning).collect()
    }
}

/// Text that has been cleared keeps its final zero.
fn is_set(text: &Text) -> bool {
    text.get(0).is_some_and(|first| first != 0)
}

impl Slot<'_> {
    /// Whether it is an array or text, and is no longer empty.
    pub(super) fn is_filled(self) -> bool {
        match self {
            Self::Ints(array) => array.len() > 0,
            Self::Reals(array) => array.len() > 0,
            Self::Ranges(array) => array.len() > 0,
            Self::Text(text) => is_set(text),
            Self::Int(_) | Self::Real(_) | Self::Range(_) => false,
        }
    }
}
