use super::*;
use crate::parse::minibex;
use crate::problem::tape::Tape;
use crate::search::findings::Reason;
use crate::search::tolerance::Tolerance;

const CIRCLE: &str =
    "Constants r = 5; Variables x in [-9, 9]; y in [-9, 9]; Constraints x^2 + y^2 = r^2; y <= 0.1*x; end";
const DOMAIN: [Interval; 2] = [Interval { lo: -9.0, hi: 9.0 }; 2];
/// Where the count of boxes stands in the checkpoint of a text system. The header's checksum follows.
const COUNT_AT: usize = 72;

fn identity(text: &str) -> Identity {
    let model = minibex::parse("test", text).unwrap();
    Identity::new(Some(&model), &mut Tape::new(&model), (&model.relations(), 0.0), &model.domains(), "").unwrap()
}

/// A box of every kind, in the order of the file.
fn findings() -> Vec<Finding> {
    use Reason::{Border, Irregular, OutOfRange, Overdetermined, Singular, Underdetermined};
    let undecided = [Overdetermined, Singular, Irregular, OutOfRange, Border, Underdetermined].map(Kind::Undecided);
    let kinds = [Kind::Proved, Kind::Boundary].into_iter().chain(undecided).chain([Kind::Inner, Kind::Pending]);
    let finding = |(place, kind): (i32, _)| {
        let round = |radius: f64| vec![Interval::new(-radius, radius) + f64::from(place - 5); 2];
        let isolation = if place < 3 { round(0.3) } else { Vec::new() };
        let existence = (kind == Kind::Undecided(Reason::Underdetermined)).then(|| [1].into());
        Finding { kind, bounds: round(0.01), isolation, existence }
    };
    (0..).zip(kinds).map(finding).collect()
}

fn encode(findings: Vec<Finding>) -> Vec<u8> {
    let mut ledger = Ledger::new(Tolerance { absolute: vec![1e-8; 2], relative: 0.0 });
    let (mut frontier, mut bytes) = (BoxQueue::new(2), Vec::new());
    for finding in findings {
        match finding.kind {
            Kind::Pending => frontier.push_back(&finding.bounds),
            _ => ledger.record(finding),
        }
    }
    write(&mut bytes, &identity(CIRCLE), 1234, &ledger, &[&frontier]).unwrap();
    bytes
}

fn refusal(source: impl Read, length: u64, identity: &Identity) -> String {
    let error = read(source, length, identity, &DOMAIN).expect_err("accepted").explain(Path::new("f"));
    assert_eq!(error.kind(), ErrorKind::Checkpoint);
    error.to_string().strip_prefix("cannot resume from f: ").unwrap().to_owned()
}

#[test]
fn every_kind_of_box_reads_back_exactly() {
    let bytes = encode(findings());
    assert_eq!(
        read(&bytes[..], bytes.len() as u64, &identity(CIRCLE), &DOMAIN).ok(),
        Some(Saved { boxes: 1234, findings: findings(), is_outgrown: false })
    );
}

#[test]
fn every_truncation_is_called_one() {
    let (bytes, identity) = (encode(findings()), identity(CIRCLE));
    for length in 0..bytes.len() {
        assert_eq!(refusal(&bytes[..length], length as u64, &identity), "the file is truncated");
    }
    let longer = [&bytes[..], &[0]].concat();
    assert_eq!(refusal(&longer[..], longer.len() as u64, &identity), "the file is damaged: bytes follow its end");
}

#[test]
fn every_flipped_bit_is_caught_and_none_is_taken_for_another_system() {
    let (bytes, identity) = (encode(findings()), identity(CIRCLE));
    for bit in 0..8 * bytes.len() {
        let mut damaged = bytes.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        let cause = refusal(&damaged[..], bytes.len() as u64, &identity);
        let expected: &[_] = match bit / 8 {
            0..8 => &["not a checkpoint"],
            8..16 => &["newer format", "no format 0"],
            _ => &["damaged", "truncated"],
        };
        assert!(expected.iter().any(|words| cause.contains(words)), "bit {bit}: {cause}");
    }
}

#[test]
fn false_sizes_are_refused_without_reading_on() {
    let identity = identity(CIRCLE);
    // A header with a right checksum, on an endless file of zeros.
    let forged = |count: u64, length| {
        let mut header = [&encode(findings())[..COUNT_AT], &count.to_le_bytes()].concat();
        header.extend(XxHash64::oneshot(0, &header).to_le_bytes());
        refusal(header.chain(io::repeat(0)), length, &identity)
    };
    assert_eq!(forged(u64::MAX, u64::MAX), format!("{} boxes are more than the format allows", u64::MAX));
    assert_eq!(forged(1 << 20, 1000), "the file is truncated");
    assert_eq!(forged(1 << 20, u64::MAX), "the file is damaged: a box is of no known kind");
    let endless_header = [&MAGIC[..], &FORMAT.to_le_bytes()].concat();
    assert!(refusal(endless_header.chain(io::repeat(0x11)), u64::MAX, &identity).contains("number of samples"));
}

#[test]
fn impossible_boxes_are_refused_despite_a_right_checksum() {
    let pending = |lo, hi| encode(vec![Finding::pending(&[Interval { lo, hi }, Interval::ZERO])]);
    let cause = |bytes: Vec<u8>| refusal(&bytes[..], bytes.len() as u64, &identity(CIRCLE));
    for (lo, hi) in [(1.0, 0.0), (f64::NAN, 0.0), (f64::INFINITY, f64::INFINITY), (-f64::INFINITY, -f64::INFINITY)] {
        assert!(cause(pending(lo, hi)).ends_with("make no interval"));
    }
    assert!(cause(pending(0.0, 10.0)).ends_with("outside the domain"));
}

#[test]
fn identity_ignores_layout_and_nothing_else() {
    let relaid = "// the same\nConstants unused = 7; Variables u in [-9.0, 9]; v in [-9, 3^2];
        Constraints (u^2) + v^2 = 5^2;\n\n v <= 0.10 * u; end";
    assert_eq!(identity(relaid), identity(CIRCLE));
    for (old, new, difference) in [
        ("r = 5", "r = 5.000000001", "other equations"),
        ("r = 5", "r in [4, 5]", "other equations"),
        ("x^2 +", "x^3 +", "other equations"),
        ("x^2 +", "x^2 -", "other equations"),
        ("0.1*x", "0.1*y", "other equations"),
        ("<=", "<", "other equations"),
        ("y in [-9", "y in [-8", "another domain"),
        ("Constraints", "z; Constraints", "3 variables, not 2"),
        ("end", "x >= 0; end", "3 constraints, not 2"),
    ] {
        let found = identity(CIRCLE).difference(&identity(&CIRCLE.replace(old, new)));
        assert!(found.as_ref().is_some_and(|found| found.starts_with(difference)), "{new}: {found:?}");
    }
    let with =
        |product| identity(&format!("Constants a in [1,2]; b in [1,2]; Variables x; Constraints {product} = x; end"));
    assert!(with("(a+x)*(a-x)").difference(&with("(a+x)*(b-x)")).is_some());
}

#[test]
fn a_system_that_has_gained_solutions_is_not_the_one_of_release_0_1() {
    for (function, gains) in [("chi(x, 1, ln(x))", true), ("x^y", true), ("chi(y, 1, ln(x)) + ln(x)", false)] {
        let on = |range| identity(&format!("Variables x in {range}; y; Constraints {function} = 1; end")).equations;
        assert_eq!(on("[-1, 2]") != on("[1, 2]"), gains, "{function}");
    }
}

/// If this fails, checkpoints of earlier releases would be refused as those of another system.
#[test]
fn identity_of_every_operator_never_changes() {
    let Identity { equations, domain, tag, .. } = identity(
        "Variables x in [0.1, 2]; y; Constraints
        -x^3 + sqrt(x) - exp(x) * ln(x) / log10(y) + x^y = 0.1;
        sin(x) + cos(x) + tan(x) + asin(x) + acos(x) + atan(x) + atan2(y, x) <= pi;
        sinh(x) + cosh(x) + tanh(x) + asinh(x) + acosh(x) + atanh(x) >= 1;
        abs(x) + sign(x) + floor(x) + ceil(x) + round(x) < 2;
        min(x, y) + max(x, y) + chi(x, y, 1) > 3; end",
    );
    assert_eq!([equations, domain, tag], [0x7fc2_e8b3_e5ca_ef28, 0x629a_3caa_de53_b2bc, 0xef46_db37_51d8_e999]);
}
