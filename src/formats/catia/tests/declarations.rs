//! What declarations and options do to values. The right ones are those of the VBA language specification.

use super::*;

/// `module` stands before the main procedure, and `statements` in it. They leave the pad's depth in `result`.
fn text(module: &str, statements: &str) -> String {
    // Its indices count from the array's own first, so that it holds under `Option Base 1` too.
    let plate = PLATE.replace("sides(3), corners(3)", "sides(0 To 3), corners(0 To 3)");
    let plate = plate.replace("xs(i", "xs(LBound(xs) + i").replace("ys(i", "ys(LBound(ys) + i");
    format!(
        "{module}\nSub CATMain()\n{statements}\nBuild result\nEnd Sub\nSub Build(ByVal tall As Double){plate}\
             pad.FirstLimit.Dimension.Value = tall\nEnd Sub"
    )
}

fn depth(loaded: &Loaded) -> f64 {
    assert_eq!(loaded.faults, []);
    loaded.history.parameters().last().unwrap().1.number
}

#[track_caller]
fn assert_results(cases: &[(&str, &str, f64)]) {
    for (module, statements, result) in cases {
        assert_eq!(depth(&read_vba(&text(module, statements), None)), *result, "{module} / {statements}");
    }
}

#[test]
fn a_declared_type_converts_what_is_assigned_however_it_is_declared() {
    assert_results(&[
        ("", "Dim result As Integer: result = 25 / 2.4", 10.0),
        ("", "Dim a As Long, b As Byte: a = 2.5: b = 3.5: result = 10 * a + b", 24.0),
        ("", "Dim a, b As Integer: a = 1.25: b = 1.25: result = a + b", 2.25),
        ("", "If False Then Dim result As Long\nresult = 1.6", 2.0),
        ("Private result As Integer", "result = \"7.7\"", 8.0),
        ("", "a% = 1.6: Dim b&: b = 2.6: result = a * b& * 2&", 12.0),
        ("DefInt A-B, R", "a = 1.6: d = 0.3: result = a / d", 7.0),
        ("Const T As Integer = 2.6", "result = T", 3.0),
        ("", "Dim a(2) As Integer: a(1) = 1.6: ReDim b(1) As Long: b(0) = 2.6: result = a(0) + a(1) * b(0)", 6.0),
        ("", "Dim yes As Boolean: yes = 5: result = -yes", 1.0),
        ("", "Dim result As Currency: result = 1.23456", 1.2346),
        ("", "Dim a As Single: a = 16777217: result = a - 16777215", 1.0),
        ("", "Dim a As String, b As String: a = 1: b = 2: result = a + b", 12.0),
        ("", "Dim a As String * 2: a = \"123\": result = a", 12.0),
        ("", "Dim k As Integer: result = 0: For k = 1 To 4.6 Step 1.6: result = result + k: Next", 9.0),
        ("Function Half(x) As Integer\nHalf = x / 2\nEnd Function", "result = Half(7)", 4.0),
        ("Function Same(ByVal x As Long)\nSame = x\nEnd Function", "result = Same(6.6)", 7.0),
        ("Function Same(x%)\nSame = x\nEnd Function", "result = Same(6.6)", 7.0),
        ("", "result = Round(0.125, 2) * Round(2.5)", 0.24),
        ("", "result = &HFFFF& + &HFFFF", 65534.0),
    ]);
}

#[test]
fn variables_have_the_languages_scopes_and_lifetimes() {
    let halve = "Sub Halve(x)\nx = x / 2\nEnd Sub";
    assert_results(&[
        (halve, "result = 8: Halve (result)", 8.0),
        (halve, "result = 8: Call Halve(result): Halve result", 2.0),
        (halve, "Dim result As Integer: result = 7: Halve result", 4.0),
        (halve, "Dim a(1): a(1) = 8: Halve a(1): result = a(1)", 4.0),
        (halve, "Const C = 8: Halve C: result = C", 8.0),
        ("Dim result\nSub Both(x)\nx = 2: result = result + 1\nEnd Sub", "result = 5: Both result", 3.0),
        ("Sub Grow(a())\nReDim a(3)\nEnd Sub", "Dim a(): Grow a: result = UBound(a)", 3.0),
        ("Const T = 5\nSub Other()\nConst T = 9\nEnd Sub", "Other\nresult = T", 5.0),
        ("", "For k = 1 To 3: Dim result, a(0): a(0) = a(0) + 1: result = result + a(0): Next", 6.0),
        ("Function Tick()\nStatic n\nn = n + 1: Tick = n\nEnd Function", "result = Tick() + Tick() + Tick()", 6.0),
        ("Static Function Tick()\nDim n\nn = n + 1: Tick = n\nEnd Function", "result = Tick() * Tick()", 2.0),
        ("", "result = 1: Do: While True: Exit Do: Wend: result = 2: Exit Do: Loop", 1.0),
    ]);
}

#[test]
fn options_bounds_and_directives_count() {
    let sum = "result = 0: For Each it In a: result = result + 1: Next: result = result * 10 + LBound(a)";
    let chosen = "#If Mac Then\n#If 1 Then\nresult = 1\n#End If\n#ElseIf VBA7 And Not Thin Then\nresult = 2\n#Else\n\
                  result = 3\n#End If";
    assert_results(&[
        ("Option Base 1", &format!("Dim a(3): {sum}"), 31.0),
        ("", &format!("Dim a(-1 To 2): {sum}"), 39.0),
        ("", "Dim a(1, 2 To 5): result = UBound(a, 2)", 5.0),
        ("Option Compare Text", "result = 1 - (\"a\" = \"A\") + InStr(\"xB\", \"b\")", 4.0),
        ("", "result = 1 - (\"a\" = \"A\") + InStr(\"xB\", \"b\")", 1.0),
        ("", chosen, 2.0),
        ("#Const Thin = True", chosen, 3.0),
    ]);
}

#[test]
fn an_array_from_one_gives_catia_its_first_item_first() {
    let axes = "Dim a(1 To 9): a(5) = 1: a(7) = -1: outline.SetAbsoluteAxisData a";
    let mut part = part_of(read_vba(&format!("Sub CATMain(){PLATE}{axes}\nEnd Sub"), None));
    let [low, high] = part.build().part().unwrap().brep().bounds().unwrap();
    assert!((low.x + 30.0).abs() < 1e-3 && (high.y - 40.0).abs() < 1e-3, "{low} {high}");
}

#[test]
fn what_vba_would_stop_at_is_refused() {
    for (statements, saying) in [
        ("Dim result As Integer: result = 32767.5", "`result`: 32767.5 overflows the type Integer"),
        ("On Error Resume Next: Dim result As Byte: result = -1", "overflows the type Byte"),
        ("result = CInt(40000)", "overflows"),
        ("Const result = 1: result = 2", "is a constant"),
        ("Dim a(1 To 2): result = a(0)", "outside its array"),
        ("result = 1: On result GoTo Somewhere", "where `error` should be"),
        ("#Else", "has no `#If`"),
    ] {
        assert_refused(read_vba(&text("", statements), None), &["line 3", saying]);
    }
}

#[test]
fn a_script_keeps_the_fraction_and_says_so() {
    let loaded = read(&text("", "Dim result As Integer: result = 10.25: result = 10.75"), None);
    assert_eq!(depth(&loaded), 10.75);
    assert!(matches!(&loaded.warnings[..], [only] if only.to_string().contains("keeps its fraction")));
}
