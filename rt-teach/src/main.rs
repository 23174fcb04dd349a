fn main() -> std::process::ExitCode {
    rt_teach::cli::main()
}
