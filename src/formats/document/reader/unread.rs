//! The instances of a file that nothing read leads to.

use crate::support::error::{Error, excerpt};
use crate::support::part21::{Entity, File};
use std::collections::HashSet;

/// So many are named, and the rest counted.
const MOST_NAMED: usize = 8;

/// A warning for them, if there are any. `roots` were read with all that they cite, and `holders` only in part.
pub fn instances(file: &File, roots: Vec<u64>, holders: &HashSet<u64>) -> Option<Error> {
    let (mut waiting, mut is_read) = (roots, vec![false; file.ids().len()]);
    while let Some(id) = waiting.pop() {
        if let Some(place) = file.place_of(id).filter(|place| !std::mem::replace(&mut is_read[*place], true)) {
            waiting.extend(file.citations_at(place));
        }
    }
    holders.iter().filter_map(|id| file.place_of(*id)).for_each(|place| is_read[place] = true);
    let mut unread = Vec::from_iter((0..is_read.len()).filter(|place| !is_read[*place]));
    // What an unread instance cites goes without saying.
    let mut is_cited = vec![false; is_read.len()];
    let cited = unread.iter().flat_map(|place| file.citations_at(*place));
    cited.filter_map(|id| file.place_of(id)).for_each(|place| is_cited[place] = true);
    if unread.iter().any(|place| !is_cited[*place]) {
        unread.retain(|place| !is_cited[*place]);
    }
    let name = |entity: Entity| format!("#{} {}", entity.id(), excerpt(entity.keyword()));
    let mut names: Vec<String> = unread.iter().take(MOST_NAMED).map(|place| name(file.entity_at(*place))).collect();
    names.extend((unread.len() > MOST_NAMED).then(|| format!("and {} more", unread.len() - MOST_NAMED)));
    let cause = format!("nothing in the history leads to these, and they were left out: {}", names.join(", "));
    (!unread.is_empty()).then(|| Error::new(cause).remedy("They will not be in a file that is saved from this one."))
}
