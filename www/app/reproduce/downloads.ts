import { exportResults, type Results } from "../../api/index.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { download } from "../../ui/index.ts";

const stemOf = ({ size, viscosity }: Results): string =>
  `reproduction-${size}${viscosity ? `-${viscosity}` : ""}`;

/** The checks are passed in, because the results gain their own only when a run ends. */
export function saveJson(results: Results, checks: Results["checks"], stem = stemOf(results)): void {
  const judged = checks.filter(({ verdict }) => verdict !== "pending");
  download(`${stem}.json`, `${JSON.stringify({ ...results, checks: judged })}\n`, "application/json");
}

export async function saveFile(results: Results, name: string, stem = stemOf(results)): Promise<void> {
  const file = (await exportResults(await sharedEngine(), results)).find((one) => one.name === name);
  if (!file) throw new Error("None of its cells has finished yet.");
  download(`${stem}-${name}`, file.text, name.endsWith(".svg") ? "image/svg+xml" : "text/csv");
}

/** Every figure, with the numbers behind them. */
export async function saveFigures(results: Results, stem = stemOf(results)): Promise<void> {
  const [files, { strToU8, zipSync }] = await Promise.all([
    exportResults(await sharedEngine(), results),
    import("fflate"),
  ]);
  const entries = Object.fromEntries(files.map(({ name, text }) => [name, strToU8(text)]));
  download(`${stem}.zip`, zipSync(entries) as Uint8Array<ArrayBuffer>, "application/zip");
}
