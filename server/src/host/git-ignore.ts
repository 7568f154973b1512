import { existsSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import type { Ignore } from "ignore";
import { decode } from "./decode.ts";
import { ancestry } from "./paths.ts";

export const IGNORE_NAME = ".gitignore";

interface Layer {
  /** The folder of the file, with a separator at its end. */
  readonly home: string;
  readonly rules: Ignore;
}

/** The `.gitignore` files that apply within one folder. */
export class GitIgnore {
  static readonly NONE = new GitIgnore([]);

  /** Innermost first. */
  private constructor(private readonly layers: readonly Layer[]) {}

  /**
   * Those of the folders above `start`, as far as the root of its repository. Whoever asks for an ignored folder
   * wants it, so a file that ignores `start` does not apply.
   */
  static above(start: string, onRead?: (path: string) => void): GitIgnore {
    const folders = ancestry(start);
    const top = folders.findIndex((folder) => existsSync(join(folder, ".git")));
    const layers = folders.slice(1, top + 1).flatMap((folder) => {
      onRead?.(join(folder, IGNORE_NAME));
      return readLayer(folder);
    });
    return new GitIgnore(layers.filter((layer) => !layer.rules.ignores(relativeTo(layer, start, true))));
  }

  ignores(path: string, isFolder: boolean): boolean {
    for (const layer of this.layers) {
      const { ignored, unignored } = layer.rules.test(relativeTo(layer, path, isFolder));
      if (ignored || unignored) return ignored;
    }
    return false;
  }

  /** For a folder that is not ignored. Another repository starts afresh. */
  inside(folder: string, has: (name: string) => boolean): GitIgnore {
    const outer = has(".git") ? [] : this.layers.map((layer) => admitting(layer, folder));
    return new GitIgnore([...(has(IGNORE_NAME) ? readLayer(folder) : []), ...outer]);
  }
}

/** An inner file has overruled this one about the folder, which must then not be held against what is in it. */
function admitting(layer: Layer, folder: string): Layer {
  const relative = relativeTo(layer, folder, true);
  if (!layer.rules.ignores(relative)) return layer;
  const exception = `!/${relative.replace(/[\\*?[\]]/g, "\\$&")}`;
  return { home: layer.home, rules: noRules().add(layer.rules).add(exception) };
}

function relativeTo({ home }: Layer, path: string, isFolder: boolean): string {
  return path.slice(home.length).replaceAll(sep, "/") + (isFolder ? "/" : "");
}

/** Git takes the file as bytes, so a comment in a legacy code page must not cost the rules. */
function readLayer(folder: string): Layer[] {
  const path = join(folder, IGNORE_NAME);
  try {
    if (!statSync(path).isFile()) return [];
    const bytes = readFileSync(path);
    const content = decode(bytes);
    return [{ home: join(folder, sep), rules: noRules().add("text" in content ? content.text : bytes.toString()) }];
  } catch {
    return [];
  }
}

function noRules(): Ignore {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- A folder without such a file never loads it.
  const ignore: typeof import("ignore") = require("ignore");
  // As git sets itself up on each system's usual disk.
  return ignore({
    ignorecase: process.platform === "win32" || process.platform === "darwin",
    allowRelativePaths: true,
  });
}
