//! A feature's entity, written field by field as its kind describes it.

use super::{Writer, word_for};
use crate::formats::document::{END_CONDITIONS, FEATURE_BODY, UNTOLD_EFFECTS};
use crate::geometry::Value;
use crate::history::{BodyLook, Extent, Feature, FeatureData, Field, Pick, Shared};
use crate::sketch::RegionName;
use crate::support::part21::Parameter;

impl Writer {
    pub(super) fn feature(&mut self, feature: &Feature) -> Parameter {
        let strokes = Parameter::list(feature.strokes.iter().map(|place| *place as i64));
        let mut attributes = values![&feature.name, feature.suppressed, strokes];
        let mut fields = feature.operation.fields();
        fields.truncate(feature.operation.saved_fields());
        let options = fields.split_off(fields.iter().take_while(|it| !matches!(it, Field::Options(_))).count());
        let mut own = self.attributes(&feature.name, fields);
        if let [Field::Options(entity), ..] = options[..]
            && options.iter().any(is_set)
        {
            let held = [vec![own[0].clone()], self.attributes(&feature.name, options)].concat();
            own[0] = self.data.add(entity, held);
        }
        attributes.extend(own);
        let own = self.data.add(feature.operation.description().entity, attributes);
        let (effect, FeatureData { name, body, look, .. }) = (feature.operation.untold_effect(), &**feature);
        if effect.is_some() || body.is_some() || *look != BodyLook::default() {
            let effect = effect.map(|effect| word_for(&UNTOLD_EFFECTS, effect));
            add!(
                self,
                FEATURE_BODY,
                name,
                effect,
                body.as_ref(),
                look.label.as_ref(),
                look.colour_code(),
                look.is_hidden
            );
        }
        own
    }

    fn attributes(&mut self, name: &str, fields: Vec<Field<Shared>>) -> Vec<Parameter> {
        let of_field = |field: Field<Shared>| match field {
            Field::Value(_, it) => values![self.value(it)],
            Field::Extent(.., it) => values![self.extent(it), it.is_through_all()],
            Field::Centre(it) | Field::Point(_, it) => values![self.linked(it.follows.as_ref(), |to| to.position(it))],
            Field::Axis(_, it) => values![self.linked(it.follows.as_ref(), |to| to.direction(**it))],
            Field::Line(_, it) => {
                let line = |to: &mut Self| add!(to, "LINE_IN_SPACE", to.point(it.through), to.direction(it.along));
                values![self.linked(it.follows.as_ref(), line)]
            }
            Field::Plane(_, it) => values![self.support(it)],
            Field::Face(it) => values![self.face(it)],
            Field::Faces(it) | Field::Supports(it) => values![self.each(it, Self::face)],
            Field::Edges(it) => values![self.each(it, Self::edge)],
            Field::Feature(it) | Field::Text(it) => values![it],
            Field::Profile(sketch, regions) if regions.is_empty() => values![Parameter::typed("FEATURE_NAME", sketch)],
            Field::Profile(sketch, regions) => {
                values![add!(self, "SELECT_REGIONS", sketch, self.each(regions, Self::region))]
            }
            Field::Features(it) => values![Parameter::list(it)],
            Field::Effect(_) | Field::Options(_) => Vec::new(),
            Field::Switch(.., it) | Field::Flag(it) => values![*it],
            Field::Variant(.., it) => {
                let own = self.attributes(name, it.fields());
                values![it.entities()[it.chosen()].map(|entity| self.data.add(entity, own))]
            }
            Field::Words(_, it) => values![it],
            Field::Frame(it) => values![self.frame(it)],
            Field::Lines(it) => values![Parameter::list(it.split('\n'))],
            Field::Sketch(it) => self.sketch(name, it),
        };
        fields.into_iter().flat_map(of_field).collect()
    }

    fn extent(&mut self, extent: &Extent) -> Parameter {
        let depth = self.linked(extent.follows(), |to| to.value(&extent.depth));
        let condition = END_CONDITIONS.iter().find(|(_, end)| **end == extent.end);
        if condition.is_none() && (extent.follows().is_none() || extent.offset == Value::default()) {
            return depth;
        }
        let condition = condition.map(|(word, _)| Parameter::Word(word.to_string()));
        add!(self, "QUALIFIED_EXTENT", depth, condition, self.value(&extent.offset))
    }

    fn region(&mut self, name: &RegionName) -> Parameter {
        let [left_of, right_of] = name.curves().map(Parameter::list);
        add!(self, "NAMED_REGION", left_of, right_of, i64::from(name.rank))
    }

    fn linked(&mut self, follows: Option<&Pick>, settled: impl FnOnce(&mut Self) -> Parameter) -> Parameter {
        let settled = settled(self);
        match follows {
            None => settled,
            Some(pick) => add!(self, "LINKED_ATTRIBUTE", settled, self.pick(pick)),
        }
    }

    pub(super) fn pick(&mut self, pick: &Pick) -> Parameter {
        match pick {
            Pick::Surface(surface) => self.support(surface),
            Pick::Edge(edge) => self.edge(edge),
            Pick::Corner(edges) => add!(self, "SELECT_CORNER", self.edge(&edges[0]), self.edge(&edges[1])),
            Pick::Axis(name) => add!(self, "SELECT_DATUM_AXIS", name),
        }
    }
}

/// Whether an option is other than a blank feature has it.
fn is_set(option: &Field<Shared>) -> bool {
    match option {
        Field::Options(_) => false,
        Field::Value(_, it) => **it != Value::default(),
        Field::Switch(.., it) | Field::Flag(it) => **it,
        Field::Variant(.., it) => it.chosen() != 0,
        _ => true,
    }
}
