//! Moving the camera.

use crate::window::intent::CameraMove;
use crate::window::render::Camera;
use crate::window::state::State;

pub fn go(state: &mut State, movement: CameraMove) {
    let goal = state.viewport.goal();
    match movement {
        CameraMove::Orbit(drag, pivot) => state.viewport.steer().orbit(drag, pivot),
        CameraMove::Pan(drag) => state.viewport.steer().pan(drag),
        CameraMove::Zoom(factor, about) => state.viewport.zoom(factor, about),
        #[cfg(feature = "benchmarks")]
        CameraMove::Arrive => *state.viewport.steer() = goal,
        CameraMove::Fit => fit(state, goal),
        CameraMove::Isometric => fit(state, goal.isometric()),
        CameraMove::FaceSketch => fit(state, goal.square_to(&state.drawing_frame())),
        CameraMove::FacePlane(frame) => fit(state, goal.square_to(&frame)),
        CameraMove::Face(toward_eye) => fit(state, goal.facing(toward_eye)),
    }
}

fn fit(state: &mut State, camera: Camera) {
    match state.board.is_open {
        true => state.viewport.glide_to(Camera::default()),
        false => state.viewport.fit(camera, &state.extent(), state.margins()),
    }
}
