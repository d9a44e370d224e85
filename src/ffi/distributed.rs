//! The certified solver on several processes, over the caller's transport.
#![allow(non_camel_case_types, reason = "the types carry their C names")]

use std::ffi::{c_char, c_int, c_void};
use std::{io, ptr};

use super::boundary::{null, text};
use super::certified::keep;
use super::context::{Context, with_context};
use super::user::foreign;
use crate::api::solve::{solve, withdraw};
use crate::error::{Error, Result};
use crate::parallel::cluster::{Transport, with_link};

/// Starts sending the `length` bytes of `message` to the process of rank `to`. The bytes are valid only during the
/// call, so it must copy them if it returns before they are sent. It may wait for the receiver only on rank 0. Messages
/// from one process to another must arrive whole, once each and in order.
pub type alias_send_callback =
    Option<unsafe extern "C" fn(data: *mut c_void, to: c_int, message: *const c_void, length: usize) -> c_int>;

/// Gives the next message that has arrived from any process: it sets `*message` and `*length` to the bytes, and `*from`
/// to the sender's rank. If none has arrived, it must leave `*message` null and return without waiting. The bytes must
/// stay valid until the next call of this callback or the sending one.
pub type alias_receive_callback = Option<
    unsafe extern "C" fn(data: *mut c_void, from: *mut c_int, message: *mut *const c_void, length: *mut usize) -> c_int,
>;

struct Callbacks {
    rank: usize,
    ranks: usize,
    send: unsafe extern "C" fn(*mut c_void, c_int, *const c_void, usize) -> c_int,
    receive: unsafe extern "C" fn(*mut c_void, *mut c_int, *mut *const c_void, *mut usize) -> c_int,
    data: *mut c_void,
}

impl Callbacks {
    fn new(
        (rank, ranks): (c_int, c_int),
        send: alias_send_callback,
        receive: alias_receive_callback,
        data: *mut c_void,
    ) -> Result<Self> {
        if ranks <= 0 {
            return Err(Error::invalid("there is no process to search on: the communicator is not usable"));
        }
        let rank = rank.try_into().map_err(|_| Error::invalid(format!("rank {rank} is negative")))?;
        let (send, receive) = (send.ok_or_else(|| null("send"))?, receive.ok_or_else(|| null("receive"))?);
        Ok(Self { rank, ranks: ranks as usize, send, receive, data })
    }
}

fn check(status: c_int) -> io::Result<()> {
    if status == 0 { Ok(()) } else { Err(io::Error::other(format!("the transport failed with status {status}"))) }
}

impl Transport for Callbacks {
    fn rank(&self) -> usize {
        self.rank
    }

    fn ranks(&self) -> usize {
        self.ranks
    }

    fn send(&mut self, to: usize, message: &[u8]) -> io::Result<()> {
        // SAFETY: the bytes are valid during the call.
        check(foreign(|| unsafe { (self.send)(self.data, to as c_int, message.as_ptr().cast(), message.len()) }))
    }

    fn receive(&mut self) -> io::Result<Option<(usize, &[u8])>> {
        let (mut from, mut message, mut length) = (-1, ptr::null(), 0);
        // SAFETY: the three places are valid during the call.
        check(foreign(|| unsafe { (self.receive)(self.data, &mut from, &mut message, &mut length) }))?;
        // SAFETY: the callback's type promises `length` bytes until the next call, which the borrow of `self` delays.
        Ok((!message.is_null()).then(|| (from as usize, unsafe { std::slice::from_raw_parts(message.cast(), length) })))
    }
}

/// As `alias_solve`, with the search shared among `ranks` processes. Each process calls this with the same system and
/// with its own `rank`, counted from 0, and all get the same results. The limits and the checkpoint files are those of
/// rank 0.
///
/// The processes exchange messages through `send` and `receive`, which get `data` and are called only on the calling
/// thread. With MPI, call `alias_solve_mpi` from `alias_mpi.h` instead, which supplies both.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_solve_distributed(
    context: *mut Context,
    rank: c_int,
    ranks: c_int,
    send: alias_send_callback,
    receive: alias_receive_callback,
    data: *mut c_void,
) -> c_int {
    let search = |context: &Context| {
        context.solve_with(|results| {
            let transport = &mut Callbacks::new((rank, ranks), send, receive, data)?;
            context.follow_data().inspect_err(|cause| withdraw(transport, &cause.to_string()))?;
            let report = context.with_given(|given, observer| {
                with_link(transport, |link| solve(given, &context.options, Some(link), observer))
            })?;
            keep(report, &context.options, results)
        })
    };
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_context(context, search) }
}

/// Takes the place of `alias_solve_distributed` on a process that cannot search. The call then fails on every process
/// with `ALIAS_ERROR_INVALID` and the message `cause`, where the others would otherwise wait for ever.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn alias_withdraw(
    context: *mut Context,
    rank: c_int,
    ranks: c_int,
    send: alias_send_callback,
    receive: alias_receive_callback,
    data: *mut c_void,
    cause: *const c_char,
) -> c_int {
    let refuse = |context: &Context| {
        context.solve_with(|_| {
            let transport = &mut Callbacks::new((rank, ranks), send, receive, data)?;
            // SAFETY: the pointer follows the conventions of the header.
            with_link(transport, |_| Err(Error::invalid(unsafe { text("cause", cause) }?))).map(drop)
        })
    };
    // SAFETY: the pointer follows the conventions of the header.
    unsafe { with_context(context, refuse) }
}
