//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use alias_interval::{Method, Options};
use lexopt::prelude::*;

use crate::failure::{Failure, Result};
use crate::interval_solver;

pub const HELP: &str = include_str!("help.txt");

/// In the order of the values of the field `kernel`.
const KERNELS: [&str; 4] = ["auto", "portable", "avx2", "avx512"];

/// The options that are other names for fields of the context.
const SHORTHANDS: [(&str, &[&str]); 10] = [
    ("eps", &["epsilon", "tolerance"]),
    ("relative-eps", &["relative_tolerance"]),
    ("gap", &["absolute_gap"]),
    ("relative-gap", &["relative_gap"]),
    ("equation-slack", &["equation_slack"]),
    ("timeout", &["time_limit"]),
    ("max-boxes", &["box_limit"]),
    ("max-solutions", &["solution_limit"]),
    ("threads", &["threads"]),
    ("checkpoint-every", &["checkpoint_interval"]),
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Solver {
    Certified,
    Alias(Method),
}

const SOLVERS: [(&str, Solver); 4] = [
    ("certified", Solver::Certified),
    ("general", Solver::Alias(Method::General)),
    ("gradient", Solver::Alias(Method::Gradient)),
    ("hessian", Solver::Alias(Method::Hessian)),
];

impl Solver {
    pub fn name(self) -> &'static str {
        SOLVERS.iter().find(|(_, solver)| *solver == self).map_or("", |(name, _)| name)
    }
}

#[derive(Clone, Copy, Default)]
pub enum Task {
    #[default]
    Solve,
    Help,
    Version,
    ListFields,
}

/// A value for a field, and the option that gave it.
struct Setting {
    option: String,
    field: String,
    value: String,
}

#[derive(Default)]
pub struct Arguments {
    pub task: Task,
    pub file: Option<PathBuf>,
    pub alias_files: interval_solver::Files,
    pub parameters: Vec<(String, String)>,
    pub domains: Vec<(String, String)>,
    pub solver: Option<Solver>,
    settings: Vec<Setting>,
    pub json: bool,
    pub all: bool,
    pub plot: Option<PathBuf>,
    pub axes: Option<String>,
}

impl Arguments {
    pub fn parse(words: impl Iterator<Item = OsString>) -> Result<Self> {
        let mut arguments = Self::default();
        // This flag of ALIAS would read as -G with the value I.
        let mut parser = lexopt::Parser::from_args(words.map(|word| if word == "-GI" { "--GI".into() } else { word }));
        while let Some(argument) = parser.next()? {
            let files = &mut arguments.alias_files;
            match argument {
                Short('h') | Long("help") => arguments.task = Task::Help,
                Short('V') | Long("version") => arguments.task = Task::Version,
                Long("fields") => arguments.task = Task::ListFields,
                Long("json") => arguments.json = true,
                Long("all") => arguments.all = true,
                Long("plot") => arguments.plot = Some(parser.value()?.into()),
                Long("axes") => arguments.axes = Some(parser.value()?.string()?),
                Long("param") => arguments.parameters.push(assignment("--param", &mut parser)?),
                Long("domain") => arguments.domains.push(assignment("--domain", &mut parser)?),
                Long("solver") => {
                    let place = choice("--solver", &SOLVERS.map(|(name, _)| name), &mut parser)?;
                    arguments.solver = Some(SOLVERS[place].1);
                }
                Long("kernel") => {
                    let value = choice("--kernel", &KERNELS, &mut parser)?.to_string();
                    arguments.settings.push(Setting { option: "--kernel".into(), field: "kernel".into(), value });
                }
                Long("checkpoint") => arguments.settings.push(file("--checkpoint", "checkpoint_file", &mut parser)?),
                Long("resume") => arguments.settings.push(file("--resume", "resume_file", &mut parser)?),
                Long("set") => {
                    let (field, value) = assignment("--set", &mut parser)?;
                    arguments.settings.push(Setting { option: "--set".into(), field, value });
                }
                Short('F') => files.formulas = Some(parser.value()?.into()),
                Short('R') => files.ranges = Some(parser.value()?.into()),
                Short('I') => files.inequalities = Some(parser.value()?.into()),
                Short('P') => files.parameters = Some(parser.value()?.into()),
                Short('G') => files.gradient = Some(parser.value()?.into()),
                Short('H') => files.hessian = Some(parser.value()?.into()),
                Short('C') => files.configuration = Some(parser.value()?.into()),
                Long("GI") => files.gradient_values = Some(parser.value()?.into()),
                Long(name) => {
                    let Some((option, fields)) = SHORTHANDS.into_iter().find(|(option, _)| *option == name) else {
                        return Err(argument.unexpected().into());
                    };
                    let value = parser.value()?.string()?;
                    if value.contains(',') {
                        return Err(Failure::input(format!("--{option} {value}: write a decimal point, not a comma")));
                    }
                    let setting = |&field: &&str| Setting {
                        option: format!("--{option}"),
                        field: field.into(),
                        value: value.clone(),
                    };
                    arguments.settings.extend(fields.iter().map(setting));
                }
                Value(file) if arguments.file.is_none() => arguments.file = Some(file.into()),
                _ => return Err(argument.unexpected().into()),
            }
        }
        let sets = |field| arguments.settings.iter().any(|setting| setting.field == field);
        if sets("checkpoint_interval") && !sets("checkpoint_file") {
            return Err(Failure::input("--checkpoint-every needs --checkpoint FILE"));
        }
        Ok(arguments)
    }

    /// The fields given to `--set` that only the ALIAS solvers read.
    pub fn fields_of_alias(&self) -> impl Iterator<Item = &str> {
        let given = self.settings.iter().filter(|setting| setting.option == "--set");
        given.map(|setting| setting.field.as_str()).filter(|&field| match field {
            "ALIAS_Init_Domain" | "ALIAS_Type_Eq" => false,
            "epsilon" | "epsilonf" | "use_2b" | "least_gain_2b" => true,
            _ => field.starts_with(char::is_uppercase),
        })
    }

    /// Sets the fields that the options name, the last one winning.
    pub fn apply(&self, options: &Options) -> Result<()> {
        self.settings.iter().try_for_each(|Setting { option, field, value }| {
            options.set_text(field, value).map_err(|error| Failure::input(format!("{option}: {error}")))
        })
    }
}

/// An empty name would mean no file, and an unset shell variable would then silently start a search afresh.
fn file(option: &str, field: &str, parser: &mut lexopt::Parser) -> Result<Setting> {
    match parser.value()?.string()? {
        value if value.is_empty() => Err(Failure::input(format!("{option}: the file name is empty"))),
        value => Ok(Setting { option: option.into(), field: field.into(), value }),
    }
}

fn assignment(option: &str, parser: &mut lexopt::Parser) -> Result<(String, String)> {
    let text = parser.value()?.string()?;
    match text.split_once('=') {
        Some((name, value)) => Ok((name.trim().to_owned(), value.to_owned())),
        None => Err(Failure::input(format!("{option} {text}: expected NAME=VALUE"))),
    }
}

/// The place among `names` of the option's value.
fn choice(option: &str, names: &[&str], parser: &mut lexopt::Parser) -> Result<usize> {
    let given = parser.value()?.string()?;
    let place = names.iter().position(|name| name.eq_ignore_ascii_case(&given));
    place.ok_or_else(|| Failure::input(format!("{option} {given}: expected one of {}", names.join(", "))))
}
