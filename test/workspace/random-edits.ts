// Edits as a person makes them. Each is plain data, with positions that wrap round, so that any sequence applies to any
// project and shrinks well.
import fc from "fast-check";
import { LINES, SAMPLE } from "./sample-project.ts";

export const PATHS = [...Object.keys(SAMPLE), "/moved.qala"];

const TOKEN = /\w+|=>|->|\.\.|[^\w\s]/g;
const WORDS = [...new Set(Object.values(SAMPLE).join().match(/\w+/g))];
const MARKS = [
  "{",
  "}",
  "(",
  ")",
  "[",
  '"',
  "\n",
  "\nfn ",
  "//",
  ",",
  ".",
  "|",
  "?",
  "=",
  "=>",
  "pub ",
  "é",
  "\n=======\n",
  "\n>>>>>>> b\n",
  "\r\n",
  "",
];

const place = fc.noBias(fc.nat(999));
const path = fc.constantFrom(...PATHS);
const kind = (name, fields = {}) => fc.record({ kind: fc.constant(name), ...fields }, { noNullPrototype: true });

const textEdit = fc.oneof(
  kind("replaceToken", { at: place, text: fc.constantFrom(...MARKS) }),
  kind("replaceWord", { at: place, text: fc.constantFrom(...WORDS) }),
  kind("copyWord", { at: place, from: place }),
  kind("type", { at: place, text: fc.constantFrom(...MARKS) }),
  kind("addLine", { at: place, text: fc.constantFrom(...LINES) }),
  kind("addItem", { at: place, text: fc.constantFrom(...LINES) }),
  kind("deleteLine", { at: place }),
  kind("copyLine", { at: place, from: place }),
  kind("moveLine", { at: place, from: place }),
  kind("moveItem", { at: place, from: place }),
  kind("truncate", { at: place }),
);

const change = fc.oneof(
  { arbitrary: kind("editBuffer", { edit: textEdit }), weight: 8 },
  { arbitrary: kind("editDisk", { edit: textEdit }), weight: 3 },
  { arbitrary: kind("undo"), weight: 2 },
  ...["save", "close", "delete", "restore"].map((name) => kind(name)),
  kind("rename", { to: path }),
);

/** A change to one file, then hovers, then the diagnostics of some files in some order. */
export const step = fc.record(
  {
    path,
    change,
    hovers: fc.array(fc.tuple(path, place), { maxLength: 4 }),
    checks: fc.oneof(fc.shuffledSubarray(PATHS, { minLength: PATHS.length }), fc.shuffledSubarray(PATHS)),
  },
  { noNullPrototype: true },
);

/** The span of one match of `pattern`, or the start of a text that has none. */
export function pick(text, pattern, at) {
  const matches = [...text.matchAll(pattern)];
  const match = matches[at % matches.length];
  return match ? { start: match.index, end: match.index + match[0].length } : { start: 0, end: 0 };
}

export const WORD = /[A-Za-z_]\w*/g;
const LINE = /.*\n/g;
const ITEM = /^\w.*\n(?:[ }].*\n)*/gm;

function edited(text, { kind, at, from, text: added }) {
  const replace = (within, { start, end }, by) => within.slice(0, start) + by + within.slice(end);
  const before = (within, pattern, by) => {
    const { start } = pick(within, pattern, at);
    return replace(within, { start, end: start }, by);
  };
  const source = (pattern) => text.slice(pick(text, pattern, from).start, pick(text, pattern, from).end);
  const move = (pattern) => before(replace(text, pick(text, pattern, from), ""), pattern, source(pattern));
  return {
    replaceToken: () => replace(text, pick(text, TOKEN, at), added),
    replaceWord: () => replace(text, pick(text, WORD, at), added),
    copyWord: () => replace(text, pick(text, WORD, at), source(WORD)),
    type: () => before(text, TOKEN, added),
    addLine: () => before(text, LINE, `${added}\n`),
    addItem: () => before(text, ITEM, `${added}\n`),
    deleteLine: () => replace(text, pick(text, LINE, at), ""),
    copyLine: () => before(text, LINE, source(LINE)),
    moveLine: () => move(LINE),
    moveItem: () => move(ITEM),
    truncate: () => text.slice(0, pick(text, TOKEN, at).end),
  }[kind]();
}

/** An editor's view of a project in memory, which passes every change on to its workspace. */
export class Editor {
  #buffers = new Map();
  #undo = [];

  constructor(project) {
    this.project = project;
    this.original = new Map(project.contents);
  }

  /** What a fresh start would find, were everything saved. */
  files() {
    return Object.fromEntries([...this.project.contents, ...this.#buffers]);
  }

  apply(path, change) {
    const { contents, write } = this.project;
    const text = this.files()[path];
    switch (change.kind) {
      case "editBuffer":
        this.#undo.push([path, text ?? ""]);
        return this.#setBuffer(path, edited(text ?? "", change.edit));
      case "undo":
        return this.#undo.length > 0 && this.#setBuffer(...this.#undo.pop());
      case "editDisk":
        return write(path, edited(contents.get(path) ?? "", change.edit));
      case "save":
        return write(path, text);
      case "close":
        return this.#close(path);
      case "delete":
        return write(path, undefined);
      case "restore":
        this.#close(path);
        return write(path, this.original.get(path));
      case "rename":
        this.#close(path);
        write(path, undefined);
        return write(change.to, text);
    }
  }

  #setBuffer(path, text) {
    this.#buffers.set(path, text);
    this.project.workspace.setBuffer(path, text);
  }

  #close(path) {
    this.#buffers.delete(path);
    this.project.workspace.closeBuffer(path);
  }
}
