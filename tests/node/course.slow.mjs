// Every check of every lesson, on the figures' own seed and on two others. A sweep takes the seeds that follow its first.

import { test } from "node:test";
import { holdCheck } from "../support/lesson-runs.mjs";
import { LESSONS } from "../support/lessons.mjs";

for (const seed of [1, 11, 21])
  for (const { name, checks } of LESSONS)
    for (const check of checks)
      test(`seed ${seed}, ${name}: ${check.title}`, (t) => t.diagnostic(String(holdCheck(check, seed))));
