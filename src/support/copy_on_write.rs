//! A value that its clones share until one of them is changed.

use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::fmt::{self, Debug};
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, OnceLock};

/// It keeps a summary of the value, which any change forgets. A mutable borrow counts as a change.
pub struct CopyOnWrite<T, Summary>(Arc<Held<T, Summary>>);

struct Held<T, Summary> {
    summary: OnceLock<Summary>,
    value: T,
}

impl<T, Summary> CopyOnWrite<T, Summary> {
    pub fn is_shared_with(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub fn summary(&self) -> &Summary
    where
        Summary: for<'a> From<&'a T>,
    {
        self.0.summary.get_or_init(|| Summary::from(&self.0.value))
    }

    pub fn into_inner(self) -> T
    where
        T: Clone,
    {
        Arc::unwrap_or_clone(self.0).value
    }
}

impl<T, Summary> From<T> for CopyOnWrite<T, Summary> {
    fn from(value: T) -> Self {
        Self(Arc::new(Held { summary: OnceLock::new(), value }))
    }
}

impl<T, Summary> Clone for CopyOnWrite<T, Summary> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T: Clone, Summary> Clone for Held<T, Summary> {
    fn clone(&self) -> Self {
        Self { summary: OnceLock::new(), value: self.value.clone() }
    }
}

impl<T, Summary> Deref for CopyOnWrite<T, Summary> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0.value
    }
}

impl<T: Clone, Summary> DerefMut for CopyOnWrite<T, Summary> {
    fn deref_mut(&mut self) -> &mut T {
        let held = Arc::make_mut(&mut self.0);
        held.summary.take();
        &mut held.value
    }
}

impl<T: PartialEq, Summary> PartialEq for CopyOnWrite<T, Summary> {
    fn eq(&self, other: &Self) -> bool {
        self.is_shared_with(other) || **self == **other
    }
}

impl<T: Debug, Summary> Debug for CopyOnWrite<T, Summary> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.value.fmt(formatter)
    }
}

impl<T: Serialize, Summary> Serialize for CopyOnWrite<T, Summary> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.value.serialize(serializer)
    }
}

impl<'de, T: Deserialize<'de>, Summary> Deserialize<'de> for CopyOnWrite<T, Summary> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::deserialize(deserializer).map(Self::from)
    }
}
