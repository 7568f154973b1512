import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const NOTICES = "THIRD-PARTY-NOTICES.txt";

/**
 * The licence texts of every package that has code in these bundles, which have to travel with that code.
 * @param {string} root The folder that esbuild worked in.
 * @param {import("esbuild").Metafile[]} metafiles
 */
export function licenceNotices(root, metafiles) {
  const folders = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = new Set([...new Set(folders)].map((folder) => noticeOf(resolve(root, folder))));
  return `${[...notices].sort().join("\n\n")}\n`;
}

/** A package may hold others' code too, and then has their notices beside its own licence. */
function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|third-?party)/i.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it`);
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`======== ${name} ${version} (${license})`, ...texts].join("\n\n");
}
