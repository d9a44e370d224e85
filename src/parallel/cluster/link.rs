//! Sending and receiving messages, and agreeing to start.

use std::fmt::Display;
use std::thread;
use std::time::Duration;

use super::Transport;
use super::message::Message;
use crate::error::{Error, ErrorKind, Result};
use crate::interval::environment;
use crate::problem::identity::Identity;
use crate::search::findings::Report;
use crate::unwind::contain;

/// A waiting process sleeps between looks, for longer and longer, so that it takes no core from another.
const SHORTEST_NAP: Duration = Duration::from_micros(20);
const LONGEST_NAP: Duration = Duration::from_micros(500);

pub(crate) struct Link<'a> {
    transport: &'a mut dyn Transport,
    pub rank: usize,
    pub ranks: usize,
    /// Sent or received here. On rank 0, that is all of them.
    pub(super) messages: u64,
    pub(super) bytes: u64,
    variables: usize,
    has_greeted: bool,
    nap: Duration,
}

/// Runs a distributed search. If it fails before [`Link::greet`], the other ranks are told, so that none waits for ever.
pub(crate) fn with_link(
    transport: &mut dyn Transport,
    search: impl FnOnce(&mut Link) -> Result<Report>,
) -> Result<Report> {
    let (rank, ranks) = (transport.rank(), transport.ranks());
    if rank >= ranks {
        return Err(Error::invalid(format!("a group of {ranks} processes has no rank {rank}")));
    }
    let mut link =
        Link { transport, rank, ranks, messages: 0, bytes: 0, variables: 0, has_greeted: false, nap: SHORTEST_NAP };
    let outcome = contain(|| search(&mut link));
    let failure = outcome.as_ref().map_or_else(Some, |report| report.ending.as_ref().err());
    if let Some(failure) = failure.filter(|_| !link.has_greeted) {
        // This rank's own failure says more than the answer.
        _ = link.greet(Err(failure.clone()));
    }
    outcome
}

/// Says where a failure happened.
pub(super) fn on_rank(rank: usize, error: &Error) -> Error {
    Error::new(error.kind(), format!("rank {rank}: {error}"))
}

pub(super) fn unexpected(from: usize) -> Error {
    broken(format_args!("rank {from} sent a message out of turn"))
}

fn broken(cause: impl Display) -> Error {
    Error::new(ErrorKind::Transport, format!("the processes lost contact: {cause}"))
}

impl Link<'_> {
    /// Waits for every rank. Succeeds on all of them if all can start and have the same problem, otherwise on none.
    pub fn greet(&mut self, own: Result<Identity>) -> Result<()> {
        self.has_greeted = true;
        self.variables = own.as_ref().map_or(0, |own| own.variables as usize);
        if self.rank > 0 {
            self.send(0, &Message::Hello(own))?;
            let (_, Message::Welcome(verdict)) = self.wait()? else { return Err(unexpected(0)) };
            return verdict;
        }
        let mut objections = Vec::from_iter(own.as_ref().err().map(|error| (0, error.clone())));
        for _ in 1..self.ranks {
            let (rank, message) = self.wait()?;
            let Message::Hello(other) = message else { return Err(unexpected(rank)) };
            let differs = |difference| Error::invalid(format!("its system is not that of rank 0: it has {difference}"));
            let objection = other.map_or_else(Some, |other| own.as_ref().ok()?.difference(&other).map(differs));
            objections.extend(objection.map(|error| (rank, error)));
        }
        let first = objections.iter().min_by_key(|(rank, _)| rank);
        let verdict = first.map_or(Ok(()), |(rank, error)| Err(on_rank(*rank, error)));
        self.broadcast(&Message::Welcome(verdict.clone())).and(verdict)
    }

    pub(super) fn send(&mut self, to: usize, message: &Message) -> Result<()> {
        self.send_bytes(to, &message.encode())
    }

    /// From rank 0 to all the others.
    pub(super) fn broadcast(&mut self, message: &Message) -> Result<()> {
        let bytes = message.encode();
        (1..self.ranks).try_for_each(|to| self.send_bytes(to, &bytes))
    }

    fn send_bytes(&mut self, to: usize, bytes: &[u8]) -> Result<()> {
        (self.messages, self.bytes, self.nap) = (self.messages + 1, self.bytes + bytes.len() as u64, SHORTEST_NAP);
        let sent = self.transport.send(to, bytes);
        environment::reset();
        sent.map_err(|error| broken(format_args!("cannot send to rank {to}: {error}")))
    }

    pub(super) fn receive(&mut self) -> Result<Option<(usize, Message)>> {
        let received = self.transport.receive();
        environment::reset();
        let received = received.map_err(|error| broken(format_args!("cannot receive: {error}")))?;
        let Some((from, bytes)) = received else { return Ok(None) };
        if from >= self.ranks || (from == 0) == (self.rank == 0) {
            return Err(unexpected(from));
        }
        (self.messages, self.bytes, self.nap) = (self.messages + 1, self.bytes + bytes.len() as u64, SHORTEST_NAP);
        let message = Message::decode(bytes, self.variables);
        Ok(Some((from, message.ok_or_else(|| broken(format_args!("a message from rank {from} is damaged")))?)))
    }

    pub(super) fn wait(&mut self) -> Result<(usize, Message)> {
        loop {
            match self.receive()? {
                Some(received) => return Ok(received),
                None => self.nap(),
            }
        }
    }

    pub(super) fn nap(&mut self) {
        thread::sleep(self.nap);
        self.nap = (self.nap + self.nap / 4).min(LONGEST_NAP);
    }
}
