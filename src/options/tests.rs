use super::*;

#[test]
fn defaults_are_valid_and_every_field_reads_back_from_its_text() {
    let options = Options::default();
    options.validate().unwrap();
    for field in FIELDS {
        let text = options.text(field.name).unwrap();
        options.set_text(field.name, &text).unwrap();
        assert_eq!(options.text(field.name).unwrap(), text, "{}", field.name);
    }
}

#[test]
fn text_sets_every_type() {
    let options = Options::default();
    options.set_text("ALIAS_Use_Simp_3B", " 2").unwrap();
    options.set_text("Dist", "1e-3").unwrap();
    options.set_text("ALIAS_Order_Bisection", "1,3,0 2 0").unwrap();
    options.set_text("ALIAS_Delta3B", "0.5, 2").unwrap();
    options.set_text("GM", "[1,2] [-inf,3]").unwrap();
    options.set_text("ALIAS_ND_File", "a b.txt").unwrap();
    assert_eq!((options.ALIAS_Use_Simp_In_3B.get(), options.Dist.get()), (2, 1e-3));
    assert_eq!(options.ALIAS_Order_Bisection.to_vec(), [1, 3, 0, 2, 0]);
    assert_eq!(options.ALIAS_Delta3B.to_vec(), [0.5, 2.0]);
    assert_eq!(options.GM.to_vec(), [Interval::new(1.0, 2.0), Interval::new(f64::NEG_INFINITY, 3.0)]);
    assert_eq!(options.ALIAS_ND_File.to_text(), "a b.txt");
}

#[test]
fn bad_values_are_refused_with_their_cause_and_change_nothing() {
    let options = Options::default();
    for (name, text, cause) in [
        ("use3b", "1", "did you mean ALIAS_Use3B?"),
        ("ALIAS_Use3B", "3", "valid: 0 to 2"),
        ("ALIAS_Use3B", "1.5", "is an integer"),
        ("epsilon", "NaN", "cannot hold NaN"),
        ("ALIAS_Init_Domain", "[2,1]", "reversed"),
        ("ALIAS_Init_Domain", "[nan,1]", "NaN"),
        ("ALIAS_Init_Domain", "1 2 3", "array of intervals"),
        ("ALIAS_Optimum", "1 2 3 4", "is an interval"),
    ] {
        let message = options.set_text(name, text).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    assert_eq!(format!("{options:?}"), format!("{:?}", Options::default()));
}

#[test]
fn direct_assignments_are_checked_later() {
    let options = Options::default();
    options.Order.set(2);
    assert_eq!(options.validate().unwrap_err().fault(), Some(Fault::Order));
}
