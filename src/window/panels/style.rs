//! How the panels look.

use super::layout::FINGERTIP;
use crate::window::render::Palette;
use egui::{Color32, CornerRadius, FontId, Stroke, TextStyle, vec2};

pub fn dress(context: &egui::Context, wide_font: Option<Vec<u8>>, is_touch: bool) {
    let mut fonts = egui::FontDefinitions::default();
    egui_phosphor::add_to_fonts(&mut fonts, egui_phosphor::Variant::Regular);
    if let Some(bytes) = wide_font {
        fonts.font_data.insert("wide".into(), egui::FontData::from_owned(bytes).into());
        fonts.families.values_mut().for_each(|family| family.push("wide".into()));
    }
    context.set_fonts(fonts);
    context.options_mut(|options| {
        // The panels' points must stay the canvas's logical pixels.
        options.zoom_with_keyboard = false;
        // A pen slides a little as it taps, and a finger more.
        options.input_options.max_click_dist = if is_touch { 13.0 } else { 9.0 };
        options.input_options.max_click_duration = f64::INFINITY;
    });
    for (theme, palette) in [(egui::Theme::Light, &Palette::LIGHT), (egui::Theme::Dark, &Palette::DARK)] {
        context.style_mut_of(theme, |style| restyle(style, palette, is_touch));
    }
}

fn restyle(style: &mut egui::Style, palette: &Palette, is_touch: bool) {
    let texts = [TextStyle::Body, TextStyle::Button, TextStyle::Small, TextStyle::Heading];
    style.text_styles.extend(texts.into_iter().zip([14.0, 14.0, 12.0, 21.0].map(FontId::proportional)));
    style.interaction.selectable_labels = false;
    style.spacing.icon_width = 18.0;
    style.spacing.icon_width_inner = 10.0;
    style.spacing.button_padding = vec2(10.0, 6.0);
    style.spacing.interact_size.y = 28.0;
    style.spacing.item_spacing = vec2(6.0, 5.0);
    if is_touch {
        (style.spacing.interact_size, style.spacing.button_padding.x) = (egui::Vec2::splat(FINGERTIP), 16.0);
    }
    let visuals = &mut style.visuals;
    // A blinking cursor would keep an idle window redrawing.
    visuals.text_cursor.blink = false;
    (visuals.window_fill, visuals.panel_fill) = (palette.panel.into(), palette.panel.into());
    visuals.extreme_bg_color = palette.raised.into();
    visuals.weak_text_color = Some(palette.faint_text.into());
    visuals.window_stroke = Stroke::new(1.0, palette.border);
    (visuals.window_corner_radius, visuals.menu_corner_radius) = (CornerRadius::same(12), CornerRadius::same(10));
    let color = Color32::from_black_alpha(if palette.is_dark { 70 } else { 20 });
    visuals.window_shadow = egui::Shadow { offset: [0, 3], blur: 14, spread: 0, color };
    visuals.popup_shadow = visuals.window_shadow;
    visuals.selection.bg_fill = palette.accent.faded(0.22).into();
    visuals.selection.stroke = Stroke::new(1.0, palette.accent);
    visuals.slider_trailing_fill = true;
    let widgets = &mut visuals.widgets;
    let fills = [
        (&mut widgets.noninteractive, palette.panel),
        (&mut widgets.inactive, palette.raised),
        (&mut widgets.hovered, palette.border),
        (&mut widgets.active, palette.border),
        (&mut widgets.open, palette.border),
    ];
    for (widget, fill) in fills {
        (widget.bg_fill, widget.weak_bg_fill, widget.bg_stroke) = (fill.into(), fill.into(), Stroke::NONE);
        (widget.fg_stroke.color, widget.corner_radius, widget.expansion) =
            (palette.text.into(), CornerRadius::same(7), 0.0);
    }
    // Check boxes and slider rails would vanish against the panel.
    widgets.inactive.bg_fill = palette.border.into();
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, palette.border);
}
