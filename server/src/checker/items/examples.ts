import type { Item } from "../../syntax/ast.ts";
import { examplesOf } from "../../syntax/examples.ts";
import { BOOL } from "../../types/constructors.ts";
import { PURE } from "../../types/effects.ts";
import { strict } from "../body/context.ts";
import { BodyChecker } from "../body/passes.ts";
import type { Contract } from "../costs.ts";
import type { Findings } from "../findings.ts";
import { Resolver } from "../resolver.ts";
import type { FileScope } from "../symbols.ts";

/** Checks the examples in an item's documentation, in the scope of its file, and gives what is to be evaluated. */
export function checkExamples(item: Item, file: FileScope, findings: Findings): Contract[] {
  return examplesOf(item).flatMap((example) => {
    const { details, problems } = findings;
    const [own, before] = [details?.body, problems.length];
    const { context } = new BodyChecker(example, example.node, new Resolver(file, findings)).check({
      want: strict(BOOL),
    });
    const expr = example.node.value;
    if (details?.body) details.examples.push({ expr, body: details.body });
    if (details) details.body = own;
    const [error] = example.errors;
    const whole: Contract = {
      owner: { kind: "example", name: "" },
      written: PURE,
      sites: context.frame.sites,
      evaluated: expr,
    };
    if (!error) return [whole, ...context.contracts];
    problems.length = before;
    findings.report(error.span, { code: error.code, message: error.message });
    return [];
  });
}
