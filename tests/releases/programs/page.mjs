// Uses the element and the routes in a browser. Add to it for a release, and change nothing that is here.

import { shapeOf, valuesOf } from "./facts.mjs";

const SMALL = {
  problem: "gresho",
  nx: 8,
  depth: 4,
  neighbours: 32,
  kernel: "C2",
  start: "lattice",
  paused: "",
};

const VALUES = {
  draw: "particles field",
  colour: "density pressure energy speed vx vy vz vphi smoothing dye viscosity",
  theme: "light dark auto",
  plots: "vphi velocity pressure energy density profile error growth glass conservation none kinetic angular",
  overlay: "exact none",
};

/** Each is laid over `SMALL`. */
const ATTRIBUTES = [
  {
    compare: "kernel=O32&neighbours=40",
    label: "Two vortices",
    range: "0,1",
    loop: "",
    until: 0.5,
    "hide-exact": "",
  },
  { controls: "play step reset draw colour kernel", locked: "reset neighbours" },
  {
    controls: "none",
    kernel: '{"blend":{"C2":0.5,"C4":0.5}}',
    method: "isph",
    smoothing: "density",
    seed: 3,
  },
  {
    problem: "sod",
    left: "1,0,1",
    right: "0.5,0,0.4",
    gamma: 1.4,
    alpha: 2,
    beta: 3,
    courant: 0.2,
    correction: false,
  },
  { problem: "kh", contrast: 3, mach: 0.4, diffusion: 0.1 },
  {
    problem: "glass",
    depth: null,
    target: "slab",
    box: "1,1,0.5",
    particles: 200,
    exponent: 1,
    stages: "local",
  },
  { dimensions: 2, depth: null, nx: 12, viscosity: "switch", zoom: "4,0.2,0", probe: "0.2,0" },
  { problem: "formula", depth: null, density: "1+x*x", vx: "y", pushes: "[[0,0,0,1,0,0.2]]" },
  { color: "dye", until: 2, unstirred: 1, measure: "e0", slider: "alpha=0..2:0.5&method=gdsph,isph" },
  ...Object.entries(VALUES).flatMap(([name, values]) =>
    values.split(" ").map((value) => ({ [name]: value })),
  ),
];

const EVENTS =
  "glassbox-ready glassbox-frame glassbox-play glassbox-pause glassbox-end glassbox-change glassbox-error";

const VIEWS = [
  { width: 32, height: 32, style: "field", quantity: "vphi", slice: 0.1, range: [0, 1] },
  ...["x", "y", "z"].map((axis) => ({ width: 32, height: 32, style: "particles", axis })),
  ...["viridis", "inferno", "cividis", "diverging"].map((colours) => ({ width: 32, height: 32, colours })),
];

/** In the page: puts one element there, with these attributes. */
function place(attributes) {
  document.querySelector("glassbox-sim")?.remove();
  window.sim = document.createElement("glassbox-sim");
  for (const [name, value] of Object.entries(attributes)) if (value !== null) sim.setAttribute(name, value);
  document.body.append(sim);
}

/** In the page: what a reader and a script then find. A refused attribute makes it reject. */
async function observe() {
  await sim.report();
  await new Promise(requestAnimationFrame);
  const all = (selector) => [...sim.shadowRoot.querySelectorAll(selector)];
  const control = (one) =>
    `${one.dataset.control ?? one.name} is ${one.hidden ? "hidden" : one.disabled ? "locked" : "offered"}`;
  const controls = ["play", "step", "reset", "draw", "colour"].map((name) => `[data-control=${name}]`);
  const found = [
    `is named ${all("[part=frame]")[0].ariaLabel}`,
    `playing=${sim.playing}`,
    ...all(`${controls}, [part=setup] [name]`).map(control),
  ];
  return { found, configs: sim.configs };
}

async function attributes(facts, page) {
  for (const given of ATTRIBUTES) {
    await page.evaluate(place, { ...SMALL, ...given });
    const { found, configs } = await page.evaluate(observe);
    const names = Object.keys(given);
    const isGiven = ([key]) => names.includes(key) || given.compare?.includes(key);
    const read = configs.flatMap((config) =>
      valuesOf(Object.fromEntries(Object.entries(config).filter(isGiven))),
    );
    const aboutControls = names.includes("controls") || names.includes("label");
    facts[`element with ${valuesOf(given).join(" ")}`] = [
      `${configs.length} runs`,
      ...read,
      ...(aboutControls ? found : []),
    ];
  }
}

/** In the page: calls each method, and brings about each event. */
async function operate(events) {
  const details = {};
  const next = (name) => new Promise((resolve) => document.addEventListener(name, resolve, { once: true }));
  for (const name of events)
    document.addEventListener(name, ({ detail }) => Object.assign(details, { [name]: detail }));
  await sim.step();
  await sim.reset();
  await sim.runUntil(0.01);
  await sim.seek(0.005);
  const probed = await sim.probe(0, 0);
  const [report, particles] = [await sim.report(0), await sim.particles(0)];
  const ended = next("glassbox-end");
  sim.play();
  await ended;
  sim.pause();
  const colour = sim.shadowRoot.querySelector("[data-control=colour]");
  colour.value = "density";
  colour.dispatchEvent(new Event("change"));
  await sim.push(0, 0, 0.5, 0, 0.2);
  const refused = next("glassbox-error");
  sim.setAttribute("nx", "many");
  await refused;
  const css = sim.shadowRoot.adoptedStyleSheets.flatMap((sheet) =>
    [...sheet.cssRules].map((rule) => rule.cssText),
  );
  return {
    details,
    report,
    probed: Object.keys(probed),
    columns: Object.entries(particles).map(([name, values]) => `${name}:${values.constructor.name}`),
    parts: [...sim.shadowRoot.querySelectorAll("[part]")].flatMap(({ part }) => [...part]),
    variables: [...new Set(css.join().match(/--glassbox-[\w-]+/g))],
  };
}

async function element(facts, page) {
  await page.evaluate(place, { ...SMALL, until: 0.02, controls: "colour" });
  const { details, report, probed, columns, parts, variables } = await page.evaluate(
    operate,
    EVENTS.split(" "),
  );
  for (const [name, detail] of Object.entries(details)) {
    // Whether there is a sample yet depends on the moment.
    const settled = name === "glassbox-end" ? () => true : (fact) => !fact.includes(".sample.");
    facts[`event ${name}`] = shapeOf(detail).filter(settled);
  }
  Object.assign(facts, {
    "element.report": shapeOf(report),
    "element.probe": probed,
    "element.particles": columns,
    parts,
    "CSS variables": variables,
  });
}

/** In the page: what the three companion elements make of their attributes. A refused one is announced. */
async function companions() {
  const refused = new Promise((_, reject) =>
    document.addEventListener("glassbox-error", ({ detail }) => reject(new Error(detail.message))),
  );
  document.body.innerHTML = `
    <glassbox-kernels kernels="M4, C2" dimensions="2" plots="kernel derivative transform" controls="kernel dimensions"
      label="Two kernels" theme="dark"></glassbox-kernels>
    <glassbox-question answer="1..2" unit="apples"><p>How many?</p><p slot="explanation">So many.</p></glassbox-question>
    <glassbox-sweep problem="wave" dimensions="2" selfweight="1" vary="nx=8,10&kernel=C2,C4" seeds="1" until="0.01"
      measure="l1" paused></glassbox-sweep>`;
  const [kernels, question, sweep] = document.body.children;
  const shown = async (element, words) => {
    while (!element.shadowRoot.textContent.includes(words)) await new Promise(requestAnimationFrame);
    return `${element.localName} shows ${words}`;
  };
  const all = Promise.all([sweep.results(), shown(kernels, "M4"), shown(question, "apples")]);
  return Promise.race([refused, all]);
}

/** In the page: a picture and its legend for each view. */
async function render({ paused: _, ...config }, views) {
  const engine = await glassbox.createEngine({ threads: 1 });
  const run = await engine.create(config);
  const pictures = await Promise.all(views.map((view) => run.render(view)));
  await engine.dispose();
  return pictures.map(({ image, legend }) => ({ legend, [image.constructor.name]: image.width }));
}

/** `page` is an empty one, on which `window.glassbox` is the library. */
export async function elementFacts(page) {
  const facts = { "sim.render": shapeOf(await page.evaluate(render, SMALL, VIEWS)) };
  await page.evaluate(() => Object.assign(glassbox.GlassboxSim.engineOptions, { threads: 1, lite: false }));
  await attributes(facts, page);
  await element(facts, page);
  const [results, ...shown] = await page.evaluate(companions);
  facts.companions = [...shown, `${results.rows.length} rows`, ...Object.keys(results)];
  return facts;
}

/** The views that the app on `page` lists, and that open. */
export async function routeFacts(page) {
  await page.waitForSelector("nav a");
  const links = await page.$$eval("nav a", (all) =>
    all.map((link) => link.getAttribute("href").split("?")[0]),
  );
  const opened = [];
  for (const link of links.filter((href) => href.startsWith("#/"))) {
    await page.evaluate((hash) => location.assign(hash), link);
    await page.waitForSelector(`[data-view=${link.slice(2)}]:not([aria-busy]) *`);
    if (!(await page.$("[role=alert]:not([hidden])"))) opened.push(link);
  }
  return { routes: [...opened, ...links.filter((href) => !href.startsWith("#/"))] };
}

/** In the page: frames `source`, posts each message to it in turn, and gives the answers and the events. */
export async function converse(source, messages) {
  const frame = Object.assign(document.createElement("iframe"), { src: source, width: 600, height: 600 });
  const events = {};
  const hear = (wanted) =>
    new Promise((resolve) => addEventListener("message", ({ data }) => wanted(data) && resolve(data)));
  addEventListener("message", ({ data }) => data.event && Object.assign(events, { [data.event]: data }));
  const ready = hear(({ event }) => event === "ready");
  document.body.append(frame);
  await ready;
  const answers = [];
  for (const message of messages) {
    const answer = hear(({ id }) => id === message.id);
    const ended = message.command === "play" && hear(({ event }) => event === "end");
    frame.contentWindow.postMessage(message, "*");
    answers.push(await answer);
    await ended;
  }
  // A typed array would not survive the way out of the page.
  const plain = (_, value) => (ArrayBuffer.isView(value) ? [value[0]] : value);
  return JSON.parse(JSON.stringify({ answers, events }, plain));
}

export function messageFacts({ answers, events }) {
  const answered = answers.map((answer) => [
    `answer ${answer.id}`,
    [`version ${answer.glassbox}`, ...Object.keys(answer), ...shapeOf(answer)],
  ]);
  return {
    ...Object.fromEntries(answered),
    events: Object.keys(events).sort(),
    resize: shapeOf(events.resize),
  };
}
