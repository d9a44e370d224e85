//! Where the effort of a search went, as a table or as JSON.

use std::io::{self, Write};

use alias_interval::{Explanation, Tally};
use serde::{Serialize, Serializer};

pub fn write_table(out: &mut dyn Write, explanation: Option<&Explanation>) -> io::Result<()> {
    let Some(Explanation { steps, ended_by, .. }) = explanation else { return Ok(()) };
    writeln!(out, "\n{:14}{:>11}{:>14}{:>11}{:>12}{:>10}", "step", "calls", "work", "refuted", "gain", "seconds")?;
    for Tally { name, calls, work, refuted, gain, seconds, .. } in steps {
        writeln!(out, "{name:14}{calls:>11}{work:>14}{refuted:>11}{gain:>12.0}{seconds:>10.3}")?;
    }
    writeln!(out, "Method: {ended_by}.")
}

/// The keys that `--explain` adds.
#[derive(Serialize)]
pub struct Keys<'a> {
    #[serde(serialize_with = "by_name")]
    steps: &'a [Tally],
    ended_by: &'a str,
}

impl<'a> From<&'a Explanation> for Keys<'a> {
    fn from(Explanation { steps, ended_by, .. }: &'a Explanation) -> Self {
        Self { steps, ended_by }
    }
}

fn by_name<S: Serializer>(steps: &[Tally], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(steps.iter().map(|&Tally { name, calls, work, refuted, gain, seconds, .. }| {
        (name, serde_json::json!({"calls": calls, "work": work, "refuted": refuted, "gain": gain, "seconds": seconds}))
    }))
}
