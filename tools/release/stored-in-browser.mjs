// What a visitor keeps of a release's page: links, a frame's messages, and the browser's own storage.

import { converse, messageFacts } from "../../tests/releases/programs/page.mjs";

const SMALL = "nx=8&depth=4&neighbours=32&start=lattice";

export const COMMANDS = [
  { command: "watch", frames: true },
  { command: "set", options: { kernel: "C4", compare: { kernel: "O32" }, label: null } },
  { command: "step" },
  { command: "reset" },
  { command: "runUntil", time: 0.01 },
  { command: "report", run: 1 },
  { command: "particles", run: 0 },
  { command: "play" },
  { command: "pause" },
  { command: "runUntil", time: "soon" },
  { command: "seek", time: 0.005 },
  { command: "probe", index: 0, run: 0 },
  { command: "push", push: [0, 0, 0.5, 0, 0.2] },
];

const press = (page, words) => page.locator(`:is(button, label):not(:disabled)::-p-text(${words})`).click();

/** The address that the page writes for each view, once it has taken up `query`. */
async function links(page, site, kernel) {
  const own = encodeURIComponent(kernel.trim());
  const settled = async (query, written) => {
    await page.goto("about:blank");
    await page.goto(`${site}#/${query}`);
    await page.waitForFunction((words) => location.hash.includes(words), {}, written);
    return page.evaluate(() => location.hash);
  };
  const run = await settled(
    `run?problem=sod&${SMALL}&kernel=${own}&vs.method=isph&until=0.02&draw=field&colour=pressure&v=1`,
    "courant",
  );
  const glass = await settled(
    "glass?target=2%2Bcos(2*pi*y)%2F4&particles=300&box=0.5,1,0.5&neighbours=32&v=1",
    "v=1",
  );
  await settled(`kernels?show=C2&kernel=${own}`, "kernel");
  await press(page, "M4");
  await page.waitForFunction(() => location.hash.includes("M4"));
  return {
    run,
    glass,
    kernels: await page.evaluate(() => location.hash),
    reproduce: await settled("reproduce?size=quick&all", "all"),
  };
}

/** In the page: all that it has stored. */
async function dump() {
  const settled = (request) =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const records = [];
  for (const { name: database } of await indexedDB.databases()) {
    const opened = await settled(indexedDB.open(database));
    for (const store of opened.objectStoreNames) {
      const reading = () => opened.transaction(store).objectStore(store);
      for (const key of await settled(reading().getAllKeys()))
        records.push({ database, store, key, value: await settled(reading().get(key)) });
    }
  }
  return { localStorage: { ...localStorage }, indexedDB: records };
}

async function storage(page, site, pathOf) {
  await page.goto(`${site}#/reproduce?size=quick`);
  await page.reload();
  await press(page, "Take a quick look");
  await page.waitForSelector("[data-done]");
  await press(page, "Stop");
  await page.waitForSelector("button::-p-text(Continue)");

  await page.goto(`${site}#/kernels`);
  await (await page.waitForSelector(".kernels-actions input[type=file]")).uploadFile(
    pathOf("blend.kernel.json"),
  );
  await page.waitForFunction(() => localStorage["glassbox.shelf-choice.v1"]);
  await page.goto(`${site}#/kernels?tab=optimise`);
  await (await page.waitForSelector(".kernels-search input[type=file]")).uploadFile(
    pathOf("unfinished.search.json"),
  );
  await press(page, "Resume");
  await page.waitForFunction(() => localStorage["glassbox.search"]?.includes('"done"'));
  await page.click(".masthead button.icon-only");
  return page.evaluate(dump);
}

/** `site` serves the release. `pathOf` finds one of the files stored already. */
export async function storedInBrowser(page, site, pathOf, kernel) {
  await page.goto(`${site}blank.html`);
  const source = `embed.html?problem=gresho&${SMALL}&kernel=C2&until=0.02&paused`;
  const sent = COMMANDS.map((command, at) => ({
    glassbox: 1,
    id: `${at + 1} ${command.command}`,
    ...command,
  }));
  const answered = messageFacts(await page.evaluate(converse, source, sent));
  return {
    "messages.json": { source, sent, answered },
    "links.json": await links(page, site, kernel),
    "browser-storage.json": await storage(page, site, pathOf),
  };
}
