//! Persistent names as text, spelled as TransCAD spells them.
//!
//! A user's names may hold the characters that separate fields, so those are written `%2C` and the like.

use super::BlendKind;
use super::name::{BasicName, Cap, CurveName, Derivation, EdgeName, FaceName, Motion, Origin, Parent, Rank};
use crate::support::error::{Error, Result};
use nom::branch::alt;
use nom::bytes::complete::is_not;
use nom::character::complete::{char, u32 as number};
use nom::combinator::{all_consuming, map_opt, opt};
use nom::multi::{separated_list0, separated_list1};
use nom::sequence::{delimited, preceded, separated_pair};
use nom::{IResult, Parser};
use std::borrow::Cow;
use std::fmt::{self, Display, Formatter};
use std::str::FromStr;

const SEPARATORS: &str = ",:;#{}";
/// Braces nest once for each pattern of a pattern, or offset of an offset.
const MAX_NESTING: usize = 64;

fn escaped(text: &str) -> Cow<'_, str> {
    let needs_escape = |letter: char| letter == '%' || letter.is_ascii_control() || SEPARATORS.contains(letter);
    if !text.contains(needs_escape) {
        return text.into();
    }
    text.chars()
        .map(|letter| if needs_escape(letter) { format!("%{:02X}", letter as u8) } else { letter.to_string() })
        .collect()
}

fn unescaped(text: &str) -> String {
    let mut pieces = text.split('%');
    let mut plain = pieces.next().unwrap_or_default().to_string();
    for piece in pieces {
        let code = piece.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()).map(char::from);
        match code.filter(|letter| *letter == '%' || letter.is_ascii_control() || SEPARATORS.contains(*letter)) {
            Some(letter) => plain.extend([letter.to_string().as_str(), &piece[2..]]),
            None => plain.extend(["%", piece]),
        }
    }
    plain
}

impl Display for BasicName {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let pair = |a: &str, b: &str| format!("{},{}", escaped(a), escaped(b));
        let curve_of = |curve: &CurveName| pair(&curve.sketch, &curve.element);
        write!(out, "{},", escaped(&self.feature))?;
        match &self.origin {
            Origin::Cap(motion, _) => write!(out, "0,{},0,0,0,{motion:?}", self.as_parent().element),
            Origin::Side { motion, curve, other } => {
                write!(out, "{},{},0,{motion:?}", curve_of(curve), other.as_ref().map_or("0,0".into(), curve_of))
            }
            Origin::Blend(kind, parents) => {
                let mut pairs: Vec<String> =
                    parents.iter().map(|parent| pair(&parent.feature, &parent.element)).collect();
                pairs.resize(pairs.len().max(2), "0,0".into());
                write!(out, "{},0,{kind:?}", pairs.join(","))
            }
            Origin::Hole(part) => write!(out, "0,{},0,0,0,Hole", escaped(part)),
            Origin::Imported(serial) => write!(out, "0,Face{serial},0,0,0,Brep"),
            Origin::Copy { column, row, source } => write!(out, "{column},{row},{{{source}:0,0:0;0}},Pattern"),
            Origin::Derived(derivation, source) => write!(out, "{{{source}:0,0:0;0}},{derivation:?}"),
        }?;
        out.write_str("Feature")
    }
}

impl Display for FaceName {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Rank { order, total } = self.rank.unwrap_or(Rank { order: 0, total: 0 });
        write!(out, "{}:{order},{total}:{}", self.basic, self.merged.len())?;
        if self.merged.is_empty() {
            return out.write_str(";0");
        }
        self.merged.iter().try_for_each(|name| write!(out, ";{name}"))
    }
}

impl Display for EdgeName {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{}#{}", self.faces[0], self.faces[1])?;
        self.rank.iter().try_for_each(|rank| write!(out, "#{},{}", rank.order, rank.total))
    }
}

enum NameField {
    Text(String),
    Face(BasicName),
}

fn basic(input: &str) -> IResult<&str, BasicName> {
    let braced = delimited(char('{'), face, char('}')).map(|name| NameField::Face(name.basic));
    let field = alt((braced, is_not(SEPARATORS).map(|text| NameField::Text(unescaped(text)))));
    map_opt(separated_list1(char(','), field), |fields| basic_of(&fields)).parse(input)
}

fn basic_of(fields: &[NameField]) -> Option<BasicName> {
    let [NameField::Text(feature), middle @ .., NameField::Text(tag)] = fields else { return None };
    let origin = match (tag.strip_suffix("Feature")?, middle) {
        ("Pattern", [NameField::Text(column), NameField::Text(row), NameField::Face(source)]) => {
            Origin::Copy { column: column.parse().ok()?, row: row.parse().ok()?, source: source.clone().into() }
        }
        ("Shell", [NameField::Face(source)]) => Origin::Derived(Derivation::Shell, source.clone().into()),
        ("Split", [NameField::Face(source)]) => Origin::Derived(Derivation::Split, source.clone().into()),
        ("Move", [NameField::Face(source)]) => Origin::Derived(Derivation::Move, source.clone().into()),
        ("Draft", [NameField::Face(source)]) => Origin::Derived(Derivation::Draft, source.clone().into()),
        ("Offset", [NameField::Face(source)]) => Origin::Derived(Derivation::Offset, source.clone().into()),
        (tag, _) => {
            let texts =
                middle.iter().map(|field| if let NameField::Text(text) = field { Some(text.as_str()) } else { None });
            plain_origin(tag, &texts.collect::<Option<Vec<_>>>()?)?
        }
    };
    Some(BasicName { feature: feature.clone(), origin })
}

fn plain_origin(tag: &str, ids: &[&str]) -> Option<Origin> {
    let curve = |sketch: &str, element: &str| CurveName { sketch: sketch.into(), element: element.into() };
    let swept = |motion| match *ids {
        ["0", "-1", ..] => Some(Origin::Cap(motion, Cap::Start)),
        ["0", "-2", ..] => Some(Origin::Cap(motion, Cap::End)),
        [sketch, element, "0", "0", _] => Some(Origin::Side { motion, curve: curve(sketch, element), other: None }),
        [sketch, element, a, b, _] => {
            Some(Origin::Side { motion, curve: curve(sketch, element), other: Some(curve(a, b)) })
        }
        _ => None,
    };
    let blend = |kind| {
        let pairs = ids.chunks_exact(2).filter(|pair| *pair != ["0", "0"]);
        let mut parents: Vec<Parent> =
            pairs.map(|pair| Parent { feature: pair[0].into(), element: pair[1].into() }).collect();
        parents.sort();
        Some(Origin::Blend(kind, parents))
    };
    match tag {
        "Extrude" => swept(Motion::Extrude),
        "Revolve" => swept(Motion::Revolve),
        "Sweep" => swept(Motion::Sweep),
        "Loft" => swept(Motion::Loft),
        "Fillet" => blend(BlendKind::Fillet),
        "Chamfer" => blend(BlendKind::Chamfer),
        "Hole" => Some(Origin::Hole((*ids.get(1)?).into())),
        "Brep" => Some(Origin::Imported(ids.get(1)?.strip_prefix("Face")?.parse().ok()?)),
        _ => None,
    }
}

fn rank(input: &str) -> IResult<&str, Option<Rank>> {
    separated_pair(number, char(','), number)
        .map(|(order, total)| (total > 1).then_some(Rank { order, total }))
        .parse(input)
}

fn face(input: &str) -> IResult<&str, FaceName> {
    let (input, (own, _, rank, _, count, _)) = (basic, char(':'), rank, char(':'), number, char(';')).parse(input)?;
    let (input, merged) = match count {
        0 => char('0').map(|_| Vec::new()).parse(input)?,
        _ => separated_list0(char(';'), basic).parse(input)?,
    };
    Ok((input, FaceName { basic: own, rank, merged }))
}

fn edge(input: &str) -> IResult<&str, EdgeName> {
    (face, char('#'), face, opt(preceded(char('#'), rank)))
        .map(|(first, _, second, rank)| EdgeName { faces: [first, second], rank: rank.flatten() })
        .parse(input)
}

fn whole<T>(text: &str, what: &str, parser: fn(&str) -> IResult<&str, T>) -> Result<T> {
    if (text.starts_with("FACE,") || text.starts_with("EDGE,")) && !text.contains("Feature") {
        return Err(Error::new("the name is of TransCAD's point-based kind, which Inkform cannot resolve")
            .remedy("Save the macro again with topology-based naming."));
    }
    let depths = text.chars().scan(0usize, |depth, letter| {
        *depth = (*depth + usize::from(letter == '{')).saturating_sub(usize::from(letter == '}'));
        Some(*depth)
    });
    let parsed = (depths.max() <= Some(MAX_NESTING)).then(|| all_consuming(parser).parse(text).ok()).flatten();
    parsed.map(|(_, name)| name).ok_or_else(|| {
        Error::new(format!("`{}` is not the name of {what}", text.chars().take(200).collect::<String>())).remedy(
            "A face reads like `Pad1,0,-2,0,0,0,ExtrudeFeature:0,0:0;0`, and an edge is two faces joined by `#`.",
        )
    })
}

impl FromStr for BasicName {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        whole(text, "a face", basic)
    }
}

impl FromStr for FaceName {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        whole(text, "a face", face)
    }
}

impl FromStr for EdgeName {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        whole(text, "an edge", edge)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn transcad_spellings_read_and_write_alike() {
        for text in [
            "Pad.1,Sketch.1,Line.3,0,0,0,ExtrudeFeature:2,2:0;0",
            "Pad1,0,-2,0,0,0,ExtrudeFeature:0,0:2;Pad2,0,-2,0,0,0,ExtrudeFeature;Shaft1,0,-1,0,0,0,RevolveFeature",
            "Rib1,Sketch1,Line1,Sketch2,Arc4,0,SweepFeature:0,0:0;0",
            "Fillet1,Pad1,-2,Pad1,Line2,0,FilletFeature:0,0:0;0",
            "Hole1,0,Bottom,0,0,0,HoleFeature:0,0:0;0",
            "Base,0,Face12,0,0,0,BrepFeature:0,0:0;0",
            "Row,2,0,{Shell1,{Pad1,0,-1,0,0,0,ExtrudeFeature:0,0:0;0},ShellFeature:0,0:0;0},PatternFeature:0,0:0;0",
        ] {
            assert_eq!(text.parse::<FaceName>().unwrap().to_string(), text);
            let edge = format!("{text}#{text}#2,3");
            assert_eq!(edge.parse::<EdgeName>().unwrap().to_string(), edge);
        }
    }

    #[test]
    fn a_blends_parents_match_in_either_order() {
        let name = |parents: &str| format!("F,{parents},0,FilletFeature").parse::<BasicName>().unwrap();
        assert_eq!(name("Pad1,Line2,Pad1,-2"), name("Pad1,-2,Pad1,Line2"));
    }

    #[test]
    fn separators_in_a_users_name_stay_in_the_name() {
        let name = FaceName::from(BasicName {
            feature: "50%, {a#b}:\n판;%2C".into(),
            origin: Origin::Cap(Motion::Extrude, Cap::End),
        });
        assert_eq!(name.to_string().parse(), Ok(name));
    }

    #[test]
    fn other_text_is_refused_with_the_reason() {
        assert!("FACE,4,0.00,1.00".parse::<FaceName>().unwrap_err().to_string().contains("point-based"));
        assert!("Pad1,0,-2".parse::<FaceName>().is_err());
        assert!("a,{".repeat(100_000).parse::<FaceName>().is_err());
    }
}
