//! A history's values by name: `FEATURE.PARAMETER`, or a variable's own name.

use super::description::{Declaration, angle, length};
use super::formula::{Term, is_plain_name};
use super::units::{Quantity, UnitPowers, check};
use super::{Access, Dialect, End, Exclusive, Expression, Extent, Field, History, Linked, Operation};
use super::{Feature, FeatureData, Hole, PlacedSketch, Screw, Shared, Variable};
use crate::geometry::{Position, Value, rounded};
use crate::sketch::{Dimension, Measure, Sketch};
use crate::support::error::{Error, Facility, Remedy, Result, brief};
use std::collections::{HashMap, HashSet};

/// Each parameter among some fields, with its value. One body serves both kinds of borrow.
/// A number that follows a pick is no parameter, since a formula that cited it would lag a rebuild behind.
macro_rules! values_among {
    ($function:ident, $access:ty, $fields:ident) => {
        fn $function<'a>(
            fields: Vec<Field<'a, $access>>,
        ) -> Vec<(Declaration<'a>, <$access as Access>::Ref<'a, Value>)> {
            let (mut values, mut coordinates, mut is_symmetric) = (Vec::new(), Vec::new(), false);
            for field in fields {
                match field {
                    Field::Value(declared, value) => values.push((declared, value)),
                    Field::Extent(..) if is_symmetric => {}
                    Field::Extent(declared, _, Extent { depth, end, offset }) => match *end {
                        End::Blind | End::ThroughAll | End::Symmetric => {
                            is_symmetric = *end == End::Symmetric;
                            values.push((declared.used_if(*end != End::ThroughAll), depth))
                        }
                        End::UpTo(_) | End::UpToNext | End::UpToLast => {
                            let name = if declared.name.ends_with('2') { "offset2" } else { "offset" };
                            values.push((length(name).used_if(offset.number != 0.0), offset))
                        }
                    },
                    Field::Centre(Linked { settled: Position(parts), follows: None }) => {
                        coordinates.extend(Position::NAMES.into_iter().map(length).zip(parts))
                    }
                    Field::Variant(.., variant) => values.extend($function(variant.$fields())),
                    Field::Sketch(PlacedSketch { sketch: Sketch { dimensions, .. }, .. }) => {
                        for Dimension { name, measure, value, .. } in dimensions {
                            values.push((
                                if matches!(measure, Measure::Angle(..)) { angle(name) } else { length(name) },
                                value,
                            ));
                        }
                    }
                    _ => {}
                }
            }
            values.extend(coordinates);
            values
        }
    };
}
values_among!(values_among, Shared, fields);
values_among!(values_among_mut, Exclusive, fields_mut);

impl Operation {
    /// The values that shape the feature now. A side that is off or through-all has none.
    pub fn values(&self) -> Vec<(&str, &Value)> {
        let shown =
            values_among(self.fields()).into_iter().filter(|(it, value)| it.is_in_use || value.formula.is_some());
        shown.map(|(it, value)| (it.name, value)).collect()
    }

    /// Every value, in use or not.
    pub fn values_mut(&mut self) -> Vec<(&str, &mut Value)> {
        values_among_mut(self.fields_mut()).into_iter().map(|(it, value)| (it.name, value)).collect()
    }

    /// In the order of [`Self::values_mut`].
    pub fn declared_values(&self) -> Vec<(Declaration<'_>, &Value)> {
        values_among(self.fields())
    }

    pub fn quantity_of(&self, parameter: &str) -> Option<Quantity> {
        self.declared_values().into_iter().find(|(it, _)| it.name == parameter).map(|(it, _)| it.quantity)
    }

    fn extent_mut(&mut self, parameter: &str) -> Option<&mut Extent> {
        self.fields_mut().into_iter().find_map(|field| match field {
            Field::Extent(depth, _, extent) if depth.name == parameter => Some(extent),
            _ => None,
        })
    }
}

impl History {
    /// Variables first, then each feature's values in order.
    pub fn parameters(&self) -> Vec<(String, &Value)> {
        let own = self.features.iter().flat_map(|feature| {
            feature.operation.values().into_iter().map(|(name, value)| (format!("{}.{name}", feature.name), value))
        });
        self.variables.iter().map(|variable| (variable.name.clone(), &variable.value)).chain(own).collect()
    }

    pub(super) fn parameters_mut(&mut self) -> Vec<(String, &mut Value)> {
        let own = self.features.iter_mut().flat_map(Feature::parameters_mut);
        self.variables.iter_mut().map(|variable| (variable.name.clone(), &mut variable.value)).chain(own).collect()
    }

    /// It leaves the other features shared.
    fn parameter_mut(&mut self, name: &str) -> Option<&mut Value> {
        let variables = self.variables.iter_mut().map(|variable| (variable.name.clone(), &mut variable.value));
        let may_own = |feature: &&mut Feature| name.strip_prefix(&feature.name).is_some_and(|it| it.starts_with('.'));
        let mut all = variables.chain(self.features.iter_mut().filter(may_own).flat_map(Feature::parameters_mut));
        all.find_map(|(known, value)| (known == name).then_some(value))
    }

    /// The variables, and the values of the features that have a formula or that one cites.
    fn formula_slots(&self) -> Vec<Slot<'_>> {
        let with_formulas = self.features.iter().filter(|feature| feature.summary().has_formula);
        let values = with_formulas.flat_map(|feature| feature.operation.declared_values()).map(|(_, value)| value);
        let texts = values.chain(self.variables.iter().map(|it| &it.value)).filter_map(|it| it.formula.as_ref());
        let formulas = Vec::from_iter(texts.filter_map(|text| text.parse::<Expression>().ok()));
        let cited = formulas.iter().flat_map(Expression::parameters);
        let owners: HashSet<&str> =
            cited.flat_map(|name| name.match_indices('.').map(|(dot, _)| &name[..dot])).collect();
        let mut slots = Vec::new();
        for (place, Variable { name, value }) in self.variables.iter().enumerate() {
            slots.push(Slot { name: name.clone(), value, quantity: None, feature: None, place });
        }
        for (index, feature) in self.features.iter().enumerate() {
            if feature.summary().has_formula || owners.contains(feature.name.as_str()) {
                for (place, (declared, value)) in feature.operation.declared_values().into_iter().enumerate() {
                    let name = format!("{}.{}", feature.name, declared.name);
                    slots.push(Slot { name, value, quantity: Some(declared.quantity), feature: Some(index), place });
                }
            }
        }
        slots
    }

    /// Gives a parameter a number or a formula. A depth given to a through-all makes it blind.
    /// On an error nothing changes.
    #[cfg(any(test, feature = "fuzzing"))]
    pub fn set(&mut self, name: &str, text: &str) -> Result<()> {
        self.set_all(&[(name, text)], Dialect::Checked)
    }

    /// Gives several parameters their numbers or formulas at once, so that their order does not matter.
    /// A depth given to an extent that had none makes it blind. On an error nothing changes.
    pub fn set_all(&mut self, typed: &[(&str, &str)], dialect: Dialect) -> Result<()> {
        let mut changed = self.clone();
        let mut names = Vec::new();
        for (typed_name, text) in typed {
            let placed = |fault: Error| fault.at(typed_name);
            // It is parsed as it was typed first, so that a fault is told in the user's own words.
            let text = dialect.respelled(text).and_then(|text| value_of(&text).map(|_| text)).map_err(placed)?;
            let (name, text) = &self.in_radii(typed_name, &text);
            let value = value_of(text).map_err(placed)?;
            names.push(name.clone());
            if let Some((feature, parameter)) = name.rsplit_once('.')
                && let Some(index) = self.position(feature)
                && let Some(extent) = changed.features[index].operation.extent_mut(parameter)
                && extent.end != End::Symmetric
            {
                extent.end_at(End::Blind);
            }
            *changed.parameter_mut(name).ok_or_else(|| self.unknown(name))? = value;
            if let Some((feature, "thread_depth")) = name.rsplit_once('.')
                && let Some(index) = self.position(feature)
                && let Operation::Hole(Hole { screw: Screw::Tapped(thread), .. }) =
                    &mut changed.features[index].operation
            {
                thread.is_full_depth = false;
            }
        }
        changed.evaluate()?;
        let misfits = if dialect == Dialect::Checked { changed.misfits() } else { Vec::new() };
        // A formula from an older file may have been amiss all along, and must not block other edits.
        let known = if misfits.is_empty() { Vec::new() } else { self.misfits() };
        let is_new = |name: &str| names.iter().any(|it| it == name) || known.iter().all(|it| it.0 != name);
        if let Some((name, fault)) = misfits.into_iter().find(|(name, _)| is_new(name)) {
            return Err(fault.at(name));
        }
        *self = changed;
        Ok(())
    }

    /// Adds a variable. On an error nothing changes.
    pub fn define_in(&mut self, dialect: Dialect, name: &str, text: &str) -> Result<()> {
        if !is_plain_name(name) || name.contains('.') || self.variables.iter().any(|variable| variable.name == name) {
            return Err(Error::new(format!("`{name}` cannot name a new parameter"))
                .remedy("Use letters, digits and `_`, begin with a letter, and choose a name that is not taken."));
        }
        self.variables.push(Variable { name: name.into(), value: Value::default() });
        self.set_all(&[(name, text)], dialect).inspect_err(|_| drop(self.variables.pop()))
    }

    /// Text such as `width = 50` adds that variable, and gives its name. Any other text is given back.
    pub fn define_if_named<'a>(&mut self, dialect: Dialect, text: &'a str) -> Result<&'a str> {
        let named = text.split_once('=').filter(|(name, _)| dialect == Dialect::Checked && !name.contains('`'));
        named.map_or(Ok(text), |(name, value)| self.define_in(dialect, name.trim(), value).map(|()| name.trim()))
    }

    #[cfg(any(test, feature = "fuzzing"))]
    pub fn define(&mut self, name: &str, text: &str) -> Result<()> {
        self.define_in(Dialect::Checked, name, text)
    }

    /// Works every formula out again, each after those that it cites. On an error nothing changes.
    pub fn evaluate(&mut self) -> Result<()> {
        let slots = self.formula_slots();
        let formulas = Formulas::of(&slots)?;
        let mut numbers: Vec<f64> = slots.iter().map(|slot| slot.value.number).collect();
        for (place, formula) in &formulas.in_order {
            numbers[*place] = finite(formula.evaluate(&|cited| numbers[formulas.places[cited]]))
                .map_err(|fault| fault.at(&slots[*place].name))?;
        }
        let changed =
            slots.iter().zip(numbers).filter(|(slot, number)| slot.value.number.to_bits() != number.to_bits());
        for (feature, place, number) in Vec::from_iter(changed.map(|(slot, number)| (slot.feature, slot.place, number)))
        {
            match feature {
                Some(index) => self.features[index].operation.values_mut()[place].1.number = number,
                None => self.variables[place].value.number = number,
            }
        }
        Ok(())
    }

    /// Each parameter whose formula would be refused if it were typed now, with the reason.
    fn misfits(&self) -> Vec<(String, Error)> {
        let slots = self.formula_slots();
        let mut dimensions: Vec<_> =
            slots.iter().map(|it| it.quantity.map_or(UnitPowers::UNSTATED, UnitPowers::from)).collect();
        let Ok(Formulas { places, in_order }) = Formulas::of(&slots) else { return Vec::new() };
        let mut misfits = Vec::new();
        for (place, _) in in_order {
            let Slot { name, value, quantity, .. } = &slots[place];
            match check(value.formula.as_deref().unwrap_or_default(), *quantity, &|it| dimensions[places[it]]) {
                Ok(dimension) => dimensions[place] = dimension,
                Err(fault) => misfits.push((name.clone(), fault)),
            }
        }
        misfits
    }

    /// A warning for each stored formula whose units are amiss or ambiguous. Each keeps its value all the same.
    pub fn doubtful_formulas(&self) -> Vec<Error> {
        let misfits = self.misfits();
        let values: HashMap<String, &Value> = self.formula_slots().into_iter().map(|it| (it.name, it.value)).collect();
        let warning = |(name, fault): (String, Error)| {
            let Value { number, formula } = &values[&name];
            // Readers of other formats write formulas in bare millimetres and degrees, which are right as they are.
            let has_unit = Term::parse(formula.as_deref()?).is_ok_and(|term| term.has_unit());
            has_unit.then(|| fault.at(format!("{name}, which stays {}", brief(rounded(*number, 6)))))
        };
        misfits.into_iter().filter_map(warning).collect()
    }

    /// What a feature's parameter takes. A named parameter takes anything.
    pub fn quantity_of(&self, parameter: &str) -> Option<Quantity> {
        let (feature, own) = parameter.rsplit_once('.')?;
        self.feature(feature)?.operation.quantity_of(own).or(self.radius_behind(parameter).map(|_| Quantity::Length))
    }

    fn unknown(&self, name: &str) -> Error {
        let mut known: Vec<String> = self.parameters().into_iter().map(|(known, _)| known).collect();
        let shared_start = |known: &String| {
            known.to_lowercase().chars().zip(name.to_lowercase().chars()).take_while(|(a, b)| a == b).count()
        };
        known.sort_by_key(|known| std::cmp::Reverse(shared_start(known)));
        Error::new(format!("there is no parameter `{name}`")).remedy(match known.len() {
            0 => Remedy::from("This model has none."),
            1..=8 => format!("The model has {}.", known.join(", ")).into(),
            _ => Remedy::from(format!("The model has {}, and others.", known[..8].join(", "))).by(Facility::Inspection),
        })
    }
}

impl Feature {
    /// Every value, under its full name.
    pub fn parameters_mut(&mut self) -> impl Iterator<Item = (String, &mut Value)> {
        let FeatureData { name: owner, operation, .. } = &mut **self;
        operation.values_mut().into_iter().map(move |(name, value)| (format!("{owner}.{name}"), value))
    }
}

/// A parameter that formulas may concern.
struct Slot<'a> {
    name: String,
    value: &'a Value,
    /// A variable has neither a quantity nor a feature.
    quantity: Option<Quantity>,
    feature: Option<usize>,
    /// Among its feature's values, or among the variables.
    place: usize,
}

/// The formulas of a list of parameters.
struct Formulas {
    /// Each name's place in the list.
    places: HashMap<String, usize>,
    /// Each with its place, and after those that it cites.
    in_order: Vec<(usize, Expression)>,
}

impl Formulas {
    fn of(slots: &[Slot]) -> Result<Self> {
        let places: HashMap<String, usize> =
            slots.iter().enumerate().map(|(place, slot)| (slot.name.clone(), place)).collect();
        let mut formulas = vec![None; slots.len()];
        let mut waiting_for = vec![0; slots.len()];
        let mut cited_by = vec![Vec::new(); slots.len()];
        for (place, Slot { name, value, .. }) in slots.iter().enumerate() {
            let Some(text) = &value.formula else { continue };
            let formula: Expression = text.parse().map_err(|fault: Error| fault.at(name))?;
            for cited in formula.parameters() {
                let missing = || {
                    Error::new(format!("the formula cites `{cited}`, which is not a parameter"))
                        .remedy("Define it, or change the formula.")
                };
                cited_by[*places.get(cited).ok_or_else(|| missing().at(name))?].push(place);
                waiting_for[place] += 1;
            }
            formulas[place] = Some(formula);
        }
        let mut in_order = Vec::new();
        let mut ready: Vec<usize> = (0..slots.len()).filter(|place| waiting_for[*place] == 0).collect();
        while let Some(place) = ready.pop() {
            in_order.extend(formulas[place].take().map(|formula| (place, formula)));
            for dependant in &cited_by[place] {
                waiting_for[*dependant] -= 1;
                ready.extend((waiting_for[*dependant] == 0).then_some(*dependant));
            }
        }
        let stuck: Vec<&str> = slots
            .iter()
            .zip(&waiting_for)
            .filter(|(_, count)| **count > 0)
            .map(|(slot, _)| slot.name.as_str())
            .take(8)
            .collect();
        if !stuck.is_empty() {
            return Err(Error::new(format!("the formulas of {} go round in a circle", stuck.join(", ")))
                .remedy("Give one of them a number."));
        }
        Ok(Self { places, in_order })
    }
}

/// A bare number is kept as a number, and anything else as the formula that the user wrote.
fn value_of(text: &str) -> Result<Value> {
    let formula: Expression = text.parse()?;
    let number = if formula.parameters().is_empty() { finite(formula.evaluate(&|_| 0.0))? } else { 0.0 };
    let is_bare = text.trim().parse::<f64>().is_ok_and(f64::is_finite);
    Ok(Value { number, formula: (!is_bare).then(|| text.trim().into()) })
}

fn finite(number: f64) -> Result<f64> {
    match number.is_finite() {
        true => Ok(number),
        false => Err(Error::new(format!("the formula comes to {number}"))
            .remedy("Look for a division by zero or the root of a negative number.")),
    }
}
