//! The server under a real client.

use std::io::ErrorKind;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::harness::{Case, run};

#[test]
fn neovim_shows_an_error_then_mends_renames_and_formats() {
    let name = "моя модель.gps";
    let model = "GENERATE 10\r\nSEIZE Печь ; 😀\r\nADVANSE 4,3\r\nrelease печь\r\n\
        SAVEVALUE Готово,FC$Печь\r\nTERMINATE 1\r\nSTART 2\r\n";
    let case = Case::new().file(name, model).file("client.lua", include_str!("neovim.lua"));
    let mut command = Command::new("nvim");
    command.args(["--headless", "--clean", "-n", name, "-c", "luafile client.lua", "-c", "cquit"]);
    command.current_dir(case.path("")).stdin(Stdio::null()).env("GPSS", env!("CARGO_BIN_EXE_gpss"));
    command.envs(
        ["XDG_CACHE_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME"].map(|it| (it, case.path("home"))),
    );
    let output = match command.output() {
        Err(error) if error.kind() == ErrorKind::NotFound => {
            return crate::harness::skip_for_want_of("Neovim");
        }
        output => output.unwrap(),
    };
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let seen: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(seen["error"], json!([2, 0, 7]));
    assert!(seen["hover"].as_str().unwrap().contains("**1 to 7**"));
    let saved = std::fs::read_to_string(case.path(name)).unwrap();
    assert!(saved.contains("          SAVEVALUE  Готово,FC$Духовка\r\n"), "{saved}");
    assert_eq!(saved.matches("Духовка").count(), 3);
    assert_eq!(run(&saved).savevalue("Готово"), 2.0);
}
