# shellcheck shell=bash
# The two WebAssembly builds. Each ends as build/wasm/<name>/{engine.js,engine.d.ts,engine_bg.wasm}.

WASM_TARGET=wasm32-unknown-unknown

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

# Threads need the standard library rebuilt with atomics. The other build rebuilds it too, so that it has
# SIMD and no prebuilt wasm target is needed. Each has its own folder, or each would evict the other.
wasm_cargo() {
  local name=$1 command=$2 features=()
  shift 2
  [[ $name == threads ]] && features=(--features threads)
  env -u RUSTFLAGS RUSTC_BOOTSTRAP=1 CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="$(wasm_flags "$name")" \
    cargo "$command" --lib --locked --target $WASM_TARGET --target-dir "target/wasm-$name" \
    -Zbuild-std=std,panic_abort ${features[@]+"${features[@]}"} "$@"
}

# build_wasm single|threads release|quick
build_wasm() {
  local name=$1 profile=$2 out=build/wasm/$1
  local compiled=target/wasm-$name/$WASM_TARGET/$profile/glassbox_sph.wasm
  say "Building the $name wasm ($profile)"
  wasm_cargo "$name" rustc --crate-type cdylib --profile "$profile"
  [[ $out/$profile.done -nt $compiled && $out/$profile.done -nt scripts/wasm.sh ]] && return
  rm -rf "$out"
  wasm-bindgen "$compiled" --target web --omit-default-module-path --out-name engine --out-dir "$out"
  if [[ $profile == release ]]; then
    wasm-opt -O2 --strip-debug --strip-producers "$out/engine_bg.wasm" -o "$out/engine_bg.wasm"
  fi
  touch "$out/$profile.done"
}
