import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/**
 * The folder that `name` resolves to from `folder`. `require.resolve` cannot say, as `exports` hides package.json.
 * @type {(folder: string, name: string) => string}
 */
function locate(folder, name) {
  const candidate = join(folder, "node_modules", name);
  if (existsSync(candidate)) return candidate;
  if (dirname(folder) === folder) throw new Error(`${name} is not installed`);
  return locate(dirname(folder), name);
}

/**
 * The licence texts of the named packages and all they depend on, which have to travel with their bundled code.
 * @type {(root: string, names: string[]) => string}
 */
export function licenceNotices(root, names) {
  const folders = new Set(names.map((name) => locate(root, name)));
  const notices = new Set();
  for (const folder of folders) {
    const {
      name,
      version,
      license,
      dependencies = {},
    } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    for (const dependency of Object.keys(dependencies)) folders.add(locate(folder, dependency));
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)/i.test(file));
    const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
    notices.add([`======== ${name} ${version} (${license})`, ...texts].join("\n\n"));
  }
  return `${[...notices].sort().join("\n\n")}\n`;
}
