//! How the panels look, and the small parts that they are all made of.

use crate::geometry::{Point2, rounded};
use crate::program::render::{Colour, Palette};
use egui::{Align2, Color32, CornerRadius, FontId, Pos2, Response, RichText, Sense, Stroke, TextStyle, Ui, Vec2, vec2};

/// A comfortable target for a pen tip, in pixels.
pub const TARGET: f32 = 36.0;
pub const MARGIN: f32 = 12.0;

/// The built-in font has no Korean, Chinese or Japanese, so one of the system's stands in.
const WIDE_FONTS: [&str; 6] = [
    "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc",
    "/usr/share/fonts/google-noto-cjk/NotoSansCJK-Regular.ttc",
    "/usr/share/fonts/noto-cjk/NotoSansCJK-Regular.ttc",
    "/usr/share/fonts/truetype/nanum/NanumGothic.ttf",
    "/System/Library/Fonts/AppleSDGothicNeo.ttc",
    "C:\\Windows\\Fonts\\malgun.ttf",
];

pub fn colour(Colour([red, green, blue, alpha]): Colour) -> Color32 {
    Color32::from_rgba_unmultiplied(red, green, blue, alpha)
}

pub fn pos(point: Point2) -> Pos2 {
    Pos2::new(point.x as f32, point.y as f32)
}

pub fn number(value: f64) -> String {
    rounded(value, 3).to_string()
}

pub fn new_context() -> egui::Context {
    let context = egui::Context::default();
    let mut fonts = egui::FontDefinitions::default();
    egui_phosphor::add_to_fonts(&mut fonts, egui_phosphor::Variant::Regular);
    if let Some(bytes) = WIDE_FONTS.iter().find_map(|path| std::fs::read(path).ok()) {
        fonts.font_data.insert("wide".into(), egui::FontData::from_owned(bytes).into());
        fonts.families.values_mut().for_each(|family| family.push("wide".into()));
    }
    context.set_fonts(fonts);
    context.options_mut(|options| {
        // The panels' points must stay the canvas's logical pixels.
        options.zoom_with_keyboard = false;
        // A pen slides a little as it taps.
        options.input_options.max_click_dist = 9.0;
        options.input_options.max_click_duration = f64::INFINITY;
    });
    for (theme, palette) in [(egui::Theme::Light, &Palette::LIGHT), (egui::Theme::Dark, &Palette::DARK)] {
        context.style_mut_of(theme, |style| dress(style, palette));
    }
    context
}

fn dress(style: &mut egui::Style, palette: &Palette) {
    for (text, size) in
        [(TextStyle::Body, 14.0), (TextStyle::Button, 14.0), (TextStyle::Small, 12.0), (TextStyle::Heading, 21.0)]
    {
        style.text_styles.insert(text, FontId::proportional(size));
    }
    style.interaction.selectable_labels = false;
    style.spacing.icon_width = 18.0;
    style.spacing.icon_width_inner = 10.0;
    style.spacing.button_padding = vec2(10.0, 6.0);
    style.spacing.interact_size.y = 28.0;
    style.spacing.item_spacing = vec2(6.0, 5.0);
    let visuals = &mut style.visuals;
    // A blinking cursor would keep an idle window redrawing.
    visuals.text_cursor.blink = false;
    (visuals.window_fill, visuals.panel_fill) = (colour(palette.panel), colour(palette.panel));
    visuals.extreme_bg_color = colour(palette.raised);
    visuals.weak_text_color = Some(colour(palette.faint_text));
    visuals.window_stroke = Stroke::new(1.0, colour(palette.border));
    (visuals.window_corner_radius, visuals.menu_corner_radius) = (CornerRadius::same(12), CornerRadius::same(10));
    visuals.window_shadow = egui::Shadow {
        offset: [0, 3],
        blur: 14,
        spread: 0,
        color: Color32::from_black_alpha(if palette.is_dark { 70 } else { 20 }),
    };
    visuals.popup_shadow = visuals.window_shadow;
    visuals.selection = egui::style::Selection {
        bg_fill: colour(palette.accent.faded(0.22)),
        stroke: Stroke::new(1.0, colour(palette.accent)),
    };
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
        (widget.bg_fill, widget.weak_bg_fill, widget.bg_stroke) = (colour(fill), colour(fill), Stroke::NONE);
        (widget.fg_stroke.color, widget.corner_radius, widget.expansion) =
            (colour(palette.text), CornerRadius::same(7), 0.0);
    }
    // Check boxes and slider rails would vanish against the panel.
    widgets.inactive.bg_fill = colour(palette.border);
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, colour(palette.border));
}

pub fn palette_of(ui: &Ui) -> &'static Palette {
    if ui.visuals().dark_mode { &Palette::DARK } else { &Palette::LIGHT }
}

pub fn card(ui: &Ui, margin: i8) -> egui::Frame {
    egui::Frame::window(ui.style()).inner_margin(margin)
}

/// A card that floats over the canvas, held to a side of the window.
pub fn floating<R>(ui: &Ui, id: &str, anchor: Align2, offset: [f32; 2], contents: impl FnOnce(&mut Ui) -> R) -> R {
    let area = egui::Area::new(egui::Id::new(id)).anchor(anchor, offset).movable(false);
    area.show(ui.ctx(), |ui| card(ui, 5).show(ui, contents).inner).inner
}

/// A square with an icon, and a caption under it if there is one.
pub fn tile(ui: &mut Ui, icon: &str, caption: &str, size: Vec2, is_on: bool, sense: Sense) -> Response {
    let palette = palette_of(ui);
    let (rect, response) = ui.allocate_exact_size(size, sense);
    let fill = match (is_on, response.hovered() || response.dragged()) {
        (true, _) => palette.accent.faded(0.16),
        (false, is_hot) => palette.raised.faded(f32::from(is_hot)),
    };
    let ink = colour(if is_on { palette.accent } else { palette.text });
    ui.painter().rect_filled(rect, 8, colour(fill));
    let lift = if caption.is_empty() { 0.0 } else { 7.0 };
    ui.painter().text(
        rect.center() - vec2(0.0, lift),
        Align2::CENTER_CENTER,
        icon,
        FontId::proportional(size.y.min(TARGET) * 0.56),
        ink,
    );
    ui.painter().text(rect.center() + vec2(0.0, 13.0), Align2::CENTER_CENTER, caption, FontId::proportional(11.0), ink);
    response
}

pub fn icon_button(ui: &mut Ui, icon: &str, tip: &str) -> Response {
    tile(ui, icon, "", Vec2::splat(TARGET), false, Sense::click()).on_hover_text(tip)
}

pub fn main_button(ui: &mut Ui, label: &str) -> Response {
    ui.add(egui::Button::new(RichText::new(label).color(Color32::WHITE)).fill(colour(palette_of(ui).accent)))
}
