// The way to the project's source: its repository where the build knows of one, and otherwise an archive in the site.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { zipSync } from "fflate";

const { GITHUB_SERVER_URL, GITHUB_REPOSITORY, GLASSBOX_SOURCE_URL } = process.env;
const REPOSITORY =
  GLASSBOX_SOURCE_URL ||
  (GITHUB_SERVER_URL && GITHUB_REPOSITORY && `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}`);

export const SOURCE_ARCHIVE = "glassbox-source.zip";

/** `root` leads from the page to the site's root. */
export const sourceAddress = (root) => REPOSITORY || root + SOURCE_ARCHIVE;

const HIDDEN_AND_NOT_OURS = /^\.(?!cargo$|ci$|git\w)/;

/** The archive has no history, so a build from it takes whatever .gitignore does not name. */
function filesWithoutGit() {
  const ignored = readFileSync(".gitignore", "utf8")
    .split(/\r?\n/)
    .map((line) => line.replace(/^\/|\/$/g, ""));
  const walk = (path) => {
    const name = path.split("/").pop();
    const patterns = [path, name, name.replace(/.*\./, "*.")];
    if (HIDDEN_AND_NOT_OURS.test(name) || patterns.some((one) => ignored.includes(one))) return [];
    return statSync(path).isDirectory()
      ? readdirSync(path).flatMap((next) => walk(`${path}/${next}`))
      : [path];
  };
  return readdirSync(".").flatMap(walk);
}

const trackedFiles = () => execFileSync("git", ["ls-files", "-z"], { encoding: "utf8" }).split("\0");

export function bundleSource() {
  if (REPOSITORY) return;
  const files = existsSync(".git") ? trackedFiles() : filesWithoutGit();
  const entries = files.flatMap((file) => {
    const status = statSync(file, { throwIfNoEntry: false });
    // Unix modes, so that build.sh can still be run.
    return status?.isFile()
      ? [[`glassbox/${file}`, [readFileSync(file), { os: 3, attrs: status.mode << 16 }]]]
      : [];
  });
  writeFileSync(`dist/${SOURCE_ARCHIVE}`, zipSync(Object.fromEntries(entries), { level: 3 }));
}
