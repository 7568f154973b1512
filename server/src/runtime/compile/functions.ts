import type { FunctionItem, Lambda } from "../../syntax/ast.ts";
import { VOID } from "../../types/constructors.ts";
import { soleMember } from "../../types/members.ts";
import type { Type } from "../../types/type.ts";
import type { Root } from "../source.ts";
import { BUDGET, DEPTH, op, VOID_VALUE, type Code, type Js } from "./code.ts";
import { expression } from "./expressions.ts";
import { variableOf } from "./variables.ts";

export function compileRoot(code: Code, root: Root): Js {
  const { symbol } = code.source;
  if (root.kind === "function") {
    const name = root.owner ? `${root.owner.text}.${root.name.text}` : root.name.text;
    return compileFunction(code, root, name, symbol?.signature().type.result);
  }
  const isScript = root.kind === "script";
  return routine(code, symbol?.name ?? "the script", [], isScript, () => expression(code, isScript ? root.body : root));
}

export function compileLambda(code: Code, node: Lambda): Js {
  const type = code.typeOf(node);
  const name = code.frame.name.startsWith("a lambda") ? code.frame.name : `a lambda in ${code.frame.name}`;
  return compileFunction(code, node, name, type.kind === "function" ? type.result : undefined);
}

function compileFunction(code: Code, node: FunctionItem | Lambda, name: string, result: Type | undefined): Js {
  const params = node.params.map((param) => {
    const local = code.localOf(param.name);
    return local ? variableOf(local) : code.fresh();
  });
  const body = (): Js => {
    node.params.forEach(({ defaultValue }, index) => {
      if (!defaultValue) return;
      code.block(`if (${params[index]} === undefined)`, () =>
        code.line(`${params[index]} = ${expression(code, defaultValue)};`),
      );
    });
    const value = node.body ? expression(code, node.body) : code.abandon();
    // Where `void` is expected, the value is dropped.
    return result && soleMember(result) === VOID ? VOID_VALUE : value;
  };
  const run = routine(code, name, params, false, () => code.guarding(node, body), true);
  return code.mode.isObserved ? code.temporary(code.observerCall("function", node, run)) : run;
}

/** As a fault passes each function, that adds the place at which it stands, so a call keeps no record of its own. */
function routine(code: Code, name: string, params: Js[], isScript: boolean, body: () => Js, isCall = false): Js {
  const outer = code.frame;
  const run = code.fresh();
  code.frame = { name, isScript, pending: [], loop: undefined };
  code.block(`const ${run} = (${[DEPTH, ...params]}) =>`, () => {
    code.line(`if (${DEPTH} > ${code.mode.maxDepth}) ${BUDGET}.overflow();`);
    if (isCall) code.step();
    code.line("let at = -1;");
    code.block("try", () => code.line(`return ${body()};`));
    code.block("catch (thrown)", () => code.line(`throw ${op("traced", "thrown", "sites[at]")};`));
  });
  code.line(";");
  code.frame = outer;
  return run;
}
