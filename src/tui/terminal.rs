//! Taking the terminal over and giving it back, and the threads that listen to it and to signals.

use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::{panic, thread};

use crossterm::cursor::Show;
use crossterm::event::{
    self, DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture, Event,
    MouseEventKind,
};
use crossterm::execute;
use crossterm::style::{Attribute, SetAttribute};
use crossterm::terminal::{self, EndSynchronizedUpdate, EnterAlternateScreen, LeaveAlternateScreen};

use super::worker::Wake;

pub const HANG_UP: u8 = 1;

static ENTERED: AtomicBool = AtomicBool::new(false);
static TAKES_THE_MOUSE: AtomicBool = AtomicBool::new(false);

#[cfg_attr(not(unix), allow(dead_code))]
pub enum Message {
    Input(Event),
    /// A signal, by its number, asks the process to end. The end of input counts as a hang-up.
    Terminate(u8),
    Stop,
    Continue,
    /// The worker has a finding.
    Found,
}

pub fn enter() -> io::Result<()> {
    ENTERED.store(true, Ordering::SeqCst);
    terminal::enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen)?;
    // An old Windows console lacks it, and works without.
    let _ = execute!(io::stdout(), EnableBracketedPaste);
    if TAKES_THE_MOUSE.load(Ordering::SeqCst) {
        let _ = execute!(io::stdout(), EnableMouseCapture);
    }
    Ok(())
}

/// The one way out, for exits, signals and panics. It ignores errors: the terminal may be gone.
pub fn leave() {
    if ENTERED.swap(false, Ordering::SeqCst) {
        if TAKES_THE_MOUSE.load(Ordering::SeqCst) {
            let _ = execute!(io::stdout(), DisableMouseCapture);
        }
        let _ = execute!(io::stdout(), EndSynchronizedUpdate, DisableBracketedPaste);
        let _ = execute!(io::stdout(), SetAttribute(Attribute::Reset), LeaveAlternateScreen, Show);
        let _ = terminal::disable_raw_mode();
    }
}

pub fn is_entered() -> bool {
    ENTERED.load(Ordering::SeqCst)
}

/// A terminal can vanish without any signal.
pub fn is_gone() -> bool {
    !io::stdout().is_terminal()
}

/// Enters the terminal, and returns everything that happens from then on, and the worker's way
/// to add to it.
pub fn take_over(takes_the_mouse: bool) -> io::Result<(Receiver<Message>, Wake)> {
    TAKES_THE_MOUSE.store(takes_the_mouse, Ordering::SeqCst);
    let (sender, receiver) = mpsc::channel();
    #[cfg(unix)]
    forward_signals(sender.clone())?;
    let print_panic = panic::take_hook();
    panic::set_hook(Box::new(move |details| {
        leave();
        print_panic(details);
    }));
    enter().inspect_err(|_| leave())?;
    // Sets the reader up before the first frame, or a resize just after it would go unnoticed.
    event::poll(std::time::Duration::ZERO).inspect_err(|_| leave())?;
    let for_the_worker = sender.clone();
    // Never joined: nothing can wake it from its read.
    thread::spawn(move || forward_input(&sender));
    Ok((receiver, Arc::new(move || drop(for_the_worker.send(Message::Found)))))
}

fn forward_input(sender: &Sender<Message>) {
    while let Ok(Ok(event)) = panic::catch_unwind(event::read) {
        // A pointer that only passes by would cost a frame for each cell.
        if event.as_mouse_event().is_some_and(|mouse| mouse.kind == MouseEventKind::Moved) {
            continue;
        }
        let _ = sender.send(Message::Input(event));
    }
    let _ = sender.send(Message::Terminate(HANG_UP));
}

/// Whether a shell would continue the editor after a stop. Such a shell puts each job in a process group
/// of its own, so a process in its session's first group has none.
pub fn has_job_control() -> bool {
    #[cfg(unix)]
    return rustix::process::getsid(None).is_ok_and(|session| session != rustix::process::getpgrp());
    #[cfg(not(unix))]
    false
}

/// Does what Ctrl-Z does outside raw mode: tells the whole job to stop, a wrapping script included.
/// For this process, that comes back as [`Message::Stop`].
pub fn suspend_job() {
    #[cfg(unix)]
    {
        leave();
        if rustix::process::kill_current_process_group(rustix::process::Signal::TSTP).is_err() {
            stop();
        }
    }
}

/// Stops until the process is continued, which arrives as [`Message::Continue`].
pub fn stop() {
    leave();
    #[cfg(unix)]
    let _ = signal_hook::low_level::raise(signal_hook::consts::SIGSTOP);
}

#[cfg(unix)]
fn forward_signals(sender: Sender<Message>) -> io::Result<()> {
    use signal_hook::consts::{SIGCONT, SIGTSTP, SIGXFSZ};
    use signal_hook::iterator::Signals;
    let mut signals = Signals::new(crate::signals::ENDING.into_iter().chain([SIGCONT, SIGTSTP, SIGXFSZ]))?;
    thread::spawn(move || {
        for signal in &mut signals {
            let _ = sender.send(match signal {
                SIGCONT => Message::Continue,
                SIGTSTP => Message::Stop,
                // Caught only so that a limit on file size fails the save, not the process.
                SIGXFSZ => continue,
                _ => Message::Terminate(signal as u8),
            });
        }
    });
    Ok(())
}
