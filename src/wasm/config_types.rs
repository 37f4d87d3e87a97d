//! The TypeScript types of the problems' names and of their own keys, written from the problems themselves.

#![allow(dead_code, reason = "the compiler does not count a use in a custom section")]

use wasm_bindgen::prelude::*;

use crate::engine::config::{COMMON_KEYS, KEYS};
use crate::engine::problems::PROBLEMS;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = match str::from_utf8(WRITTEN.bytes.split_at(WRITTEN.length).0) {
    Ok(types) => types,
    Err(_) => panic!("whole strings are joined"),
};

const WRITTEN: &Text = &{
    let mut text = Text { bytes: [0; _], length: 0 };
    text.push(&["export type ProblemName ="]);
    let mut problems = PROBLEMS;
    while let [problem, rest @ ..] = problems {
        text.push(&[" | \"", problem.name, "\""]);
        problems = rest;
    }
    text.push(&[";\n\n/** The keys that only some problems have. */\nexport interface OwnKeys {\n"]);
    let mut keys = KEYS.split_at(COMMON_KEYS.len()).1;
    while let [key, rest @ ..] = keys {
        text.push(&["    /** ", key.help, ". */\n    ", key.name, "?: ", key.script_type, ";\n"]);
        keys = rest;
    }
    text.push(&["}"]);
    text
};

struct Text {
    bytes: [u8; 8192],
    length: usize,
}

impl Text {
    const fn push(&mut self, mut parts: &[&str]) {
        while let [part, rest @ ..] = parts {
            self.bytes.split_at_mut(self.length).1.split_at_mut(part.len()).0.copy_from_slice(part.as_bytes());
            self.length += part.len();
            parts = rest;
        }
    }
}
