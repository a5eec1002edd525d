//! Handles, measuring, the section and the image to trace over.

use super::{camera, editing};
use crate::display::{Measurement, TAP_REACH};
use crate::geometry::{Frame, Point2, range};
use crate::ink::{Command, SectionPlane, UnderlayEdit};
use crate::support::base64;
use crate::support::error::Error;
use crate::window::intent::CameraMove;
use crate::window::protocol::Request;
use crate::window::render::Raster;
use crate::window::state::{AidControl, AidMode, HandleTarget, KeypadTarget, State};
use crate::window::wording::sentence;
use std::sync::Arc;

/// A new image's share of the window's width or height.
const IMAGE_SHARE: f64 = 0.6;

pub fn control(state: &mut State, control: AidControl) {
    match control {
        AidControl::Drag(handle) if state.aids.dragged.as_ref() == Some(&handle) => {}
        AidControl::Drag(handle) => {
            state.messages.hide_hint();
            if let (HandleTarget::SectionOffset, Some(section)) = (&handle.target, &mut state.viewport.section) {
                section.height = state.aids.section_base + handle.value;
            }
            handle.command().into_iter().for_each(|command| state.link.preview(Some(command)));
            state.aids.dragged = Some(handle);
        }
        AidControl::Measure(things) => {
            state.messages.hide_hint();
            if !things.is_empty() {
                state.link.ask(Request::Measure(things.clone()));
            }
            state.aids.mode = Some(AidMode::Measuring(things, Measurement::default()));
        }
        AidControl::PlaceImage => state.aids.mode = Some(AidMode::PlacingImage(Vec::new())),
        AidControl::EndMode => state.aids.mode = None,
        AidControl::Section(frame) => cut_at(state, &frame),
        AidControl::FlipSection => {
            state.aids.section_base *= -1.0;
            state.viewport.section =
                state.viewport.section.map(|it| SectionPlane { normal: -it.normal, height: -it.height });
        }
        AidControl::EndSection => state.viewport.section = None,
        AidControl::UsePlane(name, frame) => {
            editing::command(state, Command::PickPlane { name });
            (state.aids.mode, state.aids.touched) = (None, None);
            if state.viewport.view().to_sketch(Point2::origin(), &frame).is_none() {
                camera::go(state, CameraMove::FacePlane(frame));
            }
        }
    }
}

/// A plane that would cut off all of the part or none of it is moved to the part's middle.
fn cut_at(state: &mut State, frame: &Frame) {
    let normal = frame.normal() * 1f64.copysign(frame.normal().dot(&state.viewport.view().toward_eye));
    let Some(mesh) = &state.snapshot.mesh else { return };
    let (base, [low, high]) = (frame.origin.coords.dot(&normal), range(mesh.points().map(|it| it.coords.dot(&normal))));
    let middle = low.midpoint(high);
    let height = if (base - middle).abs() < 0.499 * (high - low) { base } else { middle };
    (state.aids.section_base, state.viewport.section) = (base, Some(SectionPlane { normal, height }));
}

/// Whether an aid took the tap. If none did, it notes whose face was tapped.
pub fn tap(state: &mut State, at: Point2) -> bool {
    let view = state.viewport.view();
    match &mut state.aids.mode {
        Some(AidMode::Measuring(..)) => {
            let thing = state.snapshot.measurable_at(&view, at);
            control(state, thing.map_or(AidControl::Measure(Vec::new()), |it| state.aids.measuring_also(it)));
        }
        Some(AidMode::PlacingImage(points)) => {
            if points.len() == 2 {
                points.clear();
            }
            points.extend(state.snapshot.history.underlay.as_ref().and_then(|it| view.to_sketch(at, &it.frame)));
            if let [from, to] = points[..] {
                let below = egui::pos2(at.x as f32 + 16.0, at.y as f32);
                state.keypad = Some(state.keypad_for(KeypadTarget::ImageScale(from, to), below));
            }
        }
        None => {
            let mesh = state.snapshot.mesh.as_ref().filter(|mesh| mesh.edge_near(&view, at, TAP_REACH).is_none());
            let mesh = mesh.filter(|_| state.snapshot.sketch.is_none());
            state.aids.touched = mesh.and_then(|mesh| Some(mesh.faces[mesh.face_at(&view, at)?.0].feature.clone()));
        }
    }
    state.aids.mode.is_some()
}

/// After an edit, what was tapped may have moved or gone.
pub fn forget_taps(state: &mut State) {
    match &mut state.aids.mode {
        Some(AidMode::Measuring(things, sizes)) => (*things, *sizes) = Default::default(),
        Some(AidMode::PlacingImage(points)) => points.clear(),
        None => {}
    }
    state.aids.mode.take_if(|it| matches!(it, AidMode::PlacingImage(_)) && state.snapshot.history.underlay.is_none());
}

/// Upright in the middle of the view, on the plane that the pen draws on.
pub fn lay_image(state: &mut State, file_name: String, bytes: &[u8]) {
    let aspect = match Raster::decode(bytes) {
        Ok(raster) => raster.aspect,
        Err(error) => return state.messages.complaint = Some(sentence(&error.at(file_name))),
    };
    let plane = state.drawing_frame();
    let view = state.viewport.goal().square_to(&plane).view(state.viewport.size);
    let frame = Frame { origin: plane.to_model(plane.to_local(view.target)), u: view.right(), v: view.up };
    let width = view.size[0].min(view.size[1] / aspect) * IMAGE_SHARE * view.mm_per_px;
    let data = base64::encode(bytes).into();
    editing::command(state, Command::Underlay(UnderlayEdit::Lay { file_name, data, frame, width }));
    state.viewport.glide_to(state.viewport.goal().square_to(&plane));
    control(state, AidControl::PlaceImage);
}

/// Cuts the part and decodes the image again, where they have changed.
pub fn refresh(State { aids, snapshot, viewport, messages, .. }: &mut State) {
    let wanted = snapshot.mesh.as_ref().zip(viewport.section);
    aids.sectioned
        .take_if(|(part, at, _)| !wanted.is_some_and(|(mesh, plane)| Arc::ptr_eq(mesh, part) && plane == *at));
    if let Some((mesh, plane)) = wanted {
        aids.sectioned.get_or_insert_with(|| (mesh.clone(), plane, mesh.sectioned(&plane).into()));
    }

    let underlay = snapshot.history.underlay.as_ref();
    aids.image.take_if(|(data, _)| !underlay.is_some_and(|it| Arc::ptr_eq(&it.data, data)));
    if let Some(underlay) = underlay.filter(|_| aids.image.is_none()) {
        let garbled = || Error::new("the image is not in base 64").remedy("Replace it or remove it.");
        let decoded = base64::decode(&underlay.data).ok_or_else(garbled).and_then(|bytes| Raster::decode(&bytes));
        let decoded = decoded.map_err(|error| messages.complaint = Some(sentence(&error.at(&underlay.file_name))));
        aids.image = Some((underlay.data.clone(), decoded.ok().map(Arc::new)));
    }
}
