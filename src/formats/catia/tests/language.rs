//! The language itself, its limits, and text that is no macro.

use super::*;
use crate::support::property;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

/// What `result` holds after the statements, which may end the main procedure and begin others.
fn result_of(statements: &str) -> f64 {
    let text = format!("{statements}\nSub CATMain(){PLATE}pad.FirstLimit.Dimension.Value = result\nEnd Sub");
    let history = part_of(read(&text, None)).history;
    history.parameters().last().unwrap().1.number
}

#[test]
fn operators_bind_as_in_vbscript() {
    for (expression, value) in [
        ("2 + 3 * 4", 14.0),
        ("10 - 4 - 3", 3.0),
        ("10 + -2 ^ 2", 6.0),
        ("2 ^ 3 ^ 2", 64.0),
        ("17 \\ 5 + 17 Mod 5 * 2", 10.0),
        ("1 & 2 + 3", 15.0),
        ("-(Not 1 = 2 And 2 < 3)", 1.0),
        ("&H10 + 50# + .5 + 1E1", 76.5),
        ("Len(\"a\"\"b\" & ChrW(54032)) + Sqr(9) + _\n 4 * Atn(1) - Atn(1) * 4", 7.0),
    ] {
        assert!((result_of(&format!("result = {expression} ' no \"more")) - value).abs() < 1e-12, "{expression}");
    }
}

#[test]
fn blocks_procedures_and_arrays_work_in_the_vba_dialect() {
    let statements = "Attribute VB_Name = \"Module1\"
        Option Explicit
        Private Const Limit As Integer = 5
        Public result As Double
        Dim table(1 To 2, 2) As Double, count
        Private Sub Twice(ByRef changed As Double, ByVal kept)
            changed = changed * 2: kept = 0
        End Sub
        Function Factorial(n) As Long
            If n < 2 Then Factorial = 1: Exit Function
            Factorial = n * Factorial(n - 1)
        End Function
        Rem 24, then 48
        table(2, 1) = Factorial(4)
        result = table(2, 1) + table(1, 2)
        count = 3
        Call Twice(result, count)
        Twice (result), count
        Do Until count = Limit: count = count + 1: Loop
        For Each it In Array(1, 2, 3, 4)
            Select Case it
                Case 1, 2: result = result + 100
                Case Else
                    Exit For
            End Select
        Next it
        If count < 5 Then
            result = 1
        ElseIf count = 5 Then
            result = result + count
        End If";
    assert_eq!(result_of(statements), 253.0);
    part_of(after_plate("With pad.FirstLimit\n.Dimension.Value = .Dimension.Value / 2\nEnd With"))
        .assert_volume(6000.0);
}

#[test]
fn the_volume_may_decide_a_message_but_not_the_shape() {
    let volume = "v = CATIA.ActiveDocument.GetWorkbench(\"SPAWorkbench\").GetMeasurable(part.MainBody).Volume : ";
    part_of(after_plate(&format!("{volume}If Abs(-v) > 1 Then MsgBox v & \" m3\" : seen = True")))
        .assert_volume(12000.0);
    for statement in [
        "pad.FirstLimit.Dimension.Value = v",
        "If v > 1 Then pad.IsSymmetric = True",
        "If v > 1 Then MsgBox shapes.AddNewPocket(outline, 1).Name",
        "d = 1 : If v > 1 Then d = 2\npad.FirstLimit.Dimension.Value = d",
    ] {
        assert_refused(after_plate(&format!("{volume}{statement}")), &["depends on the part's volume"]);
    }
}

#[test]
fn nothing_outside_the_part_is_reached() {
    for statement in ["CreateObject(\"WScript.Shell\").Run \"x\"", "Shell \"x\"", "Execute \"x = 1\""] {
        assert_refused(after_plate(statement), &["line 18", "never runs a macro"]);
    }
    assert_refused(after_plate("CATIA.SystemService.ExecuteProcessus \"x\""), &["line 18", "SystemService"]);
    assert_refused(after_plate("CATIA.Documents.Open \"../elsewhere.stp\""), &["outside the macro's folder"]);
}

#[test]
fn endless_and_enormous_programs_are_refused() {
    for (statements, saying) in [
        ("Do : Loop".into(), "steps"),
        ("s = \"x\" : Do : s = s & s : Loop".into(), "steps"),
        ("Dim huge(1000000000, 1000000000)".into(), "steps"),
        ("Again\nEnd Sub\nSub Again()\nAgain".into(), "nested"),
        ("Do : shapes.AddNewPad outline, 1 : Loop".into(), "features"),
        (format!("x = {}1", "(".repeat(100_000)), "nested"),
        ("If 1 Then ".repeat(100_000), "nested"),
        (format!("part.CreateReferenceFromName \"{}\"", "Brp:(".repeat(100_000)), "not a BRep name"),
        (
            format!("part.Relations.CreateFormula \"\", \"\", pad.FirstLimit.Dimension, \"{}1mm\"", "(".repeat(900)),
            "formula",
        ),
    ] {
        assert_refused(after_plate(&statements), &[saying]);
    }
    assert_eq!(result_of(&format!("result = 0{}", " + 1".repeat(100_000))), 100_000.0);
}

#[test]
fn a_macro_that_is_cut_short_keeps_what_came_before() {
    let loaded = read(&format!("Sub CATMain(){PLATE}Set pocket = shapes.AddNewPocket(outl"), None);
    assert_eq!(loaded.history.features.len(), 2);
    assert_refused(loaded, &["line 17", "cut short"]);
    assert_refused(read("", None), &["no sketch and no feature"]);
    assert_refused(read("<html>", None), &["line 1"]);
}

#[test]
fn a_damaged_macro_gives_features_or_a_fault_and_never_a_panic() {
    let scripts = [parts::constrained(), parts::curved(), parts::turned()];
    let scripts = scripts.map(|mut part| script(&mut part, &CATVBS));
    let config = property::seeded(300, 5);
    let damage = (0..scripts.len(), prop::collection::vec(any::<[prop::sample::Index; 2]>(), 1..4));
    let outcome = TestRunner::new(config).run(&damage, |(which, swaps)| {
        let mut words: Vec<&str> = scripts[which].split_inclusive([' ', '(', ',', '.', '\n']).collect();
        for [to, from] in swaps {
            let to = to.index(words.len());
            words[to] = *from.get(&words);
        }
        let loaded = read(&words.concat(), None);
        prop_assert!(!loaded.faults.is_empty() || !loaded.history.features.is_empty());
        Ok(())
    });
    outcome.unwrap();
}
