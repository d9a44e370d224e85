//! The sizes of vectors, matrices and arrays of matrices, and the names of their items.

use std::fmt;

use super::diagnostic::syntax;
use crate::error::Result;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shape {
    /// For an array of matrices, how many.
    pub pages: Option<usize>,
    pub rows: usize,
    pub columns: usize,
}

impl Shape {
    pub const SCALAR: Self = Self::of_matrix(1, 1);

    pub const fn of_matrix(rows: usize, columns: usize) -> Self {
        Self { pages: None, rows, columns }
    }

    /// The shape of a name declared with up to three sizes.
    pub fn declared(sizes: &[usize]) -> Self {
        match *sizes {
            [] => Self::SCALAR,
            [rows] => Self::of_matrix(rows, 1),
            [rows, columns] => Self::of_matrix(rows, columns),
            [pages, rows, columns, ..] => Self { pages: Some(pages), rows, columns },
        }
    }

    /// The number of items, or the largest `usize` if that is too small.
    pub fn len(self) -> usize {
        self.pages.unwrap_or(1).saturating_mul(self.rows).saturating_mul(self.columns)
    }

    /// True of a scalar too.
    pub fn is_vector(self) -> bool {
        self.pages.is_none() && self.rows.min(self.columns) == 1
    }

    pub fn matrix(self) -> Result<(usize, usize)> {
        match self.pages {
            None => Ok((self.rows, self.columns)),
            Some(_) => Err(syntax(format!("expected a vector or a matrix, found {self}"))),
        }
    }

    /// That of a matrix product, or of the dot product of two vectors of the same shape, with the terms in each item.
    pub fn product(self, right: Self) -> Option<(Self, usize)> {
        if self.columns == right.rows {
            Some((Self::of_matrix(self.rows, right.columns), self.columns))
        } else {
            (self == right && self.is_vector()).then_some((Self::SCALAR, self.len()))
        }
    }

    /// That of two matrices side by side if `across`, otherwise one below the other.
    pub fn joined(self, next: Self, across: bool) -> Option<Self> {
        if across {
            (self.rows == next.rows).then_some(Self::of_matrix(self.rows, self.columns + next.columns))
        } else {
            (self.columns == next.columns).then_some(Self::of_matrix(self.rows + next.rows, self.columns))
        }
    }

    /// Whether a value of shape `given` fills this one. An array of matrices is written one below another.
    pub fn accepts(self, given: Self) -> bool {
        given == self || (given.pages.is_none() && given.columns == self.columns && given.len() == self.len())
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.pages, self.rows, self.columns) {
            (Some(pages), rows, columns) => write!(formatter, "an array of {pages} matrices of {rows} by {columns}"),
            (None, 1, 1) => write!(formatter, "a scalar"),
            (None, rows, 1) => write!(formatter, "a column of {rows}"),
            (None, 1, columns) => write!(formatter, "a row of {columns}"),
            (None, rows, columns) => write!(formatter, "a matrix of {rows} by {columns}"),
        }
    }
}

/// How an expression names the item at `place` of something declared with `sizes`: `x`, `x(3)` or `x(1,2)`.
pub(super) fn item_name(name: &str, sizes: &[usize], place: usize) -> String {
    let mut text = name.to_owned();
    for (axis, size) in sizes.iter().enumerate() {
        text.push(if axis == 0 { '(' } else { ',' });
        text += &(place / sizes[axis + 1..].iter().product::<usize>() % size + 1).to_string();
    }
    if !sizes.is_empty() {
        text.push(')');
    }
    text
}

/// The place of the item that `indices`, such as `1,2`, name.
pub(super) fn item_place(indices: &str, sizes: &[usize]) -> Option<usize> {
    let indices: Vec<usize> = indices.split(',').map(|index| index.trim().parse().ok()).collect::<Option<_>>()?;
    let append = |place: usize, (&index, &size)| (1..=size).contains(&index).then(|| place * size + index - 1);
    indices.iter().zip(sizes).try_fold(0, append).filter(|_| indices.len() == sizes.len())
}
