//! The `gpss` program.

fn main() -> std::process::ExitCode {
    gpss::main()
}
