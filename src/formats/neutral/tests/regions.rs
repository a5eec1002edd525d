//! Profiles that need trimming, as Inkform reads them back and as other systems see them.

use super::*;
use crate::formats::samples::regions;
use crate::rebuild::kit::Part;

#[test]
fn a_trimmed_profile_comes_back_as_it_was_drawn() {
    for ((name, mut part, _), _) in regions::all() {
        part.build();
        let loaded = reopened(&part.history, str::to_string);
        assert_eq!((loaded.faults, loaded.warnings), (vec![], vec![]), "{name}");
        assert_eq!(loaded.history, part.history, "{name}");
    }
}

#[test]
fn other_systems_get_clean_loops_and_the_same_solid_or_are_warned_of_a_face() {
    let mut doubtful = Vec::new();
    for ((name, mut part, _), [volume, _]) in regions::all() {
        part.build();
        let mut seen = Part::from(reopened(&part.history, as_transcad_reads).history);
        for (sketch, _) in seen.history.features.iter().filter_map(|feature| feature.operation.profile()) {
            assert!(seen.history.sketch(sketch).unwrap().sketch.clean_regions().is_some(), "{name}: {sketch}");
        }
        let losses = write(&part.history).unwrap().losses;
        assert!(losses.iter().any(|loss| loss.what.contains("as trimmed curves")), "{name}");
        let Some(loss) = losses.iter().find(|loss| loss.what.contains("curve became several")) else {
            seen.assert_volume(volume);
            continue;
        };
        doubtful.push(format!("{name}/{}", loss.feature));
        let first = seen.history.position(&loss.feature).unwrap();
        [&mut seen, &mut part].into_iter().for_each(|part| part.history.features.truncate(first));
        seen.assert_volume(part.volume());
    }
    assert_eq!(doubtful, ["lug/Round", "tee/Round"]);
}
