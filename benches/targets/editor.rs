//! Times the editor on a pseudo-terminal of 120x40, from a key to the last byte of its frame.

use std::io::{Read, Write};
use std::mem;
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use portable_pty::{Child, CommandBuilder, PtySize, native_pty_system};

use crate::{HANDOVER, median, process};

/// The end of a synchronised update, which the editor sends after each frame.
const FRAME_END: &[u8] = b"\x1b[?2026l";
const ENTRIES_TRIED: usize = 10;
const PRESSES: usize = 100;

pub struct Editor {
    pub first_frame: Duration,
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    /// Each frame, with the moment of its last byte.
    frames: Receiver<(Vec<u8>, Instant)>,
}

impl Editor {
    pub fn launch(file: &Path, case: usize) -> Result<Self> {
        let pty = native_pty_system().openpty(PtySize { rows: 40, cols: 120, ..PtySize::default() })?;
        let mut command = CommandBuilder::new(HANDOVER);
        command.args([file.as_os_str(), format!("--case={case}").as_ref()]);
        command.env("TERM", "xterm-256color");
        command.env_remove("NO_COLOR");
        let (keyboard, frames) = (pty.master.take_writer()?, read_frames(pty.master.try_clone_reader()?));
        let start = Instant::now();
        let child = pty.slave.spawn_command(command)?;
        let mut editor = Self { first_frame: Duration::ZERO, child, keyboard, frames };
        drop(pty.slave);
        editor.press("")?;
        editor.first_frame = start.elapsed();
        Ok(editor)
    }

    /// The median times of a selection key, and of moving whichever of the first entries is slowest.
    pub fn select_and_edit(&mut self) -> Result<(Duration, Duration)> {
        let (mut selections, mut slowest_edit) = (Vec::new(), Duration::ZERO);
        for _ in 0..ENTRIES_TRIED {
            let edits = median(["L", "H"].iter().cycle().take(PRESSES).map(|key| self.press(key)))?;
            slowest_edit = slowest_edit.max(edits);
            selections.extend(["j", "k"].iter().cycle().take(PRESSES + 1).map(|key| self.press(key)));
        }
        Ok((median(selections)?, slowest_edit))
    }

    /// The median times of a redraw and of one cell of a drag, for the first block in the first parent's lane.
    pub fn select_and_drag(&mut self) -> Result<(Duration, Duration)> {
        let mut screen = vt100::Parser::default();
        screen.screen_mut().set_size(40_u16.try_into()?, 120_u16.try_into()?);
        self.wait_until_idle();
        screen.process(&self.frame_after("\x0c")?.0);
        let rows: Vec<_> = screen.screen().contents().lines().map(String::from).collect();
        let lane = rows.iter().position(|row| row.contains(" busy ")).context("there is no lane")?;
        let block = rows[lane].chars().position(|cell| cell == '█').context("there is no block")?;
        let report = |button: u8, by: usize| format!("\x1b[<{button};{};{}M", block + 1 + by, lane + 1);
        self.press(&report(0, 0))?;
        let drag = median((0..PRESSES).map(|index| self.press(&report(32, 1 + index % 2))))?;
        Ok((median(["j", "k"].iter().cycle().take(PRESSES).map(|key| self.press(key)))?, drag))
    }

    /// From the key that completes the folder's path to the frame that lists it.
    pub fn pick_from(&mut self, folder: &Path) -> Result<Duration> {
        self.press(&format!("o{}", folder.display()))?;
        let time = self.press_when_idle("/")?;
        self.press("\x1b")?;
        Ok(time)
    }

    /// The median time of whichever of some keys is slowest.
    pub fn slowest_key(&mut self) -> Result<Duration> {
        let mut slowest = Duration::ZERO;
        for keys in [["L", "H"], ["j", "k"], ["d", "u"], ["]", "["], ["t", "t"], ["w", "w"], [">", "<"]] {
            let [mut first, mut second] = [Vec::new(), Vec::new()];
            for _ in 0..15 {
                first.push(self.press_when_idle(keys[0]));
                second.push(self.press_when_idle(keys[1]));
            }
            slowest = slowest.max(median(first)?).max(median(second)?);
        }
        Ok(slowest)
    }

    /// The worker's findings cause frames too, which must not be taken for a key's.
    fn wait_until_idle(&self) {
        while self.frames.recv_timeout(Duration::from_millis(25)).is_ok() {}
    }

    fn press_when_idle(&mut self, key: &str) -> Result<Duration> {
        self.wait_until_idle();
        self.press(key)
    }

    /// Until the list is on the screen.
    pub fn open_trade_offs(&mut self) -> Result<Duration> {
        // The editor keeps the list until the next edit.
        self.press_when_idle("L")?;
        self.press_when_idle("H")?;
        let (start, mut screen) = (Instant::now(), vt100::Parser::default());
        screen.screen_mut().set_size(40_u16.try_into()?, 120_u16.try_into()?);
        let mut key = "t";
        while !key.is_empty() || screen.screen().contents().contains("Looking…") {
            screen.process(&self.frame_after(mem::take(&mut key))?.0);
        }
        let time = start.elapsed();
        self.press_when_idle("t")?;
        Ok(time)
    }

    pub fn peak_memory(&self) -> Result<f64> {
        process::peak_memory(self.child.process_id().context("the editor has ended")?)
    }

    fn press(&mut self, key: &str) -> Result<Duration> {
        let start = Instant::now();
        self.frame_after(key).map(|(_, end)| end - start)
    }

    fn frame_after(&mut self, key: &str) -> Result<(Vec<u8>, Instant)> {
        self.keyboard.write_all(key.as_bytes())?;
        self.frames.recv().context("the editor ended")
    }
}

impl Drop for Editor {
    /// Quits, and discards any edits.
    fn drop(&mut self) {
        let _ = self.keyboard.write_all(b"qn");
        self.frames.iter().for_each(drop);
        let _ = self.child.wait();
    }
}

fn read_frames(mut screen: Box<dyn Read + Send>) -> Receiver<(Vec<u8>, Instant)> {
    let (sender, frames) = mpsc::channel();
    thread::spawn(move || {
        let (mut frame, mut bytes) = (Vec::new(), [0; 4096]);
        while let Ok(count @ 1..) = screen.read(&mut bytes) {
            frame.extend(&bytes[..count]);
            if frame.ends_with(FRAME_END) {
                let _ = sender.send((mem::take(&mut frame), Instant::now()));
            }
        }
    });
    frames
}
