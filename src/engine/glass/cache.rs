use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Glass, Recipe};
use crate::engine::hydro::Scheme;

/// The cache forgets its oldest glasses beyond this many particles (24 MB) or glasses.
const MOST_PARTICLES: usize = 2_000_000;
const MOST_GLASSES: usize = 64;

type Entries = VecDeque<(String, Arc<Glass>)>;

/// Finished glasses, so that none is relaxed twice. Clones share their contents.
#[derive(Clone, Debug, Default)]
pub struct GlassCache(Arc<Mutex<Entries>>);

impl GlassCache {
    pub(crate) fn key(recipe: &Recipe, scheme: &Scheme, momentum: bool) -> String {
        format!("{recipe:?} {scheme:?} {momentum}")
    }

    pub(crate) fn get(&self, key: &str) -> Option<Arc<Glass>> {
        self.entries().iter().find(|entry| entry.0 == key).map(|entry| entry.1.clone())
    }

    pub(crate) fn insert(&self, key: String, glass: Arc<Glass>) {
        let mut entries = self.entries();
        entries.retain(|entry| entry.0 != key);
        entries.push_back((key, glass));
        let particles = |entries: &Entries| entries.iter().map(|entry| entry.1.positions.len()).sum::<usize>();
        while entries.len() > 1 && (entries.len() > MOST_GLASSES || particles(&entries) > MOST_PARTICLES) {
            entries.pop_front();
        }
    }

    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
