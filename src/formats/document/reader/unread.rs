//! The instances of a file that nothing read leads to.

use crate::support::error::{Error, excerpt};
use crate::support::part21::{Entity, File, Instance, Parameter};
use std::collections::{HashMap, HashSet};

/// So many are named, and the rest counted.
const MOST_NAMED: usize = 8;

/// A warning for them, if there are any. `roots` were read with all that they cite, and `holders` only in part.
pub fn instances(file: &File, roots: Vec<u64>, holders: &HashSet<u64>) -> Option<Error> {
    let by_id: HashMap<u64, &Instance> = file.instances.iter().map(|instance| (instance.id, instance)).collect();
    let (mut waiting, mut reached) = (roots, HashSet::new());
    while let Some(id) = waiting.pop() {
        if let Some(instance) = by_id.get(&id).filter(|_| reached.insert(id)) {
            add_cited(instance, &mut waiting);
        }
    }
    let is_unread = |id: u64| !reached.contains(&id) && !holders.contains(&id);
    // What an unread instance cites goes without saying.
    let mut cited = Vec::new();
    file.instances.iter().filter(|it| is_unread(it.id)).for_each(|instance| add_cited(instance, &mut cited));
    let cited: HashSet<u64> = cited.into_iter().collect();
    let (inner, outer): (Vec<Entity>, Vec<Entity>) =
        file.entities().filter(|it| is_unread(it.id())).partition(|it| cited.contains(&it.id()));
    let unread = if outer.is_empty() { inner } else { outer };
    let name = |entity: &Entity| format!("#{} {}", entity.id(), excerpt(entity.keyword()));
    let mut names: Vec<String> = unread.iter().take(MOST_NAMED).map(name).collect();
    names.extend((unread.len() > MOST_NAMED).then(|| format!("and {} more", unread.len() - MOST_NAMED)));
    let cause = format!("nothing in the history leads to these, and they were left out: {}", names.join(", "));
    (!unread.is_empty()).then(|| Error::new(cause).remedy("They will not be in a file that is saved from this one."))
}

fn add_cited(instance: &Instance, cited: &mut Vec<u64>) {
    let mut waiting: Vec<&Parameter> = instance.records.iter().flat_map(|record| &record.parameters).collect();
    while let Some(parameter) = waiting.pop() {
        match parameter {
            Parameter::Reference(id) => cited.push(*id),
            Parameter::List(members) => waiting.extend(members),
            Parameter::Typed(record) => waiting.extend(&record.parameters),
            _ => {}
        }
    }
}
