// The notes of the page's 2D experiments, at the standard detail. presets.slow.mjs has the rest.

import { FLAT_CLAIMS } from "../support/preset-claims-2d.mjs";
import { testClaims } from "../support/presets.mjs";

await testClaims(2, FLAT_CLAIMS);
