//! What every study consists of.

use crate::engine::study::definition::cell::study_of;
use crate::engine::study::definition::plan::{Conditions, Plan, Planned};
use crate::engine::study::presenting::sheet::Sheet;

/// A list of runs, and the tables, charts and verdicts that are made of them.
pub struct Study {
    /// The first part of its cells' names, as the command takes it.
    pub name: &'static str,
    /// Its heading.
    pub title: &'static str,
    /// What the paper finds, and what is run to see.
    pub about: &'static str,
    pub(crate) subject: Subject,
    pub(crate) plan: fn(&mut Plan),
    pub(crate) present: fn(&mut Sheet),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Subject {
    /// The paper's glasses, which feel no viscosity.
    Glasses,
    /// The paper's flows.
    Flows,
    /// A question that the paper does not ask.
    Ours,
}

impl Study {
    /// Whether it is Glassbox's own, and not the paper's.
    pub fn is_ours(&self) -> bool {
        self.subject == Subject::Ours
    }

    pub(crate) fn has_flow(&self) -> bool {
        self.subject != Subject::Glasses
    }

    pub(crate) fn cells(&self, conditions: Conditions) -> Vec<Planned> {
        let mut plan = Plan { study: self.name, conditions, cells: vec![] };
        (self.plan)(&mut plan);
        plan.cells
    }

    pub(crate) fn owns(&self, id: &str) -> bool {
        study_of(id) == self.name
    }
}
