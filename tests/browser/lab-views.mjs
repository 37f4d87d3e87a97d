// Ways to drive the Kernels, Glass and Inspect views, for the tests of them.

import { openPage, serve } from "./harness/index.mjs";
import { click } from "./run-view.mjs";

export async function openView(t, hash, options) {
  const server = await serve(t, { isolated: true });
  return openPage(t, `${server.url}#/${hash}`, options);
}

/** Drops files, given as { name: text or bytes }, on the page. */
export function drop(page, files) {
  const plain = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
  return page.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of files) {
      const type = name.endsWith(".png") ? "image/png" : "";
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name, { type }));
    }
    // Firefox empties a dataTransfer that is given to the constructor.
    const event = Object.assign(new Event("drop", { bubbles: true, cancelable: true }), { dataTransfer });
    document.body.dispatchEvent(event);
  }, plain);
}

/** Presses an export button and gives the bytes of its download. */
export async function saved(page, format) {
  const bytes = await page.$eval(`[data-format=${format}]`, async (button) => {
    const blob = await new Promise((resolve, reject) => {
      const panel = button.closest(".panel");
      const watcher = new MutationObserver(() => {
        if (panel.textContent.includes("Not saved")) reject(new Error(panel.textContent));
      });
      watcher.observe(panel, { childList: true, subtree: true });
      URL.createObjectURL = resolve;
      HTMLAnchorElement.prototype.click = () => {};
      button.click();
    });
    return [...new Uint8Array(await blob.arrayBuffer())];
  });
  return Uint8Array.from(bytes);
}

/** Evenly spread but irregular points in [0, 1). */
export function scatteredRows(count) {
  const row = (at) => [2, 3, 5].map((root) => ((at * at * Math.sqrt(root)) % 1).toFixed(6));
  return Array.from({ length: count }, (_, at) => row(at + 1));
}

/** Waits until the words are on screen. Hidden text does not count. */
export async function see(page, words, selector = "main") {
  const shows = (selector, words) =>
    [...document.querySelectorAll(selector)].some(
      // biome-ignore lint/performance/useDomNodeTextContent: only the rendered text leaves out what is hidden.
      (element) => element.checkVisibility() && element.innerText.includes(words),
    );
  await page.waitForFunction(shows, { polling: 50 }, selector, words).catch((cause) => {
    throw new Error(`“${words}” never showed in ${selector}`, { cause });
  });
}

/** Waits until a control that is on screen holds this value. */
export async function seeValue(page, selector, value) {
  const holds = (selector, value) =>
    [...document.querySelectorAll(selector)].some(
      (control) => control.checkVisibility() && control.value === value,
    );
  await page.waitForFunction(holds, { polling: 50 }, selector, value).catch((cause) => {
    throw new Error(`${selector} never held “${value}”`, { cause });
  });
}

/** Types over a control's text, and leaves the focus in it with the edit not yet applied. */
export async function typeOver(page, selector, text) {
  const control = await page.waitForSelector(selector, { visible: true });
  await control.evaluate((control) => control.focus() ?? control.select());
  await page.keyboard.sendCharacter(text);
}

/** Visits another view, and comes back with the browser's Back button. */
export async function leaveAndReturn(page, other = "reproduce") {
  await click(page, `nav a[href="#/${other}"]`);
  await page.waitForSelector(`[data-view=${other}] h1`);
  await page.goBack();
  await page.waitForSelector(`[data-view=${other}]`, { hidden: true });
}
