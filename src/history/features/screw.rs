//! The screw that a hole is for: it gives the hole its standard sizes, and a tapped hole its thread.

use super::{Hole, HoleHead};
use crate::geometry::{Value, rounded};
use crate::history::description::{describe, length};
use crate::history::{End, ScrewSize, Series, Setting, Variant};
use crate::support::error::{Error, Result, excerpt};
use serde::{Deserialize, Serialize};

pub const SCREW: &str = "screw";
/// A new blind thread stops this many pitches short of the hole's depth, which leaves room for the tap's lead.
const RUNOUT: f64 = 2.0;

/// Choosing one sets the hole's sizes, which stay free to be changed. A `size` is a [`ScrewSize`]'s name.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub enum Screw {
    #[default]
    None,
    Clearance {
        size: String,
        fit: Fit,
    },
    Tapped(Thread),
}

/// How much room a clearance hole leaves.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Fit {
    Close,
    Normal,
    Loose,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Thread {
    pub size: String,
    /// From the face. The thread ends with the hole if that comes first.
    pub depth: Value,
    /// Whether it runs the whole hole, whatever `depth` is.
    pub is_full_depth: bool,
    pub is_left_handed: bool,
    /// Whether the solid has its helical groove. Otherwise it has only the tap drill's wall.
    pub is_modelled: bool,
}

describe!(Screw, |screw| match screw {
    Self::None => Vec::new(),
    Self::Clearance { size, fit: _ } => vec![Field::Text(size)],
    Self::Tapped(Thread { size, depth, is_full_depth, is_left_handed, is_modelled }) => vec![
        Field::Text(size),
        Field::Value(length("thread_depth").used_if(!*is_full_depth), depth),
        Field::Flag(is_full_depth),
        Field::Flag(is_left_handed),
        Field::Flag(is_modelled),
    ],
});

impl Variant for Screw {
    fn options(&self) -> &'static [&'static str] {
        &["none", "close fit", "normal fit", "loose fit", "tapped"]
    }

    fn entities(&self) -> &'static [Option<&'static str>] {
        &[None, Some("CLOSE_FIT"), Some("NORMAL_FIT"), Some("LOOSE_FIT"), Some("TAPPED_THREAD")]
    }

    fn chosen(&self) -> usize {
        match self {
            Self::None => 0,
            Self::Clearance { fit, .. } => 1 + *fit as usize,
            Self::Tapped(_) => 4,
        }
    }

    /// A screw keeps its size. The first is the metric one nearest to the hole's diameter.
    fn choose(&mut self, option: usize, diameter: f64) {
        let nearest = || Series::MetricCoarse.nearest(diameter, |size| size.diameter).name;
        let size = self.size_name().map_or_else(nearest, String::from);
        *self = match option {
            0 => Self::None,
            1..=3 => Self::Clearance { size, fit: [Fit::Close, Fit::Normal, Fit::Loose][option - 1] },
            _ => Self::Tapped(Thread { size, is_full_depth: true, ..Thread::default() }),
        }
    }
}

fn size_named(name: &str) -> Result<ScrewSize> {
    ScrewSize::named(name).ok_or_else(|| {
        Error::new(format!("`{}` is no size of screw that Inkform knows", excerpt(name)))
            .remedy("Give one such as M6, M8x1, #10-32 UNF or 1/4-20 UNC.")
    })
}

impl Thread {
    pub fn size(&self) -> Result<ScrewSize> {
        size_named(&self.size)
    }

    /// As a drawing gives it, such as `M6` or `M8x1 LH`.
    pub fn designation(&self) -> String {
        format!("{}{}", self.size, if self.is_left_handed { " LH" } else { "" })
    }

    /// How far it may go from the face.
    pub fn limit(&self) -> f64 {
        if self.is_full_depth { f64::INFINITY } else { self.depth.number }
    }
}

impl Screw {
    pub fn size_name(&self) -> Option<&str> {
        match self {
            Self::None => None,
            Self::Clearance { size, .. } | Self::Tapped(Thread { size, .. }) => Some(size),
        }
    }

    pub fn thread(&self) -> Option<&Thread> {
        if let Self::Tapped(thread) = self { Some(thread) } else { None }
    }
}

impl Hole {
    /// These stand in for the screw's field, since each of them may change the hole's other fields too.
    pub(in crate::history) fn screw_settings(&self) -> Vec<Setting> {
        let one_of = |name, choices: &'static [&'static str], at: usize| Setting::plain(name, choices, choices[at]);
        let mut settings = vec![one_of(SCREW, self.screw.options(), self.screw.chosen())];
        if let Some(name) = self.screw.size_name() {
            let series = ScrewSize::named(name).map_or(Series::MetricCoarse, |size| size.series);
            settings.push(one_of("standard", &Series::NAMES, series as usize));
            settings.push(Setting::plain("size", series.names(), name));
        }
        if let Some(thread) = self.screw.thread() {
            settings.push(one_of("thread", &["cosmetic", "modelled"], thread.is_modelled.into()));
            settings.push(one_of("thread_reach", &["blind", "whole hole"], thread.is_full_depth.into()));
            settings.push(one_of("hand", &["right", "left"], thread.is_left_handed.into()));
        }
        settings
    }

    /// Whether the setting is one that the screw has a say in. `chosen` gives the value's place among the choices.
    pub(in crate::history) fn choose_for_screw(
        &mut self,
        setting: &str,
        value: &str,
        chosen: impl Fn() -> Result<usize>,
    ) -> Result<bool> {
        match (setting, &mut self.screw) {
            (SCREW, screw) if chosen()? == screw.chosen() => return Ok(true),
            (SCREW, screw) => screw.choose(chosen()?, 2.0 * self.radius.number),
            (_, Screw::None) => return Ok(false),
            ("head", _) if chosen()? == self.head.chosen() => return Ok(true),
            ("head", _) => self.head.choose(chosen()?, self.radius.number),
            ("size", Screw::Clearance { size, .. } | Screw::Tapped(Thread { size, .. })) => {
                *size = size_named(value)?.name
            }
            ("standard", Screw::Clearance { size, .. } | Screw::Tapped(Thread { size, .. })) => {
                let diameter = ScrewSize::named(size).map_or(2.0 * self.radius.number, |now| now.diameter);
                *size = Series::ALL[chosen()?].nearest(diameter, |size| size.diameter).name;
            }
            ("thread", Screw::Tapped(thread)) => return chosen().map(|it| thread.is_modelled = it == 1).and(Ok(true)),
            ("hand", Screw::Tapped(thread)) => return chosen().map(|it| thread.is_left_handed = it == 1).and(Ok(true)),
            ("thread_reach", Screw::Tapped(thread)) => {
                return chosen().map(|it| thread.is_full_depth = it == 1).and(Ok(true));
            }
            _ => return Ok(false),
        }
        self.take_standard_sizes(setting != "head")?;
        Ok(true)
    }

    /// Those of its head, and of its bore if asked.
    fn take_standard_sizes(&mut self, with_bore: bool) -> Result<()> {
        let Some(size) = self.screw.size_name().map(size_named).transpose()? else { return Ok(()) };
        let (seat, half) = (size.seat(), |diameter: f64| Value::from(diameter / 2.0));
        let (bore, sink) = match &mut self.screw {
            Screw::Clearance { fit, .. } => (seat.clearances[*fit as usize], seat.countersink),
            // No head sits in a tapped hole, so its countersink only leads the screw in.
            _ => (size.tap_drill, [rounded(size.diameter + size.pitch / 2.0, 1), 90.0]),
        };
        if with_bore {
            self.radius = half(bore);
        }
        self.head = match self.head {
            HoleHead::Plain => HoleHead::Plain,
            HoleHead::Counterbore { .. } => {
                HoleHead::Counterbore { radius: half(seat.counterbore[0]), depth: seat.counterbore[1].into() }
            }
            HoleHead::Countersink { .. } => HoleHead::Countersink { radius: half(sink[0]), angle: sink[1].into() },
        };
        if let Screw::Tapped(thread) = &mut self.screw
            && thread.depth == Value::default()
        {
            let (depth, is_blind) = (self.extent.depth.number, self.extent.end == End::Blind);
            let usable = if is_blind { (depth - RUNOUT * size.pitch).max(depth / 2.0) } else { 2.0 * size.diameter };
            (thread.depth, thread.is_full_depth) = (rounded(usable, 1).into(), !is_blind);
        }
        Ok(())
    }
}
