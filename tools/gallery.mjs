// Draws the gallery's pictures and the picture for shared links, by running the experiments in the engine of dist/.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { launchBrowser } from "../tests/browser/harness/browsers.mjs";
import { DIST, ROOT } from "../tests/support/paths.mjs";
import { importSource } from "../tests/support/source.mjs";
import { serveStatic } from "./static-server.mjs";

const TILE = { width: 384, height: 216 };
const SHARED = { width: 1200, height: 630 };

/**
 * How an experiment sits for its picture, where that is not at its end, as a field, in its own colours and about the
 * middle of its box. `centre` is in shares of the box, and `alone` leaves out the first of two runs. The rest is a view
 * for `sim.render`.
 */
const POSES = {
  vortex: { alone: true },
  billows: { centre: [0, 0.25] },
  shock: { quantity: "density", alone: true },
  glass: { style: "particles", zoom: 3.5 },
  diffusion: { centre: [0, 0.25], alone: true },
  lattice: { style: "particles", time: 0.02, zoom: 2.2 },
  dam: { style: "particles", time: 0.9, centre: [-0.5, -0.5], zoom: 1.4 },
  mushroom: { centre: [0, -0.16] },
  star: { style: "particles" },
  blast: { time: 0.04, colours: "inferno" },
  wave: { time: 0, alone: true },
  square: { style: "particles" },
  blip: { centre: [0.06, 0], zoom: 1.5 },
  viscosity: { range: [0, 1] },
  switch: { time: 0.025 },
};

/** In the page: paints the runs of one experiment to cover a frame of `window.sheet`, each in its own half. */
async function paint({ configs, time, view, frame }) {
  const { problems } = await engine.catalogue();
  const problem = problems.find(({ name }) => name === configs[0].problem);
  const { centre = [0, 0], zoom = 1, ...looks } = { style: "field", quantity: problem.colour, ...view };
  const within = (value, most) => Math.min(Math.max(value, 0), most);
  for (const [place, config] of configs.entries()) {
    const sim = await engine.create({ ...problem.preview[2], ...config });
    await sim.seek(time ?? (await sim.status()).endTime);
    const { image, legend } = await sim.render({ width: 1400, height: 1400, ...looks });
    looks.range = legend.range;
    const scale = zoom * Math.max(frame.width / image.width, frame.height / image.height);
    const [width, height] = [image.width * scale, image.height * scale];
    const left = within((0.5 + centre[0]) * width - frame.width / 2, width - frame.width);
    const top = within((0.5 - centre[1]) * height - frame.height / 2, height - frame.height);
    sheet.save();
    sheet.translate(frame.x, frame.y);
    sheet.beginPath();
    // A tube's two runs lie one above the other.
    const [across, down] = image.width > 2.5 * image.height ? [0, place / 2] : [place / 2, 0];
    sheet.rect(
      across * frame.width,
      down * frame.height,
      (1 - across) * frame.width,
      (1 - down) * frame.height,
    );
    sheet.clip();
    sheet.imageSmoothingQuality = "high";
    sheet.drawImage(image, -left, -top, width, height);
    sheet.restore();
    await sim.dispose();
  }
}

/** In the page: the name across the foot of the picture for shared links. */
async function caption() {
  const font = (weight, size) => `${weight} ${size}px "IBM Plex Sans Variable"`;
  await document.fonts.load(font(600, 64));
  const { width, height } = sheet.canvas;
  sheet.fillStyle = "#0d1014";
  sheet.fillRect(0, height - 130, width, 130);
  sheet.fillStyle = "#fff";
  sheet.font = font(600, 64);
  sheet.fillText("Glassbox", 44, height - 43);
  sheet.font = font(400, 34);
  sheet.textAlign = "right";
  sheet.fillText("Smoothed particle hydrodynamics in your browser", width - 44, height - 50);
}

function sitting(preset, frame) {
  const { setup, until, display: { colour, range } = {} } = preset[2];
  const {
    time = until,
    alone,
    ...view
  } = { ...(colour && { quantity: colour }), range, ...POSES[preset.id] };
  const configs = [setup.first, ...(setup.changes ? [{ ...setup.first, ...setup.changes }] : [])];
  return { configs: alone ? configs.slice(-1) : configs, time, view, frame };
}

async function draw(page, { file, size, quality, sittings, finish }) {
  await page.evaluate((size) => {
    window.sheet = Object.assign(document.createElement("canvas"), size).getContext("2d");
  }, size);
  for (const one of sittings) await page.evaluate(paint, one);
  if (finish) await page.evaluate(finish);
  const type = file.endsWith(".jpg") ? "image/jpeg" : "image/webp";
  const address = await page.evaluate((...format) => sheet.canvas.toDataURL(...format), type, quality);
  const bytes = Buffer.from(address.split(",")[1], "base64");
  writeFileSync(join(ROOT, file), bytes);
  console.log(`${file}: ${Math.round(bytes.length / 1000)} kB`);
}

const { presets, presetNamed } = await importSource("www/app/run/presets.ts");

function halfOfShared(id, place) {
  const frame = {
    x: place * (SHARED.width / 2 + 3),
    y: 0,
    width: SHARED.width / 2 - 3,
    height: SHARED.height - 130,
  };
  return { ...sitting(presetNamed(id), frame), view: { quantity: "dye", style: "particles" } };
}

const server = await serveStatic({ root: DIST });
const browser = await launchBrowser();
try {
  const page = await browser.newPage();
  // Any page of the manual has the site's typeface.
  await page.goto(`${server.url}manual/`);
  await page.evaluate(async (url) => {
    window.engine = await (await import(url)).createEngine();
  }, `${server.url}lib/glassbox.js`);
  await draw(page, {
    file: "www/app/run/pictures.webp",
    size: { width: TILE.width, height: TILE.height * presets.length },
    quality: 0.7,
    sittings: presets.map((preset, at) => sitting(preset, { ...TILE, x: 0, y: at * TILE.height })),
  });
  const ids = presets.map(({ id }) => id);
  writeFileSync(join(ROOT, "www/app/run/pictures.json"), `${JSON.stringify(ids, null, 2)}\n`);
  await draw(page, {
    file: "www/app/preview.jpg",
    size: SHARED,
    quality: 0.5,
    sittings: [halfOfShared("vortex", 0), halfOfShared("billows", 1)],
    finish: caption,
  });
} finally {
  await browser.close();
  server.close();
}
