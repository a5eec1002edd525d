//! Our `.catvbs` under Wine's `cscript`, an interpreter that is not ours, against a strict mock of CATIA.

use super::*;
use crate::formats::catia::vocabulary::constants;
use std::collections::BTreeMap;
use std::path::Path;
use std::process::Command;
use std::sync::{Mutex, PoisonError};

const MEMBERS: &str = include_str!("../../../../tests/catia/mock_members.txt");
const MOCK: &str = include_str!("../../../../tests/catia/mock.vbs");

/// The first run makes Wine's folder, which two must not do at once.
static WINE: Mutex<()> = Mutex::new(());

fn mock_classes() -> String {
    let rows = MEMBERS.lines().filter(|line| !line.starts_with('#'));
    let rows: Vec<Vec<&str>> = rows.map(|row| row.split('|').map(str::trim).collect()).collect();
    let mut classes: BTreeMap<&str, String> =
        rows.iter().flat_map(|row| row[0].split(' ')).map(|it| (it, String::new())).collect();
    for row in &rows {
        let [owners, members, arguments, result] = row[..] else { panic!("{row:?}") };
        let kinds: Vec<&str> = arguments.trim_start_matches('=').split_whitespace().collect();
        let names: Vec<String> = (0..kinds.len()).map(|place| format!("a{place}")).collect();
        let (opening, closing) =
            if arguments.starts_with('=') { ("Property Let", "Property") } else { ("Function", "Function") };
        for (owner, member) in owners.split(' ').flat_map(|owner| members.split(' ').map(move |it| (owner, it))) {
            let answer = match result {
                "" => String::new(),
                class if classes.contains_key(class) => format!("Set {member} = New Mock{class}"),
                expression => format!("{member} = {expression}"),
            };
            let check = |(name, kind)| format!("Expect \"{owner}.{member}\", {name}, \"{kind}\"\n");
            let (names, checks) = (names.join(", "), names.iter().zip(&kinds).map(check).collect::<String>());
            *classes.get_mut(owner).unwrap() += &format!(
                "Public {opening} {member}({names})\nReach \"{owner}.{member}\"\n{checks}{answer}\nEnd {closing}\n"
            );
        }
    }
    let class = |(name, members): (&str, String)| {
        format!(
            "Class Mock{name}\nPublic Default Property Get MockKind\nMockKind = \"object {name}\"\nEnd Property\n{members}End Class\n"
        )
    };
    classes.into_iter().map(class).chain(constants().map(|(name, value)| format!("Const {name} = {value}\n"))).collect()
}

/// What the mock prints, when it reports these volumes in turn.
fn run(script: &str, volumes: &[f64]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let name: String = parts::AWKWARD_NAME.encode_utf16().map(|unit| format!(" & ChrW({unit})")).collect();
    let volumes = volumes.iter().map(f64::to_string).collect::<Vec<_>>().join(", ");
    let facts = format!("volumes = Array({volumes})\nawaitedName = \"\"{name}");
    let whole = [script, &mock_classes(), &facts, MOCK].join("\n");
    std::fs::write(folder.path().join("part.vbs"), whole).unwrap();
    let _alone = WINE.lock().unwrap_or_else(PoisonError::into_inner);
    let printed = folder.path().join("printed");
    // Wine's server lingers with whatever it inherits, so a pipe would stay open.
    Command::new("wine")
        .args(["cscript", "//nologo", "part.vbs"])
        .current_dir(&folder)
        .env("WINEPREFIX", std::env::current_exe().unwrap().with_file_name("wine"))
        .env("WINEDEBUG", "-all")
        .env("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe=")
        .env_remove("DISPLAY")
        .stdout(std::fs::File::create(&printed).unwrap())
        .stderr(std::process::Stdio::null())
        .status()
        .expect("this test needs Wine, from the packages wine and wine64, which scripts/test installs");
    String::from_utf8_lossy(&std::fs::read(printed).unwrap()).into()
}

/// Each macro must run to its end, and a name must arrive as it was.
pub fn run_cases(cases: &[Case], _: &Path) {
    for case in cases {
        let printed = run(&case.script, &case.volumes);
        assert!(printed.contains("ran to its end") && !printed.contains("message"), "{}: {printed}", case.name);
        let awaited = case.history.feature(parts::AWKWARD_NAME).iter().count();
        assert_eq!(printed.matches("the name arrived").count(), awaited, "{}: {printed}", case.name);
    }
}

#[test]
fn the_self_check_names_only_the_first_feature_that_differs() {
    let printed = run(&script(&mut parts::moulded(), &CATVBS), &[12000.0, 11000.0, 1.0]);
    let messages: Vec<&str> = printed.lines().filter(|line| line.starts_with("message")).collect();
    assert!(matches!(messages[..], [only] if only.contains("at Taper: 11000 mm3")), "{printed}");
    assert!(printed.contains("ran to its end"), "{printed}");
}

#[test]
fn the_mock_rejects_what_catia_does_not_have() {
    let sound = script(&mut Part::block(), &CATVBS);
    assert!(run(&sound, &[12000.0]).contains("ran to its end"));
    for (right, wrong) in [
        ("AddNewPad(", "AddNewBlock("),
        ("(sketch1, 10.0)", "(sketch1)"),
        ("(sketch1, 10.0)", "(body1, 10.0)"),
        ("catRegularOrientation", "catUsualOrientation"),
        ("sketch1.CloseEdition", ""),
    ] {
        let printed = run(&sound.replace(right, wrong), &[12000.0]);
        assert!(printed.contains("stopped: "), "{wrong}: {printed}");
    }
}
