//! The colours of the light and dark themes.

/// sRGB with straight alpha.
#[derive(Clone, Copy, Debug, Default, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Colour(pub [u8; 4]);

impl Colour {
    const fn hex(rgb: u32) -> Self {
        Self((rgb << 8 | 0xff).to_be_bytes())
    }

    pub const fn faded(self, share: f32) -> Self {
        let [red, green, blue, alpha] = self.0;
        Self([red, green, blue, (alpha as f32 * share) as u8])
    }

    pub(super) fn floats(self) -> [f32; 4] {
        self.0.map(|part| f32::from(part) / 255.0)
    }
}

impl From<Colour> for egui::Color32 {
    fn from(Colour([red, green, blue, alpha]): Colour) -> Self {
        Self::from_rgba_unmultiplied(red, green, blue, alpha)
    }
}

/// None is near the red of an imported face or the blue of a selected one.
pub(super) const FEATURE_COLOURS: [Colour; 8] = [
    Colour::hex(0xd9d4c7),
    Colour::hex(0x9fd6a8),
    Colour::hex(0xf2d27a),
    Colour::hex(0xc4b0ec),
    Colour::hex(0x86d5d0),
    Colour::hex(0xd3e283),
    Colour::hex(0xe9b7e0),
    Colour::hex(0xc9a981),
];

/// One theme's colours.
#[derive(Debug, PartialEq)]
pub struct Palette {
    pub is_dark: bool,
    pub sky: Colour,
    pub ground: Colour,
    pub grid: Colour,
    /// X, Y and Z.
    pub axes: [Colour; 3],
    pub solid: Colour,
    pub hovered_face: Colour,
    pub selected_face: Colour,
    pub edge: Colour,
    pub ink: Colour,
    /// Selections, buttons, and curves that can still move.
    pub accent: Colour,
    /// Curves that are fully constrained.
    pub fixed: Colour,
    /// Points and curves that are selected.
    pub picked: Colour,
    pub warning: Colour,
    pub fault: Colour,
    pub panel: Colour,
    pub raised: Colour,
    pub border: Colour,
    pub text: Colour,
    pub faint_text: Colour,
}

impl Palette {
    pub fn of(is_dark: bool) -> &'static Self {
        if is_dark { &Self::DARK } else { &Self::LIGHT }
    }

    pub const LIGHT: Self = Self {
        is_dark: false,
        sky: Colour::hex(0xfafbfc),
        ground: Colour::hex(0xe6e9ee),
        grid: Colour::hex(0x4a5568).faded(0.2),
        axes: [Colour::hex(0xe0524d), Colour::hex(0x3fa564), Colour::hex(0x3d7ee8)],
        solid: Colour::hex(0xd3d9e2),
        hovered_face: Colour::hex(0xc6dbf7),
        selected_face: Colour::hex(0xa6ccff),
        edge: Colour::hex(0x232a35),
        ink: Colour::hex(0x1b2230),
        accent: Colour::hex(0x1668e3),
        fixed: Colour::hex(0x137a45),
        picked: Colour::hex(0xff7a00),
        warning: Colour::hex(0xc26a00),
        fault: Colour::hex(0xd13438),
        panel: Colour::hex(0xffffff),
        raised: Colour::hex(0xeef1f5),
        border: Colour::hex(0xd9dee6),
        text: Colour::hex(0x161b24),
        faint_text: Colour::hex(0x626d7e),
    };

    pub const DARK: Self = Self {
        is_dark: true,
        sky: Colour::hex(0x2b2e35),
        ground: Colour::hex(0x191b20),
        grid: Colour::hex(0xaab4c5).faded(0.16),
        axes: [Colour::hex(0xf0706b), Colour::hex(0x5cc583), Colour::hex(0x64a0ff)],
        solid: Colour::hex(0xa7afbc),
        hovered_face: Colour::hex(0xa3bbdc),
        selected_face: Colour::hex(0x7fa9e0),
        edge: Colour::hex(0x0e1014),
        ink: Colour::hex(0xf4f6fa),
        accent: Colour::hex(0x3f8fff),
        fixed: Colour::hex(0x3ccf85),
        picked: Colour::hex(0xff9a2e),
        warning: Colour::hex(0xffb04a),
        fault: Colour::hex(0xff6b6e),
        panel: Colour::hex(0x23262d),
        raised: Colour::hex(0x333740),
        border: Colour::hex(0x3b404a),
        text: Colour::hex(0xeef1f6),
        faint_text: Colour::hex(0x9ba5b5),
    };
}
