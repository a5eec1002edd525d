//! A trace format: which channels a point has, and what their numbers mean.

use crate::error::{Error, Result, excerpt};
use crate::geometry::Point2;
use crate::ink::Sample;
use crate::xml::Element;

const PIXELS_PER_INCH: f64 = 96.0;
const PIXELS_PER_MM: f64 = PIXELS_PER_INCH / 25.4;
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

pub struct Format {
    /// Every point has this many values, and may go on with the intermittent ones.
    pub regular: usize,
    pub total: usize,
    x: Channel,
    y: Channel,
    time: Option<Channel>,
    /// With the value that means no pressure.
    force: Option<(Channel, f64)>,
    /// `S`, which is false while the pen hovers.
    tip: Option<usize>,
    /// Files with no format often have a time after x and y all the same.
    pub declared: bool,
}

impl Default for Format {
    fn default() -> Self {
        let [x, y] = [0, 1].map(|place| Channel { place, scale: 1.0 });
        Self { regular: 2, total: 2, x, y, time: None, force: None, tip: None, declared: false }
    }
}

impl Format {
    pub fn new(format: &Element, source: Option<&Element>) -> Result<Self> {
        let mut channels: Vec<&Element> = format.all("channel").collect();
        let regular = channels.len();
        channels.extend(format.all("intermittentChannels").flat_map(|group| group.all("channel")));
        if channels.len() > MAX_CHANNELS {
            let cause = format!("the trace format has more than {MAX_CHANNELS} channels");
            return Err(format.blame(Error::new(cause).remedy("Keep only X, Y, T and F.")));
        }
        let place = |name: &str| channels.iter().position(|channel| is_named(channel, "name", name));
        let measured = |name: &str, units: &[(&str, f64)]| {
            let channel =
                |place: usize| scale(channels[place], name, source, units).map(|scale| Channel { place, scale });
            place(name).map(channel).transpose()
        };
        let (Some(x), Some(y)) = (measured("X", &PIXELS)?, measured("Y", &PIXELS)?) else {
            return Err(format.blame(Error::new("the trace format lacks an X or a Y channel").remedy("Add it.")));
        };
        let force = place("F").map(|place| {
            let [least, most] =
                [("min", 0.0), ("max", 1.0)].map(|(bound, or)| number(channels[place], bound).unwrap_or(or));
            (Channel { place, scale: (most - least).recip() }, least)
        });
        let force = force.filter(|(channel, _)| channel.scale.is_normal());
        let time = measured("T", &MILLISECONDS)?;
        Ok(Self { regular, total: channels.len(), x, y, time, force, tip: place("S"), declared: true })
    }

    /// `None` where the pen was not on the surface, or its place is unknown.
    pub fn sample(&self, values: &[Option<f64>]) -> Option<Sample> {
        if self.tip.is_some_and(|place| values[place] == Some(0.0)) {
            return None;
        }
        let read = |channel: Channel| Some(values[channel.place]? * channel.scale);
        Some(Sample {
            at: Point2::new(read(self.x)?, read(self.y)?),
            milliseconds: self.time.and_then(read),
            pressure: self.force.and_then(|(channel, least)| Some(read(channel)? - least * channel.scale)),
        })
    }
}

fn is_named(element: &Element, attribute: &str, name: &str) -> bool {
    element.attribute(attribute).is_some_and(|own| own.eq_ignore_ascii_case(name))
}

fn number(element: &Element, attribute: &str) -> Option<f64> {
    element.attribute(attribute)?.parse().ok().filter(|number: &f64| number.is_finite())
}

/// A resolution, in steps to a unit, says more than the channel's own unit does.
fn scale(channel: &Element, name: &str, source: Option<&Element>, units: &[(&str, f64)]) -> Result<f64> {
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
    Ok(sign * size / resolution.map_or(1.0, |(_, steps)| steps))
}
