//! Times the editor on a pseudo-terminal of 120x40, from a key to the last byte of its frame.

use std::io::{Read, Write};
use std::mem;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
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
    screen: Box<dyn Read + Send>,
}

impl Editor {
    pub fn launch(file: &Path, case: usize) -> Result<Self> {
        let pty = native_pty_system().openpty(PtySize { rows: 40, cols: 120, ..PtySize::default() })?;
        let mut command = CommandBuilder::new(HANDOVER);
        command.args([file.as_os_str(), format!("--case={case}").as_ref()]);
        command.env("TERM", "xterm-256color");
        command.env_remove("NO_COLOR");
        let (keyboard, screen) = (pty.master.take_writer()?, pty.master.try_clone_reader()?);
        let start = Instant::now();
        let child = pty.slave.spawn_command(command)?;
        let mut editor = Self { first_frame: Duration::ZERO, child, keyboard, screen };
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

    /// Until the list is on the screen.
    pub fn open_trade_offs(&mut self) -> Result<Duration> {
        let (start, mut screen) = (Instant::now(), vt100::Parser::default());
        screen.screen_mut().set_size(40_u16.try_into()?, 120_u16.try_into()?);
        let mut key = "t";
        while !key.is_empty() || screen.screen().contents().contains("Looking…") {
            screen.process(&self.frame_after(mem::take(&mut key))?);
        }
        let time = start.elapsed();
        self.press("t")?;
        Ok(time)
    }

    pub fn peak_memory(&self) -> Result<f64> {
        process::peak_memory(self.child.process_id().context("the editor has ended")?)
    }

    fn press(&mut self, key: &str) -> Result<Duration> {
        let start = Instant::now();
        self.frame_after(key).map(|_| start.elapsed())
    }

    fn frame_after(&mut self, key: &str) -> Result<Vec<u8>> {
        let (mut frame, mut bytes) = (Vec::new(), [0; 4096]);
        self.keyboard.write_all(key.as_bytes())?;
        while !frame.ends_with(FRAME_END) {
            let count = self.screen.read(&mut bytes)?;
            ensure!(count > 0, "the editor ended: {}", String::from_utf8_lossy(&frame));
            frame.extend(&bytes[..count]);
        }
        Ok(frame)
    }
}

impl Drop for Editor {
    /// Quits, and discards any edits.
    fn drop(&mut self) {
        let _ = self.keyboard.write_all(b"qn");
        let _ = std::io::copy(&mut self.screen, &mut std::io::sink());
        let _ = self.child.wait();
    }
}
