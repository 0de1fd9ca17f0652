//! The real binary on a real terminal: a whole run, safe saves, signals and odd input.

use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

use rustix::process::Signal;

use crate::assert_has;
use crate::support::pty::{Pty, shell};
use crate::support::{EXAMPLE, Folder, Outcome, SAMPLE};

/// The editor on `home.toml`, with an unsaved entry called "dentist".
fn edited(folder: &Folder, line: &str) -> Pty {
    let mut pty = Pty::editor(folder, line);
    pty.press("adentist 11:00-12:00\r").wait_for("Added").wait_for("dentist");
    pty
}

fn home() -> Folder {
    Folder::with("home.toml", EXAMPLE)
}

fn assert_recovered(folder: &Folder) {
    assert_has!(folder.read("home.toml.recovered-1.toml"), "dentist");
    assert_eq!(folder.read("home.toml"), EXAMPLE);
}

#[test]
fn load_add_delete_and_quit() {
    let folder = Folder::with("sample.in", SAMPLE);
    let mut pty = Pty::editor(&folder, "handover");
    pty.wait_for("6 exchanges");
    pty.press("o~/sam\t").wait_for("~/sample.in").press("\r").wait_for("case 1 of 5").wait_for("2 exchanges");
    pty.press("a1300 1400\r").wait_for("1300–1400").wait_for("4 exchanges");
    pty.press("kd").wait_for("Deleted Cameron's 540–600").wait_for("2 exchanges");
    pty.press("q").wait_for("Save them before quitting?");
    assert_eq!(pty.press("n").exit_code(), 0);
    assert_eq!((folder.names(), folder.read("sample.in")), (vec!["sample.in".into()], SAMPLE.into()));
}

#[test]
fn the_editor_refuses_a_dumb_terminal_in_one_line() {
    let folder = home();
    let mut pty = Pty::spawn(shell(&folder, "export TERM=dumb; handover"));
    assert_eq!(pty.exit_code(), 2);
    assert_has!(pty.screen().contents(), "error: TERM is dumb, and the editor needs a terminal");
    assert_eq!(pty.screen().contents().lines().count(), 1);
}

#[test]
fn a_resize_redraws() {
    let folder = home();
    let mut pty = Pty::editor(&folder, "handover home.toml");
    pty.resize(39, 12).wait_for("Needs 40x12; this window is 39x12").resize(120, 40).wait_for("Shifts");
}

#[test]
fn no_color_sets_no_colour_and_keeps_bold() {
    let folder = home();
    let pty = Pty::editor(&folder, "export NO_COLOR=1; handover home.toml");
    let mut cells = (0..24).flat_map(|row| (0..80).map(move |column| (row, column)));
    assert!(cells.all(|(row, column)| {
        let cell = pty.screen().cell(row, column).unwrap();
        [cell.fgcolor(), cell.bgcolor()] == [vt100::Color::Default; 2]
    }));
    assert!(pty.screen().cell(0, 1).unwrap().bold());
}

#[test]
fn a_save_follows_links_and_keeps_the_mode() {
    let folder = Folder::with("synced/real.toml", EXAMPLE);
    fs::set_permissions(folder.path("synced/real.toml"), Permissions::from_mode(0o640)).unwrap();
    symlink("real.toml", folder.path("synced/link.toml")).unwrap();
    symlink("synced/link.toml", folder.path("home.toml")).unwrap();
    assert_eq!(
        edited(&folder, "handover home.toml").press("s").wait_for("Saved home.toml").press("q").exit_code(),
        0
    );
    assert_has!(folder.read("synced/real.toml"), "dentist");
    assert!(folder.path("home.toml").is_symlink() && folder.path("synced/link.toml").is_symlink());
    assert_eq!(fs::metadata(folder.path("home.toml")).unwrap().permissions().mode() & 0o777, 0o640);
}

/// A limit on file size fails a write half way, as a full disk does.
#[test]
fn a_failed_write_leaves_the_old_file_says_why_and_cancels_the_quit() {
    let long = format!("{EXAMPLE}{}", "# padding\n".repeat(300));
    let folder = Folder::with("home.toml", &long);
    folder.write("home.ics", "old");
    let mut pty = edited(&folder, "ulimit -f 1; handover home.toml");
    pty.press("qy").wait_for("Not written: home.toml: File too large").wait_for("home.toml*");
    pty.press("xhome.ics\r").wait_for("Overwrite it?").press("y").wait_for("Not written: home.ics");
    assert_eq!((folder.read("home.toml"), folder.read("home.ics")), (long, "old".into()));
    assert_eq!(folder.names(), ["home.ics", "home.toml"]);
}

/// The old file is never written to, so a kill at any moment leaves it whole.
#[test]
fn a_save_replaces_the_file_in_one_step() {
    let folder = home();
    let old = fs::File::open(folder.path("home.toml")).unwrap();
    edited(&folder, "handover home.toml").press("s").wait_for("Saved home.toml");
    assert_eq!(std::io::read_to_string(old).unwrap(), EXAMPLE);
    assert_has!(folder.read("home.toml"), "dentist");
}

#[test]
fn a_read_only_file_is_refused() {
    let folder = home();
    fs::set_permissions(folder.path("home.toml"), Permissions::from_mode(0o444)).unwrap();
    edited(&folder, "handover home.toml").press("s").wait_for("the file is read-only").wait_for("home.toml*");
    assert_eq!(folder.read("home.toml"), EXAMPLE);
}

#[test]
fn a_change_on_disk_offers_reload_overwrite_or_save_as() {
    let theirs = EXAMPLE.replace("choir", "tango");
    for (keys, sign, home_has) in [
        ("r", "tango", "tango"),
        ("o", "Saved home.toml", "dentist"),
        ("smine.toml\r", "Saved mine.toml", "tango"),
    ] {
        let folder = home();
        let mut pty = edited(&folder, "handover home.toml");
        folder.write("home.toml", &theirs);
        pty.press("s").wait_for("changed on disk").press(keys).wait_for(sign);
        assert_has!(folder.read("home.toml"), home_has);
    }
}

#[test]
fn a_signal_restores_the_terminal_and_keeps_unsaved_work() {
    for (signal, code) in [
        (Signal::TERM, 143),
        (Signal::INT, 130),
        (Signal::HUP, 129),
        (Signal::ALARM, 142),
        (Signal::USR1, 128 + Signal::USR1.as_raw() as u32),
    ] {
        let folder = home();
        let mut pty = edited(&folder, "handover home.toml");
        assert_eq!(pty.signal(signal).exit_code(), code);
        assert_has!(pty.screen().contents(), "home.toml.recovered-1.toml");
        assert_recovered(&folder);
    }
}

#[test]
fn recovery_overwrites_nothing_and_is_mentioned_at_the_next_opening() {
    let folder = home();
    folder.write("home.toml.recovered-1.toml", "earlier");
    edited(&folder, "handover home.toml").signal(Signal::TERM).exit_code();
    assert_eq!(folder.read("home.toml.recovered-1.toml"), "earlier");
    let mut pty = Pty::editor(&folder, "handover home.toml");
    pty.wait_for("Unsaved work was recovered to home.toml.recovered-2.toml");
    pty.signal(Signal::TERM).exit_code();
    assert_eq!(folder.names().len(), 3, "with nothing unsaved there is nothing to recover");
}

#[test]
fn recovery_falls_back_on_the_state_folder() {
    let folder = Folder::with("gone/home.toml", EXAMPLE);
    let mut pty = edited(&folder, "handover gone/home.toml");
    fs::remove_dir_all(folder.path("gone")).unwrap();
    pty.signal(Signal::TERM).exit_code();
    let recovered = fs::read_dir(folder.path(".local/state/handover")).unwrap().next().unwrap().unwrap();
    assert_has!(fs::read_to_string(recovered.path()).unwrap(), "dentist");
    assert_has!(
        Outcome::of(folder.command("gone/home.toml").env("XDG_STATE_HOME", folder.path(".local/state")), b"")
            .refusal(),
        "Unsaved work was recovered"
    );
}

#[test]
fn recovery_keeps_every_edited_case_even_if_it_is_not_valid() {
    let folder = Folder::with("sample.in", SAMPLE);
    let mut pty = edited(&folder, "handover sample.in");
    pty.press("]+").wait_for("Lengthened").signal(Signal::TERM).exit_code();
    let edited = SAMPLE.replace("180 540", "180 555").replace("1 1\n540 600\n", "2 1\n540 600\n660 720\n");
    assert_eq!(folder.read("sample.in.recovered-1.in"), edited);
}

#[test]
fn a_closed_terminal_ends_the_editor_with_or_without_a_signal() {
    for gets_a_hang_up in [true, false] {
        let folder = home();
        let mut command = shell(&folder, "handover home.toml");
        command.set_controlling_tty(gets_a_hang_up);
        let mut pty = Pty::spawn(command);
        pty.wait_for("? help").press("adentist 11-12\r").wait_for("Added dentist");
        assert_eq!(pty.close(), 129);
        assert_recovered(&folder);
    }
}

#[test]
#[cfg(debug_assertions)]
fn a_panic_restores_the_terminal_and_keeps_unsaved_work() {
    let folder = home();
    let mut pty = edited(&folder, "export HANDOVER_TEST_PANIC=1 RUST_BACKTRACE=0; handover home.toml");
    assert_eq!(pty.press("!").exit_code(), 101);
    assert_has!(pty.screen().contents(), "a test asked for this panic");
    assert_recovered(&folder);
}

#[test]
fn suspending_gives_the_terminal_back_until_the_job_continues() {
    let folder = home();
    let mut pty = edited(&folder, "set -m; (handover home.toml); echo stopped; read line; fg");
    pty.press("\x1a").wait_for("stopped").assert_restored();
    pty.press("\r").wait_for("11:00–12:00 dentist").wait_for("? help");
    assert_eq!(pty.press("uq").exit_code(), 0);
}

#[test]
fn with_no_shell_to_return_to_the_editor_is_not_suspended() {
    let folder = home();
    let mut pty = Pty::editor(&folder, "handover home.toml");
    assert_eq!(pty.press("\x1a").wait_for("no shell here to suspend to").press("q").exit_code(), 0);
}

#[test]
fn ctrl_l_repaints() {
    let folder = home();
    Pty::editor(&folder, "handover home.toml").wipe_screen().press("\x0c").wait_for("28 exchanges");
}

#[test]
fn pasted_text_is_text() {
    let folder = home();
    let mut pty = Pty::editor(&folder, "handover home.toml");
    pty.press("\x1b[200~dddq\x1b[201~").wait_for("Other text goes into a form");
    pty.press("a\x1b[200~quiz\r\x1bnight\t21-22\n\x1b[201~").wait_for("› quiz night 21-22");
    assert_eq!(pty.press("\x03").exit_code(), 0);
}

#[test]
fn altgr_is_text_ctrl_h_erases_and_a_release_does_nothing() {
    let (altgr_at, release_of_y) = ("\x1b[64;7u", "\x1b[121;1:3u");
    let folder = home();
    let mut pty = Pty::editor(&folder, "handover home.toml");
    pty.press(&format!("atea{altgr_at}homex\x08{release_of_y} 9-10")).wait_for("› tea@home 9-10");
}

#[test]
fn ten_thousand_keys_in_one_burst_are_all_handled() {
    let folder = Folder::with("a.in", "1\n1 0\n0 1\n");
    let mut pty = Pty::editor(&folder, "handover a.in");
    pty.press(&format!("..{}s", "LjjjjjjjLH".repeat(1000))).wait_for("Saved a.in");
    assert_eq!(folder.read("a.in"), "1\n1 0\n1000 1001\n");
}

#[test]
fn keys_and_signals_are_heard_while_trade_offs_are_sought() {
    let entry = |number: usize| {
        let (who, day) = (["Cameron", "Jamie"][number % 2], ["mon", "wed", "sat"][number % 3]);
        format!(
            "[[activity]]\nwho = '{who}'\ntime = '{:02}:{:02}+2m'\ndays = '{day}'\n",
            number / 30,
            number % 30 * 2
        )
    };
    let folder = Folder::with("big.toml", (0..700).step_by(5).map(entry).collect::<String>());
    let mut pty = Pty::editor(&folder, "handover big.toml");
    pty.press("=t").wait_for("Trade-offs").press("w").wait_for("Why").press("t").wait_for("fewer exchanges");
    assert_eq!(pty.press("ut").signal(Signal::TERM).exit_code(), 143);
}

#[test]
fn a_change_on_disk_shows_with_no_key_pressed() {
    let folder = home();
    let mut pty = Pty::editor(&folder, "handover home.toml");
    folder.write("home.toml", EXAMPLE.replace("gym", "swim"));
    pty.wait_for("was reloaded").wait_for("swim");
}

#[test]
fn a_quit_that_waits_for_an_export_ends_on_ctrl_c_or_a_signal() {
    // So many needs take seconds for each real week.
    let needs = "{ who = 'Jamie', time = '8-20', length = '30m' }, { who = 'Cameron', time = '8-22', length = '30m' },";
    let plan = format!(
        "activity = [{}]\ncover = [{{ time = '10-12', from = 2020-01-01, every = '3d' }}]",
        needs.repeat(12)
    );
    for code in [130, 143] {
        let folder = Folder::with("slow.toml", &plan);
        let mut pty = Pty::editor(&folder, "handover slow.toml");
        pty.press("xa.ics\rxb.ics\rxc.ics\rq").wait_for("c.ics before quitting");
        if code == 130 {
            pty.press("\x03")
        } else {
            pty.signal(Signal::TERM)
        };
        assert_eq!(pty.exit_code(), code);
        assert_has!(pty.screen().contents(), "c.ics was not written");
    }
}

#[test]
fn the_mouse_is_taken_unless_it_is_left_to_the_terminal() {
    for (flag, is_taken) in [("", true), ("--no-mouse", false)] {
        let folder = home();
        let mut pty = Pty::editor(&folder, &format!("handover home.toml {flag}"));
        assert_eq!(pty.screen().mouse_protocol_mode() != vt100::MouseProtocolMode::None, is_taken);
        assert_eq!(pty.press("q").exit_code(), 0);
    }
}
