//! A trace format: which channels a point has, and what their numbers mean.

use super::canvas;
use super::contexts::Context;
use crate::geometry::{INCH, Point2};
use crate::ink::Sample;
use crate::support::error::{Error, Result, excerpt};
use crate::support::xml::Element;
use nalgebra::{Matrix2, Matrix2x3, Vector2, Vector3};

const PIXELS_PER_INCH: f64 = 96.0;
const PIXELS_PER_MM: f64 = PIXELS_PER_INCH / INCH;
/// The standard names fewer than twenty.
const MAX_CHANNELS: usize = 64;

const PIXELS: [(&str, f64); 9] = [
    ("m", 1000.0 * PIXELS_PER_MM),
    ("cm", 10.0 * PIXELS_PER_MM),
    ("mm", PIXELS_PER_MM),
    ("himetric", PIXELS_PER_MM / 100.0),
    ("in", PIXELS_PER_INCH),
    ("pt", PIXELS_PER_INCH / 72.0),
    ("pc", PIXELS_PER_INCH / 6.0),
    ("px", 1.0),
    ("dev", 1.0),
];
const MILLISECONDS: [(&str, f64); 3] = [("s", 1000.0), ("ms", 1.0), ("dev", 1.0)];

/// A channel's place in a point, and what one of its steps is worth.
#[derive(Clone, Copy)]
struct Channel {
    place: usize,
    scale: f64,
}

#[derive(Clone, Copy)]
pub struct TraceFormat {
    /// Every point has this many values, and may go on with the intermittent ones.
    pub regular: usize,
    pub total: usize,
    /// Where X and Y are in a point.
    pub places: [usize; 2],
    /// From (X, Y, 1) to the screen.
    to_pixels: Matrix2x3<f64>,
    time: Option<Channel>,
    /// With the value that means no pressure.
    force: Option<(Channel, f64)>,
    /// `S`, which is false while the pen hovers.
    pub tip: Option<usize>,
    /// Files with no format often have a time after x and y all the same.
    pub declared: bool,
    pub has_unit: bool,
    /// Whether it has a canvas transform that is not applied.
    pub is_unmapped: bool,
}

impl TraceFormat {
    /// The context's `canvas` is that canvas's trace format.
    pub fn new(Context { channels: format, source, canvas, transform }: Context) -> Result<Self> {
        let mut channels: Vec<&Element> = format.iter().flat_map(|format| format.all("channel")).collect();
        let regular = channels.len().max(2);
        let intermittent = format.iter().flat_map(|format| format.all("intermittentChannels"));
        channels.extend(intermittent.flat_map(|group| group.all("channel")));
        if let Some(extra) = channels.get(MAX_CHANNELS) {
            let cause = format!("the trace format has more than {MAX_CHANNELS} channels");
            return Err(extra.blame(Error::new(cause).remedy("Keep only X, Y, T and F.")));
        }
        let names: Vec<&str> = match format {
            Some(_) => channels.iter().map(|channel| channel.attribute("name").unwrap_or_default()).collect(),
            None => vec!["X", "Y"],
        };
        let place = |name: &str| names.iter().position(|own| own.eq_ignore_ascii_case(name));
        let own = pixels_per_step(&channels, source)?;
        let (Some(x), Some(y)) = (place("X"), place("Y")) else {
            let error = Error::new("the trace format lacks an X or a Y channel").remedy("Add it.");
            return Err(format.iter().fold(error, |error, format| format.blame(error)));
        };
        let mapping = transform.map(|transform| canvas::affine(transform, &names));
        // What a transform gives is in the canvas's units, where it has any.
        let onto = canvas.filter(|_| mapping.flatten().is_some()).into_iter().flat_map(|canvas| canvas.all("channel"));
        let (scales, has_unit) = Some(pixels_per_step(&Vec::from_iter(onto), None)?).filter(|it| it.1).unwrap_or(own);
        let force = place("F").map(|place| {
            let [least, most] =
                [("min", 0.0), ("max", 1.0)].map(|(bound, or)| number(channels[place], bound).unwrap_or(or));
            (Channel { place, scale: (most - least).recip() }, least)
        });
        // No reading depends on time, so a unit of it that is not known does no harm.
        let timed = |place: usize| scale(channels[place], "T", source, &MILLISECONDS).ok();
        Ok(Self {
            regular,
            total: names.len(),
            places: [x, y],
            to_pixels: Matrix2::from_diagonal(&scales) * mapping.flatten().unwrap_or_else(Matrix2x3::identity),
            time: place("T").and_then(|place| Some(Channel { place, scale: timed(place)?.0 })),
            force: force.filter(|(channel, _)| channel.scale.is_normal()),
            tip: place("S"),
            declared: format.is_some(),
            has_unit,
            is_unmapped: mapping == Some(None),
        })
    }

    pub fn is_hovering(&self, values: &[Option<f64>]) -> bool {
        self.tip.is_some_and(|place| values[place] == Some(0.0))
    }

    /// `None` where the pen's place is unknown.
    pub fn sample(&self, values: &[Option<f64>]) -> Option<Sample> {
        let read = |channel: Channel| Some(values[channel.place]? * channel.scale);
        let [x, y] = self.places.map(|place| values[place]);
        Some(Sample {
            at: Point2::from(self.to_pixels * Vector3::new(x?, y?, 1.0)),
            milliseconds: self.time.and_then(read),
            pressure: self.force.and_then(|(channel, least)| Some(read(channel)? - least * channel.scale)),
        })
    }
}

/// For X and Y, and whether either names a unit of length.
fn pixels_per_step(channels: &[&Element], source: Option<&Element>) -> Result<(Vector2<f64>, bool)> {
    let [x, y] = ["X", "Y"].map(|name| {
        let channel = channels.iter().find(|channel| is_named(channel, "name", name));
        channel.map_or(Ok((1.0, false)), |channel| scale(channel, name, source, &PIXELS))
    });
    let (x, y) = (x?, y?);
    Ok((Vector2::new(x.0, y.0), x.1 || y.1))
}

fn is_named(element: &Element, attribute: &str, name: &str) -> bool {
    element.attribute(attribute).is_some_and(|own| own.eq_ignore_ascii_case(name))
}

fn number(element: &Element, attribute: &str) -> Option<f64> {
    element.attribute(attribute)?.parse().ok().filter(|number: &f64| number.is_finite())
}

/// A resolution, in steps to a unit, says more than the channel's own unit does. With whether a unit is named.
fn scale(channel: &Element, name: &str, source: Option<&Element>, units: &[(&str, f64)]) -> Result<(f64, bool)> {
    let mut properties =
        source.and_then(|source| source.child("channelProperties")).into_iter().flat_map(|all| &all.children);
    let resolution = properties.find(|one| is_named(one, "channel", name) && is_named(one, "name", "resolution"));
    let resolution = resolution.and_then(|one| Some((one, number(one, "value").filter(|steps| *steps > 0.0)?)));
    let stated = resolution.and_then(|(one, _)| one.attribute("units")).map(|unit| unit.trim_start_matches("1/"));
    let unit = stated.or(channel.attribute("units")).filter(|unit| !unit.is_empty()).unwrap_or("dev");
    let Some((_, size)) = units.iter().find(|(known, _)| known.eq_ignore_ascii_case(unit)) else {
        let known: Vec<&str> = units.iter().map(|(known, _)| *known).collect();
        let cause = format!("the {name} channel is in `{}`, which Inkform does not know", excerpt(unit));
        return Err(channel.blame(Error::new(cause).remedy(format!("Use one of {}.", known.join(", ")))));
    };
    let sign = if is_named(channel, "orientation", "-ve") { -1.0 } else { 1.0 };
    Ok((sign * size / resolution.map_or(1.0, |(_, steps)| steps), unit != "dev"))
}
