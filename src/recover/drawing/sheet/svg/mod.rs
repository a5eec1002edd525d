//! The edges of an SVG file's shapes, in millimetres from the page's lower left corner, with y up.

mod cubic;
mod numbers;
mod path;
mod style;
#[cfg(test)]
mod tests;

use super::{Expansion, Tally};
use crate::geometry::{Curve, Point2, Vector2, bounds, rounded};
use crate::recover::drawing::{GIVE_UNIT, Outline};
use crate::support::error::{Error, Result, excerpt};
use crate::support::xml::{self, Element};
use numbers::{Numbers, PIXEL, Transform, fitted, has_real_unit, length, shift, stretch, transform};
use path::{Pen, check_count};
use std::collections::HashMap;
use style::{Properties, StyleSheet};

/// Elements that draw nothing where they stand.
const UNDRAWN: &str = "defs symbol title desc metadata style script clipPath mask marker pattern filter \
    linearGradient radialGradient font view namedview path-effect perspective";
const SHAPES: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];
const EFFECTS: [&str; 6] = ["clip-path", "mask", "filter", "marker-start", "marker-mid", "marker-end"];
const WHITE: [&str; 4] = ["white", "#fff", "#ffffff", "rgb(255,255,255)"];
/// A `use` can repeat a long attribute without drawing any curve, so characters are counted too.
const CHARACTERS_TO_AN_ITEM: usize = 500;
/// Groups and `use`s together, and shallow enough to walk by recursion.
const MAX_DEPTH: usize = 96;

/// `unit` is the millimetres to a unit of the file's coordinates, where the user says so.
pub fn read_svg(text: &str, unit: Option<f64>) -> Result<Outline> {
    let xml::Tree { root, fault } = xml::parse(text)?;
    fault.map_or(Ok(()), Err)?;
    if !root.is("svg") {
        let cause = format!("the root element is `{}`, so this is not an SVG file", excerpt(&root.name));
        return Err(root.blame(Error::new(cause).remedy("Check that it is the right file.")));
    }
    let mut reader = SvgReader::default();
    reader.index(&root);
    let (page, is_sized) = page_of(&root, unit).map_err(|fault| root.blame(fault))?;
    reader.element(&root, page)?;
    let SvgReader { curves, mut tally, styles, .. } = reader;
    for selector in styles.unread {
        tally.name("style rules with a compound selector are not applied", selector, "Save the file as plain SVG.");
    }
    let mut warnings = Vec::from_iter(tally.warnings());
    if !is_sized && !curves.is_empty() {
        let [low, high] = bounds(curves.iter().flat_map(Curve::outermost));
        let [wide, tall] = [high.x - low.x, high.y - low.y].map(|side| rounded(side, 2));
        let cause = format!("the file gives no real size, so at 96 pixels to the inch it is {wide} by {tall} mm");
        warnings.push(Error::new(cause).remedy(GIVE_UNIT));
    }
    Ok(Outline { curves, warnings })
}

/// What an element has from those that it is in.
#[derive(Clone, Copy)]
struct Context<'a> {
    transform: Transform,
    /// What percentages are of.
    viewport: Vector2,
    fill: &'a str,
    stroke: &'a str,
    visibility: &'a str,
    depth: usize,
}

/// With whether the page has a size in real units.
fn page_of<'a>(root: &Element, unit: Option<f64>) -> Result<(Context<'a>, bool)> {
    let view = view_box(root)?;
    let given = ["width", "height"].map(|name| root.attribute(name).filter(|it| !it.ends_with('%') && *it != "auto"));
    let [width, height] = given.map(|side| side.map(|side| length(side, 0.0)).transpose());
    let own = view.map(|[.., width, height]| Vector2::new(width, height));
    let mut size = match (width?, height?, own) {
        (Some(width), None, Some(own)) => own * (width / own.x),
        (None, Some(height), Some(own)) => own * (height / own.y),
        (None, None, Some(own)) => own,
        (width, height, _) => Vector2::new(width.unwrap_or(0.0), height.unwrap_or(0.0)),
    };
    size = own.filter(|_| unit.is_some()).unwrap_or(size);
    let millimetres = stretch(Vector2::new(1.0, -1.0) * unit.unwrap_or(PIXEL)) * shift(-Vector2::y() * size.y);
    let page = Context {
        transform: millimetres,
        viewport: size,
        fill: "black",
        stroke: "none",
        visibility: "visible",
        depth: 0,
    };
    Ok((page.through(root, size)?, unit.is_some() || given.into_iter().flatten().any(has_real_unit)))
}

fn view_box(element: &Element) -> Result<Option<[f64; 4]>> {
    let Some(text) = element.attribute("viewBox") else { return Ok(None) };
    match Numbers(text).all()?[..] {
        [x, y, width, height] if width > 0.0 && height > 0.0 => Ok(Some([x, y, width, height])),
        _ => Err(Error::new(format!("the viewBox `{}` has no area", excerpt(text)))
            .remedy("Give it four numbers: x, y, width and height.")),
    }
}

impl Context<'_> {
    /// Inside an `svg` or a `symbol` of that size.
    fn through(self, element: &Element, size: Vector2) -> Result<Self> {
        let Some(view) = view_box(element)? else { return Ok(Self { viewport: size, ..self }) };
        let inner = fitted(view, size, element.attribute("preserveAspectRatio").unwrap_or_default());
        Ok(Self { transform: self.transform * inner, viewport: Vector2::new(view[2], view[3]), ..self })
    }

    /// A length along x and one along y, each where it is given.
    fn lengths(&self, element: &Element, names: [&str; 2]) -> Result<[Option<f64>; 2]> {
        let given = |axis: usize| element.attribute(names[axis]).filter(|text| *text != "auto");
        let [x, y] = [0, 1].map(|axis| given(axis).map(|text| length(text, self.viewport[axis])).transpose());
        Ok([x?, y?])
    }

    fn pair(&self, element: &Element, names: [&str; 2], otherwise: Vector2) -> Result<Vector2> {
        let [x, y] = self.lengths(element, names)?;
        Ok(Vector2::new(x.unwrap_or(otherwise.x), y.unwrap_or(otherwise.y)))
    }

    fn point(&self, element: &Element, names: [&str; 2]) -> Result<Point2> {
        self.pair(element, names, Vector2::zeros()).map(Point2::from)
    }

    fn draw(&self, shape: &Element) -> Result<Pen> {
        let mut pen = Pen::new(self.transform, self.fill != "none" && !shape.is("line"));
        let text = |name| shape.attribute(name).unwrap_or_default();
        let radii = || self.lengths(shape, ["rx", "ry"]).map(|[x, y]| [x.or(y), y.or(x)].map(|it| it.unwrap_or(0.0)));
        match shape.name.as_str() {
            "path" => pen.path(text("d"))?,
            "polyline" | "polygon" => pen.polyline(text("points"), shape.is("polygon"))?,
            "line" => pen.line(self.point(shape, ["x1", "y1"])?, self.point(shape, ["x2", "y2"])?)?,
            "rect" => {
                let size = self.pair(shape, ["width", "height"], Vector2::zeros())?;
                if size.min() > 0.0 {
                    pen.rectangle(self.point(shape, ["x", "y"])?, size, radii()?.into())?;
                }
            }
            round => {
                let radius = || length(shape.attribute("r").unwrap_or("0"), self.viewport.norm() / 2f64.sqrt());
                let radii = if round == "circle" { Vector2::repeat(radius()?) } else { radii()?.into() };
                if radii.min() > 0.0 {
                    pen.ellipse(self.point(shape, ["cx", "cy"])?, radii)?;
                }
            }
        }
        Ok(pen)
    }

    /// Whether a shape is white paper behind the drawing.
    fn is_backdrop(&self, shape: &Element) -> bool {
        let is_white = WHITE.contains(&self.fill.replace(' ', "").to_ascii_lowercase().as_str());
        let size = self.pair(shape, ["width", "height"], Vector2::zeros()).unwrap_or_default();
        is_white
            && self.stroke == "none"
            && shape.is("rect")
            && self.viewport.min() > 0.0
            && size >= self.viewport * 0.999
    }
}

#[derive(Default)]
struct SvgReader<'a> {
    by_id: HashMap<&'a str, &'a Element>,
    styles: StyleSheet<'a>,
    expansion: Expansion,
    curves: Vec<Curve>,
    tally: Tally,
}

impl<'a> SvgReader<'a> {
    fn index(&mut self, element: &'a Element) {
        element.attribute("id").into_iter().for_each(|id| _ = self.by_id.entry(id).or_insert(element));
        if element.is("style") {
            self.styles.add(element.text());
        }
        element.children.iter().for_each(|child| self.index(child));
    }

    fn element(&mut self, element: &'a Element, outer: Context<'a>) -> Result<()> {
        let (tag, properties) = (element.name.as_str(), self.styles.of(element));
        let blame = |fault: Error| element.blame(fault.at(format!("`{}`", excerpt(tag))));
        let characters: usize =
            element.attribute_names().take(64).filter_map(|it| element.attribute(it)).map(str::len).sum();
        self.expansion.count(1 + characters / CHARACTERS_TO_AN_ITEM).map_err(blame)?;
        if UNDRAWN.split_whitespace().any(|known| known == tag) {
            return Ok(());
        }
        let is_clear = properties.get("opacity").is_some_and(|it| it.parse() == Ok(0.0));
        if is_clear || properties.get("display") == Some(&"none") {
            self.name("hidden elements are left out", element, "Show any that belong to the outline.");
            return Ok(());
        }
        let context = self.entered(element, &properties, outer).map_err(blame)?;
        match tag {
            "svg" if outer.depth > 0 => {
                let (inner, size) = placed(element, context).map_err(blame)?;
                self.children(element, inner.through(element, size).map_err(blame)?)
            }
            "svg" | "g" | "a" => self.children(element, context),
            "switch" => {
                let mut plain = element.children.iter().filter(|it| it.attribute("requiredExtensions").is_none());
                plain.next().map_or(Ok(()), |child| self.element(child, context))
            }
            "use" => {
                let link = element.attribute("href").unwrap_or_default();
                let Some(original) = link.strip_prefix('#').and_then(|id| self.by_id.get(id).copied()) else {
                    self.tally.name("links to what is not in the file are left out", link, "Embed what they link to.");
                    return Ok(());
                };
                let (inner, size) = placed(element, context).map_err(blame)?;
                self.expansion.enter(format!("`{link}`")).map_err(blame)?;
                match original.is("symbol") || original.is("svg") {
                    true => self.children(original, inner.through(original, size).map_err(blame)?)?,
                    false => self.element(original, inner)?,
                }
                self.expansion.leave();
                Ok(())
            }
            _ if SHAPES.contains(&tag) => self.shape(element, context).map_err(blame),
            "text" | "flowRoot" => {
                self.name("text is left out", element, "Convert it to paths, or add a text to the part.");
                Ok(())
            }
            _ => {
                self.tally.name("elements that are no shapes are left out", tag, "Trace them as paths.");
                Ok(())
            }
        }
    }

    fn children(&mut self, parent: &'a Element, context: Context<'a>) -> Result<()> {
        parent.children.iter().try_for_each(|child| self.element(child, context))
    }

    fn entered(&mut self, element: &Element, own: &Properties<'a>, outer: Context<'a>) -> Result<Context<'a>> {
        if outer.depth == MAX_DEPTH {
            return Err(Error::new(format!("groups nest more than {MAX_DEPTH} deep")).remedy("Ungroup them."));
        }
        let or = |name: &str, inherited: &'a str| own.get(name).copied().unwrap_or(inherited);
        let effects = EFFECTS.into_iter().filter(|effect| or(effect, "none") != "none");
        for effect in effects.chain(element.attribute("transform-origin").map(|_| "transform-origin")) {
            self.tally.name("effects on shapes are not applied", effect, "Convert what they show to plain paths.");
        }
        Ok(Context {
            transform: outer.transform * transform(or("transform", ""))?,
            viewport: outer.viewport,
            fill: or("fill", outer.fill),
            stroke: or("stroke", outer.stroke),
            visibility: or("visibility", outer.visibility),
            depth: outer.depth + 1,
        })
    }

    fn shape(&mut self, shape: &Element, context: Context) -> Result<()> {
        let is_unpainted = context.fill == "none" && context.stroke == "none";
        if is_unpainted || context.visibility != "visible" || self.curves.is_empty() && context.is_backdrop(shape) {
            self.name("hidden elements are left out", shape, "Show any that belong to the outline.");
            return Ok(());
        }
        let Pen { curves, cubics, .. } = context.draw(shape)?;
        for _ in 0..cubics {
            let cause = format!("cubic curves are read as arcs and conics, within {} mm", cubic::TOLERANCE);
            self.tally.count(&cause, "Where a size matters, give it a dimension.");
        }
        self.curves.extend(curves);
        check_count(self.curves.len())
    }

    /// Lists an element under its words, its id or its tag.
    fn name(&mut self, cause: &str, element: &Element, remedy: &'static str) {
        let words = [element].into_iter().chain(&element.children).map(Element::text).find(|it| !it.is_empty());
        self.tally.name(cause, words.or(element.attribute("id")).unwrap_or(&element.name), remedy);
    }
}

/// At the `x` and `y` of a `use` or an inner `svg`, with the size that it gives.
fn placed<'a>(element: &Element, context: Context<'a>) -> Result<(Context<'a>, Vector2)> {
    let transform = context.transform * shift(context.point(element, ["x", "y"])?.coords);
    Ok((Context { transform, ..context }, context.pair(element, ["width", "height"], context.viewport)?))
}
