//! Lets whoever waits for a build see the part grow, or give the build up between features.

use super::bodies::Bodies;
use std::cell::Cell;

/// It is shown the part so far, and says whether to go on.
type Onlooker = Box<dyn FnMut(&Bodies) -> bool>;

thread_local! {
    /// Builds are started deep inside readers and actions, which need not know of it.
    static ONLOOKER: Cell<Option<Onlooker>> = const { Cell::new(None) };
    static IS_GIVEN_UP: Cell<bool> = const { Cell::new(false) };
}

/// `look` is shown the part before each feature that `work` has to build.
pub fn showing<T>(mut look: impl FnMut(&Bodies) + 'static, work: impl FnOnce() -> T) -> T {
    let onlooker = move |so_far: &Bodies| {
        look(so_far);
        true
    };
    seen_by(Some(Box::new(onlooker)), work)
}

/// `None` if `is_outdated` said so before a feature. That one and all after it are then left out of the builds.
pub fn unless<T>(is_outdated: impl Fn() -> bool + 'static, work: impl FnOnce() -> T) -> Option<T> {
    let outcome = seen_by(Some(Box::new(move |_| !is_outdated())), work);
    (!IS_GIVEN_UP.take()).then_some(outcome)
}

/// Whether a build has been cut short, so that nothing may be kept or shown of it.
pub fn is_given_up() -> bool {
    IS_GIVEN_UP.get()
}

/// For builds that are only a search's guesses.
pub(super) fn unseen<T>(work: impl FnOnce() -> T) -> T {
    seen_by(None, work)
}

/// The builder asks before any work that it does not remember.
pub(super) fn goes_on(so_far: &Bodies) -> bool {
    if let Some(mut onlooker) = ONLOOKER.take() {
        IS_GIVEN_UP.set(is_given_up() || !onlooker(so_far));
        ONLOOKER.set(Some(onlooker));
    }
    !is_given_up()
}

fn seen_by<T>(onlooker: Option<Onlooker>, work: impl FnOnce() -> T) -> T {
    let former = ONLOOKER.replace(onlooker);
    let outcome = work();
    ONLOOKER.set(former);
    outcome
}
