//! Typed values: what each means, what is refused, and what older files keep.

use super::{Dialect, Expression, History};
use crate::formats::read_document;
use proptest::prelude::*;
use std::f64::consts::PI;

const LENGTH: &str = "Drill.radius";
const ANGLE: &str = "Drill.tip_angle";
const COUNT: &str = "Grid.rows";

/// `n` is 3, `half` is half of pi, `gap` is an inch, `lean` is 30°, and `Base.depth` is 10 mm.
fn part() -> History {
    let mut history = read_document(include_str!("../../tests/fixtures/v3/every-operation.inkform")).history;
    history.set("Base.depth", "10").unwrap();
    [("n", "3"), ("half", "pi/2"), ("gap", "1 in"), ("lean", "30°")]
        .iter()
        .for_each(|(name, text)| history.define(name, text).unwrap());
    history
}

fn number_of(history: &mut History, name: &str) -> f64 {
    history.parameters_mut().into_iter().find(|(known, _)| known == name).unwrap().1.number
}

fn typed(name: &str, text: &str) -> Result<f64, String> {
    let mut history = part();
    history.set(name, text).map(|()| number_of(&mut history, name)).map_err(|fault| fault.to_string())
}

#[test]
fn a_unit_applies_as_people_mean_it() {
    for (name, text, wanted) in [
        (ANGLE, "pi/2 rad", 90.0),
        (ANGLE, "pi / 3 rad", 60.0),
        (ANGLE, "2*pi/3 rad", 120.0),
        (ANGLE, "(pi/4) radians", 45.0),
        (ANGLE, "pi rad / 4", 45.0),
        (ANGLE, "n*pi/12 rad", 45.0),
        (ANGLE, "1 rad", 180.0 / PI),
        (ANGLE, "360°/n", 120.0),
        (ANGLE, "90 - lean", 60.0),
        (ANGLE, "360 / n", 120.0),
        (ANGLE, "gap / (2 in) * 180/pi", 90.0 / PI),
        (LENGTH, "3/8 in", 9.525),
        (LENGTH, "3 / 8\"", 9.525),
        (LENGTH, "1 1/2 in", 38.1),
        (LENGTH, "-1 1/2 in", -38.1),
        (LENGTH, "10 1/4\"", 260.35),
        (LENGTH, "1 1/2", 1.5),
        (LENGTH, "5' 3\"", 1600.2),
        (LENGTH, "5'3 1/2\"", 1612.9),
        (LENGTH, "5 ft 3 in", 1600.2),
        (LENGTH, "5 ft - 3 in", 1447.8),
        (LENGTH, "1/2in + 3mm", 15.7),
        (LENGTH, "1in-1/4in", 19.05),
        (LENGTH, "2*3 in", 152.4),
        (LENGTH, "2^3 in", 203.2),
        (LENGTH, "(1+2) in", 76.2),
        (LENGTH, "sqrt(4)/8 in", 6.35),
        (LENGTH, "sqrt(4 in^2)", 50.8),
        (LENGTH, "n in", 76.2),
        (LENGTH, "(n/2) in", 38.1),
        (LENGTH, "n + 1 in", 28.4),
        (LENGTH, "10 + 2 mm", 12.0),
        (LENGTH, "10-1/4", 9.75),
        (LENGTH, "sin(pi/2 rad)", 1.0),
        (LENGTH, "gap * sin(lean)", 12.7),
        (LENGTH, "pi * Base.depth", 10.0 * PI),
        (LENGTH, "Base.depth * lean / 1 rad", 10.0 * PI / 6.0),
        (LENGTH, "sqrt(Base.depth^2 + 24^2)", 26.0),
        (LENGTH, "sqrt(n * Base.depth)", 30f64.sqrt()),
        (LENGTH, "max(0, gap - 2 in)", 0.0),
        (LENGTH, "100 * Base.depth / gap", 1000.0 / 25.4),
        (COUNT, "2 * n", 6.0),
        (COUNT, "Base.depth / 5 mm", 2.0),
        (COUNT, "3 in / gap", 3.0),
        (COUNT, "360° / lean", 12.0),
    ] {
        let found = typed(name, text).unwrap_or_else(|fault| panic!("{text}: {fault}"));
        assert!((found - wanted).abs() < 1e-9, "{text} gave {found}");
    }
    assert_eq!([typed(ANGLE, "pi/3 rad"), typed(ANGLE, "2*pi rad")], [Ok(60.0), Ok(360.0)]);
}

#[test]
fn a_quantity_of_the_wrong_kind_is_refused() {
    for (name, text, said) in [
        (LENGTH, "30°", "`30°` is an angle, where a length is needed"),
        (LENGTH, "60 deg / 2", "an angle"),
        (LENGTH, "30° / n", "an angle"),
        (LENGTH, "2 * lean", "an angle"),
        (LENGTH, ANGLE, "an angle"),
        (LENGTH, "2 mm * 3 mm", "an area"),
        (LENGTH, "gap * Base.depth", "an area"),
        (LENGTH, "n/2 in", "Write `(n/2) in`."),
        (LENGTH, "sqrt(gap)", "in mm^0.5"),
        (LENGTH, "gap + lean", "`gap` is a length and `lean` is an angle"),
        (LENGTH, "min(1 mm, 1°)", "like quantities"),
        (LENGTH, "sin(gap)", "`gap` is a length, where an angle is needed"),
        (LENGTH, "2^gap", "where a plain number is needed"),
        (LENGTH, "gap^n", "its power must be fixed"),
        (LENGTH, "gap in", "a length already"),
        (ANGLE, "1in", "`1in` is a length, where an angle is needed"),
        (ANGLE, "Base.depth + 5", "a length"),
        (ANGLE, "lean * pi / 180", "looks like radians"),
        (COUNT, "3 mm", "Leave the unit out"),
        (COUNT, "3°", "an angle, where a plain number"),
        (COUNT, "Base.depth / 2", "a length"),
    ] {
        let fault = typed(name, text).expect_err(text);
        assert!(fault.starts_with(name) && fault.contains(said), "{text}: {fault}");
    }
}

#[test]
fn what_is_ambiguous_is_refused_and_each_spelling_offered_means_one_of_its_readings() {
    for (name, text, readings) in [
        (LENGTH, "10-1/4\"", [260.35, 247.65]),
        (LENGTH, "10-1/4 mm", [10.25, 9.75]),
        (LENGTH, "gap + 1-1/2 in", [63.5, 38.1]),
        (LENGTH, "5'-3\"", [1600.2, 1447.8]),
        (LENGTH, "5' - 3 1/2\"", [1612.9, 1435.1]),
        (LENGTH, "10 - 1/4\"", [247.65, 3.65]),
        (LENGTH, "1 + 1/2 in", [38.1, 13.7]),
        (LENGTH, "2 cm + 2*3", [80.0, 26.0]),
        (LENGTH, "max(2, 1 in)", [50.8, 25.4]),
        (LENGTH, "Base.depth/2 in", [5.0, 10.0 / 50.8]),
        (ANGLE, "pi/2", [90.0, PI / 2.0]),
        (ANGLE, "half", [90.0, PI / 2.0]),
        (ANGLE, "30° + pi", [210.0, 30.0 + PI]),
        (LENGTH, "sin(pi/6)", [0.5, (PI / 6.0).to_radians().sin()]),
        (COUNT, "gap/1/2 in", [2.0, 0.5]),
    ] {
        let fault = typed(name, text).expect_err(text);
        let spellings: Vec<&str> = fault.split_once("Write ").expect(&fault).1.split('`').skip(1).step_by(2).collect();
        assert_eq!(spellings.len(), 2, "{fault}");
        for (spelling, reading) in spellings.into_iter().zip(readings) {
            let found = typed(name, spelling).unwrap_or_else(|refusal| panic!("{fault} {refusal}"));
            assert!((found - reading).abs() < 1e-9, "{fault} {spelling} gave {found}");
        }
    }
}

#[test]
fn a_named_parameter_cannot_become_what_its_users_cannot_take() {
    let mut history = part();
    history.set(LENGTH, "n / 2").unwrap();
    history.set("n", "1 in").unwrap();
    let before = history.clone();
    assert!(history.set("n", "30°").unwrap_err().to_string().starts_with("Drill.radius: `n / 2` is an angle"));
    assert_eq!(history, before);
}

#[test]
fn several_values_are_one_edit_in_any_order() {
    let mut start = part();
    start.set("n", "width").unwrap();
    let mut values = [("width", "2 * n"), ("n", "4"), (LENGTH, "width / 8")];
    assert!(start.clone().set(values[0].0, values[0].1).is_err(), "alone, it goes round in a circle");
    for _ in 0..values.len() {
        values.rotate_left(1);
        let mut history = start.clone();
        history.set_all(&values, Dialect::Checked).unwrap();
        assert_eq!(["width", LENGTH].map(|name| number_of(&mut history, name)), [8.0, 1.0]);
    }
    let mut history = start.clone();
    assert!(history.set_all(&[("n", "5"), (LENGTH, "5°")], Dialect::Checked).is_err() && history == start);
}

#[test]
fn a_formula_of_an_older_file_keeps_its_value_and_blocks_no_other_edit() {
    for (text, respelled, wanted) in [
        ("pi/2 rad", "pi/(2 rad)", PI / 2f64.to_degrees()),
        ("3 / 8 in", "3 / (8 in)", 3.0 / 203.2),
        ("n/3/8 in", "n/(3/8 in)", 3.0 / 9.525),
        ("2 cm^2", "(2 cm)^2", 400.0),
        ("2^1 cm", "2^(1 cm)", 1024.0),
        ("10-1/4\"", "10-1/4\"", 3.65),
        ("2*3/8 in", "2*3/8 in", 19.05),
        ("30°", "30°", 30.0),
    ] {
        assert_eq!(Dialect::Unchecked.respelled(text).unwrap(), respelled);
        let mut history = part();
        history.set_all(&[(LENGTH, text)], Dialect::Unchecked).unwrap();
        history.set("gap", "2 in").unwrap();
        assert!((number_of(&mut history, LENGTH) - wanted).abs() < 1e-9, "{text}");
    }
    for never_accepted in ["1 1/2 in", "1 1/2", "5' 3\"", "(1+2) in", "pi rad", "2 inches"] {
        assert!(Dialect::Unchecked.respelled(never_accepted).is_err(), "{never_accepted}");
    }
}

/// The text of an older formula, and its value by that dialect's own rules.
fn old_formula() -> impl Strategy<Value = (String, f64)> {
    let units = [("", 1.0), (" mm", 1.0), ("in", 25.4), ("\"", 25.4), (" ft", 304.8), (" rad", 180.0 / PI)];
    let quantity = (1..40u8, 0..9u8, prop::sample::select(units.to_vec())).prop_map(|(above, below, (unit, size))| {
        match below > 4 && !unit.is_empty() {
            true => (format!("{above}/{below}{unit}"), f64::from(above) / f64::from(below) * size),
            false => (format!("{above}{unit}"), f64::from(above) * size),
        }
    });
    let leaf = prop_oneof![4 => quantity, 1 => Just(("pi".to_string(), PI)), 1 => Just(("n".to_string(), 3.0))];
    leaf.prop_recursive(3, 16, 4, |inner| {
        let run = prop::collection::vec((any::<bool>(), inner.clone()), 1..4);
        let product = (inner.clone(), run).prop_map(|(first, others)| {
            let (text, value) = others.into_iter().fold(first, |(text, value), (divides, (next, by))| match divides {
                true => (format!("{text} / {next}"), value / by),
                false => (format!("{text}*{next}"), value * by),
            });
            (format!("({text})"), value)
        });
        let sum = (inner.clone(), inner).prop_map(|(a, b)| (format!("({}+{})", a.0, b.0), a.1 + b.1));
        prop_oneof![3 => product, 1 => sum]
    })
}

proptest! {
    #![proptest_config(crate::support::property::seeded(500, 13))]

    #[test]
    fn any_older_formula_keeps_its_value((text, value) in old_formula()) {
        prop_assume!(text.len() < 300);
        let formula: Expression = Dialect::Unchecked.respelled(&text).unwrap().parse().unwrap();
        prop_assert_eq!(formula.evaluate(&|_| 3.0), value);
    }
}

#[test]
fn a_new_value_copies_only_the_features_that_it_changes() {
    let mut before = part();
    before.set(LENGTH, "Base.depth / 5").unwrap();
    let mut after = before.clone();
    after.set("Base.depth", "15").unwrap();
    let copied = after.features.iter().zip(&before.features).filter(|(new, old)| !new.is_shared_with(old));
    assert_eq!(Vec::from_iter(copied.map(|(new, _)| &new.name)), ["Base", "Drill"]);
    assert_eq!([&mut before, &mut after].map(|history| number_of(history, LENGTH)), [2.0, 3.0]);
}
