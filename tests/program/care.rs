//! The files that a run must not destroy, and its warnings.

use std::fs::{self, File};
use std::os::unix::fs::symlink;

use serde_json::Value;

use crate::{CIRCLE, ENDLESS, Run, folder, program};

#[test]
fn no_output_overwrites_an_input_under_any_name() {
    let folder = folder("inputs");
    let inputs = [
        ("m.bch", CIRCLE),
        ("s.partial", CIRCLE),
        ("formulas", "eq=x-1"),
        ("wrong", ""),
        ("ranges", "x 0 2"),
        ("to_ranges", "Result_File ranges"),
        ("to_itself", "Result_File ./to_itself"),
    ];
    inputs.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    symlink("m.bch", folder.join("soft.svg")).unwrap();
    fs::hard_link(folder.join("m.bch"), folder.join("hard.svg")).unwrap();
    symlink("formulas", folder.join(".result_IS")).unwrap();
    for arguments in [
        "m.bch --plot m.bch",
        "m.bch --plot ../inputs/m.bch",
        "m.bch --plot soft.svg",
        "soft.svg --plot hard.svg",
        "m.bch --checkpoint m.bch",
        "m.bch --set checkpoint_file=hard.svg",
        "s.partial --checkpoint s",
        "m.bch --resume s.partial --checkpoint s",
        "m.bch --resume ranges --plot ranges",
        "m.bch --solver general --set ALIAS_ND=1 --set ALIAS_ND_File=soft.svg",
        "-F formulas -R ranges",
        "-F formulas -R ranges -C to_ranges",
        "-F wrong -R ranges -C to_ranges",
        "-F formulas -R ranges -C to_itself",
    ] {
        Run::within(&folder, arguments).assert_refused("would overwrite the input");
    }
    let model = || File::options().read(true).append(true).open(folder.join("m.bch")).unwrap();
    let redirected = program().current_dir(&folder).args(["-", "--plot", "m.bch"]).stdin(model()).output();
    Run::from(redirected.unwrap()).assert_refused("would overwrite the input");
    let appended = program().current_dir(&folder).arg("m.bch").stdout(model()).output();
    Run::from(appended.unwrap()).assert_refused("would overwrite the input");
    for (name, text) in inputs {
        assert_eq!(fs::read_to_string(folder.join(name)).unwrap(), text);
    }

    symlink("new", folder.join("dangling.svg")).unwrap();
    Run::within(&folder, "m.bch --checkpoint new --plot dangling.svg").assert_refused("the same file");
    Run::within(&folder, "m.bch --plot a.PNG").assert_refused("SVG");
    assert!(!folder.join("new").exists() && !folder.join("a.PNG").exists());
    assert_eq!(Run::within(&folder, "m.bch --plot /dev/null").status, 0);
}

/// Those of the JSON, each of which must be on standard error too.
fn warnings(run: &Run) -> Vec<String> {
    let result: Value = serde_json::from_str(&run.out).unwrap();
    let listed: Vec<String> = serde_json::from_value(result["warnings"].clone()).unwrap_or_default();
    let printed: Vec<_> = run.err.lines().filter_map(|line| line.strip_prefix("alias-solve: warning: ")).collect();
    assert_eq!(listed, printed);
    listed
}

#[test]
fn a_search_is_kept_when_another_takes_its_file() {
    let folder = folder("kept");
    fs::write(folder.join("endless"), ENDLESS).unwrap();
    fs::write(folder.join("circle"), CIRCLE).unwrap();
    fs::write(folder.join("saved.1"), "someone's notes").unwrap();
    let run = |arguments| warnings(&Run::within(&folder, &format!("{arguments} --json --max-boxes 50")));
    let read = |name| fs::read(folder.join(name)).unwrap();
    assert!(
        run("endless --checkpoint saved").is_empty() && run("endless --checkpoint saved --resume ./saved").is_empty()
    );

    let unfinished = read("saved");
    assert!(run("circle --set checkpoint_file=saved")[0].contains("saved.2"));
    assert!(read("saved.2") == unfinished && read("saved") != unfinished && read("saved.1") == b"someone's notes");
    // Only a finished search of the same system is replaced.
    assert!(run("circle --checkpoint saved").is_empty());
    let finished = read("saved");
    assert!(run("circle --checkpoint saved --param r=6")[0].contains("saved.3") && read("saved.3") == finished);
    assert!(run("endless --checkpoint saved --resume saved.2")[0].contains("saved.4"));
    assert!(run("endless --checkpoint saved --resume saved.2")[0].contains("saved.5"));

    // What cannot be read may be unfinished.
    fs::write(folder.join("saved"), &unfinished[..100]).unwrap();
    assert!(run("circle --checkpoint saved")[0].contains("saved.6") && read("saved.6") == unfinished[..100]);
}

#[test]
fn options_without_effect_get_a_warning() {
    let minimum = "Constants spare = 1; Variables x in [1, 2]; Minimize x;";
    for (system, options, part) in [
        (CIRCLE, "--gap 1e-8 --gap 1e-8", "--gap has no effect"),
        (CIRCLE, "--axes y,x", "--axes has no effect"),
        (CIRCLE, "--set checkpoint_tag=a", "no checkpoint"),
        (CIRCLE, "--solver gradient --eps 1e-3 --threads 2", "--threads has no effect"),
        (minimum, "--set ALIAS_Use3B=1 --gap 1e-3", "ALIAS_Use3B has no effect"),
        (minimum, "--param spare=2", "nothing uses `spare`"),
    ] {
        let found = warnings(&Run::on(system, &format!("--json {options}")));
        assert!(found.len() == 1 && found[0].contains(part), "{options}: {found:?}");
    }
    assert!(warnings(&Run::on(CIRCLE, "--json --eps 1e-9 --threads 2 --param r=10 --timeout 100")).is_empty());
}
