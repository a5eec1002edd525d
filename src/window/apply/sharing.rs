//! Handing the part to a tablet, and taking it back.

use super::opening;
use crate::support::error::Result;
use crate::window::host::{HostCall, Invitation, Start};
use crate::window::intent::SharingControl;
use crate::window::state::{Sharing, State};
use crate::window::wording::sentence;

pub fn control(state: &mut State, control: SharingControl) {
    match control {
        SharingControl::Offer(options) => state.dialogs.sharing = Some(Sharing::Offered(options)),
        // The journal must have every stroke's meaning before it changes hands.
        SharingControl::Start(_) if state.link.is_busy() => {}
        SharingControl::Start(options) => state.calls.push_back(HostCall::Share(options)),
        SharingControl::RenewSecret => state.calls.push_back(HostCall::RenewSecret),
        SharingControl::End => _ = end(state),
    }
}

/// Whether the part was being served.
pub fn end(state: &mut State) -> bool {
    let was_served = state.dialogs.sharing.take().is_some_and(|sharing| sharing.is_served());
    state.calls.extend(was_served.then_some(HostCall::StopSharing));
    was_served
}

pub fn invited(state: &mut State, invitation: Result<Invitation>) {
    match invitation {
        Ok(invitation) => state.dialogs.sharing = Some(Sharing::Waiting(invitation)),
        Err(error) => state.dialogs.tell("It cannot go to a tablet", [sentence(&error)]),
    }
}

pub fn joined(state: &mut State) {
    state.dialogs.sharing = match state.dialogs.sharing.take() {
        Some(Sharing::Waiting(invitation)) => Some(Sharing::Joined(invitation)),
        other => other,
    };
}

/// What the window held is in the tablet's journal too, so it gives way with no question.
pub fn returned(state: &mut State, start: Start) {
    opening::leave_now(state, start.into());
}
