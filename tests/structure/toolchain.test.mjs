// How build.sh comes by a recent Rust. Every command that it could install with is a mock here.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROOT, scratchFolder } from "../support/paths.mjs";

const REAL = ["bash", "sed", "cut", "env", "grep"];

/** The default toolchain is $DEFAULT, and `stable` is whatever the file of that name says. */
const MOCKS = {
  cc: "",
  cargo: "",
  id: "echo 0",
  dpkg: "exit 1",
  rustc: `[[ $1 == --print ]] && echo "$HOME" && exit
    [[ $RUSTUP_TOOLCHAIN == stable ]] && echo "rustc $(<"$HOME/stable")" || echo "rustc $DEFAULT"`,
  rustup: `echo "rustup $*" >>"$HOME/log"
    [[ $OFFLINE ]] && exit 1
    echo 1.999.0 >"$HOME/stable"`,
  // An install fails, so that nothing which follows it is reached.
  "apt-get": 'echo "apt-get $*" >>"$HOME/log"; [[ $1 == update ]]',
  "apt-cache": "[[ $SYSTEM == debian ]]",
};

function needRust(t, { stable = "1.70.0", without, ...settings }) {
  const home = scratchFolder(t);
  const source = "lib/rustlib/src/rust/library/Cargo.lock";
  const scripts = Object.entries(MOCKS).filter(([name]) => name !== without);
  const files = [
    ["stable", stable],
    ["log", ""],
    [source, ""],
    ...scripts.map(([name, body]) => [`bin/${name}`, `#!${home}/bin/bash\n${body}\n`]),
  ];
  for (const [name, text] of files) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), text, { mode: 0o755 });
  }
  const paths = execFileSync("bash", ["-c", `type -P ${REAL.join(" ")}`], { encoding: "utf8" }).split("\n");
  for (const [at, name] of REAL.entries()) symlinkSync(paths[at], join(home, "bin", name));

  const script = "set -euo pipefail; source tools/toolchain.sh; need_rust; rustc --version";
  const env = { HOME: home, PATH: join(home, "bin"), DEFAULT: "1.70.0", SYSTEM: "ubuntu", ...settings };
  const outcome = spawnSync(join(home, "bin/bash"), ["-c", script], { cwd: ROOT, env, encoding: "utf8" });
  return { ...outcome, log: readFileSync(join(home, "log"), "utf8") };
}

test("a recent Rust is used as it is", (t) => {
  const { stdout, log } = needRust(t, { DEFAULT: "1.500.0" });
  assert.deepEqual([stdout, log], ["rustc 1.500.0\n", ""]);
});

test("Git Bash on Windows needs no cc, and Linux does", (t) => {
  const settings = { DEFAULT: "1.500.0", without: "cc" };
  assert.equal(needRust(t, { ...settings, OSTYPE: "msys" }).stdout, "rustc 1.500.0\n");
  assert.match(needRust(t, settings).log, /apt-get install .* build-essential/);
});

test("an old Rust gives way to rustup's stable, which is fetched only if it is old too", (t) => {
  const fetched = needRust(t, {});
  assert.equal(fetched.stdout, "rustc 1.999.0\n");
  assert.match(fetched.log, /^rustup toolchain install stable .*\n$/);
  const { stdout, log } = needRust(t, { stable: "1.600.0" });
  assert.deepEqual([stdout, log], ["rustc 1.600.0\n", ""]);
});

test("on Ubuntu, where that fails, it says what to run and asks apt for nothing", (t) => {
  for (const [settings, advice] of [
    [{ OFFLINE: "1" }, /needs Rust 1\.\d+ or later.*rustup update stable/],
    [{ without: "rustup" }, /needs Rust 1\.\d+ or later.*rustup\.rs/],
  ]) {
    const { status, stderr, log } = needRust(t, settings);
    assert.equal(status, 1);
    assert.match(stderr, advice);
    assert.doesNotMatch(log, /apt-get install/);
  }
});

test("on Debian, where that fails, it turns to Debian's Rust", (t) => {
  assert.match(needRust(t, { OFFLINE: "1", SYSTEM: "debian" }).log, /apt-get install .* rustc-web/);
});
