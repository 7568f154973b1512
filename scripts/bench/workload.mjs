// The benchmark's program, written twice with the same shape: in Qala and in TypeScript.
// A unit is one tagged union, one struct and three functions; each unit calls the one before it.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const qala = {
  id: "qala",
  extension: "qala",
  project: {},
  header: (file, unit) => (file < 0 ? "" : `import { total${unit} } from "./m${file}.qala"\n\n`),
  unit: (i) => `pub type Event${i} =
    | { kind: "click", x: i64, y: i64 }
    | { kind: "key", text: str }
    | { kind: "scroll${i}", delta: i64 }

pub struct Item${i} { id: i64, name: str, tag: str | None }

fn weight${i}(e: Event${i}) -> i64 is pure {
    if e.kind == "click" {
        return e.x + e.y
    }
    if e.kind == "key" {
        return len(e.text)
    }
    return e.delta
}

fn label${i}(item: Item${i}, extra: i64 | str) -> str is pure {
    let mut out = item.name
    if item.tag != None {
        out = out + item.tag
    }
    if extra is str {
        return out + extra
    }
    return "{out}:{extra + item.id}"
}

pub fn total${i}(events: [Event${i}], seed: i64) -> i64 is pure {
    let mut best: i64 | None = None
    let mut acc = seed
    for e in events {
        let w = weight${i}(e)
        if best == None || w > best { best = w }
        acc = acc + w
    }
    let item = Item${i} { id: acc, name: "n", tag: None }
    return len(label${i}(item, item.id)) + ${i ? `total${i - 1}([], acc)` : "0"}
}

`,
};

const typescript = {
  id: "typescript",
  extension: "ts",
  // The smallest standard library that the program needs: the peer's fastest setting.
  project: {
    "tsconfig.json": JSON.stringify({
      compilerOptions: {
        strict: true,
        noEmit: true,
        skipLibCheck: true,
        lib: ["es2015"],
        types: [],
        target: "es2015",
        module: "preserve",
      },
    }),
  },
  header: (file, unit) => (file < 0 ? "" : `import { total${unit} } from "./m${file}";\n\n`),
  unit: (i) => `export type Event${i} =
    | { kind: "click"; x: number; y: number }
    | { kind: "key"; text: string }
    | { kind: "scroll${i}"; delta: number };

export interface Item${i} { id: number; name: string; tag: string | null }

function weight${i}(e: Event${i}): number {
    if (e.kind === "click") {
        return e.x + e.y;
    }
    if (e.kind === "key") {
        return e.text.length;
    }
    return e.delta;
}

function label${i}(item: Item${i}, extra: number | string): string {
    let out = item.name;
    if (item.tag !== null) {
        out = out + item.tag;
    }
    if (typeof extra === "string") {
        return out + extra;
    }
    return \`\${out}:\${extra + item.id}\`;
}

export function total${i}(events: Event${i}[], seed: number): number {
    let best: number | null = null;
    let acc = seed;
    for (const e of events) {
        const w = weight${i}(e);
        if (best === null || w > best) { best = w; }
        acc = acc + w;
    }
    const item: Item${i} = { id: acc, name: "n", tag: null };
    return label${i}(item, item.id).length + ${i ? `total${i - 1}([], acc)` : "0"};
}

`,
};

export const languages = { qala, typescript };

/** 40 lines a unit in Qala and TypeScript. */
export const sizes = {
  script: { files: 1, units: 12 },
  "10k-file": { files: 1, units: 250 },
  "100k-workspace": { files: 200, units: 12 },
};

/** Writes the project into `folder` and returns its last file, which depends on all the others. */
export function writeProject(folder, language, { files, units }) {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(language.project)) writeFileSync(join(folder, name), text);
  let last;
  for (let file = 0; file < files; file++) {
    const first = file * units;
    const body = Array.from({ length: units }, (_, n) => language.unit(first + n)).join("");
    last = { path: join(folder, `m${file}.${language.extension}`), text: language.header(file - 1, first - 1) + body };
    writeFileSync(last.path, last.text);
  }
  return last;
}
