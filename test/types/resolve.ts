import { expect } from "vitest";
import { display } from "../../server/src/types/display.ts";
import { withFreshCaches } from "../../server/src/types/scoped-cache.ts";
import { isSubtype } from "../../server/src/types/subtype.ts";
import { MAIN, projectOf } from "../support/project.ts";
import { DECLARATIONS, TYPE_PARAMS } from "./random-types.ts";

const { workspace } = projectOf("");

/** The types that a family's texts stand for. They can be used until the next call. */
export function resolve({ types, aliases }) {
  const params = types.map((type, index) => `p${index}: ${type}`).join(", ");
  workspace.setBuffer(MAIN, `${DECLARATIONS}${aliases}\nfn probe${TYPE_PARAMS}(${params}) {}\n`);
  const errors = workspace.diagnostics(MAIN).filter(({ severity }) => severity === "error");
  if (errors.length > 0) expect.fail(`${errors[0].message}, in ${params}`);
  return workspace.module(MAIN).lookup("probe").signature().type.params;
}

/** Makes a law about types into a property of a family, with the solver's caches to itself. */
export const law = (check) => (family) => {
  const types = resolve(family);
  return withFreshCaches(() => check(...types));
};

export const show = (type) => display(type, Infinity);

export function expectFits(source, target) {
  if (!isSubtype(source, target)) expect.fail(`${show(source)}  does not fit  ${show(target)}`);
}

export function expectEquivalent(a, b) {
  expectFits(a, b);
  expectFits(b, a);
}
