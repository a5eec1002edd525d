//! TransCAD numbers the faces of a hole with a head, `Line1` and onwards down its wall. A change of head would
//! renumber them, so a history names them in words, and only a macro or a version 1 document has the numbers.

use crate::history::{BasicName, FaceName, HoleHead, Origin};

/// The head of the hole that has this name, if it is a hole.
type Heads<'a> = &'a dyn Fn(&str) -> Option<&'a HoleHead>;

pub fn in_numbers(name: &FaceName, heads: Heads) -> FaceName {
    respelled(name, &|hole, part| spellings(heads(hole)?).find(|[word, _]| word == part).map(|[_, number]| number))
}

pub fn in_words(name: &FaceName, heads: Heads) -> FaceName {
    respelled(name, &|hole, part| spellings(heads(hole)?).find(|[_, number]| number == part).map(|[word, _]| word))
}

fn spellings(head: &HoleHead) -> impl Iterator<Item = [String; 2]> {
    let numbered = if *head == HoleHead::Plain { &[] } else { head.faces() };
    numbered.iter().zip(1..).map(|(word, place)| [word.to_string(), format!("Line{place}")])
}

fn respelled(name: &FaceName, other_spelling: &dyn Fn(&str, &str) -> Option<String>) -> FaceName {
    let mut name = name.clone();
    std::iter::once(&mut name.basic).chain(&mut name.merged).for_each(|basic| respell(basic, other_spelling));
    name
}

fn respell(name: &mut BasicName, other_spelling: &dyn Fn(&str, &str) -> Option<String>) {
    let change = |feature: &str, part: &mut String| {
        if let Some(other) = other_spelling(feature, part) {
            *part = other;
        }
    };
    match &mut name.origin {
        Origin::Hole(part) => change(&name.feature, part),
        Origin::Blend(_, parents) => {
            parents.iter_mut().for_each(|parent| change(&parent.feature, &mut parent.element));
            parents.sort();
        }
        Origin::Copy { source, .. } | Origin::Derived(_, source) => respell(source, other_spelling),
        Origin::Cap(..) | Origin::Side { .. } | Origin::Imported(_) => {}
    }
}
