// Safari's engine, as WebKitGTK. Puppeteer cannot drive it, so this speaks the little WebDriver that is needed.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { executableOf } from "./browsers.mjs";
import { defer, PATIENCE_MS, until } from "./index.mjs";

/** Starts a program that ends with the test, and its children with it. */
async function start(t, command, words, options) {
  const child = spawn(command, words, { stdio: "ignore", detached: true, ...options });
  await once(child, "spawn");
  const exited = once(child, "exit");
  defer(t, () => {
    if (child.exitCode === null) process.kill(-child.pid);
    return exited;
  });
  return child;
}

async function virtualScreen(t) {
  const words = "-displayfd 1 -nolisten tcp -noreset -screen 0 1280x900x24".split(" ");
  const { stdout } = await start(t, "Xvfb", words, { stdio: ["ignore", "pipe", "ignore"] });
  // It dies if the pipe closes before it has written the whole line.
  for await (const number of createInterface(stdout)) return `:${number}`;
  throw new Error("Xvfb ended without opening a screen");
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A new WebKit window. Unlike Safari, WebKitGTK has a SharedArrayBuffer only if `sharedMemory` asks for one. */
export async function openWebKit(t, { sharedMemory }) {
  const env = {
    ...process.env,
    DISPLAY: await virtualScreen(t),
    GDK_BACKEND: "x11",
    WEBKIT_DISABLE_COMPOSITING_MODE: "1",
  };
  if (sharedMemory) env.JSC_useSharedArrayBuffer = "1";
  const port = await freePort();
  await start(t, executableOf("webkit"), [`--port=${port}`], { env });

  async function ask(path, body, method = body ? "POST" : "GET") {
    const request = { method, body: JSON.stringify(body), signal: AbortSignal.timeout(PATIENCE_MS) };
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, request);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  }

  await until(() => ask("status").catch(() => false));
  const { sessionId } = await ask("session", {
    capabilities: { alwaysMatch: { timeouts: { script: PATIENCE_MS } } },
  });
  const session = `session/${sessionId}`;
  defer(t, () => ask(session, undefined, "DELETE"));
  const evaluate = (action, ...args) =>
    ask(`${session}/execute/sync`, { script: `return (${action})(...arguments)`, args });
  return {
    goto: (url) => ask(`${session}/url`, { url }),
    /** Runs `action` in the page, and awaits what it gives. */
    evaluate,
    waitFor: (condition, ...args) => until(() => evaluate(condition, ...args)),
  };
}
