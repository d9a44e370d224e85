//! What the processes of a search say to each other. Both ends run the same release, so the layout may change.

use crate::error::{Error, ErrorKind, Result};
use crate::parallel::wire::{Decoded, Decoder, Encoder, Flaw};
use crate::problem::identity::Identity;
use crate::search::Ending;
use crate::search::findings::{Finding, Report, Sharing};

const RELEASE: &str = env!("CARGO_PKG_VERSION");

const ENDINGS: [Ending; 6] = [
    Ending::Complete,
    Ending::EnoughSolutions,
    Ending::TimeLimit,
    Ending::BoxLimit,
    Ending::StorageFull,
    Ending::Cancelled,
];

const ERROR_KINDS: [ErrorKind; 9] = [
    ErrorKind::InvalidInput,
    ErrorKind::Syntax,
    ErrorKind::TooLarge,
    ErrorKind::Callback,
    ErrorKind::Io,
    ErrorKind::Internal,
    ErrorKind::Checkpoint,
    ErrorKind::Transport,
    ErrorKind::Stopped,
];

const ACTIVITIES: [Activity; 3] = [Activity::Searching, Activity::Idle, Activity::Halted];

pub(super) enum Message {
    /// To rank 0, first of all: the problem, or why this rank cannot start.
    Hello(Result<Identity>),
    /// The answer, once every rank has been heard.
    Welcome(Result<()>),
    Status(Status),
    /// A box for an idle rank.
    Work(Finding),
    /// Asks for a box as soon as one can be spared. Lapses if the rank runs dry first.
    Ask,
    /// Asks for a copy of the pending boxes, and for silence until `Go` or `Finish`.
    Halt,
    Go,
    Finish(Report),
}

/// What a rank tells rank 0.
pub(super) struct Status {
    pub activity: Activity,
    pub counts: Counts,
    /// Why the rank wants the search stopped.
    pub stop: Option<Result<Ending>>,
    /// Results not sent before. Pending boxes among them are given away, or copies if the rank has halted.
    pub boxes: Vec<Finding>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Activity {
    Searching,
    /// Has just run out of boxes.
    Idle,
    Halted,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Counts {
    pub boxes: u64,
    pub pending: u64,
    pub threads: u64,
    pub steals: u64,
}

impl Message {
    pub fn encode(&self) -> Vec<u8> {
        let mut out = Encoder::default();
        match self {
            Self::Hello(identity) => {
                out.byte(0);
                out.text(RELEASE);
                out.result(identity, Encoder::identity);
            }
            Self::Welcome(verdict) => {
                out.byte(1);
                out.result(verdict, |_, ()| {});
            }
            Self::Status(Status { activity, counts, stop, boxes }) => {
                out.byte(2);
                out.choice(&ACTIVITIES, activity);
                out.numbers([counts.boxes, counts.pending, counts.threads, counts.steals]);
                out.byte(stop.is_some().into());
                stop.iter().for_each(|stop| out.ending(stop));
                out.findings(boxes);
            }
            Self::Work(cell) => {
                out.byte(3);
                out.finding(cell);
            }
            Self::Ask => out.byte(4),
            Self::Halt => out.byte(5),
            Self::Go => out.byte(6),
            Self::Finish(Report { ending, findings, boxes, seconds, sharing, .. }) => {
                let Sharing { threads, steals, ranks, transfers, messages, message_bytes, earlier_boxes } = *sharing;
                out.byte(7);
                out.ending(ending);
                out.findings(findings);
                out.numbers([*boxes, seconds.to_bits()]);
                out.numbers([threads, steals, ranks, transfers, messages, message_bytes, earlier_boxes]);
            }
        }
        out.0
    }

    pub fn decode(bytes: &[u8], variables: usize) -> Decoded<Self> {
        let input = &mut Decoder::new(bytes);
        let message = match input.byte()? {
            0 => match input.text()? {
                release if release == RELEASE => Self::Hello(input.result(Decoder::identity)?),
                other => {
                    return Ok(Self::Hello(Err(Error::invalid(format!("it runs release {other}, not {RELEASE}")))));
                }
            },
            1 => Self::Welcome(input.result(|_| Ok(()))?),
            2 => {
                let (activity, [boxes, pending, threads, steals]) = (input.choice(&ACTIVITIES)?, input.numbers()?);
                let stop = (input.byte()? != 0).then(|| input.ending()).transpose()?;
                let counts = Counts { boxes, pending, threads, steals };
                Self::Status(Status { activity, counts, stop, boxes: input.findings(variables)? })
            }
            3 => Self::Work(input.finding(variables)?),
            4 => Self::Ask,
            5 => Self::Halt,
            6 => Self::Go,
            7 => {
                let (ending, findings, [boxes, seconds]) =
                    (input.ending()?, input.findings(variables)?, input.numbers()?);
                let [threads, steals, ranks, transfers, messages, message_bytes, earlier_boxes] = input.numbers()?;
                let sharing = Sharing { threads, steals, ranks, transfers, messages, message_bytes, earlier_boxes };
                Self::Finish(Report {
                    ending,
                    findings,
                    boxes,
                    seconds: f64::from_bits(seconds),
                    sharing,
                    warnings: Vec::new(),
                    explanation: None,
                })
            }
            _ => return Err(Flaw::Damaged("no such message")),
        };
        input.end().map(|()| message)
    }
}

impl Encoder {
    fn numbers<const N: usize>(&mut self, numbers: [u64; N]) {
        numbers.into_iter().for_each(|number| self.number(number));
    }

    fn choice<T: PartialEq>(&mut self, choices: &[T], chosen: &T) {
        self.byte(choices.iter().position(|choice| choice == chosen).map_or(u8::MAX, |place| place as u8));
    }

    fn result<T>(&mut self, result: &Result<T>, value: impl FnOnce(&mut Self, &T)) {
        self.byte(result.is_ok().into());
        match result {
            Ok(success) => value(self, success),
            Err(error) => {
                self.choice(&ERROR_KINDS, &error.kind());
                self.text(&error.to_string());
            }
        }
    }

    fn ending(&mut self, ending: &Result<Ending>) {
        self.result(ending, |out, ending| out.choice(&ENDINGS, ending));
    }

    fn findings(&mut self, findings: &[Finding]) {
        self.number(findings.len() as u64);
        findings.iter().for_each(|finding| self.finding(finding));
    }
}

impl Decoder<&[u8]> {
    fn numbers<const N: usize>(&mut self) -> Decoded<[u64; N]> {
        let mut numbers = [0; N];
        for number in &mut numbers {
            *number = self.number()?;
        }
        Ok(numbers)
    }

    fn choice<T: Copy>(&mut self, choices: &[T]) -> Decoded<T> {
        choices.get(usize::from(self.byte()?)).copied().ok_or(Flaw::Damaged("no such code"))
    }

    fn result<T>(&mut self, value: impl FnOnce(&mut Self) -> Decoded<T>) -> Decoded<Result<T>> {
        Ok(if self.byte()? != 0 { Ok(value(self)?) } else { Err(Error::new(self.choice(&ERROR_KINDS)?, self.text()?)) })
    }

    fn ending(&mut self) -> Decoded<Result<Ending>> {
        self.result(|input| input.choice(&ENDINGS))
    }

    fn findings(&mut self, variables: usize) -> Decoded<Vec<Finding>> {
        (0..self.number()?).map(|_| self.finding(variables)).collect()
    }
}
