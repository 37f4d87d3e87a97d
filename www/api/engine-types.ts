// The shapes that the engine sends and takes, generated from their Rust definitions.

export type {
  Catalogue,
  Config,
  Metrics,
  Neighbour,
  Probe,
  Profile,
  Report,
  Sample,
  Status,
  Timings,
} from "#wasm";
