use super::*;

#[test]
fn accounts_of_one_step_add_up() {
    let effort = Effort::new("algebra, poles", true).unwrap();
    assert!(effort.open(Step::Algebra).is_none() && effort.open(Step::Poles).is_none());
    for gain in [Gain::Refuted, Gain::Bits(2.5)] {
        let mut account = effort.open(Step::Shaving).unwrap();
        account.record(account.start(), 10, gain);
    }
    let [Tally { name: "shaving", calls: 2, work: 20, refuted: 1, gain: 2.5, .. }] =
        effort.explanation().unwrap().steps[..]
    else {
        panic!("{effort:?}")
    };
    assert!(Effort::new("cut", false).is_err() && Effort::new("", false).unwrap().explanation().is_none());
}

#[test]
fn a_step_waits_longer_while_it_fails() {
    let mut account = Effort::default().open_essential(Step::Futility);
    let mut wait_after = |has_succeeded| {
        account.back_off(&Backoff { per_failure: 1.0, longest: 3.0 }, has_succeeded, 2.0);
        (1..).find(|_| account.take_turn()).unwrap()
    };
    assert_eq!([false, false, false, false, true].map(&mut wait_after), [2, 4, 6, 6, 1]);
}
