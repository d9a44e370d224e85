//! What stands in for ALIAS's `Interval_Solver`: its input files, its configuration and its result file.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use alias_interval::{Ending, FormulaFiles, Kind, Method, Options, Report, Source, TextSystem};

use crate::failure::{Failure, Result};
use crate::output::write_file;

/// The keywords of a configuration file that set a field.
const KEYWORDS: [(&str, &str); 10] = [
    ("Iteration", "M"),
    ("Debug", "Debug_Level_Solve_General_Interval"),
    ("AccuracyF", "epsilonf"),
    ("AccuracyV", "epsilon"),
    ("Order", "Order"),
    ("Stop", "Stop"),
    ("MaxSol", "Nb"),
    ("Kanto", "Apply_Kanto"),
    ("DifferenceS", "Dist"),
    ("Single_Bisection", "Single_Bisection"),
];

pub struct Files {
    pub formulas: Option<PathBuf>,
    pub ranges: Option<PathBuf>,
    pub inequalities: Option<PathBuf>,
    pub parameters: Option<PathBuf>,
    pub gradient: Option<PathBuf>,
    pub hessian: Option<PathBuf>,
    pub gradient_values: Option<PathBuf>,
    pub configuration: Option<PathBuf>,
}

pub struct ResultFile(pub PathBuf);

impl Files {
    /// The solver that ALIAS runs for these files.
    pub fn method(&self) -> Method {
        match (&self.gradient, &self.hessian) {
            (_, Some(_)) => Method::Hessian,
            (Some(_), None) => Method::Gradient,
            (None, None) => Method::General,
        }
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        let Self { formulas, ranges, inequalities, parameters, gradient, hessian, gradient_values, configuration } =
            self;
        let all = [formulas, ranges, inequalities, parameters, gradient, hessian, gradient_values, configuration];
        all.into_iter().filter_map(Option::as_deref)
    }

    /// Applies the configuration to `options`.
    pub fn configure(&self, options: &Options) -> Result<ResultFile> {
        let mut result_file = ResultFile(".result_IS".into());
        if let Some(path) = &self.configuration {
            configure(&Source::open(path)?, options, &mut result_file)?;
        }
        Ok(result_file)
    }

    /// Reads the system.
    pub fn read(&self, result_file: &ResultFile) -> Result<TextSystem> {
        let (Some(formulas), Some(ranges)) = (&self.formulas, &self.ranges) else {
            return Err(Failure::input("ALIAS's files need both -F FORMULAS and -R RANGES"));
        };
        let open = |path: &Option<PathBuf>| path.as_ref().map(Source::open).transpose();
        open(&self.gradient_values)?;
        let mut files = FormulaFiles::new(Source::open(formulas)?, Source::open(ranges)?);
        files.parameters = open(&self.parameters)?;

        // Derivatives are automatic, so their files only have to fit the system.
        let count = |source: &Source| {
            let mut other = files.clone();
            other.equations = source.clone();
            TextSystem::from_formulas(other).map(|other| (other.constraints(), other.variables().len()))
        };
        let (mut expected, variables) = count(&files.equations)?;
        if expected == 0 {
            return Err(result_file.wrong_count(format!("{} has no formula", formulas.display())));
        }
        for derivatives in [open(&self.gradient)?, open(&self.hessian)?] {
            expected = expected.saturating_mul(variables);
            if let Some(source) = derivatives {
                let found = count(&source)?.0;
                if found != expected {
                    let message = format!("{} has {found} formulas, but the system needs {expected}", source.name());
                    return Err(result_file.wrong_count(message));
                }
            }
        }
        files.inequalities = open(&self.inequalities)?;
        Ok(TextSystem::from_formulas(files)?)
    }
}

/// Applies lines of the form `keyword value`.
fn configure(source: &Source, options: &Options, result_file: &mut ResultFile) -> Result<()> {
    for (number, line) in (1..).zip(source.text().lines()) {
        let refuse = |cause: String| Failure::input(format!("{}:{number}: {cause}", source.name()));
        let line = line.trim();
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        if line.contains(['\0', char::REPLACEMENT_CHARACTER]) {
            return Err(refuse("this line is not in UTF-8; save the file as UTF-8".into()));
        }
        let Some((keyword, value)) = line.split_once(char::is_whitespace) else {
            return Err(refuse(format!("expected a keyword and a value, found {line:?}")));
        };
        let is = |known: &str| keyword.eq_ignore_ascii_case(known);
        match KEYWORDS.iter().find(|(known, _)| is(known)) {
            Some(_) if value.contains(',') => return Err(refuse("write a decimal point, not a comma".into())),
            Some((_, field)) => {
                options.set_text(field, value).map_err(|error| refuse(format!("{keyword}: {error}")))?
            }
            None if is("Result_File") => result_file.0 = value.trim_start().into(),
            // It names a machine for ALIAS's parallel version.
            None if is("Machine_Name") => {}
            None => {
                let known = KEYWORDS.map(|(known, _)| known).join(", ");
                return Err(refuse(format!("expected {known}, Result_File or Machine_Name, found {keyword:?}")));
            }
        }
    }
    Ok(())
}

impl ResultFile {
    /// Writes a line for each solution, with the two bounds of each unknown.
    pub fn write(&self, report: &Report) -> Result<()> {
        write_file(&self.0, |out| {
            if report.ending == Ok(Ending::StorageFull) {
                return writeln!(out, "FAILED -1");
            }
            report.findings.iter().filter(|finding| finding.kind() != Kind::Pending).try_for_each(|finding| {
                let bounds = finding.bounds().iter().map(|range| format!("{:?} {:?}", range.lo(), range.hi()));
                writeln!(out, "{}", bounds.collect::<Vec<_>>().join(" "))
            })
        })
    }

    /// Records that a file has the wrong number of formulas.
    fn wrong_count(&self, message: String) -> Failure {
        let record = |out: &mut dyn Write| -> io::Result<()> { writeln!(out, "FAILED -4") };
        write_file(&self.0, record).err().unwrap_or_else(|| Failure::input(message))
    }
}
