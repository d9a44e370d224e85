//! The processes that share a run: this one alone, or those of `alias-solve-mpi`.

use std::path::Path;

use alias_interval::{Options, Progress, Report, TextSystem, Transport, withdraw};

use crate::arguments::Arguments;
use crate::failure::{Failure, Result};

pub struct Group<'a> {
    /// None when alone, and once the search has begun.
    transport: Option<&'a mut dyn Transport>,
    /// Rank 0 speaks for all, and its exit status is the job's.
    pub is_silent: bool,
    /// False if MPI gave less than `MPI_THREAD_FUNNELED`.
    allows_threads: bool,
}

impl<'a> Group<'a> {
    pub fn new(transport: Option<&'a mut dyn Transport>, allows_threads: bool) -> Self {
        Self { is_silent: transport.as_ref().is_some_and(|transport| transport.rank() > 0), transport, allows_threads }
    }

    /// Sets the default number of threads. A launcher usually starts a process for each core.
    pub fn prepare(&self, arguments: &Arguments, options: &Options) -> Result<()> {
        if self.transport.is_some() && arguments.file.as_deref() == Some(Path::new("-")) {
            return Err(Failure::input("every rank reads the system, so it must be a file and not standard input"));
        }
        Ok(options.set_int("threads", self.transport.is_some().into())?)
    }

    pub fn check_threads(&self, options: &Options) -> Result<()> {
        if !self.allows_threads && options.text("threads")? != "1" {
            return Err(Failure::input("this MPI does not offer MPI_THREAD_FUNNELED: use --threads 1, and more ranks"));
        }
        Ok(())
    }

    /// For a `search` that can be neither saved nor shared among processes: refuses a run that expects either.
    pub fn check_plain(&self, options: &Options, search: &str) -> Result<()> {
        if self.transport.is_some() {
            return Err(Failure::input(format!("{search} cannot run on MPI: use alias-solve")));
        }
        if !(options.text("checkpoint_file")?.is_empty() && options.text("resume_file")?.is_empty()) {
            return Err(Failure::input(format!("{search} cannot use checkpoints")));
        }
        Ok(())
    }

    pub fn solve(
        &mut self,
        system: &TextSystem,
        options: &Options,
        observer: impl FnMut(&Progress) -> bool,
    ) -> alias_interval::Result<Report> {
        match self.transport.take() {
            Some(transport) => system.solve_distributed(options, transport, observer),
            None => system.solve(options, observer),
        }
    }

    /// Tells the others why this process is not coming, unless it has already searched with them.
    pub fn leave(&mut self, cause: &str) {
        if let Some(transport) = self.transport.take() {
            withdraw(transport, cause);
        }
    }
}
