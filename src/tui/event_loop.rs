//! Runs the editor on the terminal until it quits or is stopped, and keeps unsaved work if stopped.

use std::io::{self, BufWriter, Stdout, Write};
use std::mem::ManuallyDrop;
use std::panic::{self, AssertUnwindSafe};
use std::process::ExitCode;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use anyhow::Context;
use crossterm::terminal::{BeginSynchronizedUpdate, EndSynchronizedUpdate};
use crossterm::{execute, queue};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use super::app::Request;
use super::editor::Editor;
use super::terminal::{self, HANG_UP, Message};
use super::widgets::theme::Theme;
use super::worker::Wake;
use crate::household::weeks::Trials;
use crate::store::paths;

/// How often the editor looks at the clock, at its files, and whether its terminal is still there.
const TICK: Duration = Duration::from_millis(500);
/// How long after a key its frame may wait for the worker, so that a quick answer does not flicker in.
const PATIENCE: Duration = Duration::from_millis(4);
const FRAME_BYTES: usize = 64 * 1024;
/// Exit codes as a shell gives them: 128 and the signal's number, and Rust's own for a panic.
const SIGNALLED: u8 = 128;
const INTERRUPT: u8 = 2;
const PANICKED: u8 = 101;

type Screen = Terminal<CrosstermBackend<BufWriter<Stdout>>>;

enum Ending {
    Quit,
    Signal(u8),
}

pub fn run(mut editor: Editor, takes_the_mouse: bool) -> anyhow::Result<ExitCode> {
    Trials::leave_a_core_free();
    let (messages, wake) =
        terminal::take_over(takes_the_mouse).context("the editor cannot use this terminal")?;
    let ending = panic::catch_unwind(AssertUnwindSafe(|| serve(&mut editor, &messages, &wake)));
    let code = match &ending {
        Ok(Ok(Ending::Quit)) if editor.unwritten_exports().is_empty() => 0,
        Ok(Ok(Ending::Quit)) => SIGNALLED + INTERRUPT,
        Ok(Ok(Ending::Signal(number))) => SIGNALLED + number,
        Ok(Err(_terminal_is_gone)) => SIGNALLED + HANG_UP,
        Err(_panic) => PANICKED,
    };
    // The work first: writing to a terminal can block.
    let rescued = if matches!(ending, Ok(Ok(Ending::Quit))) { None } else { editor.rescue() };
    terminal::leave();
    if let Some(outcome) = rescued {
        let _ = match outcome {
            Ok(path) => writeln!(io::stderr(), "Unsaved work was recovered to {}", paths::shown(&path)),
            Err(error) => writeln!(io::stderr(), "error: unsaved work could not be recovered: {error}"),
        };
    }
    for name in editor.unwritten_exports() {
        let _ = writeln!(io::stderr(), "warning: {name} was not written");
    }
    Ok(ExitCode::from(code))
}

fn serve(editor: &mut Editor, messages: &Receiver<Message>, wake: &Wake) -> io::Result<Ending> {
    let backend = CrosstermBackend::new(BufWriter::with_capacity(FRAME_BYTES, io::stdout()));
    // Its `drop` prints on failure, which panics when the terminal is gone.
    let mut screen = ManuallyDrop::new(Terminal::new(backend)?);
    let theme = Theme::from_environment();
    let (mut is_stale, mut last_tick, mut woken) = (true, Instant::now(), Instant::now());
    loop {
        if is_stale && terminal::is_entered() {
            if let Some(Request::Quit) = editor.work(wake, PATIENCE.saturating_sub(woken.elapsed())) {
                return Ok(Ending::Quit);
            }
            draw(&mut screen, editor, theme)?;
        }
        let first = messages.recv_timeout(TICK.saturating_sub(last_tick.elapsed())).ok();
        woken = Instant::now();
        if first.is_none() && terminal::is_gone() {
            return Ok(Ending::Signal(HANG_UP));
        }
        is_stale = false;
        if last_tick.elapsed() >= TICK {
            (is_stale, last_tick) = (editor.tick(), Instant::now());
        }
        // A burst of keys is handled whole and drawn once.
        for message in first.into_iter().chain(messages.try_iter()) {
            // Set here, because a key may also arrive just after the wait has timed out.
            is_stale = true;
            match message {
                Message::Input(event) => {
                    #[cfg(debug_assertions)]
                    panic_if_a_test_asks(&event);
                    match editor.handle(event) {
                        Some(Request::Quit) => return Ok(Ending::Quit),
                        Some(Request::Suspend) if terminal::has_job_control() => terminal::suspend_job(),
                        Some(Request::Suspend) => editor.inform("There is no shell here to suspend to"),
                        Some(Request::Repaint) => repaint(&mut screen)?,
                        Some(Request::Open(_)) | None => {}
                    }
                }
                Message::Terminate(number) => return Ok(Ending::Signal(number)),
                Message::Stop if terminal::has_job_control() => terminal::stop(),
                Message::Found | Message::Stop => {}
                Message::Continue => {
                    terminal::leave();
                    terminal::enter()?;
                    repaint(&mut screen)?;
                }
            }
        }
    }
}

/// Makes the next frame write every cell.
fn repaint(screen: &mut Screen) -> io::Result<()> {
    // Not `clear`, which asks the terminal for the cursor and waits for the answer.
    let area = screen.size()?.into();
    screen.resize(area)
}

fn draw(screen: &mut Screen, editor: &mut Editor, theme: Theme) -> io::Result<()> {
    queue!(screen.backend_mut(), BeginSynchronizedUpdate)?;
    screen.draw(|frame| editor.draw(frame, theme))?;
    execute!(screen.backend_mut(), EndSynchronizedUpdate)
}

/// No input makes the editor panic, so the test of what a panic does needs this way in.
#[cfg(debug_assertions)]
fn panic_if_a_test_asks(event: &crossterm::event::Event) {
    let is_the_key = event.as_key_press_event().is_some_and(|key| key.code.is_char('!'));
    assert!(!is_the_key || std::env::var_os("HANDOVER_TEST_PANIC").is_none(), "a test asked for this panic");
}
