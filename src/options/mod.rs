//! The options of every solver: the ALIAS globals and solver arguments, under their ALIAS names.
//!
//! [`Options`] is also the public part of the C context. Its fields are cells, so a solver holds a shared
//! reference while callbacks read and write them.

mod array;
mod certified;
pub(crate) mod changes;
mod fields;
pub(crate) mod files;
mod problem;
#[cfg(test)]
pub(crate) mod reference;
#[cfg(test)]
mod tests;
mod unread;
mod valid;

use std::cell::Cell;
use std::ffi::CStr;
use std::str::FromStr;

pub(crate) use array::Array;
pub(crate) use fields::FIELDS;
pub use fields::Options;
pub(crate) use problem::{Goal, Role};
pub use unread::Search;
use valid::Valid;

use crate::error::{Error, Fault, Result};
use crate::interval::Interval;

type Int = Cell<i32>;
type Real = Cell<f64>;
type Range = Cell<Interval>;
type Ints = Array<i32>;
type Reals = Array<f64>;
type Ranges = Array<Interval>;
/// UTF-8 followed by a zero byte, or nothing at all.
type Text = Array<u8>;

/// A field of one [`Options`], by type.
#[derive(Clone, Copy)]
pub(crate) enum Slot<'a> {
    Int(&'a Int),
    Real(&'a Real),
    Range(&'a Range),
    Ints(&'a Ints),
    Reals(&'a Reals),
    Ranges(&'a Ranges),
    Text(&'a Text),
}

impl Slot<'_> {
    #[inline(always)]
    fn check(self, name: &str, valid: Valid) -> Result<()> {
        let is_intact = match self {
            Self::Int(cell) => return valid.check(name, cell.get().into()),
            Self::Real(cell) => return valid.check(name, cell.get()),
            Self::Range(cell) => return check_box(name, &[cell.get()]),
            Self::Ints(array) => array.is_intact(),
            Self::Reals(array) => array.is_intact(),
            Self::Ranges(array) => array.is_intact(),
            Self::Text(array) => array.is_intact(),
        };
        if is_intact { Ok(()) } else { Err(assigned_directly(name)) }
    }

    fn type_name(self) -> &'static str {
        match self {
            Self::Int(_) => "an integer",
            Self::Real(_) => "a real",
            Self::Range(_) => "an interval",
            Self::Ints(_) => "an array of integers",
            Self::Reals(_) => "an array of reals",
            Self::Ranges(_) => "an array of intervals",
            Self::Text(_) => "text",
        }
    }
}

#[cold]
fn assigned_directly(name: &str) -> Error {
    Error::invalid(format!("{name} was assigned directly, but arrays and text must be set by name"))
}

/// The declaration of a field.
pub(crate) struct Field {
    pub name: &'static str,
    pub c_name: &'static CStr,
    pub help: &'static CStr,
    valid: Valid,
    slot: fn(&Options) -> Slot<'_>,
}

impl Field {
    pub fn named(name: &str) -> Result<&'static Self> {
        // The ALIAS manual once misspells this flag.
        let name = if name == "ALIAS_Use_Simp_3B" { "ALIAS_Use_Simp_In_3B" } else { name };
        FIELDS.iter().find(|field| field.name == name).ok_or_else(|| {
            let plain = |name: &str| name.to_ascii_lowercase().trim_start_matches("alias_").replace('_', "");
            let near = FIELDS.iter().find(|field| plain(field.name) == plain(name));
            let hint = near.map(|field| format!("; did you mean {}?", field.name)).unwrap_or_default();
            Fault::UnknownField.because(format!("there is no field named {name:?}{hint}"))
        })
    }

    pub fn of<'a>(&self, options: &'a Options) -> Slot<'a> {
        (self.slot)(options)
    }

    pub fn wrong_type(&self, options: &Options, given: &str) -> Error {
        Error::invalid(format!("{} is {}, not {given}", self.name, self.of(options).type_name()))
    }
}

impl Options {
    /// Sets an integer field, or a real one.
    pub fn set_int(&self, name: &str, value: i32) -> Result<()> {
        let field = Field::named(name)?;
        match field.of(self) {
            Slot::Int(cell) => field.valid.check(field.name, value.into()).map(|()| cell.set(value)),
            Slot::Real(_) => self.set_real(name, value.into()),
            _ => Err(field.wrong_type(self, "an integer")),
        }
    }

    /// Sets a real field.
    pub fn set_real(&self, name: &str, value: f64) -> Result<()> {
        let field = Field::named(name)?;
        let Slot::Real(cell) = field.of(self) else { return Err(field.wrong_type(self, "a real")) };
        field.valid.check(field.name, value).map(|()| cell.set(value))
    }

    /// Sets an array of integers. A solver checks the entries when it uses them.
    pub fn set_ints(&self, name: &str, values: &[i32]) -> Result<()> {
        let field = Field::named(name)?;
        let Slot::Ints(array) = field.of(self) else { return Err(field.wrong_type(self, "an array of integers")) };
        array.set(values)
    }

    /// Sets an array of reals. A solver checks the entries when it uses them.
    pub fn set_reals(&self, name: &str, values: &[f64]) -> Result<()> {
        let field = Field::named(name)?;
        let Slot::Reals(array) = field.of(self) else { return Err(field.wrong_type(self, "an array of reals")) };
        array.set(values)
    }

    /// Sets an array of intervals, or an interval field from an array of one. None may be empty.
    pub fn set_intervals(&self, name: &str, values: &[Interval]) -> Result<()> {
        let field = Field::named(name)?;
        check_box(field.name, values)?;
        match (field.of(self), values) {
            (Slot::Ranges(array), _) => array.set(values),
            (Slot::Range(cell), &[value]) => {
                cell.set(value);
                Ok(())
            }
            _ => Err(field.wrong_type(self, "an array of intervals")),
        }
    }

    /// Sets any field from text. Numbers are separated by commas or spaces; an interval is two numbers, and
    /// may stand in square brackets.
    pub fn set_text(&self, name: &str, text: &str) -> Result<()> {
        let field = Field::named(name)?;
        let unreadable = || field.wrong_type(self, &format!("{text:?}"));
        match field.of(self) {
            Slot::Int(_) => self.set_int(name, text.trim().parse().map_err(|_| unreadable())?),
            Slot::Real(_) => self.set_real(name, text.trim().parse().map_err(|_| unreadable())?),
            Slot::Ints(array) => array.set(&parse_list(text).ok_or_else(unreadable)?),
            Slot::Reals(array) => array.set(&parse_list(text).ok_or_else(unreadable)?),
            Slot::Range(_) | Slot::Ranges(_) => {
                self.set_intervals(name, &parse_intervals(text).ok_or_else(unreadable)?)
            }
            Slot::Text(array) => array.set(&[text.as_bytes(), &[0]].concat()),
        }
    }

    /// The value of any field, in the form that [`Self::set_text`] reads.
    pub fn text(&self, name: &str) -> Result<String> {
        let interval = |range: &Interval| format!("[{:?},{:?}]", range.lo, range.hi);
        Ok(match Field::named(name)?.of(self) {
            Slot::Int(cell) => cell.get().to_string(),
            Slot::Real(cell) => format!("{:?}", cell.get()),
            Slot::Range(cell) => interval(&cell.get()),
            Slot::Ints(array) => array.to_vec().iter().map(i32::to_string).collect::<Vec<_>>().join(","),
            Slot::Reals(array) => array.to_vec().iter().map(|real| format!("{real:?}")).collect::<Vec<_>>().join(","),
            Slot::Ranges(array) => array.to_vec().iter().map(interval).collect::<Vec<_>>().join(","),
            Slot::Text(array) => array.to_text(),
        })
    }

    /// Checks that an array has at least `needed` entries, and that these are in its declared range.
    pub(crate) fn check_array(&self, name: &str, needed: usize) -> Result<()> {
        let field = Field::named(name)?;
        let (length, check): (usize, &dyn Fn(usize) -> Option<f64>) = match field.of(self) {
            Slot::Ints(array) => (array.len(), &|index| array.get(index).map(f64::from)),
            Slot::Reals(array) => (array.len(), &|index| array.get(index)),
            Slot::Ranges(array) => (array.len(), &|_| None),
            _ => return Err(field.wrong_type(self, "an array")),
        };
        if length < needed {
            return Err(Fault::Size.because(format!("{name} has {length} entries, but {needed} are needed")));
        }
        (0..needed).filter_map(check).try_for_each(|value| field.valid.check(name, value))
    }
}

/// Checks that every entry of a box from outside is a non-empty interval.
pub(crate) fn check_box(name: &str, ranges: &[Interval]) -> Result<()> {
    let Some(index) = ranges.iter().position(|&range| !is_proper(range)) else { return Ok(()) };
    let range = ranges[index];
    Err(Error::invalid(format!("{name}[{index}] is [{}, {}], which {}", range.lo, range.hi, defect(range))))
}

/// Whether two doubles from outside are the bounds of a non-empty interval.
#[inline]
pub(crate) fn is_proper(range: Interval) -> bool {
    range.lo <= range.hi && range.lo < f64::INFINITY && range.hi > f64::NEG_INFINITY
}

/// Why two doubles are not the bounds of a non-empty interval.
pub(crate) fn defect(range: Interval) -> &'static str {
    match range.lo.partial_cmp(&range.hi) {
        None => "has a NaN bound",
        Some(std::cmp::Ordering::Greater) => "has reversed bounds",
        Some(_) => "holds no real number",
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c.is_whitespace() || ",;[]".contains(c)).filter(|word| !word.is_empty())
}

fn parse_list<T: FromStr>(text: &str) -> Option<Vec<T>> {
    words(text).map(|word| word.parse().ok()).collect()
}

fn parse_intervals(text: &str) -> Option<Vec<Interval>> {
    let bounds = parse_list::<f64>(text)?;
    let (pairs, odd) = bounds.as_chunks();
    odd.is_empty().then(|| pairs.iter().map(|&[lo, hi]| Interval { lo, hi }).collect())
}
