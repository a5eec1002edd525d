use super::{Data, Parameter, parse};

fn with_data(data: &str) -> String {
    format!("ISO-10303-21;\nHEADER;FILE_SCHEMA(('A'));ENDSEC;\nDATA;\n{data}\nENDSEC;END-ISO-10303-21;")
}

fn values(parameters: &str) -> Vec<Parameter> {
    let text = with_data(&format!("#1=A({parameters});"));
    let file = parse(&text);
    assert_eq!(file.fault, None);
    file.entity_at(0).records()[0].parameters.clone()
}

#[test]
fn every_escape_reads_as_its_letter() {
    for (written, meant) in [
        (r"it''s a \\ /* #1; */", r"it's a \ /* #1; */"),
        (r"\X\E9\X2\D310D83DDE00\X0\\X4\0001F600\X0\", "é판😀😀"),
        (r"\S\D\S\'\PE\\S\D", "Ä§Ф"),
        ("two\r\nlines", "twolines"),
        (r"C:\parts 판", r"C:\parts 판"),
    ] {
        assert_eq!(values(&format!("'{written}'")), [meant.into()]);
    }
}

#[test]
fn values_read_through_comments_and_in_any_case() {
    use Parameter::*;
    assert_eq!(
        values(" $,*, -3 /* it's */ ,+2.E-3,1e3,.ccw.,#07,\"0F\",((),(1.)),length_measure( 2. )"),
        [
            Absent,
            Derived,
            Integer(-3),
            Real(0.002),
            Real(1000.0),
            Word("CCW".into()),
            Reference(7),
            Binary("0F".into()),
            List(vec![List(vec![]), List(vec![Real(1.0)])]),
            Parameter::typed("LENGTH_MEASURE", 2.0),
        ]
    );
}

#[test]
fn complex_instances_and_several_data_sections_are_read() {
    let text = with_data("#1 = ( A() B(1) );ENDSEC;DATA('more',('A'));#2=!C(#1);");
    let file = parse(&text);
    assert_eq!(file.fault, None);
    assert_eq!(file.entities_like(|_| true).map(|entity| entity.keyword()).collect::<Vec<_>>(), ["B", "C"]);
}

#[test]
fn a_fault_has_its_line_and_column_and_keeps_the_instances_before_it() {
    for (data, message) in [
        ("#2=A(1,);".to_string(), "line 5, column 8: a value should"),
        ("#2=A('판' 2);".into(), "line 5, column 10: `,` or `)` should"),
        ("#2=A(1)\n#3=B();".into(), "line 6, column 1: `;` should"),
        ("#01=A();".into(), "line 5, column 1: #1 is defined twice"),
        ("#2=A(99999999999999999999);".into(), "too large"),
        ("#2=A(1.E999);".into(), "too large"),
        (r"#2=A('\X2\D8\X0\');".into(), "column 7: the escape"),
        ("#2=A('open);".into(), "truncated"),
        ("#2=&SCOPE".into(), "scope blocks"),
        ("ENDSEC;ANCHOR;".into(), "not supported"),
        (format!("#2=A{}", "(".repeat(100_000)), "32 deep"),
        (format!("#2={}", "A(".repeat(100_000)), "32 deep"),
    ] {
        let text = with_data(&format!("#1=A();\n{data}"));
        let file = parse(&text);
        let fault = file.fault.as_ref().unwrap().to_string();
        assert!(fault.contains(message) && file.ids().len() == 1, "{fault}");
    }
    assert!(parse("<xml/>").fault.unwrap().to_string().contains("opens every document"));
}

#[test]
fn reals_and_strings_are_written_in_the_standards_forms() {
    let mut data = Data::default();
    data.add("A", vec![1.0.into(), 1e-7.into(), (-2.5e20).into(), "é😀'\\\n".into()]);
    assert!(data.finish("", "").contains(r"#1=A(1.,1.E-7,-2.5E20,'\X2\00E9\X0\\X4\0001F600\X0\''\\\X2\000A\X0\');"));
}

#[test]
fn an_instance_is_found_by_its_number_and_keyword_and_blamed_at_its_line_in_any_order() {
    let ids = (1..500).chain((500..1000).rev());
    let statements = Vec::from_iter(ids.clone().map(|id| format!("  #{id} = kind{id} /* ( */ ('판', #{});", id + 1)));
    let text = with_data(&statements.join("\n"));
    let file = parse(&text);
    for (place, id) in ids.enumerate().step_by(37) {
        assert_eq!((file.place_of(id), file.citations_at(place)), (Some(place), vec![id + 1]));
        let blamed = file.entities_called(&format!("KIND{id}")).next().unwrap().is_not("a point").to_string();
        assert!(blamed.starts_with(&format!("line {}, column 3, #{id} ", place + 4)), "{blamed}");
    }
    for twice in [7, 700] {
        let fault = parse(&with_data(&format!("{}#{twice}=A();", statements.concat()))).fault.unwrap();
        assert!(fault.to_string().contains(&format!("#{twice} is defined twice")), "{fault}");
    }
}
