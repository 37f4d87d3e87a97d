// The Kernels view's box of coefficients.

import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../support/source.mjs";

const { splitCoefficients } = await importSource("www/app/kernels/coefficients.ts");

test("coefficients are read as C, Fortran, Python, Rust, LaTeX and spreadsheets write them", () => {
  for (const pasted of [
    "-10, 20.5, -0.015",
    "(/ -10.0_dp, 20.5_dp, -1.5e-2_dp /)",
    "real(dp), parameter :: c(3) = (/-10.d0, & ! the q² term\n  20.5_8, -1.5D-2/)",
    "[real(kind(1d0)) :: -10, 41.0_real64/2.0_real64, -.015]",
    "static const double c[] = {-10.0f, 20.5L, /* small */ -1.5e-2}; // from the paper",
    "c = np.array([-10., +20.5, -0.015])  # P",
    "vec![-10.0_f64, 20.5f32, -0.015]",
    "$−10$ & $20.5$ & $- 1.5 \\times 10^{-2}$ \\\\",
    "-10\t20,5\t-0,015",
    "-10\r\n20,5\r\n-1,5E-02\r\n",
  ])
    assert.deepEqual(splitCoefficients(pasted).map(Number), [-10, 20.5, -0.015], pasted);
});

test("commas between whole numbers separate them, and what is no number is left for the engine to name", () => {
  assert.deepEqual(splitCoefficients("-10,20"), ["-10", "20"]);
  assert.deepEqual(splitCoefficients("-10,20,\n-15,4"), ["-10", "20", "-15", "4"]);
  assert.deepEqual(splitCoefficients("1_000 2q 1/x"), ["1_000", "2q", "1/x"]);
  assert.deepEqual(splitCoefficients("a = 1, b = 2"), ["a", "=", "1", "b", "=", "2"]);
});
