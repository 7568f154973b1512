// The functions that have effects. Code that is evaluated while checking gets to one only past an error about those.
import { isTypeSymbol, type FileScope } from "../../checker/symbols.ts";
import type { Budget } from "../budget.ts";
import { abandon, Exit, Fault } from "../faults.ts";
import { dictionary, elements, flag, int, text } from "../kinds.ts";
import { errOf, Fields, listOf, NOTHING, okOf, optionOf, type Callable, type Value } from "../values.ts";
import type { World } from "../world.ts";

export function mutatingFunctions(budget: Budget, world: World | undefined): Record<string, Callable> {
  if (!world) return { push: abandon, pop: abandon, remove: abandon };
  return {
    push(_, list, value) {
      const items = elements(list);
      budget.allow(items.length + 1);
      items.push(value);
      return null;
    },
    pop: (_, list) => optionOf(elements(list).pop()),
    remove(_, d, key) {
      const value = dictionary(d).get(key);
      dictionary(d).delete(key);
      return value === undefined ? NOTHING : value;
    },
  };
}

export function effectFunctions(given: World | undefined, prelude: FileScope): Record<string, Callable> {
  const world = (): World => given ?? abandon();
  const panic = (message: string): never => {
    world();
    throw new Fault(message);
  };
  const openFiles = new WeakMap<object, string>();
  const read = (path: string): Value => {
    const content = world().readFile(path);
    return "text" in content ? okOf(content.text) : errOf(`cannot read ${path}: ${content.problem}`);
  };
  return {
    print: (_, words) => (world().print(text(words)), null),
    println: (_, line) => (world().print(`${text(line)}\n`), null),
    eprintln: (_, line) => (world().printError(`${text(line)}\n`), null),
    args: () => listOf([...world().args]),
    env: (_, name) => optionOf(world().env(text(name))),
    read_line: () => optionOf(world().readLine()),
    read_file: (_, path) => read(text(path)),
    write_file(_, path, content) {
      const problem = world().writeFile(text(path), text(content));
      return problem === undefined ? okOf(null) : errOf(`cannot write ${text(path)}: ${problem}`);
    },
    open(_, path) {
      const struct = prelude.lookup("FileHandle");
      const handle = new Fields(isTypeSymbol(struct) ? struct.declaration() : undefined, [], []);
      openFiles.set(handle, text(path));
      return handle;
    },
    read_all(_, handle) {
      const path = handle instanceof Fields ? openFiles.get(handle) : undefined;
      return path === undefined ? errOf("the file has been closed") : read(path);
    },
    close: (_, handle) => (handle instanceof Fields && openFiles.delete(handle), null),
    exit(_, status) {
      if (!given || int(status) < 0 || int(status) > 255) panic(`an exit status is from 0 to 255, not ${status}`);
      throw new Exit(Number(status));
    },
    assert(_, test) {
      return flag(test) ? null : panic("assertion failed");
    },
    fail: (_, message) => panic(text(message)),
  };
}
