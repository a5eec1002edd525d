//! Where the controls that several tests tap lie in the window, in pixels.

pub const DEPTH_CHIP: [f64; 2] = [1222.0, 238.0];
pub const EXPORT: [f64; 2] = [70.0, 292.0];
pub const EXTRUDE_ROW: [f64; 2] = [1100.0, 203.0];
pub const MENU: [f64; 2] = [36.0, 36.0];
pub const PEN_RECORDING: [f64; 2] = [300.0, 292.0];
