use super::{read, write};
use crate::formats::Loaded;
use crate::formats::samples::{every_operation, every_operation_in, for_random_histories};
use crate::geometry::{Frame, Side, Value, Vector3};
use crate::history::{BlendKind, BoardLine, Pick, PlaneRef, Taper};
use crate::history::{Extent, Feature, History, Hole, HoleHead, HolePlacement, Mirror, Underlay, Variable};
use crate::history::{Mark, MarkKind, Operation, SavedDrawing, SavedView};
use crate::ink::{Event, SectionPlane, View, recording};
use crate::rebuild::kit::{Part, circle};
use crate::sketch::{ReferenceDimension, RegionName};
use crate::support::part21::{self, Parameter};
use std::collections::{BTreeMap, BTreeSet};

const SCHEMA: &str = include_str!("../../../grammar/inkform.exp");

fn written(history: &History) -> String {
    String::from_utf8(write(history).unwrap().bytes).unwrap()
}

#[test]
fn random_histories_come_back_equal() {
    for_random_histories(300, |history| {
        let text = written(&history);
        let loaded = read(&text);
        assert!(text.is_ascii());
        assert_eq!((loaded.faults, loaded.warnings), (vec![], vec![]));
        assert_eq!(loaded.history, history);
        assert_eq!(written(&loaded.history), text);
    });
}

#[test]
fn the_fixture_of_each_version_opens() {
    for version in 1..=super::VERSION as u32 {
        let path = format!("{}/tests/fixtures/v{version}/every-operation.inkform", env!("CARGO_MANIFEST_DIR"));
        let loaded = read(&std::fs::read_to_string(path).unwrap());
        assert_eq!((loaded.history, loaded.faults), (every_operation_in(version), vec![]));
    }
}

#[test]
fn version_1_numbered_the_faces_of_a_hole() {
    let mut part = Part::block();
    let head = HoleHead::Counterbore { radius: 4.0.into(), depth: 3.0.into() };
    part.hole("Bore", [20.0, 15.0, 10.0], 2.0, Extent::blind(8.0), head);
    part.sketch_on("Spot", [23.0, 15.0, 7.0], circle([23.0, 15.0], 0.5));
    let old = written(&part.history).replace("DOCUMENT(3)", "DOCUMENT(1)").replace(",Ledge,", ",Line2,");
    assert!(old.contains("'Bore,0,Line2,"));
    assert_eq!(read(&old).history, part.history);
}

fn board() -> Vec<BoardLine> {
    let lines = [vec![-80.0, -40.0, -20.0, -40.0], vec![-50.0, 40.0, 8.0], vec![30.0, -30.0, 35.0, -30.0, 30.0, -25.0]];
    lines.into_iter().map(|numbers| BoardLine::new(numbers.clone(), numbers.len() == 3).unwrap()).collect()
}

#[test]
fn the_fixture_of_a_board_opens_and_a_line_of_no_known_shape_is_a_fault() {
    let text = include_str!("../../../tests/fixtures/v3/board.inkform");
    let loaded = read(text);
    assert_eq!((loaded.history.board, loaded.faults, loaded.warnings), (board(), vec![], vec![]));
    assert!(read(&text.replace("40.,8.)", "40.)")).faults[0].to_string().contains("a circle's 3"));
}

#[test]
fn whatever_a_document_holds_and_is_not_read_is_named() {
    let good = written(&every_operation());
    let with = |instance: &str| good.replacen("#2=", &format!("#9001={instance};#2="), 1);
    let last_feature = good.lines().find(|line| line.contains("=IMPORT_SOLID(")).unwrap().split('=').next().unwrap();
    for (text, named) in [
        (with("CREATE_RIB('Rib1',#2)"), "#9001 CREATE_RIB"),
        (with("USER_PARAMETER('spare',FIXED_VALUE(1.))"), "#9001 USER_PARAMETER"),
        (good.replace(&format!(",{last_feature})"), ")"), "IMPORT_SOLID"),
        (good.replace("CONTEXT((#2,#3))", "CONTEXT((#3))"), "no unit of length"),
        (good.replace("('Base',.F.,()", "('Base',.F.,(77)"), "Base: it cites strokes"),
    ] {
        let Loaded { faults, warnings, .. } = read(&text);
        assert!(faults.is_empty() && warnings[0].to_string().contains(named), "{named}: {faults:?} {warnings:?}");
    }
    let twice = History { variables: vec![every_operation().variables[0].clone(); 2], ..History::default() };
    assert!(read(&written(&twice)).faults[0].to_string().contains("no other parameter"));
}

fn written_size() -> Vec<Event> {
    let line = r#"{"write":{"measure":{"length":"Line1"},"strokes":[[[0,0,5],[1,40,9]]],"scale":25.4,"taken":"1"}}"#;
    recording::read_events(line, recording::VERSION).unwrap()
}

fn with_a_drawing() -> History {
    let mut history = every_operation();
    let driven = Value { number: 4.0, formula: Some(history.variables[0].name.clone()) };
    for feature in &mut history.features {
        match &mut feature.operation {
            Operation::Hole(Hole { placement: HolePlacement::Point { centre, .. }, .. }) => {
                centre.0[1] = driven.clone()
            }
            Operation::Blend(blend) if blend.kind == BlendKind::Fillet => {
                blend.taper = Some(Taper { size: 2.5.into(), along: Vector3::y().into() })
            }
            Operation::Extrude(it) => it.regions = vec![RegionName::new([vec!["Line1".into()], Vec::new()], 1)],
            Operation::Sketch(placed) => {
                let Some(first) = placed.sketch.dimensions.first_mut() else { continue };
                first.label = Some([1.0, 2.0].into());
                let shown = ReferenceDimension { measure: first.measure.clone(), label: first.label };
                placed.sketch.reference_dimensions.push(shown);
            }
            Operation::Draft(draft) => draft.pull.follows = Some(Pick::Surface(PlaneRef::default())),
            _ => {}
        }
    }
    history.features.extend(crate::formats::samples::extents::every_option());
    history.features.extend(crate::formats::samples::blends::bevelled().1.history.features.split_off(4));
    history.features.extend(crate::formats::samples::holes::every_option());
    history.features.push(Feature::new("Words", Operation::Text(Default::default())));
    history.features.extend(crate::formats::samples::datums::every_kind());
    history.features.extend(crate::formats::samples::bodies::every_kind());
    history.features.push(Feature::new("Image", Operation::Mirror(Mirror::default())));
    let mut names = crate::formats::unique::UniqueNames::default();
    history.features.iter_mut().for_each(|feature| feature.name = names.claim(&feature.name));
    let legacy = Vec::from_iter(history.ink.iter().cloned().map(crate::ink::Event::into_legacy));
    history.ink.extend(legacy);
    let (values, label) = (vec![1.0.into(), driven.clone(), 2.5.into()], [7.0, 8.0].into());
    let marks = vec![Mark { kind: MarkKind::Diameter, values, variable: driven.formula.clone(), label }];
    let bounds = [[0.0, 0.0].into(), [40.0, 30.0].into()];
    let views = vec![SavedView { side: Side::Top, bounds, section: Some(driven), marks }];
    let section = Some(SectionPlane { normal: Vector3::y(), height: 4.0 });
    History {
        drawing: Some(SavedDrawing { is_first_angle: true, views, free: vec!["Hole1.x".into()] }),
        board: board(),
        underlay: Some(Underlay {
            file_name: "plan.png".into(),
            data: "AAAA".into(),
            frame: Frame::default(),
            width: 80.0,
        }),
        ink: [history.ink.clone(), vec![Event::View(View { section, ..View::default() })], written_size()].concat(),
        ..history
    }
}

#[test]
fn a_drawing_a_taper_and_a_driven_centre_are_kept_and_a_short_mark_is_refused() {
    let text = written(&with_a_drawing());
    assert_eq!(read(&text).history, with_a_drawing());
    let Loaded { history, faults, .. } = read(&text.replace(".DIAMETER.", ".LINEAR."));
    assert!(faults[0].to_string().contains("6 values") && history.features == with_a_drawing().features);
}

#[test]
fn a_newer_version_is_refused_whole() {
    let loaded = read(&written(&every_operation()).replace("INKFORM_DOCUMENT(3)", "INKFORM_DOCUMENT(4,'more')"));
    assert!(loaded.faults[0].to_string().contains("version 4") && loaded.history == History::default());
}

#[test]
fn a_truncated_document_keeps_the_features_that_are_whole() {
    let history = every_operation();
    let text = written(&history);
    let end_of = |name: &str| {
        let name = if name.is_ascii() { format!("('{name}',.") } else { "''A''',.".into() };
        let start = text.find(&name).unwrap();
        start + text[start..].find(");\n").unwrap() + 2
    };
    let ends: Vec<usize> = history.features.iter().map(|feature| end_of(&feature.name)).collect();
    for end in (30..text.len() - 1).step_by(37).chain(ends.clone()) {
        let Loaded { history: kept, faults, .. } = read(&text[..end]);
        assert!(faults.len() == 1 && faults[0].to_string().contains("truncated"), "{end}: {faults:?}");
        assert_eq!(kept.features.len(), ends.iter().filter(|own| **own <= end).count());
        assert!(history.ink.starts_with(&kept.ink));
        for (kept_one, original) in kept.features.iter().zip(&history.features) {
            assert_eq!((&kept_one.operation, kept_one.suppressed), (&original.operation, original.suppressed));
            assert!(kept_one.strokes.iter().all(|place| *place < kept.ink.len()));
        }
    }
}

#[test]
fn a_faulty_feature_is_named_and_what_came_before_is_kept_with_the_ink() {
    let good = written(&every_operation());
    for (wrong, message) in [
        ("CREATE_PROTRUSION_EXTRUDE('Base',.F.,(),7,", "attribute 4 should be a string"),
        ("CREATE_PROTRUSION_EXTRUDE('Base',.F.,(),", "it has 8 attributes, and should have 9"),
        ("CREATE_PROTRUSION_EXTRUDE('Level',.F.,(),'Outline',", "no other feature"),
        ("CREATE_GEAR('Base',.F.,(),'Outline',", "used as a feature"),
    ] {
        let text = good.replace("CREATE_PROTRUSION_EXTRUDE('Base',.F.,(),FEATURE_NAME('Outline'),", wrong);
        let line = 1 + text.lines().position(|line| line.contains(wrong)).unwrap();
        let loaded = read(&text);
        let fault = loaded.faults[0].to_string();
        assert!(fault.starts_with(&format!("line {line}, column 1")) && fault.contains(message), "{fault}");
        assert_eq!((loaded.history.features.len(), loaded.history.ink), (2, every_operation().ink));
    }
}

#[test]
fn a_damaged_byte_never_panics_and_never_drops_a_feature_unreported() {
    let (good, count) = (written(&every_operation()).into_bytes(), every_operation().features.len());
    for (place, damage) in (0..good.len()).step_by(13).zip(b"'(),$#9\\;*.".iter().cycle()) {
        let mut bytes = good.clone();
        bytes[place] = *damage;
        let loaded = read(str::from_utf8(&bytes).unwrap());
        assert!(!loaded.faults.is_empty() || loaded.history.features.len() == count, "{place}");
    }
}

#[test]
fn a_number_that_is_not_finite_is_not_written() {
    let variables = vec![Variable { name: "width".into(), value: f64::INFINITY.into() }];
    assert!(write(&History { variables, ..History::default() }).unwrap_err().to_string().starts_with("width:"));
}

/// The schema's entities that can be instantiated, each with its attributes' types, inherited ones first.
fn declared_entities() -> BTreeMap<String, Vec<String>> {
    let lines = SCHEMA.lines().map(|line| line.split("--").next().unwrap());
    let text = lines.collect::<Vec<_>>().join(" ").to_uppercase();
    let mut all = BTreeMap::from([("SKETCH_CREATE_CURVE_ELEMENT".to_string(), (false, vec!["STRING".to_string()]))]);
    for declaration in text.split(" ENTITY ").skip(1) {
        let body = declaration.split("END_ENTITY").next().unwrap().split(" UNIQUE ").next().unwrap();
        let (head, attributes) = body.split_once(';').unwrap();
        let supertype = head.split_once("SUBTYPE OF (").map(|(_, rest)| rest.trim_end_matches(')'));
        let mut types = supertype.map_or(Vec::new(), |name| all[name].1.clone());
        types.extend(attributes.split(';').filter_map(|one| Some(one.split_once(" : ")?.1.trim().to_string())));
        all.insert(head.split(' ').next().unwrap().into(), (!head.contains("ABSTRACT"), types));
    }
    all.into_iter().filter(|(_, (concrete, _))| *concrete).map(|(name, (_, types))| (name, types)).collect()
}

/// Whether a value suits a type, where `keyword` gives the entity behind a reference.
fn conforms(value: &Parameter, declared: &str, keyword: &dyn Fn(u64) -> String) -> bool {
    if let Some(inner) = declared.strip_prefix("OPTIONAL ") {
        return *value == Parameter::Absent || conforms(value, inner, keyword);
    }
    let definition = SCHEMA.split(&format!("TYPE {} = ", declared.to_lowercase())).nth(1);
    let definition = definition.map_or(declared, |rest| rest.split(';').next().unwrap()).to_uppercase();
    let lists = |word: &str| definition.split(|c: char| !c.is_alphanumeric() && c != '_').any(|own| own == word);
    match value {
        Parameter::List(members) => declared
            .split_once(" OF ")
            .is_some_and(|(_, inner)| members.iter().all(|one| conforms(one, inner, keyword))),
        Parameter::Integer(_) => definition == "INTEGER",
        Parameter::Real(_) => definition == "REAL",
        Parameter::Text(_) => definition == "STRING",
        Parameter::Word(word) if word == "T" || word == "F" => definition == "BOOLEAN",
        Parameter::Word(word) => lists(word),
        Parameter::Typed(record) => lists(&record.keyword),
        Parameter::Reference(id) => {
            let subtype = format!("ENTITY {} SUBTYPE OF ({declared})", keyword(*id));
            ["HISTORY_FEATURE", "SKETCH_COMMAND"].contains(&declared)
                || lists(&keyword(*id))
                || SCHEMA.to_uppercase().contains(&subtype)
        }
        _ => false,
    }
}

#[test]
fn what_is_written_agrees_with_the_express_schema() {
    // The attribute counts that ISO 10303-41, 42, 43, 55 and 112 give.
    let standard = BTreeMap::from([
        ("CARTESIAN_POINT", 2),
        ("DIRECTION", 2),
        ("LENGTH_UNIT", 0),
        ("PLANE_ANGLE_UNIT", 0),
        ("NAMED_UNIT", 1),
        ("SI_UNIT", 2),
        ("GEOMETRIC_REPRESENTATION_CONTEXT", 1),
        ("GLOBAL_UNIT_ASSIGNED_CONTEXT", 1),
        ("REPRESENTATION_CONTEXT", 2),
        ("PROCEDURAL_SHAPE_REPRESENTATION", 3),
        ("PROCEDURAL_SHAPE_REPRESENTATION_SEQUENCE", 4),
        ("CREATE_LINE_SEGMENT_2_POINTS", 3),
        ("CREATE_CENTRELINE", 3),
        ("CREATE_CIRCULAR_ARC_CENTRE_ENDS", 5),
        ("CREATE_CIRCLE_CENTRE_POINT", 3),
        ("CREATE_ELLIPSE_CENTRE_POINT", 4),
        ("CREATE_SPLINE", 3),
    ]);
    let (declared, text) = (declared_entities(), written(&with_a_drawing()));
    let file = part21::parse(&text);
    let keyword = |id: u64| file.entity_at(file.place_of(id).unwrap()).keyword().to_string();
    let mut used = BTreeSet::new();
    for record in file.entities_like(|_| true).flat_map(|entity| entity.records()) {
        let Some(types) = declared.get(&record.keyword) else {
            assert_eq!(standard.get(record.keyword.as_str()), Some(&record.parameters.len()), "{record:?}");
            continue;
        };
        assert_eq!(record.parameters.len(), types.len(), "{record:?}");
        for (value, declared) in record.parameters.iter().zip(types) {
            assert!(conforms(value, declared, &keyword), "{value:?} is no {declared} in {}", record.keyword);
        }
        used.insert(&record.keyword);
    }
    let texts = [every_operation(), every_operation_in(2)].map(|history| written(&history));
    let plain = texts.each_ref().map(|text| part21::parse(text));
    used.extend(
        plain.iter().flat_map(|file| file.entities_like(|_| true)).flat_map(|it| it.records()).map(|it| &it.keyword),
    );
    assert_eq!(Vec::from_iter(declared.keys().filter(|keyword| !used.contains(keyword))), [""; 0]);
}
