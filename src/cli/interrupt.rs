//! Holds Ctrl-C and other requests to end back while a temporary file exists.

use std::{
    ffi::c_int,
    sync::{
        Arc, LazyLock, Mutex, PoisonError,
        atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst},
    },
};

use signal_hook::{consts, flag, low_level::emulate_default_handler};

#[cfg(unix)]
const SIGNALS: [c_int; 3] = [consts::SIGINT, consts::SIGTERM, consts::SIGHUP];
#[cfg(not(unix))]
const SIGNALS: [c_int; 2] = [consts::SIGINT, consts::SIGTERM];

#[derive(Default)]
struct State {
    /// How many [`Hold`]s exist.
    holds: Mutex<usize>,
    /// While this is set, a signal ends the process at once.
    is_free: Arc<AtomicBool>,
    /// The signal that has come, or 0.
    pending: Arc<AtomicUsize>,
}

static STATE: LazyLock<State> = LazyLock::new(|| {
    let state = State::default();
    for signal in SIGNALS.into_iter().filter(|&signal| !is_ignored(signal)) {
        // In this order, a hold that begins between the two sees the signal.
        let _ = flag::register_usize(signal, state.pending.clone(), signal as usize);
        let _ = flag::register_conditional_default(signal, state.is_free.clone());
    }
    state
});

/// While a `Hold` exists, a signal waits. It takes effect when the last one is dropped.
pub struct Hold(());

impl Hold {
    pub fn begin() -> Self {
        let mut holds = STATE.holds.lock().unwrap_or_else(PoisonError::into_inner);
        *holds += 1;
        STATE.is_free.store(false, SeqCst);
        drop(holds);
        if STATE.pending.load(SeqCst) != 0 {
            // A signal is waiting, so no new file is begun. Giving the hold back ends the process,
            // unless another thread still has one. That thread then ends it.
            drop(Self(()));
            loop {
                std::thread::park();
            }
        }
        Self(())
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        let mut holds = STATE.holds.lock().unwrap_or_else(PoisonError::into_inner);
        *holds -= 1;
        if *holds == 0 {
            STATE.is_free.store(true, SeqCst);
            if let signal @ 1.. = STATE.pending.load(SeqCst) {
                let _ = emulate_default_handler(signal as c_int);
            }
        }
    }
}

/// Makes a write past `ulimit -f` fail like one to a full disk, rather than kill the process.
pub fn survive_file_size_limit() {
    // SAFETY: no handler is installed.
    #[cfg(unix)]
    unsafe {
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

/// Whether the parent told us to ignore `signal`, as `nohup` does. A handler would undo that.
#[cfg(unix)]
fn is_ignored(signal: c_int) -> bool {
    // SAFETY: zeroes are a valid `sigaction`, and with no new action the call only reads.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

#[cfg(not(unix))]
fn is_ignored(_: c_int) -> bool {
    false
}
