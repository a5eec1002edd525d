//! The names and colours of a STEP file's solids, which the kernel's reader drops.

use crate::history::BodyLook;
use crate::support::part21::{self, Entity, File, Item};
use std::collections::{HashMap, HashSet};

/// An assembly may cite its parts in a circle, or so often that they could never be listed.
const MOST_VISITS: usize = 100_000;
const DEEPEST: usize = 64;
const SOLIDS: [&str; 3] = ["MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP"];
const NAMED_COLOURS: [&str; 8] = ["black", "blue", "green", "cyan", "red", "magenta", "yellow", "white"];

/// One for each of the kernel's solids, which have so many faces. None if the file's do not match those.
pub fn looks(text: &str, face_counts: &[usize]) -> Option<Vec<BodyLook>> {
    let file = part21::parse(text);
    let structure = Structure::of(&file);
    let solids = structure.solids().filter(|solids| solids.len() == face_counts.len())?;
    let shells = |solid: Entity<'_>| -> usize {
        let voids = listed(solid, 2).into_iter().filter_map(|void| cited(void, 2));
        cited(solid, 1).into_iter().chain(voids).map(|shell| listed(shell, 1).len()).sum()
    };
    let look = |(found, faces): (&Found, &usize)| {
        let shares_product =
            || solids.iter().any(|it| it.shape.id() == found.shape.id() && it.solid.id() != found.solid.id());
        let (own, product) = (name_at(found.solid, 0), found.product.and_then(|it| name_at(it, 1).or(name_at(it, 0))));
        let label = if shares_product() { own.or(product) } else { product.or(own) };
        let styles = [found.solid, found.shape].into_iter().flat_map(|it| structure.citing("STYLED_ITEM", it));
        let colour = styles.flat_map(|styled| listed(styled, 1)).find_map(surface_colour);
        (shells(found.solid) == *faces).then_some(BodyLook { label, colour, is_hidden: false })
    };
    solids.iter().zip(face_counts).map(look).collect()
}

/// A solid in its place in the file.
pub struct Found<'a> {
    pub solid: Entity<'a>,
    /// The representation that lists it.
    pub shape: Entity<'a>,
    pub product: Option<Entity<'a>>,
}

/// The file's instances, by kind and by what they are about.
pub struct Structure<'a> {
    file: &'a File<'a>,
    about: HashMap<(&'static str, u64), Vec<Entity<'a>>>,
}

const USAGE: &str = "NEXT_ASSEMBLY_USAGE_OCCURRENCE";
const RELATIONSHIP: &str = "SHAPE_REPRESENTATION_RELATIONSHIP";

impl<'a> Structure<'a> {
    pub fn of(file: &'a File) -> Self {
        const SUBJECTS: [(&str, usize); 6] = [
            (USAGE, 3),
            ("PRODUCT_DEFINITION_SHAPE", 2),
            ("SHAPE_DEFINITION_REPRESENTATION", 0),
            (RELATIONSHIP, 2),
            (RELATIONSHIP, 3),
            ("STYLED_ITEM", 2),
        ];
        let mut about: HashMap<_, Vec<_>> = HashMap::new();
        for entity in file.entities_like(|keyword| SUBJECTS.iter().any(|subject| subject.0 == keyword)) {
            for (keyword, place) in SUBJECTS.into_iter().filter(|(keyword, _)| *keyword == entity.keyword()) {
                cited(entity, place)
                    .into_iter()
                    .for_each(|it| about.entry((keyword, it.id())).or_default().push(entity));
            }
        }
        Self { file, about }
    }

    fn citing(&self, keyword: &'static str, subject: Entity) -> Vec<Entity<'a>> {
        self.about.get(&(keyword, subject.id())).cloned().unwrap_or_default()
    }

    /// In the order that the kernel takes them: each assembly's parts in turn, and then its own shapes.
    pub fn solids(&self) -> Option<Vec<Found<'a>>> {
        let usages = self.file.entities_called(USAGE);
        let parts: HashSet<u64> = usages.filter_map(|usage| Some(cited(usage, 4)?.id())).collect();
        let is_root = |it: &Entity| {
            ["PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS"].contains(&it.keyword())
                && !parts.contains(&it.id())
        };
        let (mut found, mut visits) = (Vec::new(), 0);
        self.file
            .entities_like(|_| true)
            .filter(is_root)
            .try_for_each(|root| self.visit(root, 0, &mut visits, &mut found))?;
        Some(found)
    }

    fn visit(
        &self,
        definition: Entity<'a>,
        depth: usize,
        visits: &mut usize,
        found: &mut Vec<Found<'a>>,
    ) -> Option<()> {
        *visits += 1;
        (*visits + found.len() < MOST_VISITS && depth < DEEPEST).then_some(())?;
        for usage in self.citing(USAGE, definition) {
            self.visit(cited(usage, 4)?, depth + 1, visits, found)?;
        }
        let product = cited(definition, 2).and_then(|formation| cited(formation, 2));
        let forms = self.citing("PRODUCT_DEFINITION_SHAPE", definition).into_iter();
        for own in forms.flat_map(|it| self.citing("SHAPE_DEFINITION_REPRESENTATION", it)).filter_map(|it| cited(it, 1))
        {
            let related = self.citing(RELATIONSHIP, own).into_iter().flat_map(|it| [cited(it, 2), cited(it, 3)]);
            for shape in [own].into_iter().chain(related.flatten().filter(|other| other.id() != own.id())) {
                let solids = listed(shape, 1).into_iter().filter(|item| SOLIDS.contains(&item.keyword()));
                found.extend(solids.map(|solid| Found { solid, shape, product }));
                (found.len() < MOST_VISITS).then_some(())?;
            }
        }
        Some(())
    }
}

pub fn cited(entity: Entity<'_>, place: usize) -> Option<Entity<'_>> {
    entity.items().get(place)?.entity().ok()
}

fn listed(entity: Entity<'_>, place: usize) -> Vec<Entity<'_>> {
    let members = entity.items().get(place).and_then(|list| list.each(|item| Ok(item.entity().ok())).ok());
    members.into_iter().flatten().flatten().collect()
}

/// Programs that have no name for a thing write none, or their own.
fn name_at(entity: Entity, place: usize) -> Option<String> {
    let name = entity.items().get(place)?.text().ok()?.trim();
    let is_none = name.is_empty() || name.eq_ignore_ascii_case("none") || name.starts_with("Open CASCADE");
    (!is_none).then(|| name.into())
}

fn surface_colour(assignment: Entity) -> Option<[u8; 3]> {
    let sides = listed(assignment, 0).into_iter().filter(|it| it.keyword() == "SURFACE_STYLE_USAGE");
    let areas = sides.filter_map(|usage| cited(usage, 1)).flat_map(|side| listed(side, 1));
    let fills = areas.filter(|it| it.keyword() == "SURFACE_STYLE_FILL_AREA").filter_map(|area| cited(area, 0));
    let colour = fills.flat_map(|fill| listed(fill, 1)).find_map(|fill| cited(fill, 1))?;
    let share = |item: Item| Some((item.real().ok()? * 255.0).round() as u8);
    match colour.items()[..] {
        [_, red, green, blue] => Some([share(red)?, share(green)?, share(blue)?]),
        [name] => {
            let bits = NAMED_COLOURS.iter().position(|known| name.text().is_ok_and(|it| it == *known))?;
            Some([4, 2, 1].map(|bit| if bits & bit == 0 { 0 } else { u8::MAX }))
        }
        _ => None,
    }
}
