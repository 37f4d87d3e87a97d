// A static file server on the loopback address, for `./build.sh serve` and the tests.

import { once } from "node:events";
import { readFile, stat } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve, sep } from "node:path";

export const ISOLATION_HEADERS = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

const TYPES = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".jpg": "image/jpeg",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webp": "image/webp",
  ".woff2": "font/woff2",
};

const NOT_FOUND = { status: 404, body: "Not found" };

async function fromDisk(root, path) {
  const file = join(root, decodeURIComponent(path));
  if (!(file + sep).startsWith(root + sep)) return NOT_FOUND;
  if (!(await stat(file)).isDirectory()) return { body: await readFile(file) };
  if (path.endsWith("/")) return { body: await readFile(join(file, "index.html")) };
  return { status: 301, headers: { Location: `./${path.split("/").pop()}/` } };
}

/**
 * Serves the folder `root` under the path `base`. `routes` maps a path below `base` to a reply that replaces the
 * file: text, `{ status, headers, body }`, or a function that gives one (or nothing, for the file after all).
 */
export async function serveStatic({ root, port = 0, base = "/", headers = {}, routes = {} }) {
  const requests = [];

  async function replyTo(pathname) {
    if (!pathname.startsWith(base)) return pathname === "/favicon.ico" ? { status: 204 } : NOT_FOUND;
    const path = pathname.slice(base.length);
    requests.push(path);
    const route = Object.hasOwn(routes, path) ? routes[path] : undefined;
    const reply = typeof route === "function" ? await route() : route;
    if (reply !== undefined) return typeof reply === "string" ? { body: reply } : reply;
    return fromDisk(resolve(root), `/${path}`).catch(() =>
      path === "favicon.ico" ? { status: 204 } : NOT_FOUND,
    );
  }

  const server = createServer(async (request, response) => {
    const pathname = request.url.split("?")[0];
    const reply = await replyTo(pathname);
    response.writeHead(reply.status ?? 200, {
      "Content-Type": TYPES[extname(pathname) || ".html"] ?? "application/octet-stream",
      "Cache-Control": "no-cache",
      ...headers,
      ...reply.headers,
    });
    response.end(reply.body);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");

  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    requests,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
