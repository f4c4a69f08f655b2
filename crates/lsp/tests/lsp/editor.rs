//! A client with a folder of its own.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::time::Duration;
use std::{fs, thread};

use lsp_server::{Connection, Message, Notification, Request, ResponseError};
use lsp_types::Url;
use serde_json::{Value, json};
use tempfile::TempDir;

const PATIENCE: Duration = Duration::from_secs(120);

/// A library and a program of two files that uses it.
pub(crate) const SHOP: &[(&str, &str)] = &[
    (
        "money/money.mochi",
        "/// An amount.
export type Money {
  /// Hundredths.
  cents: int
  fun doubled(): Money { return Money { cents: cents * 2 } }
}
export type Offer = Off(rate: float) | Free

/// Adds the tax.
export fun taxed(price: Money, percent: int = standard): Money {
  return Money { cents: price.cents + price.cents * percent / 100 }
}

// What most goods pay.
let standard = 20
",
    ),
    (
        "till/main.mochi",
        "import \"../money\" as cash

let price = cash.Money { cents: 250 }
let total = cash.taxed(price, percent: 10).doubled()
print(label(cash.Off(rate: 0.5)), total.cents, len([1]))
",
    ),
    (
        "till/text.mochi",
        "import \"../money\"

fun label(offer: money.Offer): string {
  return match offer {
    Off(share) => str(share)
    money.Free => \"free\"
  }
}
",
    ),
];

pub(crate) struct Editor {
    connection: Connection,
    pub(crate) root: PathBuf,
    pub(crate) texts: BTreeMap<String, String>,
    /// What the server has sent of its own accord.
    pub(crate) inbox: Vec<Message>,
    counts_bytes: bool,
    _folder: TempDir,
}

impl Editor {
    /// With the files on the disk, and none of them open.
    pub(crate) fn new(files: &[(&str, &str)]) -> Editor {
        Editor::with(files, json!({}))
    }

    pub(crate) fn with(files: &[(&str, &str)], capabilities: Value) -> Editor {
        let mut editor = Editor::uninitialized(files);
        let root = Url::from_file_path(&editor.root).unwrap();
        let params = json!({ "capabilities": capabilities, "rootUri": root });
        let answer = editor.ask("initialize", params).unwrap();
        editor.counts_bytes = answer["capabilities"]["positionEncoding"] == "utf-8";
        editor.notify("initialized", json!({}));
        editor
    }

    pub(crate) fn uninitialized(files: &[(&str, &str)]) -> Editor {
        let folder = TempDir::with_prefix("mochi lsp é🍡 #").unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        let (connection, server) = Connection::memory();
        thread::spawn(move || mochi_lsp::serve(server));
        Editor {
            connection,
            root: folder.path().to_owned(),
            texts: files.iter().map(|(name, text)| (name.to_string(), text.to_string())).collect(),
            inbox: Vec::new(),
            counts_bytes: false,
            _folder: folder,
        }
    }

    pub(crate) fn uri(&self, file: &str) -> Url {
        Url::parse(file).unwrap_or_else(|_| Url::from_file_path(self.root.join(file)).unwrap())
    }

    pub(crate) fn document(&self, file: &str) -> Value {
        json!({ "textDocument": { "uri": self.uri(file) } })
    }

    pub(crate) fn notify(&self, method: &str, params: Value) {
        self.connection.sender.send(Notification::new(method.into(), params).into()).unwrap();
    }

    pub(crate) fn ask(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        self.connection.sender.send(Request::new(1.into(), method.into(), params).into()).unwrap();
        loop {
            match self.connection.receiver.recv_timeout(PATIENCE).unwrap() {
                Message::Response(response) => return response.response_result,
                other => self.inbox.push(other),
            }
        }
    }

    /// The parameters of the next such message from the server.
    pub(crate) fn expect(&mut self, wanted: &str, fits: impl Fn(&Value) -> bool) -> Value {
        loop {
            let message = match self.inbox.is_empty() {
                true => self.connection.receiver.recv_timeout(PATIENCE).unwrap(),
                false => self.inbox.remove(0),
            };
            if let Message::Notification(Notification { method, params })
            | Message::Request(Request { method, params, .. }) = message
                && method == wanted
                && fits(&params)
            {
                return params;
            }
        }
    }

    pub(crate) fn open(&mut self, file: &str, text: &str) {
        self.texts.insert(file.to_owned(), text.to_owned());
        let item =
            json!({ "uri": self.uri(file), "languageId": "mochi", "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": item }));
    }

    pub(crate) fn change(&mut self, file: &str, text: &str) {
        self.texts.insert(file.to_owned(), text.to_owned());
        let document = json!({ "uri": self.uri(file), "version": 2 });
        let params = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", params);
    }

    /// The first place in a file that reads as `around` does, with `^` for the cursor.
    pub(crate) fn at(&self, file: &str, around: &str) -> Value {
        let start = self.texts[file].find(&around.replace('^', "")).expect(around);
        self.at_offset(file, start + around.find('^').unwrap())
    }

    pub(crate) fn at_offset(&self, file: &str, offset: usize) -> Value {
        let before = &self.texts[file][..offset];
        let line = before.rsplit('\n').next().unwrap();
        let column = if self.counts_bytes { line.len() } else { line.encode_utf16().count() };
        let mut params = self.document(file);
        params["position"] = json!({ "line": before.matches('\n').count(), "character": column });
        params
    }

    pub(crate) fn file_of(&self, uri: &str) -> String {
        self.texts.keys().find(|file| self.uri(file).as_str() == uri).expect(uri).clone()
    }

    pub(crate) fn bytes(&self, file: &str, range: &Value) -> std::ops::Range<usize> {
        let text = &self.texts[file];
        let offset = |position: &Value| {
            let mut all = (0..=text.len()).filter(|offset| text.is_char_boundary(*offset));
            all.find(|offset| self.at_offset(file, *offset)["position"] == *position).unwrap()
        };
        offset(&range["start"])..offset(&range["end"])
    }

    /// As `file:line:text`.
    pub(crate) fn shown(&self, location: &Value) -> String {
        let file = self.file_of(location["uri"].as_str().unwrap());
        let line = location["range"]["start"]["line"].as_u64().unwrap() + 1;
        format!("{file}:{line}:{}", &self.texts[&file][self.bytes(&file, &location["range"])])
    }

    pub(crate) fn edited(&self, file: &str, edits: &Value) -> String {
        let mut text = self.texts[file].clone();
        for edit in edits.as_array().unwrap().iter().rev() {
            text.replace_range(self.bytes(file, &edit["range"]), edit["newText"].as_str().unwrap());
        }
        text
    }

    pub(crate) fn hover(&mut self, file: &str, around: &str) -> String {
        let hover = self.ask("textDocument/hover", self.at(file, around)).unwrap();
        let text = hover["contents"]["value"].as_str().unwrap_or_default();
        text.replace("```mochi\n", "").replace("\n```", "")
    }

    pub(crate) fn definition(&mut self, file: &str, around: &str) -> String {
        let location = self.ask("textDocument/definition", self.at(file, around)).unwrap();
        assert!(!location.is_null(), "{around} has no definition");
        self.shown(&location)
    }
}
