//! The language server on standard input and output.

use std::{
    io::{self, BufRead, Read, Write},
    process::ExitCode,
    sync::mpsc,
    thread,
};

use ori_ts_fmt::{project::Settings, server::Server};

use super::files::Disk;

const LENGTH_HEADER: &str = "content-length:";

/// Serves one client. A thread reads ahead, so that the server sees what has been overtaken.
pub fn serve(startup: Settings) -> ExitCode {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        std::iter::from_fn(|| read(&mut input).ok()?).try_for_each(|body| sender.send(body))
    });
    let mut server = Server::new(startup, Box::new(Disk));
    let mut output = io::stdout().lock();
    while !server.has_exited() {
        receiver.try_iter().for_each(|body| server.receive(&body));
        if let Some(replies) = server.step() {
            if replies.iter().try_for_each(|body| write(&mut output, body)).is_err() {
                return ExitCode::FAILURE;
            }
        } else if let Ok(body) = receiver.recv() {
            server.receive(&body);
        } else {
            break;
        }
    }
    ExitCode::from(server.exit_code())
}

fn write(output: &mut impl Write, body: &str) -> io::Result<()> {
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

/// `None` at the end of the input. A message without a valid length is empty, which the server
/// answers as bad JSON; `lsp_server`'s own reader would give up there.
fn read(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        // After a message without a length, its body comes before the next one's header.
        match line.rsplit_once(LENGTH_HEADER) {
            Some((_, digits)) => length = digits.trim().parse::<u64>().ok(),
            None if line.trim().is_empty() => break,
            None => {}
        }
    }
    let mut body = Vec::new();
    input.take(length.unwrap_or(0)).read_to_end(&mut body)?;
    Ok(Some(body))
}
