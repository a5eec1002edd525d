//! Small tools that know nothing of CAD: errors, budgets, files, text, and the syntax of XML and ISO 10303-21.

pub mod base64;
pub mod copy_on_write;
pub mod digest;
pub mod disjoint_sets;
pub mod effort;
pub mod error;
pub mod file;
pub mod part21;
#[cfg(test)]
pub mod property;
pub mod random;
pub mod shared_list;
pub mod text;
pub mod xml;

/// The place of the first item that fits. Where none does, one is made and put last.
pub fn find_or_push<T>(list: &mut Vec<T>, fits: impl FnMut(&T) -> bool, make: impl FnOnce() -> T) -> usize {
    list.iter().position(fits).unwrap_or_else(|| {
        list.push(make());
        list.len() - 1
    })
}
