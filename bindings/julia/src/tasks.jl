# While a callback runs, the library has state on the thread: its limits, the mark of an irregular operation, and the
# formulas being traced. Julia switches tasks at any `println`, and may resume one on another thread. So a task must keep
# its thread for the whole of a call that runs callbacks, and two such calls on a thread may nest but not interleave.

# By thread. They are semaphores because a thread runs no finalizer while it holds a lock.
const TURNS = Dict{Int,Base.Semaphore}()
const TURNS_LOCK = ReentrantLock()
const HAS_TURN = :Alias_has_turn

"Makes `call()` without leaving this thread, once no other task on the thread is making such a call."
function in_turn(call)
    haskey(task_local_storage(), HAS_TURN) && return call()
    # For good, as `@async` does: a callback may start tasks that count on it.
    current_task().sticky = true
    turn = lock(() -> get!(() -> Base.Semaphore(1), TURNS, Threads.threadid()), TURNS_LOCK)
    return Base.acquire(() -> task_local_storage(call, HAS_TURN, true), turn)
end
