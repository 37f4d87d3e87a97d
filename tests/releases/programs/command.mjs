// Gives the command every flag. Add lines for a release, and change none that is here.

import { spawnSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { shapeOf, valuesOf } from "./facts.mjs";

const SMALL = "--nx 8 --depth 4 --neighbours 32 --kernel C2 --start lattice";
const FLAT = "--dimensions 2 --nx 12 --neighbours 20 --kernel C2 --start lattice";
const CELL = "glass/gdsph/C2/32";
const SEARCH =
  "optimise --objective glass --method gdsph --smoothing nearest --nx 5 --check-nx 5 --evaluations 2 --seed 2 --start C2 --pool C4,WU2";
const saving = (name) => `--out ${name}.dat --format csv --checkpoint ${name}.chk --checkpoint-every 30`;

/** They run in order, in one folder. */
const LINES = [
  `run gresho ${SMALL} --until 0.05 --json --threads 2 --out a.tipsy --out a.csv --out a.checkpoint`,
  `run kh ${SMALL} --until 0 --timings --contrast 3 --mach 0.4 --diffusion 0.1 --out b.std --out c.tbin --checkpoint b.chk --checkpoint-every 30`,
  `run sod ${SMALL} --until 0 --left 1,0,1 --right 0.125,0,0.1 --gamma 1.4 --out sod.dat --format tipsy`,
  `run kh-mcnally ${SMALL} --until 0 --method isph --smoothing density --seed 2 --alpha 1 --beta 1 --courant 0.2 --correction false`,
  "run glass --target slab --contrast 1.1 --box 1,1,1 --particles 200 --exponent 2 --stages local --NEIGHBORS=32 --until 0",
  "run gresho --nx many",
  `resume a.checkpoint --until 0.06 --json ${saving("resumed")}`,
  `glass uniform --particles 200 --neighbours 32 --json ${saving("glass")}`,
  "glass --table table.txt --along r --particles 200 --neighbours 32 --stages local",
  `inspect a.tipsy --param a.param --until 0.06 --json ${saving("evolved")}`,
  "inspect glass.dat --box 1 --relax --table table.txt --along r --neighbours 32",
  "kernel list",
  "kernel inspect O64 --json",
  "kernel blend C2=0.7 C4=0.3 --name Mine --out blend.json",
  "kernel polynomial -10,20,-15,4 --paper-form --name Mine --out polynomial.json",
  "kernel fit M4 --name Mine --out fit.json",
  "kernel calibrate blend.json --method gdsph --neighbours 16 --name Mine --out calibrated.json",
  "kernel calibrate calibrated.json --method gdsph --neighbors 16",
  "kernel export polynomial.json --language fortran --no-calibrate --out kernel.f90",
  `${SEARCH} --neighbours 16 --out winner.json --state state.json --restart`,
  `${SEARCH} --neighbors 16 --state state.json --json`,
  `reproduce ${CELL} --size quick --seed 1 --job 1/1 --out results.json --export figures --json`,
  "reproduce sod --all --list --json",
  "reproduce --merge results.json --out merged.json",
  "reproduce --rerun results.json --json",
  "--version",
  `run formula ${FLAT} --viscosity switch --density 1+x*x --vx y --vy 0 --pressure 1 --pushes [[0,0,0,1,0,0.2]] --until 0.01 --json --out flat.hdf5`,
  "run formula --nx 6 --neighbours 32 --kernel C2 --start lattice --vz x --until 0",
  "glass --table table.txt --columns r,rho --particles 200 --neighbours 32 --stages local",
  "glass --table table.txt --table-columns r,rho --particles 200 --neighbours 32 --stages local",
  "inspect glass.dat --box 1 --columns 1=x --table table.txt --table-columns r,rho --relax --neighbours 32",
  "kernel inspect M4 --dimensions 2 --json",
  "kernel blend C2=0.7 C4=0.3 --dimensions 2",
  "kernel polynomial 1,0,-10,20,-15,4 --dimensions 2",
  "kernel fit M4 --dimensions 2",
  "kernel calibrate blend.json --dimensions 2 --method gdsph --neighbours 16",
  "kernel export blend.json --dimensions 2 --language c --no-calibrate",
  "optimise --dimensions 2 --viscosity reconstructed --neighbours 16 --nx 8 --evaluations 1 --json",
  "reproduce dissipation --viscosity switch --list --json",
  "reproduce --merge results.json --out merged.json --fill notes.md",
  "sweep gresho --dimensions 2 --vary nx=8,12 --seeds 2 --until 0.01 --job 1/1 --out sweep.json --csv sweep.csv --json",
  "sweep --merge sweep.json --out swept.json --show l1",
  "sweep --switch-from own --kernel M6 --hfact 1 --list --json",
  "sweep --switch-from swift --eta 1.3 --list",
  `run gresho ${FLAT} --until 0.01 --history run-history.csv --every 0.005`,
  "resume a.checkpoint --until 0.06 --history resumed-history.csv --every 0.005",
  "inspect a.tipsy --until 0.06 --history evolved-history.csv --every 0.005",
];

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The flags of a command and of all under it, from their help. */
function flags(run, words = []) {
  const help = run([...words, "--help"]).stdout;
  const own = [...help.matchAll(/^ +(?:-\w, )?(--[\w-]+)( <)?/gm)].map(
    ([, flag, value]) => flag + (value ? "=" : ""),
  );
  const below = /^Commands:\n((?: .*\n)+)/m.exec(help)?.[1].match(/^ {2}\S+/gm) ?? [];
  const names = below.map((name) => name.trim()).filter((name) => name !== "help");
  return Object.assign(
    { [["flags of", "glassbox", ...words].join(" ")]: own },
    ...names.map((name) => flags(run, [...words, name])),
  );
}

/** What each line prints, writes and exits with. `folder` starts empty. */
export function commandFacts(command, folder) {
  const run = (words) =>
    spawnSync(command, words, {
      cwd: folder,
      encoding: "utf8",
      env: { ...process.env, RAYON_NUM_THREADS: "1" },
    });
  const facts = flags(run);
  writeFileSync(join(folder, "table.txt"), "0 1\n1 1.1\n");
  writeFileSync(join(folder, "notes.md"), "<!-- glassbox: origin --><!-- glassbox: end -->");
  for (const line of LINES) {
    const before = readdirSync(folder, { recursive: true });
    const { status, stdout } = run(line.split(" "));
    const written = readdirSync(folder, { recursive: true }).filter((name) => !before.includes(name));
    const json = parsed(stdout);
    facts[line] = [
      `exits ${status}`,
      ...written.map((name) => `writes ${name}`),
      ...shapeOf(json),
      ...valuesOf(json?.config ?? {}),
    ];
  }
  return facts;
}

/** The flags that no line gives. A config key is one flag, whichever command takes it. */
export function unusedFlags(facts, keys) {
  return Object.entries(facts).flatMap(([subject, known]) => {
    const command = /^flags of glassbox (.+)/.exec(subject)?.[1];
    const isUsed = (flag) => {
      const shared =
        ["help", "threads"].includes(flag) || (keys.includes(flag) && known.includes("--gamma="));
      return (
        flag === "help" ||
        LINES.some((line) => (shared || line.startsWith(command)) && line.split(" ").includes(`--${flag}`))
      );
    };
    return command
      ? known
          .map((flag) => flag.replace(/^--|=$/g, ""))
          .filter((flag) => !isUsed(flag))
          .map((flag) => `${command} --${flag}`)
      : [];
  });
}
