//! The standard sizes of screw, and the holes that they take.
//!
//! | Column | Metric | Unified |
//! |---|---|---|
//! | Diameter and pitch | ISO 261 | ASME B1.1 |
//! | Tap drill | ISO 2306 | The customary drill, for about three quarters of a full thread |
//! | Clearances | ISO 273: fine, medium and coarse | ASME B18.2.8: the least close, normal and loose hole |
//! | Counterbore's diameter | DIN 974-1, series 1, for ISO 4762 cap screws | ASME B18.3, for socket cap screws |
//! | Counterbore's depth | The ISO 4762 head, and DIN 974-1's allowance | The ASME B18.3 head |
//! | Countersink | The ISO 10642 head, to its theoretical sharp edge | Likewise the ASME B18.3 flat head |

use crate::geometry::rounded;
use std::sync::LazyLock;

const INCH: f64 = 25.4;
/// Millimetres by which another system's diameter or pitch may miss the standard one.
const SAME_SIZE: f64 = 0.005;

/// A name, a major diameter, a pitch and a tap drill. Unified ones are in inches, with threads per inch for the pitch.
type Threads = &'static [(&'static str, [f64; 3])];

#[rustfmt::skip]
const COARSE: Threads = &[
    ("M1.6", [1.6, 0.35, 1.25]), ("M2", [2.0, 0.4, 1.6]), ("M2.5", [2.5, 0.45, 2.05]), ("M3", [3.0, 0.5, 2.5]),
    ("M4", [4.0, 0.7, 3.3]), ("M5", [5.0, 0.8, 4.2]), ("M6", [6.0, 1.0, 5.0]), ("M8", [8.0, 1.25, 6.8]),
    ("M10", [10.0, 1.5, 8.5]), ("M12", [12.0, 1.75, 10.2]), ("M14", [14.0, 2.0, 12.0]), ("M16", [16.0, 2.0, 14.0]),
    ("M18", [18.0, 2.5, 15.5]), ("M20", [20.0, 2.5, 17.5]), ("M22", [22.0, 2.5, 19.5]), ("M24", [24.0, 3.0, 21.0]),
    ("M27", [27.0, 3.0, 24.0]), ("M30", [30.0, 3.5, 26.5]), ("M36", [36.0, 4.0, 32.0]), ("M42", [42.0, 4.5, 37.5]),
];
#[rustfmt::skip]
const FINE: Threads = &[
    ("M3x0.35", [3.0, 0.35, 2.65]), ("M4x0.5", [4.0, 0.5, 3.5]), ("M5x0.5", [5.0, 0.5, 4.5]),
    ("M6x0.75", [6.0, 0.75, 5.2]), ("M8x1", [8.0, 1.0, 7.0]), ("M10x1", [10.0, 1.0, 9.0]),
    ("M10x1.25", [10.0, 1.25, 8.8]), ("M12x1.25", [12.0, 1.25, 10.8]), ("M12x1.5", [12.0, 1.5, 10.5]),
    ("M14x1.5", [14.0, 1.5, 12.5]), ("M16x1.5", [16.0, 1.5, 14.5]), ("M20x1.5", [20.0, 1.5, 18.5]),
    ("M24x2", [24.0, 2.0, 22.0]), ("M30x2", [30.0, 2.0, 28.0]), ("M36x3", [36.0, 3.0, 33.0]),
];
#[rustfmt::skip]
const UNC: Threads = &[
    ("#2-56 UNC", [0.086, 56.0, 0.07]), ("#4-40 UNC", [0.112, 40.0, 0.089]), ("#6-32 UNC", [0.138, 32.0, 0.1065]),
    ("#8-32 UNC", [0.164, 32.0, 0.136]), ("#10-24 UNC", [0.19, 24.0, 0.1495]), ("1/4-20 UNC", [0.25, 20.0, 0.201]),
    ("5/16-18 UNC", [0.3125, 18.0, 0.257]), ("3/8-16 UNC", [0.375, 16.0, 0.3125]),
    ("7/16-14 UNC", [0.4375, 14.0, 0.368]), ("1/2-13 UNC", [0.5, 13.0, 0.4219]), ("5/8-11 UNC", [0.625, 11.0, 0.5312]),
    ("3/4-10 UNC", [0.75, 10.0, 0.6562]), ("7/8-9 UNC", [0.875, 9.0, 0.7656]), ("1-8 UNC", [1.0, 8.0, 0.875]),
];
#[rustfmt::skip]
const UNF: Threads = &[
    ("#2-64 UNF", [0.086, 64.0, 0.07]), ("#4-48 UNF", [0.112, 48.0, 0.0935]), ("#6-40 UNF", [0.138, 40.0, 0.113]),
    ("#8-36 UNF", [0.164, 36.0, 0.136]), ("#10-32 UNF", [0.19, 32.0, 0.159]), ("1/4-28 UNF", [0.25, 28.0, 0.213]),
    ("5/16-24 UNF", [0.3125, 24.0, 0.272]), ("3/8-24 UNF", [0.375, 24.0, 0.332]),
    ("7/16-20 UNF", [0.4375, 20.0, 0.3906]), ("1/2-20 UNF", [0.5, 20.0, 0.4531]), ("5/8-18 UNF", [0.625, 18.0, 0.5781]),
    ("3/4-16 UNF", [0.75, 16.0, 0.6875]), ("7/8-14 UNF", [0.875, 14.0, 0.8125]), ("1-12 UNF", [1.0, 12.0, 0.9219]),
];

/// A major diameter; its close, normal and loose clearance; its counterbore's diameter and depth; its countersink's
/// diameter. ISO 10642 has no M1.6, no M18 and nothing over M20, so those countersinks follow their neighbours.
type Seats = &'static [[f64; 7]];

const METRIC_SEATS: Seats = &[
    [1.6, 1.7, 1.8, 2.0, 3.5, 2.0, 3.6],
    [2.0, 2.2, 2.4, 2.6, 4.4, 2.4, 4.7],
    [2.5, 2.7, 2.9, 3.1, 5.5, 2.9, 5.88],
    [3.0, 3.2, 3.4, 3.6, 6.5, 3.4, 6.72],
    [4.0, 4.3, 4.5, 4.8, 8.0, 4.4, 8.96],
    [5.0, 5.3, 5.5, 5.8, 10.0, 5.4, 11.2],
    [6.0, 6.4, 6.6, 7.0, 11.0, 6.4, 13.44],
    [8.0, 8.4, 9.0, 10.0, 15.0, 8.6, 17.92],
    [10.0, 10.5, 11.0, 12.0, 18.0, 10.6, 22.4],
    [12.0, 13.0, 13.5, 14.5, 20.0, 12.6, 26.88],
    [14.0, 15.0, 15.5, 16.5, 24.0, 14.6, 30.8],
    [16.0, 17.0, 17.5, 18.5, 26.0, 16.6, 33.6],
    [18.0, 19.0, 20.0, 21.0, 30.0, 18.6, 37.0],
    [20.0, 21.0, 22.0, 24.0, 33.0, 20.6, 40.32],
    [22.0, 23.0, 24.0, 26.0, 36.0, 22.8, 44.0],
    [24.0, 25.0, 26.0, 28.0, 40.0, 24.8, 48.0],
    [27.0, 28.0, 30.0, 32.0, 46.0, 27.8, 54.0],
    [30.0, 31.0, 33.0, 35.0, 50.0, 31.0, 60.0],
    [36.0, 37.0, 39.0, 42.0, 58.0, 37.0, 72.0],
    [42.0, 43.0, 45.0, 48.0, 69.0, 43.0, 84.0],
];
const UNIFIED_SEATS: Seats = &[
    [0.086, 0.094, 0.102, 0.116, 0.1875, 0.086, 0.197],
    [0.112, 0.12, 0.128, 0.144, 0.21875, 0.112, 0.255],
    [0.138, 0.154, 0.17, 0.185, 0.28125, 0.138, 0.307],
    [0.164, 0.18, 0.196, 0.213, 0.3125, 0.164, 0.359],
    [0.19, 0.206, 0.221, 0.238, 0.375, 0.19, 0.411],
    [0.25, 0.266, 0.281, 0.297, 0.4375, 0.25, 0.531],
    [0.3125, 0.328, 0.344, 0.359, 0.53125, 0.3125, 0.656],
    [0.375, 0.391, 0.406, 0.422, 0.625, 0.375, 0.781],
    [0.4375, 0.453, 0.469, 0.484, 0.71875, 0.4375, 0.844],
    [0.5, 0.531, 0.562, 0.609, 0.8125, 0.5, 0.938],
    [0.625, 0.656, 0.688, 0.734, 1.0, 0.625, 1.188],
    [0.75, 0.781, 0.812, 0.906, 1.1875, 0.75, 1.438],
    [0.875, 0.906, 0.938, 1.031, 1.375, 0.875, 1.688],
    [1.0, 1.031, 1.094, 1.156, 1.625, 1.0, 1.938],
];

/// A series of threads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Series {
    MetricCoarse,
    MetricFine,
    UnifiedCoarse,
    UnifiedFine,
}

/// A thread's designation, with its sizes in millimetres.
#[derive(Clone, Debug, PartialEq)]
pub struct ScrewSize {
    pub name: String,
    pub series: Series,
    /// The major diameter.
    pub diameter: f64,
    pub pitch: f64,
    pub tap_drill: f64,
}

/// The holes that a screw passes through and sits in. All are diameters in millimetres, but where it says otherwise.
pub struct ScrewSeat {
    /// Close, normal and loose.
    pub clearances: [f64; 3],
    /// Its diameter and depth.
    pub counterbore: [f64; 2],
    /// Its diameter and full angle.
    pub countersink: [f64; 2],
}

impl Series {
    pub const ALL: [Self; 4] = [Self::MetricCoarse, Self::MetricFine, Self::UnifiedCoarse, Self::UnifiedFine];
    pub const NAMES: [&str; 4] = ["ISO metric", "ISO metric fine", "UNC", "UNF"];

    pub fn is_metric(self) -> bool {
        matches!(self, Self::MetricCoarse | Self::MetricFine)
    }

    fn threads(self) -> Threads {
        [COARSE, FINE, UNC, UNF][self as usize]
    }

    pub fn names(self) -> &'static [&'static str] {
        static NAMES: LazyLock<[Vec<&str>; 4]> =
            LazyLock::new(|| Series::ALL.map(|series| series.threads().iter().map(|(name, _)| *name).collect()));
        &NAMES[self as usize]
    }

    pub fn sizes(self) -> impl Iterator<Item = ScrewSize> {
        self.threads().iter().map(move |&(name, [diameter, pitch, drill])| {
            let [diameter, pitch, tap_drill] = match self.is_metric() {
                true => [diameter, pitch, drill],
                false => [diameter, 1.0 / pitch, drill].map(|inches| rounded(inches * INCH, 6)),
            };
            ScrewSize { name: name.into(), series: self, diameter, pitch, tap_drill }
        })
    }

    /// The size for which `measure` comes nearest to `wanted`.
    pub fn nearest(self, wanted: f64, measure: impl Fn(&ScrewSize) -> f64) -> ScrewSize {
        let miss = |size: &ScrewSize| (measure(size) - wanted).abs();
        self.sizes().min_by(|a, b| miss(a).total_cmp(&miss(b))).expect("every series has sizes")
    }
}

impl ScrewSize {
    /// One of the tables', such as `M6`, `1/4-20 UNC` or `1/4-20`, or any metric one with its pitch, such as `M7x1`.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim();
        let is_meant = |size: &Self| {
            [&*size.name, size.name.split(' ').next().unwrap_or_default()]
                .iter()
                .any(|it| it.eq_ignore_ascii_case(name))
        };
        Series::ALL.into_iter().flat_map(Series::sizes).find(is_meant).or_else(|| {
            let (diameter, pitch) = name.strip_prefix(['M', 'm'])?.split_once(['x', 'X', '×'])?;
            Self::measuring(diameter.trim().parse().ok()?, pitch.trim().parse().ok()?)
        })
    }

    /// The standard size with this major diameter and pitch, or else a metric one of its own.
    pub fn measuring(diameter: f64, pitch: f64) -> Option<Self> {
        let is_same = |size: &Self| (size.diameter - diameter).abs().max((size.pitch - pitch).abs()) < SAME_SIZE;
        let [diameter, pitch] = [diameter, pitch].map(|size| rounded(size, 4));
        if !(diameter.is_finite() && pitch > 0.0 && 2.0 * pitch < diameter) {
            return None;
        }
        Series::ALL.into_iter().flat_map(Series::sizes).find(is_same).or_else(|| {
            let (name, tap_drill) = (format!("M{diameter}x{pitch}"), rounded(diameter - pitch, 4));
            Some(Self { name, series: Series::MetricFine, diameter, pitch, tap_drill })
        })
    }

    /// That of the basic profile, whose flanks are five eighths of a sharp 60° V deep.
    pub fn minor_diameter(&self) -> f64 {
        self.diameter - 0.625 * 3f64.sqrt() * self.pitch
    }

    /// A diameter that is in no table takes the proportions of the nearest that is.
    pub fn seat(&self) -> ScrewSeat {
        let (rows, unit, angle) =
            if self.series.is_metric() { (METRIC_SEATS, 1.0, 90.0) } else { (UNIFIED_SEATS, INCH, 82.0) };
        let row = crate::geometry::least(rows, |row| (row[0] * unit - self.diameter).abs()).unwrap_or(&rows[0]);
        let [_, close, normal, loose, bore, depth, sink] = row.map(|size| rounded(size * self.diameter / row[0], 6));
        ScrewSeat { clearances: [close, normal, loose], counterbore: [bore, depth], countersink: [sink, angle] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_size_has_holes_in_the_order_that_a_screw_needs() {
        for size in Series::ALL.into_iter().flat_map(Series::sizes) {
            let ScrewSeat { clearances: [close, normal, loose], counterbore, countersink } = size.seat();
            let engaged = (size.diameter - size.tap_drill) / size.pitch;
            assert!((0.8..1.2).contains(&engaged), "{} is tapped {engaged} pitches deep", size.name);
            assert!([size.diameter, close, normal, loose, counterbore[0].min(countersink[0])].is_sorted(), "{size:?}");
            assert_eq!(ScrewSize::named(&size.name), ScrewSize::measuring(size.diameter, size.pitch));
        }
    }

    #[test]
    fn a_size_is_found_by_any_of_its_usual_spellings() {
        let name = |text| ScrewSize::named(text).map(|size| size.name);
        assert_eq!(["m6", "M6x1.0", "M6 × 1"].map(name), ["M6"; 3].map(|it| Some(it.into())));
        assert_eq!(["1/4-20", "M7x1"].map(name), ["1/4-20 UNC", "M7x1"].map(|it| Some(it.into())));
        assert_eq!(["M7", "M6x0", "M6x4", "MinfX1", "MNaNx1", ""].map(name), [const { None }; 6]);
    }
}
