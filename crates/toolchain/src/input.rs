//! Reads a Mochi file and checks it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use mochi_compiler::{Checked, Diagnostic, Files, Options, Source, Target};
use mochi_diagnostics::{Code, Span};

/// Keeps every position within the 32 bits of a span.
const MAX_MEBIBYTES: u64 = 256;

/// A Mochi file, and what the compiler says about it.
pub struct Input {
    pub source: Source,
    pub diagnostics: Vec<Diagnostic>,
    name: String,
    program: Option<Checked>,
}

impl Input {
    /// Fails only if the file cannot be read. What is wrong inside it becomes a diagnostic.
    pub fn check(path: &Path) -> Result<Input> {
        let shown = path.display().to_string();
        let bytes = read(path).with_context(|| format!("cannot read {shown}"))?;
        let (source, undecodable) = decode(&shown, &bytes);
        let (program, diagnostics) = match undecodable {
            Some(diagnostic) => (None, vec![diagnostic]),
            None => mochi_compiler::check(&source),
        };
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Input { source, diagnostics, name, program })
    }

    pub fn is_refused(&self) -> bool {
        self.program.is_none() || self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// Gives nothing if the program is refused, and then `diagnostics` says why.
    pub fn transpile(&mut self, target: Target, trace_faults: bool) -> Option<Files> {
        let options = Options { name: self.name.clone(), trace_faults };
        let files = mochi_compiler::transpile(self.program.as_ref()?, target, &options);
        files.map_err(|diagnostic| self.diagnostics.push(diagnostic)).ok()
    }
}

fn read(path: &Path) -> Result<Vec<u8>> {
    ensure!(!path.is_dir(), "it is a folder, and packages are not built yet; name one .mochi file");
    let limit = MAX_MEBIBYTES << 20;
    let mut bytes = Vec::new();
    File::open(path)?.take(limit + 1).read_to_end(&mut bytes)?;
    ensure!(bytes.len() as u64 <= limit, "it is larger than {MAX_MEBIBYTES} MiB");
    Ok(bytes)
}

/// The text, and the offset in it of the first character that stands for invalid bytes.
type Decoded = (String, Option<usize>);

fn decode(name: &str, bytes: &[u8]) -> (Source, Option<Diagnostic>) {
    let (encoding, (text, invalid)) = match bytes {
        [0xff, 0xfe, rest @ ..] => ("UTF-16", utf16(rest, u16::from_le_bytes)),
        [0xfe, 0xff, rest @ ..] => ("UTF-16", utf16(rest, u16::from_be_bytes)),
        _ => ("UTF-8", utf8(bytes)),
    };
    // UTF-32, and UTF-16 with no mark, can decode without an error but give themselves away so.
    let early_zero = text.char_indices().take(2).find(|(_, c)| *c == '\0').map(|(at, _)| at);
    let diagnostic = early_zero.or(invalid).map(|offset| {
        let start = Source::new(name, &text[..offset]).text().len() as u32;
        Diagnostic::new(
            Code::Syntax,
            Span { start, end: start },
            format!("this is not {encoding} text"),
            "save the file as UTF-8, or as UTF-16 with a byte-order mark",
        )
    });
    (Source::new(name, &text), diagnostic)
}

fn utf8(bytes: &[u8]) -> Decoded {
    let invalid = str::from_utf8(bytes).err().map(|error| error.valid_up_to());
    (String::from_utf8_lossy(bytes).into_owned(), invalid)
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Decoded {
    let (pairs, odd_byte) = bytes.as_chunks();
    let characters = char::decode_utf16(pairs.iter().copied().map(unit)).map(Result::ok);
    let (mut text, mut invalid) = (String::new(), None);
    for character in characters.chain(odd_byte.iter().map(|_| None)) {
        if character.is_none() {
            invalid.get_or_insert(text.len());
        }
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    (text, invalid)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn error_in(bytes: &[u8]) -> String {
        let (source, diagnostic) = decode("a.mochi", bytes);
        diagnostic.unwrap().render(&source, false)
    }

    #[test]
    fn utf16_is_read_in_both_byte_orders() {
        for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<u8> = "\u{feff}é🍡\r\n".encode_utf16().flat_map(to_bytes).collect();
            let (source, diagnostic) = decode("a.mochi", &bytes);
            assert_eq!((source.text(), diagnostic), ("é🍡\n", None));
        }
    }

    #[test]
    fn invalid_bytes_are_placed() {
        assert!(error_in(b"\xef\xbb\xbfa\r\nb\r\ncaf\xe9\r\n").contains("a.mochi:3:4"));
        assert!(error_in(b"\xff\xfea\0\x00\xd8b\0").contains("a.mochi:1:2"));
        assert!(error_in(b"\xff\xfea\0b").contains("not UTF-16"));
    }

    #[test]
    fn other_wide_encodings_are_refused() {
        for bytes in [&b"a\0b\0"[..], b"\0a\0b", b"\xff\xfe\0\0a\0\0\0", b"\0\0\xfe\xff\0\0\0a"] {
            assert!(error_in(bytes).contains("byte-order mark"));
        }
    }
}
