//! Pens on Windows, by its pointer messages. They are kept from winit, which would take them for fingers.

#![allow(unsafe_code)]

use super::sample::PenSample;
use crate::geometry::Point2;
use crate::window::pointer::{AWAY, PointerButton};
use std::sync::mpsc::{self, Receiver};
use windows_sys::Win32::Foundation::{POINT, RECT};
use windows_sys::Win32::Graphics::Gdi::ClientToScreen;
use windows_sys::Win32::UI::Input::Pointer::{
    GetPointerDeviceRects, GetPointerPenInfoHistory, POINTER_FLAG_INCONTACT, POINTER_PEN_INFO,
};
use windows_sys::Win32::UI::WindowsAndMessaging::{
    MSG, PEN_FLAG_BARREL, PEN_FLAG_ERASER, PEN_FLAG_INVERTED, PEN_MASK_PRESSURE, WM_POINTERDOWN, WM_POINTERLEAVE,
    WM_POINTERUP, WM_POINTERUPDATE,
};
use winit::event_loop::EventLoopBuilder;
use winit::platform::windows::EventLoopBuilderExtWindows;

const FULL_PRESSURE: f64 = 1024.0;
/// Of the samples that Windows has merged into one message.
const MOST_SAMPLES: usize = 64;

/// The samples come in device pixels.
pub fn listen(builder: &mut EventLoopBuilder<()>) -> Receiver<PenSample> {
    let (sender, samples) = mpsc::channel();
    builder.with_msg_hook(move |message| {
        // SAFETY: winit passes the message that it has just fetched.
        let samples = samples_of(unsafe { &*message.cast::<MSG>() });
        samples.iter().for_each(|sample| _ = sender.send(*sample));
        !samples.is_empty()
    });
    samples
}

/// Empty unless it is a pen's.
fn samples_of(message: &MSG) -> Vec<PenSample> {
    if ![WM_POINTERDOWN, WM_POINTERUPDATE, WM_POINTERUP, WM_POINTERLEAVE].contains(&message.message) {
        return Vec::new();
    }
    let (mut history, mut count) = ([POINTER_PEN_INFO::default(); MOST_SAMPLES], MOST_SAMPLES as u32);
    let (pointer, mut corner) = (u32::from(message.wParam as u16), POINT::default());
    // SAFETY: each pointer is to a live value of the right type, and `count` is the array's length.
    let is_pen = unsafe {
        GetPointerPenInfoHistory(pointer, &raw mut count, history.as_mut_ptr()) != 0
            && ClientToScreen(message.hwnd, &raw mut corner) != 0
    };
    let sample = |pen: &POINTER_PEN_INFO| PenSample {
        at: on_screen(pen) - Point2::new(corner.x.into(), corner.y.into()).coords,
        pressure: (pen.penMask & PEN_MASK_PRESSURE != 0).then(|| f64::from(pen.pressure) / FULL_PRESSURE),
        is_touching: pen.pointerInfo.pointerFlags & POINTER_FLAG_INCONTACT != 0,
        is_eraser: pen.penFlags & (PEN_FLAG_ERASER | PEN_FLAG_INVERTED) != 0,
        barrel: (pen.penFlags & PEN_FLAG_BARREL != 0).then_some(PointerButton::Secondary),
    };
    // The newest is first.
    let known = &history[..if is_pen { MOST_SAMPLES.min(count as usize) } else { 0 }];
    let mut samples = Vec::from_iter(known.iter().rev().map(sample));
    if let Some(&last) = samples.last().filter(|_| message.message == WM_POINTERLEAVE) {
        let lifted = PenSample { is_touching: false, ..last };
        samples = vec![lifted, PenSample { at: AWAY, ..lifted }];
    }
    samples
}

/// The digitiser's own units are finer than pixels.
fn on_screen(POINTER_PEN_INFO { pointerInfo: info, .. }: &POINTER_PEN_INFO) -> Point2 {
    let (mut device, mut screen) = (RECT::default(), RECT::default());
    // SAFETY: both pointers are to live rectangles.
    let is_known = unsafe { GetPointerDeviceRects(info.sourceDevice, &raw mut device, &raw mut screen) != 0 };
    if !is_known || device.right <= device.left || device.bottom <= device.top {
        return Point2::new(info.ptPixelLocation.x.into(), info.ptPixelLocation.y.into());
    }
    let placed = |at: i32, [from, to]: [i32; 2], [low, high]: [i32; 2]| {
        f64::from(low) + f64::from(at - from) / f64::from(to - from) * f64::from(high - low)
    };
    Point2::new(
        placed(info.ptHimetricLocation.x, [device.left, device.right], [screen.left, screen.right]),
        placed(info.ptHimetricLocation.y, [device.top, device.bottom], [screen.top, screen.bottom]),
    )
}
