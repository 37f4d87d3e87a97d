export type { Legend, View } from "./../wasm.js";
