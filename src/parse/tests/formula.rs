//! The files of ALIAS.

use std::f64::consts::PI;

use super::{MANUAL, assert_refused, assert_values, enclosures, expand, names, source};
use crate::error::Result;
use crate::expr::Relation;
use crate::expr::model::Model;
use crate::interval::Interval;
use crate::parse::Source;
use crate::parse::formula::{self, FormulaFiles};

pub(super) const FORMULAS: &str =
    "eq=x**2+a*y\n  -INTERVAL(1..1) # a comment\neq = arctan(y,-x)-log(1)*b;\neq:=Max(x,y):";
pub(super) const RANGES: &str = "x -2 -1\n\ny\t-infinity 2*Pi\n";
pub(super) const FILTER: &str = "size : 3 2\nvars : x y\nconstraints :\nx^2+sin(y)\n  -3=0\n-x=y;\n(x+1)*y>=2\n";

pub(super) fn read(formulas: &str, ranges: &str) -> Result<Model> {
    let mut files = FormulaFiles::new(Source::new("formulas", formulas)?, Source::new("ranges", ranges)?);
    files.inequalities = Some(source("eq=x+5"));
    files.parameters = Some(source("a 0.5\nb -1 1"));
    expand(formula::read(files))
}

#[test]
fn formulas_ranges_parameters_and_inequalities_make_one_system() {
    let model = read(FORMULAS, RANGES).unwrap();
    assert_eq!(names(&model), ["x", "y"]);
    assert_eq!(model.variables[0].domain.outer, Interval::new(-2.0, -1.0));
    assert_eq!(model.variables[1].domain.outer, Interval::new(f64::NEG_INFINITY, 2.0 * PI.next_up()));
    assert_values(&model, &[-2.0, 2.0], &[4.0, PI / 4.0, 2.0, 3.0]);
    assert_eq!(model.constraints[3].relation, Relation::NonNegative);
}

#[test]
fn intervals_and_minmax_stand_for_any_value_between() {
    let values = enclosures(&read("eq=INTERVAL(-1.5 .. 2.)+b eq=MinMax(x,7,y)", RANGES).unwrap(), &[1.0, 3.0]);
    assert_eq!(values[..2], [Interval::new(-2.5, 3.0), Interval::new(1.0, 7.0)]);
}

#[test]
fn powers_group_from_the_left() {
    let model = read("eq=2^3^2 eq=-x**3**2 eq=y*2^-x^2^y", RANGES).unwrap();
    assert_values(&model, &[-2.0, 2.0], &[64.0, -64.0, 512.0, 3.0]);
    let filter = expand(formula::read_2b(source("size : 1 1 vars : x constraints : 2^x^2=0"))).unwrap();
    assert_values(&filter, &[3.0], &[64.0]);
}

#[test]
fn arguments_need_no_spaces() {
    assert_values(&read("eq=arctan(x-1,2*y)+Max(0,1-x,y)", RANGES).unwrap(), &[1.0, 2.0], &[2.0, 6.0]);
}

#[test]
fn errors_name_the_file_they_are_in() {
    assert_refused(read("eq=x+yy", RANGES), &["formulas:1:6: unknown name `yy`; did you mean `y`?"]);
    assert_refused(read("x+y", RANGES), &["formulas:1:1: expected `eq=`"]);
    assert_refused(read("eq=x", "x 0 1\ny 3\nz 0 1"), &["ranges:2:3: expected an upper bound"]);
    assert_refused(read("eq=x", "x 0,5 1"), &["ranges:1:4", "decimal comma"]);
    assert_refused(read("eq=x", "x 0 1,5"), &["ranges:1:6", "decimal comma"]);
    assert_refused(read("eq=(x-0,5)*(x-1,5)", RANGES), &["formulas:1:11", "decimal comma"]);
    assert_refused(read("eq=x", "x 0.5 + 1"), &["ranges:1:9", "without spaces"]);
    assert_refused(read("eq=x", "x 1 0"), &["ranges:1:1", "lower bound comes first"]);
    assert_refused(read("eq=x", "x 0 1 2"), &["expected the end of the line"]);
    assert_refused(read("eq=x", ""), &["ranges:1:1: expected the name of a variable"]);
}

#[test]
fn a_line_ends_a_constraint_of_the_2b_file() {
    let read = |text: &str| expand(formula::read_2b(source(text)));
    assert_values(&read(FILTER).unwrap(), &[2.0, 0.0], &[1.0, -2.0, -2.0]);
    assert_refused(
        read(&FILTER.replace("3 2", "2 2")),
        &["1:8: the number of equations is given as 2, but the file has 3"],
    );
    assert_refused(read(&FILTER.replace("3 2", "3 5")), &["the number of variables"]);
}

#[test]
fn the_2b_file_in_the_manual_is_read() {
    let sample = MANUAL.split("```").find_map(|block| block.strip_prefix("2b")).unwrap();
    assert_values(&expand(formula::read_2b(source(sample))).unwrap(), &[1.0, 2.0], &[1.0, 1.0]);
}
