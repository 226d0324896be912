//! The examples in `help` and the transcripts in the docs are true.

use crate::{Home, finish, in_project, output};
use std::fs::{self, File};

fn topics() -> Vec<String> {
    let home = Home::new();
    let index = finish(home.mip(&["-e", "help topics"]), b"").succeeded().output;
    let lists = index.lines().map(|line| if line.starts_with(' ') { line.trim() } else { "," });
    let joined = lists.collect::<Vec<_>>().join(" ");
    joined.split(',').map(|topic| topic.trim().to_owned()).filter(|topic| !topic.is_empty()).collect()
}

fn run_example(topic: &str, example: &str) {
    Home::new().run(&["-e", example], "").succeeded();
    let objects = Home::new().run(&["--json", "--brief", "-e", example], "").objects();
    for (index, line) in example.lines().enumerate() {
        let claim = line.split_once(" # ").map(|(_, comment)| comment).filter(|comment| !comment.contains(' '));
        if let Some(claim) = claim {
            let answer = objects.iter().find(|object| object["line"] == index + 1).unwrap();
            assert_eq!(answer["value"].to_string().trim_matches('"'), claim, "help {topic}: {line}");
        }
    }
}

#[test]
fn every_help_topic_has_an_example_that_runs() {
    let topics = topics();
    assert!(topics.len() > 80 && topics.contains(&"side exit".to_owned()));
    for topic in topics {
        let page = output(&format!("help {topic}"));
        run_example(&topic, page.split_once("\nExample\n").unwrap_or_else(|| panic!("{page}")).1);
    }
}

#[test]
fn help_opens_with_three_lines_that_run() {
    let page = output("help");
    let lines: Vec<&str> = page.lines().skip(1).take_while(|line| !line.is_empty()).collect();
    assert_eq!(lines.len(), 3);
    assert!(output(&lines.join("\n")).starts_with("Isomorphic"));
}

#[test]
fn help_forgives_spelling() {
    assert_eq!(output("help Side-Exits"), output("help side exit"));
    assert_ne!(output("help Hom"), output("help hom"));
    assert!(output("help decompse").contains("Did you mean `help decompose`?"));
    assert_eq!(output("help iso M N"), output("help iso"));
}

/// What mip prints, prompts and errors included, when the typed lines of each transcript are typed in one sitting.
fn replay(transcripts: &[&str]) -> Vec<String> {
    let typed =
        |line: &str| ["mip> ", "...> ", "answer> "].iter().find_map(|it| Some(line.strip_prefix(it)?.to_owned()));
    let inputs: Vec<String> =
        transcripts.iter().map(|it| it.lines().filter_map(typed).collect::<Vec<_>>().join("\n")).collect();
    let home = Home::new();
    // A number on a line of its own marks where each transcript ends.
    fs::write(home.path("typed"), inputs.join("\n-1234567\n") + "\n-1234567\n").unwrap();
    let screen = File::create(home.path("screen")).unwrap();
    let mut command = home.mip(&["-i", "--echo"]);
    command.env("COLUMNS", "100").stdin(File::open(home.path("typed")).unwrap());
    command.stderr(screen.try_clone().unwrap()).stdout(screen).status().unwrap();
    let screen = fs::read_to_string(home.path("screen")).unwrap();
    screen.split("mip> -1234567\n-1234567\n").map(|transcript| format!("{}\n", transcript.trim_end())).collect()
}

#[test]
fn the_tutorial_shows_what_mip_prints() {
    check_transcripts("docs/tutorial.md");
}

#[test]
fn the_page_on_homological_algebra_shows_what_mip_prints() {
    check_transcripts("docs/language/homology.md");
}

#[test]
fn the_readme_shows_what_mip_prints() {
    check_transcripts("README.md");
}

#[test]
fn the_readmes_picture_is_what_mip_draws() {
    let home = Home::new();
    home.run(&["-e", "draw indecomposables(Tri(2, Z/4)) \"quiver.svg\""], "").succeeded();
    let drawn = fs::read_to_string(home.path("quiver.svg")).unwrap();
    if std::env::var_os("UPDATE_TRANSCRIPTS").is_some() {
        return fs::write(in_project("docs/quiver.svg"), drawn).unwrap();
    }
    assert!(drawn == fs::read_to_string(in_project("docs/quiver.svg")).unwrap(), "run with UPDATE_TRANSCRIPTS=1");
}

#[test]
fn the_readme_quotes_the_benchmarks_times() {
    let readme = fs::read_to_string(in_project("README.md")).unwrap();
    let measured = fs::read_to_string(in_project("docs/performance.md")).unwrap();
    let speed = readme.split_once("## Speed").unwrap().1.lines().skip_while(|line| !line.starts_with('|'));
    let rows: Vec<&str> = speed.take_while(|line| line.starts_with('|')).skip(2).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let quoted: String = row.split_inclusive(" | ").take(3).collect();
        assert!(measured.contains(&quoted), "{quoted} is not in docs/performance.md");
    }
}

/// With `UPDATE_TRANSCRIPTS=1` this rewrites the transcripts instead.
fn check_transcripts(page: &str) {
    const OPENING: &str = "```text\n";
    let path = in_project(page);
    let written = fs::read_to_string(&path).unwrap();
    let mut pieces = written.split(OPENING);
    let mut replayed = pieces.next().unwrap().to_owned();
    let (transcripts, prose): (Vec<&str>, Vec<&str>) = pieces.map(|piece| piece.split_once("```").unwrap()).unzip();
    for (transcript, prose) in replay(&transcripts).iter().zip(prose) {
        replayed += &format!("{OPENING}{transcript}```{prose}");
    }
    if std::env::var_os("UPDATE_TRANSCRIPTS").is_some() {
        return fs::write(path, replayed).unwrap();
    }
    let difference = written.lines().zip(replayed.lines()).find(|(line, printed)| line != printed);
    assert!(written == replayed, "{difference:?}: run this test with UPDATE_TRANSCRIPTS=1, and read the prose again");
}
