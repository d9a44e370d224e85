//! Boxes and numbers as little-endian bytes, for checkpoints. `docs/parallel.md` gives the layout.

use std::hash::Hasher;
use std::io::{self, Read};

use twox_hash::XxHash64;

use crate::interval::Interval;
use crate::problem::identity::{Identity, SAMPLE_POINTS};
use crate::search::findings::{Finding, Kind, Reason};

/// Added to the code of a box's kind if an isolating box follows it.
const ISOLATED: u8 = 128;
/// Added if the box is proved to hold a solution. Its free variables then follow.
const EXISTS: u8 = 64;
/// No system of callbacks has more functions.
const MOST_SAMPLED_FUNCTIONS: u64 = 100_000;
pub(super) const INTERVAL_BYTES: u64 = 16;

/// In the order of their codes, so a new kind goes at the end.
const KINDS: [Kind; 11] = [
    Kind::Proved,
    Kind::Boundary,
    Kind::Inner,
    Kind::Pending,
    Kind::Undecided(Reason::Singular),
    Kind::Undecided(Reason::Irregular),
    Kind::Undecided(Reason::OutOfRange),
    Kind::Undecided(Reason::Border),
    Kind::Undecided(Reason::Underdetermined),
    Kind::Undecided(Reason::Overdetermined),
    Kind::Undecided(Reason::Unproved),
];

/// Never 0, so that a stretch of zeros is caught at once.
fn kind_code(kind: Kind) -> u8 {
    1 + KINDS.iter().position(|&known| known == kind).expect("every kind is listed") as u8
}

#[derive(Default)]
pub(super) struct Encoder(pub Vec<u8>);

impl Encoder {
    pub fn number(&mut self, number: u64) {
        self.0.extend(number.to_le_bytes());
    }

    fn intervals(&mut self, ranges: &[Interval]) {
        ranges.iter().flat_map(|range| [range.lo, range.hi]).for_each(|bound| self.number(bound.to_bits()));
    }

    pub fn finding(&mut self, finding: &Finding) {
        let flags = ISOLATED * u8::from(!finding.isolation.is_empty()) + EXISTS * u8::from(finding.existence.is_some());
        self.0.push(kind_code(finding.kind) + flags);
        self.intervals(&finding.bounds);
        self.intervals(&finding.isolation);
        if let Some(free) = &finding.existence {
            self.number(free.len() as u64);
            free.iter().for_each(|&variable| self.number(variable as u64));
        }
    }

    /// Reads back as a pending finding.
    pub fn cell(&mut self, cell: &[Interval]) {
        self.0.push(kind_code(Kind::Pending));
        self.intervals(cell);
    }

    pub fn identity(&mut self, identity: &Identity) {
        let Identity { variables, constraints, equations, domain, tag, ref samples, .. } = *identity;
        [variables, constraints, equations, domain, tag, samples.len() as u64].into_iter().for_each(|n| self.number(n));
        self.intervals(samples);
    }
}

/// Why a file cannot be resumed.
#[derive(Debug)]
pub(super) enum Flaw {
    Truncated,
    Damaged(&'static str),
    Unreadable(io::Error),
    /// It may be whole, but does not suit this search.
    Unsuitable(String),
}

impl From<io::Error> for Flaw {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::UnexpectedEof { Self::Truncated } else { Self::Unreadable(error) }
    }
}

pub(super) type Decoded<T> = Result<T, Flaw>;

/// No length read from the bytes is trusted with an allocation.
pub(super) struct Decoder<R> {
    source: R,
    hash: XxHash64,
    buffer: Vec<u8>,
}

impl<R: Read> Decoder<R> {
    pub fn new(source: R) -> Self {
        Self { source, hash: XxHash64::default(), buffer: Vec::new() }
    }

    /// Up to `length` bytes: fewer only at the end.
    pub fn some_bytes(&mut self, length: u64) -> Decoded<&[u8]> {
        self.buffer.clear();
        self.source.by_ref().take(length).read_to_end(&mut self.buffer)?;
        self.hash.write(&self.buffer);
        Ok(&self.buffer)
    }

    fn bytes(&mut self, length: u64) -> Decoded<&[u8]> {
        Some(self.some_bytes(length)?).filter(|bytes| bytes.len() as u64 == length).ok_or(Flaw::Truncated)
    }

    fn array<const N: usize>(&mut self) -> Decoded<[u8; N]> {
        let mut bytes = [0; N];
        self.source.read_exact(&mut bytes)?;
        self.hash.write(&bytes);
        Ok(bytes)
    }

    pub fn number(&mut self) -> Decoded<u64> {
        self.array().map(u64::from_le_bytes)
    }

    fn intervals(&mut self, count: u64) -> Decoded<Vec<Interval>> {
        let (bounds, _) = self.bytes(count * INTERVAL_BYTES)?.as_chunks();
        let pairs = bounds.as_chunks().0.iter();
        Ok(pairs.map(|&[lo, hi]| Interval { lo: f64::from_le_bytes(lo), hi: f64::from_le_bytes(hi) }).collect())
    }

    pub fn finding(&mut self, variables: usize) -> Decoded<Finding> {
        let [code] = self.array()?;
        let kind = usize::from(code & !(ISOLATED | EXISTS)).checked_sub(1).and_then(|place| KINDS.get(place).copied());
        let kind = kind.ok_or(Flaw::Damaged("a box is of no known kind"))?;
        let bounds = self.intervals(variables as u64)?;
        let isolation = self.intervals(if code & ISOLATED == 0 { 0 } else { variables as u64 })?;
        let existence =
            (code & EXISTS != 0).then(|| (0..self.index(variables)?).map(|_| self.index(variables)).collect());
        let finding = Finding { kind, bounds, isolation, existence: existence.transpose()? };
        finding
            .is_well_formed(variables)
            .then_some(finding)
            .ok_or(Flaw::Damaged("a box has bounds that make no interval"))
    }

    /// A free variable, or the number of them: both are below the number of `variables`.
    fn index(&mut self, variables: usize) -> Decoded<usize> {
        let index = usize::try_from(self.number()?).ok().filter(|&index| index < variables);
        index.ok_or(Flaw::Damaged("a box has a free variable that the system lacks"))
    }

    pub fn identity(&mut self) -> Decoded<Identity> {
        let (variables, constraints) = (self.number()?, self.number()?);
        let (equations, domain, tag, count) = (self.number()?, self.number()?, self.number()?, self.number()?);
        if count != 0 && (constraints > MOST_SAMPLED_FUNCTIONS || count != constraints * SAMPLE_POINTS as u64) {
            return Err(Flaw::Damaged("the number of samples is impossible"));
        }
        let samples = self.intervals(count)?;
        Ok(Identity {
            variables,
            constraints,
            equations,
            domain,
            tag,
            samples,
            narrower_equations: None,
            bare_tag: tag,
            has_code: count > 0,
        })
    }

    /// Reads a hash, which must be that of every byte before it.
    pub fn checksum(&mut self) -> Decoded<()> {
        let expected = self.hash.finish();
        if self.number()? == expected { Ok(()) } else { Err(Flaw::Damaged("its checksum is wrong")) }
    }

    pub fn end(&mut self) -> Decoded<()> {
        if self.some_bytes(1)?.is_empty() { Ok(()) } else { Err(Flaw::Damaged("bytes follow its end")) }
    }
}
