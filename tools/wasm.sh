# shellcheck shell=bash
# The WebAssembly builds: single or threads, each whole or "-lite" (without the `tools` feature).
# Each ends as build/wasm/<name>/{engine.js,engine.d.ts,engine_bg.wasm}.

WASM_TARGET=wasm32-unknown-unknown
# Panic messages would otherwise publish the paths of the machine that built them.
RELEASE_OPTIONS=(--release -Ztrim-paths --config 'profile.release.trim-paths="all"')
# An embed may download 400 kB, gzipped. Less inlining of cold code is free, and browsers unroll loops themselves;
# opt-level "s" is four times slower. Without strength reduction a loop's constant offsets stay in its loads.
LLVM_OPTIONS=(-inline-threshold=50 -unroll-runtime=false -unroll-allow-partial=false -disable-lsr)

wasm_flags() {
  local flags="-Ctarget-feature=+simd128"
  if [[ $1 == threads ]]; then
    flags+=",+atomics,+bulk-memory"
    for argument in --shared-memory --import-memory --max-memory=$((2 << 30)) \
      --export={__wasm_init_tls,__tls_size,__tls_align,__tls_base,__heap_base}; do
      flags+=" -Clink-arg=$argument"
    done
  fi
  echo "$flags"
}

# Threads need the standard library rebuilt with atomics. The other kind rebuilds it too, so that it has
# SIMD and no prebuilt wasm target is needed. Its default features only add backtraces, which wasm lacks.
# Each kind has its own folder, so that both can build at once.
wasm_cargo() {
  local name=$1 command=$2 kind=${1%-lite} options=(--lib --locked)
  shift 2
  [[ $kind == threads ]] && options+=(--features threads)
  [[ $name == *-lite ]] && options+=(--no-default-features)
  env -u RUSTFLAGS RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="$(wasm_flags "$kind")" \
    cargo "$command" "${options[@]}" --target $WASM_TARGET --target-dir "target/wasm-$kind" \
    -Zbuild-std=std,panic_abort -Zbuild-std-features= "$@"
}

# A cargo command on tools/bindgen.
bindgen() {
  cargo "$1" --quiet --locked --package bindgen --example bindgen --profile tool --target-dir target/bindgen "${@:2}"
}

# A whole build and its lite one overwrite each other in cargo's folder, so cargo cannot tell what is up to date.
wasm_inputs() {
  echo "$1" "$(rustc --version)"
  find src Cargo.toml Cargo.lock tools/wasm.sh tools/bindgen -type f -exec cksum {} + | sort
}

# build_wasm <name> release|quick
build_wasm() {
  local name=$1 profile=$2 out=build/wasm/$1 inputs
  local compile=(--profile "$profile")
  inputs=$(wasm_inputs "$profile")
  [[ -f $out/inputs && $(<"$out/inputs") == "$inputs" ]] && return
  [[ $profile == release ]] && compile=("${RELEASE_OPTIONS[@]}" -- "${LLVM_OPTIONS[@]/#/-Cllvm-args=}")
  [[ $name == *-lite ]] && compile+=(-Zlocation-detail=none)
  say "Building the wasm: $name ($profile)"
  wasm_cargo "$name" rustc --crate-type cdylib "${compile[@]}"
  rm -rf "$out"
  bindgen run -- "target/wasm-${name%-lite}/$WASM_TARGET/$profile/glassbox_sph.wasm" "$out" "$profile"
  echo "$inputs" >"$out/inputs"
}

build_wasm_pair() {
  build_wasm "$1" release
  build_wasm "$1-lite" release
}

# Link-time optimisation uses one core, so the two kinds build side by side.
build_all_wasm() {
  in_background bindgen build
  in_background build_wasm_pair single
  in_background build_wasm_pair threads
  await_background
}
