#!/usr/bin/env bash
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")"
source tools/toolchain.sh
source tools/wasm.sh

usage() {
  cat <<'END'
Usage: ./build.sh [command]      Every command first installs what it needs.

  (none)            build the site and the library into dist/
  serve [port]      build, then serve dist/ with the headers that threads need (port 8080)
  test              build, lint, and run the Rust, Node and browser tests
  test-slow         run the checks that take minutes, such as installs from a git URL
  bench [options]   build, then run the benchmarks
  lint              rustfmt, clippy, Biome and tsc
  quick [threads]   build dist/ fast, for development: no LTO, and single-thread unless asked
  bundle            rebuild only the TypeScript, with the last wasm
  record-release    add this version's files and programs to tests/releases
END
}

need_build_tools() {
  need_node_modules
  need_rust
}

build() {
  need_build_tools
  build_all_wasm
  say "Bundling dist/"
  node tools/bundle.mjs --types
}

quick() {
  need_build_tools
  rm -rf build/wasm/*-lite
  build_wasm single quick
  if [[ ${1:-} == threads ]]; then build_wasm threads quick; else rm -rf build/wasm/threads; fi
  node tools/bundle.mjs
}

lint_native() {
  cargo fmt --all --check
  cargo clippy --locked --all-targets -- -D warnings
}

# Needs the wasm built. `cargo clippy` would check every dependency again, std included; its driver takes them as built.
lint_web() {
  RUSTC_WORKSPACE_WRAPPER=clippy-driver wasm_cargo single rustc "$@" -- -Zno-codegen -D warnings
  RUSTC_WORKSPACE_WRAPPER=clippy-driver bindgen rustc -- -D warnings
  biome ci --colors=off --error-on-warnings
  tsc
}

build_and_lint_web() {
  build
  lint_web "${RELEASE_OPTIONS[@]}"
}

test_native() {
  in_background need_test_tools
  lint_native
  cargo test --locked --tests --no-run
  await_background
  say "Running the Rust tests"
  cargo test --locked --tests
}

# Browser tests spend much of their time waiting, so three files run at once.
node_tests() {
  node --test --test-concurrency=3 --test-reporter=spec "$@"
}

command=${1:-build}
[[ $# == 0 ]] || shift
case $command in
  build) build ;;
  serve)
    build
    exec node tools/serve.mjs "$@"
    ;;
  npm-prepare)
    # npm runs this for `npm pack` and installs from git, but also for `npm install` in the checkout itself.
    # Before version 11 it does so even when told to ignore scripts.
    [[ ${npm_config_ignore_scripts:-} == true ]] && exit
    [[ ${npm_command:-} != pack && ${npm_command:-} != publish && ${npm_config_local_prefix:-} -ef . ]] || build >&2
    ;;
  quick) quick "$@" ;;
  bundle) node tools/bundle.mjs "$@" ;;
  lint)
    quick
    lint_native
    lint_web --profile quick
    ;;
  test)
    # Only one apt-get can run at a time, so Rust's turn comes first.
    need_build_tools
    # Each half has stretches that use one core, which the other fills.
    in_background test_native
    in_background build_and_lint_web
    await_background
    say "Running the Node and browser tests"
    node_tests --test-timeout=1200000 tests/*/*.test.mjs
    ;;
  test-slow)
    need_test_tools requirements-slow.txt
    build
    GLASSBOX_EVERY_SEED=1 cargo test --locked --tests -- --include-ignored
    node_tests tests/*/*.slow.mjs
    # shellcheck disable=SC2046
    GLASSBOX_VIEW_BROWSER=firefox node_tests --test-name-pattern=firefox $(grep -l VIEW_BROWSERS tests/*/*.test.mjs)
    ;;
  bench)
    need_test_tools
    build
    cargo build --locked --release --bin glassbox
    exec node tools/bench/run.mjs "$@"
    ;;
  record-release)
    need_browsers
    build
    cargo build --locked
    exec node tools/release/record.mjs . "${CARGO_TARGET_DIR:-target}/debug/glassbox" "$@"
    ;;
  help | -h | --help) usage ;;
  *) usage >&2 && exit 2 ;;
esac
