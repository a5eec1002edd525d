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
        let [owners, members, arguments, result, ref settings @ ..] = row[..] else { panic!("{row:?}") };
        let kinds: Vec<&str> = arguments.trim_start_matches('=').split_whitespace().collect();
        let names: Vec<String> = (0..kinds.len()).map(|place| format!("a{place}")).collect();
        let (opening, closing) =
            if arguments.starts_with('=') { ("Property Let", "Property") } else { ("Function", "Function") };
        for (owner, member) in owners.split(' ').flat_map(|owner| members.split(' ').map(move |it| (owner, it))) {
            let path = format!("\"{owner}.{member}\"");
            let mut body = vec![format!("Dim mockResult\nReach {path}")];
            body.extend(settings.iter().map(|choices| format!("RequireSetting {path}, MockSettings, \"{choices}\"")));
            body.extend(names.iter().zip(&kinds).map(|(name, kind)| format!("Expect {path}, {name}, \"{kind}\"")));
            body.push(match result {
                "" if arguments == "=number" => format!("MockSettings = MockSettings & \"|{member}=\" & a0 & \"|\""),
                "" => String::new(),
                class if classes.contains_key(class) => {
                    format!("Set mockResult = New Mock{class}\nSet {member} = mockResult")
                }
                expression => format!("{member} = {expression}"),
            });
            body.push(format!("Record {path}, mockResult, {}", names.first().map_or("0", String::as_str)));
            *classes.get_mut(owner).unwrap() +=
                &format!("Public {opening} {member}({})\n{}\nEnd {closing}\n", names.join(", "), body.join("\n"));
        }
    }
    let class = |(name, members): (&str, String)| {
        format!(
            "Class Mock{name}\nPublic MockName\nPublic MockSettings\n\
             Public Default Property Get MockKind\nMockKind = \"object {name}\"\nEnd Property\n{members}End Class\n"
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
    /// The numbers of its own errors are the interpreter's affair.
    const ANY: &str = "";
    let sound = script(&mut parts::sunk(), &CATVBS);
    let (helpers, main) = sound.split_once("Sub CATMain()").unwrap();
    let attempts = [
        ("", "", "0"),
        ("AddNewPad(", "AddNewBlock(", ANY),
        ("(sketch1, 10.0)", "(sketch1)", ANY),
        ("(sketch1, 10.0)", "(body1, 10.0)", "1001"),
        ("catRegularOrientation", "catUsualOrientation", "1001"),
        ("sketch1.CloseEdition", "", "1002"),
        ("hole1.HeadDepth.Value", "hole1.HeadDiameter.Value", "1004"),
        ("None:();", "None:(;", "1005"),
        ("Hole.1_ResultOUT", "_ResultOUT", "1006"),
        ("Brp:(Sketch.4;", "Brp:(Sketch.3;", "1006"),
        ("Brp:(Sketch.4;5", "Brp:(Sketch.4;50", "1006"),
    ];
    // One macro makes them all, since Wine is slow to start.
    let (mut procedures, mut calls) = (String::new(), String::new());
    for (place, (right, wrong, _)) in attempts.iter().enumerate() {
        procedures += &format!("Sub Attempt{place}(){}\n", main.replace(right, wrong));
        calls += &format!("Err.Clear\nAttempt{place}\nWScript.Echo \"error \" & Err.Number\n");
    }
    let printed = run(&format!("{helpers}{procedures}Sub CATMain()\nOn Error Resume Next\n{calls}End Sub"), &[12000.0]);
    let errors: Vec<&str> = printed.lines().filter_map(|line| line.strip_prefix("error ")).collect();
    assert_eq!(errors.len(), attempts.len(), "{printed}");
    for (error, (_, wrong, wanted)) in errors.into_iter().zip(attempts) {
        assert!(if wanted == ANY { error != "0" } else { error == wanted }, "{wrong}: {printed}");
    }
}
