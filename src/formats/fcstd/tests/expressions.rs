//! Expressions and spreadsheets, against the values that FreeCAD gives for the same text.

use super::damage::document;
use crate::formats::fcstd::term::Term;
use crate::formats::fcstd::{expression, read_sketches};
use crate::history::Expression;
use crate::support::error::Result;

/// Whatever it cites is the parameter `x`, which is 4.
fn term(text: &str) -> Result<Term> {
    expression::read(text, 0, &mut |_, _| Ok(Term::parameter("x", 4.0)))
}

#[test]
fn an_expression_keeps_its_value_as_a_formula() {
    for (text, number, formula) in [
        ("<<My sheet>>.a / (1 mm)", 4.0, "x"),
        ("Sketch.Constraints[2] - (1,5 cm - .b)", -7.0, "x - (15 - x)"),
        ("-a ^ 2 + 2 ^ 3 ^ 2", 80.0, "(-x) ^ 2 + 64"),
        ("1 in / (a * 2e-1)", 31.75, "25.4 / (x * 0.2)"),
        ("max(a; 1 mm; 2 mm) * cos(pi * 1 rad)", -4.0, "max(max(x, 1), 2) * (-1)"),
        ("hypot(3; $B$2)", 5.0, "sqrt(9 + x ^ 2)"),
        ("sum(B1:B2) * 2 mm ^ 2", 16.0, "(x + x) * 2"),
    ] {
        let value = term(text).unwrap().value();
        assert_eq!(value.formula.as_deref(), Some(formula));
        let again = formula.parse::<Expression>().unwrap().evaluate(&|_| 4.0);
        assert!((value.number - number).abs() < 1e-12 && (again - number).abs() < 1e-12, "{text}");
    }
}

#[test]
fn what_formulas_cannot_say_keeps_its_value_and_is_reported() {
    for (text, number, loss) in [("a > 3 ? 1 : 2", 1.0, "a condition"), ("round(a / 3) + 1", 2.0, "`round`")] {
        let found = term(text).unwrap();
        assert_eq!((found.number, found.loss.as_deref()), (number, Some(loss)));
    }
    for text in ["", "1 +", "1 / 0", "Other#Sheet.a", "import_module(<<os>>)", "a.b(1)", &"(".repeat(1999)] {
        assert!(term(text).is_err(), "{text}");
    }
}

#[test]
fn cells_become_parameters_unless_they_are_text_or_cite_each_other() {
    let cells = "<Cells><Cell address='A1' content='=B1 * 2' alias='wide'/><Cell address='B1' content='3 cm'/>\
        <Cell address='A2' content='Steel' alias='stock'/><Cell address='A3' content='=egg' alias='hen'/>\
        <Cell address='A4' content='=hen' alias='egg'/></Cells>";
    let loaded = read_sketches(document(&[("Sheet", "Spreadsheet::Sheet", &[("cells", cells)])]).as_bytes()).unwrap();
    let parameters = Vec::from_iter(loaded.history.parameters().into_iter().map(|(name, it)| (name, it.number)));
    assert_eq!(parameters, [("Sheet_B1".into(), 30.0), ("wide".into(), 60.0)]);
    assert_eq!(loaded.warnings[0].to_string(), "Sheet, whose cell hen is left out: hen cites itself.");
}
