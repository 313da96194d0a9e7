//! Bad flags, bad paths, limits and signals.

use crate::sandbox::Sandbox;

/// A search that only a refusal or a signal can end.
const ENDLESS: &str = "solve beads.json --seed 1 --work 1000000000000";

#[test]
fn every_flag_refuses_nonsense() {
    let sandbox = Sandbox::new();
    for (flag, values) in [
        ("--seconds", "NaN inf 0 -1 soon"),
        ("--work", "0 -1 1.5"),
        ("--seed", "-1 1.5 18446744073709551616"),
        ("--threads", "0 -2 100000"),
        ("--target", "NaN 0 -3"),
        ("--length", "NaN 0 -1 inf"),
        ("--width", "NaN 0"),
        ("--lambda", "-1 2.5"),
        ("--mu", "half"),
        ("--tau", "much"),
        ("--method", "best"),
        ("--format", "step"),
        ("--comma", "maybe"),
        ("--point", "separator"),
        ("--space", "decimal"),
    ] {
        for value in values.split(' ') {
            sandbox
                .run(&format!("solve beads.json {flag} {value}"))
                .assert_refused(flag);
        }
    }
    sandbox
        .run("solve beads.json --seconds 1 --work 1")
        .assert_refused("--work");
    sandbox
        .run("read beads.json --radii --diameters")
        .assert_refused("--radii");
}

#[test]
fn bad_input_is_named_with_its_place() {
    let sandbox = Sandbox::new();
    sandbox
        .run("solve missing.txt")
        .assert_refused("cannot read missing.txt");
    sandbox
        .pipe("1\n2\n-3", "solve - --length 9 --width 9")
        .assert_refused("line 3");
    sandbox.pipe("1 2", "solve -").assert_refused("--length");
    sandbox
        .pipe("1000000000 x 1", "read - --length 9 --width 9")
        .assert_refused("100,000");
    let ran = sandbox.run("read \u{1b}[2J");
    assert!(
        !ran.stderr.contains('\u{1b}') && ran.code == Some(2),
        "{}",
        ran.stderr
    );
}

#[test]
fn a_path_that_cannot_be_written_is_refused_before_the_search() {
    let sandbox = Sandbox::new();
    for flag in ["--output", "--certificate", "--trace"] {
        for path in ["nowhere/a.json", "nowhere/", ".", "beads.json/a"] {
            let ran = sandbox.run(&format!("{ENDLESS} {flag} {path}"));
            ran.assert_refused(&format!("cannot write {path}"));
        }
    }
    sandbox
        .run(&format!("{ENDLESS} --trace beads.json"))
        .assert_refused("--trace");
    sandbox
        .run(&format!("{ENDLESS} --output a --certificate a"))
        .assert_refused("--certificate");
    assert_eq!(sandbox.names(), ["beads.json"]);
}

#[test]
fn a_refused_run_leaves_the_old_output_alone() {
    let sandbox = Sandbox::new();
    sandbox.write("old.json", "precious");
    sandbox
        .run("solve beads.json --length 1 --output old.json")
        .assert_refused("wider");
    assert_eq!(sandbox.read("old.json"), "precious");
    assert_eq!(sandbox.names(), ["beads.json", "old.json"]);
}

#[cfg(target_os = "linux")]
mod on_linux {
    use std::fs::{self, File, Permissions};
    use std::io::{self, BufRead, BufReader};
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::process::Command;

    use super::ENDLESS;
    use crate::sandbox::{Ran, Sandbox};

    const BRIEF: &str = "solve beads.json --seed 1 --work 1000";

    /// Runs the binary after a shell has set some limits.
    fn limited(sandbox: &Sandbox, limits: &str, line: &str) -> Ran {
        let script = format!("{limits}; exec \"$0\" {line}");
        let mut shell = Command::new("sh");
        shell
            .args(["-c", &script, env!("CARGO_BIN_EXE_spherebox")])
            .current_dir(sandbox.path("."));
        shell.output().unwrap().into()
    }

    #[test]
    fn a_signal_writes_the_best_so_far() {
        for (signal, threads) in [("INT", 1), ("TERM", 2)] {
            let sandbox = Sandbox::new();
            let line = format!("{ENDLESS} --threads {threads} --trace - --output best.json");
            let mut child = sandbox.command(&line).spawn().unwrap();
            // The first event shows that the search is under way.
            BufReader::new(child.stdout.take().unwrap())
                .lines()
                .next()
                .unwrap()
                .unwrap();
            let kill = format!("kill -{signal} {}", child.id());
            assert!(
                Command::new("sh")
                    .args(["-c", &kill])
                    .status()
                    .unwrap()
                    .success()
            );
            Ran::from(child.wait_with_output().unwrap())
                .succeeded()
                .assert_says("interrupted");
            sandbox.run("verify best.json").succeeded();
        }
    }

    #[test]
    fn a_closed_pipe_ends_quietly() {
        let closed = || io::pipe().unwrap().1;
        let sandbox = Sandbox::new();
        let read = sandbox
            .command("read beads.json")
            .stdout(closed())
            .output()
            .unwrap();
        assert_eq!(Ran::from(read).succeeded().stderr, "");
        let solve = sandbox
            .command(BRIEF)
            .stdout(closed())
            .stderr(closed())
            .output()
            .unwrap();
        Ran::from(solve).succeeded();
    }

    #[test]
    fn a_full_disk_is_named_and_the_packing_is_not_lost() {
        let sandbox = Sandbox::new();
        let full = File::options().write(true).open("/dev/full").unwrap();
        let ran = Ran::from(sandbox.command(BRIEF).stdout(full).output().unwrap());
        ran.assert_refused("cannot write standard output: No space left");
        for flag in ["--output", "--trace", "--certificate"] {
            let ran = sandbox.run(&format!("{BRIEF} {flag} /dev/full"));
            assert_eq!(ran.code, Some(2));
            ran.assert_says("cannot write /dev/full: No space left");
            sandbox.pipe(&ran.stdout, "verify -").succeeded();
        }
    }

    #[test]
    fn a_write_that_fails_halfway_leaves_the_old_file() {
        let sandbox = Sandbox::new();
        sandbox.write("old.glb", "precious");
        let ran = limited(
            &sandbox,
            "trap '' XFSZ; ulimit -f 1",
            &format!("{BRIEF} -o old.glb"),
        );
        ran.assert_says("cannot write old.glb");
        assert_eq!(sandbox.read("old.glb"), "precious");
        assert_eq!(sandbox.names(), ["beads.json", "old.glb"]);
    }

    #[test]
    fn a_replaced_file_keeps_its_permissions_and_the_links_to_it() {
        let sandbox = Sandbox::new();
        sandbox.write("real.json", "old");
        fs::set_permissions(sandbox.path("real.json"), Permissions::from_mode(0o640)).unwrap();
        symlink("real.json", sandbox.path("link.json")).unwrap();
        sandbox
            .run(&format!("{BRIEF} --output link.json"))
            .succeeded();
        sandbox.run("verify real.json").succeeded();
        assert!(sandbox.path("link.json").is_symlink());
        let mode = fs::metadata(sandbox.path("real.json"))
            .unwrap()
            .permissions()
            .mode();
        assert_eq!(mode & 0o777, 0o640);
    }

    #[test]
    fn a_link_to_a_file_that_is_still_to_come_is_followed() {
        let sandbox = Sandbox::new();
        fs::create_dir(sandbox.path("runs")).unwrap();
        for (link, end) in [
            ("first.json", "runs/second.json"),
            ("runs/second.json", "real.json"),
            ("astray.json", "nowhere/real.json"),
            ("circle.json", "circle.json"),
        ] {
            symlink(end, sandbox.path(link)).unwrap();
        }
        sandbox.run(&format!("{BRIEF} -o first.json")).succeeded();
        sandbox.run("verify runs/real.json").succeeded();
        for link in ["astray.json", "circle.json"] {
            let ran = sandbox.run(&format!("{ENDLESS} -o {link}"));
            ran.assert_refused(&format!("cannot write {link}"));
        }
        for link in ["first.json", "runs/second.json", "astray.json"] {
            assert!(sandbox.path(link).is_symlink(), "{link}");
        }
    }

    #[test]
    fn endless_input_is_refused_within_a_gigabyte() {
        limited(&Sandbox::new(), "ulimit -v 1000000", "read /dev/zero").assert_refused("16 MB");
    }
}

#[test]
fn a_budget_with_no_end_in_sight_is_paced_like_any_other() {
    for budget in ["--seconds 1e300", "--work 18446744073709551615"] {
        let line = format!("solve - --container cube --seed 1 --target 100 {budget}");
        Sandbox::new()
            .pipe("1 2", &line)
            .succeeded()
            .assert_says("target 100: met");
    }
}

#[test]
fn a_flag_that_does_not_apply_is_named() {
    let sandbox = Sandbox::new();
    sandbox.write_stack("stack.json", 1.0, 3.0);
    let fill = "fill --radius 1 --container cube --side 4 --count 2 --work 1000";
    for (line, flag) in [
        ("verify stack.json", "--side 1"),
        ("stats stack.json", "--diameter 1"),
        ("solve beads.json --work 1000", "--lambda 5"),
        ("solve beads.json --work 1000", "--mu 0.5"),
        (fill, "--sheet 2"),
        (fill, "--frame 2"),
        (fill, "--equivalent area"),
        (fill, "--certificate proof.json"),
        (fill, "--target 3"),
        ("fit beads.json --height 9", "--format csv"),
    ] {
        let name = flag.split(' ').next().unwrap();
        sandbox.run(&format!("{line} {flag}")).assert_says(name);
    }
}
