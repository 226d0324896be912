//! The Jupyter kernel, as a client sees it. Each step waits for a message, never for time to pass.

use crate::jupyter::{Channel, Client, KEY, connection};
use crate::{ENDLESS, Home, RING, finish, in_project};
use serde_json::{Value, json};
use std::fs;

#[test]
fn installing_writes_a_kernel_named_mip() {
    let home = Home::new();
    let mut command = home.mip(&["--install-kernel"]);
    command.env("JUPYTER_DATA_DIR", home.path("data"));
    assert!(finish(command, b"").succeeded().output.contains("kernels"));
    let written: Value = serde_json::from_slice(&fs::read(home.path("data/kernels/mip/kernel.json")).unwrap()).unwrap();
    assert_eq!(written["argv"].as_array().unwrap()[1..], ["--kernel", "{connection_file}"]);
    assert!(fs::exists(written["argv"][0].as_str().unwrap()).unwrap());
}

#[test]
fn answers_are_typeset_and_pictures_shown() {
    let mut client = Client::start();
    assert!(client.beats());
    assert_eq!(client.ask("kernel_info_request", json!({}))["language_info"]["name"], "mip");
    assert!(client.execute(RING).shown("text/plain").contains("ring of order 16"));

    let answer = client.execute("print \"<b>\"; iso ideal(x), R/(x)");
    assert_eq!(answer.reply["execution_count"], 2);
    assert_eq!(answer.stream("stdout"), "<b>\n");
    assert_eq!(answer.outputs[1].kind, "execute_result");
    assert!(answer.shown("text/plain").contains("x ↦ 1"));
    assert!(answer.shown("text/html").contains("<i>x</i>"));
    assert!(answer.shown("text/latex").contains("\\mapsto"));

    let drawing = client.execute("draw R");
    assert!(drawing.outputs.len() == 1 && drawing.shown("image/svg+xml").contains("<svg"));
    assert_eq!(fs::read_dir(client.home.path("")).unwrap().count(), 1);
    assert!(client.execute("ring S = GF(2)[Sym(3)]; write perm \"m.txt\"").stream("stderr").starts_with("note:"));
}

#[test]
fn an_error_points_at_its_place_and_stops_the_waiting_cells() {
    let mut client = Client::start();
    let failing = client.begin("ring R = Z/9; module Mine = R^2\nask \"Go on?\" order R\norder Mime");
    let waiting = client.begin("module Mine = R");
    client.receive(Channel::Stdin);
    client.send(Channel::Stdin, "input_reply", json!({"value": "9"}));
    let failed = client.finish(&failing);
    assert_eq!(failed.reply["status"], "error");
    assert!(failed.reply["evalue"].as_str().unwrap().contains("Mime"));
    assert!(failed.outputs.last().unwrap().content["traceback"].to_string().contains("^^^^"));
    assert_eq!(client.finish(&waiting).reply["status"], "aborted");
    assert_eq!(client.execute("order Mine").shown("text/plain"), "81");
    assert_eq!(client.execute("assert order Mine == 9").reply["ename"], "assertion failed");
}

#[test]
fn words_are_completed_and_explained() {
    let mut client = Client::start();
    client.execute("ring R = Z/9; module Mine = R^2");
    let offer = client.ask("complete_request", json!({"code": "# \"é ⊕\ngens Mi + R", "cursor_pos": 14}));
    assert_eq!((&offer["matches"], &offer["cursor_start"]), (&json!(["Mine"]), &json!(12)));

    let mut inspect =
        |code: &str, cursor: usize| client.ask("inspect_request", json!({"code": code, "cursor_pos": cursor}));
    assert!(inspect("decompose(", 10)["data"]["text/plain"].as_str().unwrap().contains("Example"));
    assert!(inspect("gens Mine", 7)["data"]["text/plain"].as_str().unwrap().contains("order 81"));
    assert_eq!(inspect("nonsense", 99)["found"], false);
    assert!(client.execute("help iso").shown("text/html").contains("Example"));
    for (code, status) in [("order (R +", "incomplete"), ("order R)", "invalid"), ("order R", "complete")] {
        assert_eq!(client.ask("is_complete_request", json!({"code": code}))["status"], status);
    }
}

#[test]
fn a_question_waits_for_its_reply() {
    let mut client = Client::start();
    let request = client.begin("ask \"Order?\" order Z/3");
    for reply in ["many", "3"] {
        assert_eq!(client.receive(Channel::Stdin).kind, "input_request");
        client.send(Channel::Stdin, "input_reply", json!({"value": reply}));
    }
    let shown = client.finish(&request).shown("text/plain");
    assert!(shown.contains("Order?") && shown.contains("Right."), "{shown}");

    let unattended = json!({"code": "ask \"Order?\" order Z/3", "allow_stdin": false});
    let request = client.send(Channel::Shell, "execute_request", unattended);
    assert!(client.finish(&request).shown("text/plain").contains("Skipped."));
}

#[test]
fn an_interrupt_stops_a_computation_or_a_question_and_keeps_the_definitions() {
    let mut client = Client::start();
    client.execute("ring R = Z/9; module M = R^2");
    for code in [ENDLESS, "ask \"Order?\" order M"] {
        let request = client.begin(code);
        while client.next_output(&request).kind != "display_data" {}
        assert!(client.beats());
        client.send(Channel::Control, "interrupt_request", json!({}));
        assert_eq!(client.receive(Channel::Control).kind, "interrupt_reply");
        assert_eq!(client.finish(&request).reply["ename"], "interrupted");
        assert_eq!(client.execute("order M").shown("text/plain"), "81");
    }
}

#[test]
fn a_restart_ends_the_process_even_in_mid_computation() {
    let mut client = Client::start();
    let request = client.begin(ENDLESS);
    while client.next_output(&request).kind != "display_data" {}
    client.send(Channel::Control, "shutdown_request", json!({"restart": true}));
    assert_eq!(client.receive(Channel::Control).content["restart"], true);
    assert!(client.kernel.wait().unwrap().success());
}

#[test]
fn only_a_signed_message_is_obeyed_and_only_once() {
    let mut client = Client::start();
    client.execute("let n = 0");
    let increment = json!({"code": "let n = n + 1"});
    for key in ["", "another key"] {
        let message = client.message(key, "execute_request", increment.clone());
        client.send_frames(Channel::Shell, message);
        let message = client.message(key, "shutdown_request", json!({}));
        client.send_frames(Channel::Control, message);
    }
    client.send_frames(Channel::Shell, "<IDS|MSG>".into());
    let signed = client.message(KEY, "execute_request", increment);
    client.send_frames(Channel::Shell, signed.clone());
    client.send_frames(Channel::Shell, signed);
    assert_eq!(client.receive(Channel::Shell).content["status"], "ok");
    assert_eq!(client.execute("n").shown("text/plain"), "1");
    client.send(Channel::Control, "kernel_info_request", json!({}));
    assert_eq!(client.receive(Channel::Control).kind, "kernel_info_reply");
}

#[test]
fn a_connection_file_must_give_the_key_and_the_place() {
    let home = Home::new();
    let faults =
        [("key", "has no key"), ("ip", "\"ip\""), ("hb_port", "\"hb_port\""), ("signature_scheme", "hmac-sha256")];
    for (field, cause) in faults {
        let mut connection = connection();
        connection[field] = "".into();
        fs::write(home.path("connection.json"), connection.to_string()).unwrap();
        let ended = home.run(&["--kernel", "connection.json"], "");
        assert!(ended.status == 2 && ended.errors.contains(cause), "{ended:?}");
    }
}

/// Linux lists each listening socket with its address and port in hexadecimal, and the state 0A.
#[cfg(all(target_os = "linux", target_endian = "little"))]
#[test]
fn it_listens_only_where_the_connection_file_says() {
    let client = Client::start();
    let descriptors = fs::read_dir(format!("/proc/{}/fd", client.kernel.id())).unwrap();
    let targets: Vec<_> = descriptors.filter_map(|entry| fs::read_link(entry.unwrap().path()).ok()).collect();
    let tables =
        ["tcp", "tcp6"].map(|name| fs::read_to_string(format!("/proc/net/{name}")).unwrap_or_default()).concat();
    let rows = tables.lines().map(|line| line.split_whitespace().collect::<Vec<&str>>());
    let own = rows.filter(|row| row[3] == "0A" && targets.contains(&format!("socket:[{}]", row[9]).into()));
    let mut listening: Vec<&str> = own.map(|row| row[1]).collect();
    let given: Value = serde_json::from_slice(&fs::read(client.home.path("connection.json")).unwrap()).unwrap();
    let ports = given.as_object().unwrap().values().filter_map(Value::as_u64);
    let mut expected: Vec<String> = ports.map(|port| format!("0100007F:{port:04X}")).collect();
    listening.sort_unstable();
    expected.sort_unstable();
    assert_eq!(listening, expected);
}

#[test]
fn the_example_notebook_runs() {
    let notebook: Value = serde_json::from_slice(&fs::read(in_project("scripts/tour.ipynb")).unwrap()).unwrap();
    let mut client = Client::start();
    let mut pictures = 0;
    for cell in notebook["cells"].as_array().unwrap().iter().filter(|cell| cell["cell_type"] == "code") {
        let code: String = cell["source"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        let request = client.send(Channel::Shell, "execute_request", json!({"code": code, "allow_stdin": false}));
        let executed = client.finish(&request);
        assert!(executed.reply["status"] == "ok" && executed.stream("stderr").is_empty(), "{code}: {executed:?}");
        pictures += executed.shown("image/svg+xml").matches("<svg").count();
    }
    assert!(pictures > 0);
}
