fn main() -> std::process::ExitCode {
    inkform::run_command_line()
}
