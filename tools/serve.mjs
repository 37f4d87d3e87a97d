// Serves dist/ with the headers that give the page threads.

import { fileURLToPath } from "node:url";
import { ISOLATION_HEADERS, serveStatic } from "./static-server.mjs";

const DEFAULT_PORT = 8080;
const asked = process.argv[2] ?? process.env.PORT;
const root = fileURLToPath(new URL("../dist", import.meta.url));
const listen = (port) => serveStatic({ root, port, headers: ISOLATION_HEADERS });

try {
  const { url } = await listen(Number(asked ?? DEFAULT_PORT)).catch((error) => {
    if (asked === undefined && error.code === "EADDRINUSE") return listen(0);
    throw error;
  });
  console.log(`Glassbox is at ${url} (Ctrl+C stops it)`);
} catch (error) {
  console.error(`Cannot serve on port ${asked ?? DEFAULT_PORT}: ${error.message}`);
  process.exit(1);
}
