//! Running the certified solver on a model.

use crate::error::Result;
use crate::expr::model::Model;
use crate::parse::minibex::parse;
use crate::problem::stated::Problem;
use crate::search::findings::Report;
use crate::search::limits::Limits;
use crate::solver::roots::solve;
use crate::solver::settings::Settings;

pub(crate) fn parsed(text: &str) -> Model {
    parse("test", text).unwrap()
}

pub(crate) fn within(most_boxes: u64) -> Settings {
    Settings { limits: Limits { boxes: Some(most_boxes), ..Limits::default() }, ..Settings::default() }
}

pub(crate) fn as_formulas(model: &Model, settings: &Settings) -> Result<Report> {
    solve(None, Problem::Formulas(model), settings, &mut |_| true)
}
