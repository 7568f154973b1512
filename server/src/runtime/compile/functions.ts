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
  const body = root.kind === "script" ? root.body : root;
  return routine(code, root, symbol?.name ?? "the script", [], () => expression(code, body));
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
  const run = routine(code, node, name, params, () => code.guarding(node, body), true);
  return code.mode.isObserved ? code.temporary(code.observerCall("function", node, run)) : run;
}

/** As a fault passes each function, that adds the place at which it stands, so a call keeps no record of its own. */
function routine(code: Code, node: Root, name: string, params: Js[], body: () => Js, isCall = false): Js {
  return code.closure({ name, isScript: node.kind === "script", start: node.start }, [DEPTH, ...params], () => {
    code.line(`if (${DEPTH} > ${code.mode.maxDepth}) ${BUDGET}.overflow();`);
    if (isCall) code.step();
    code.line("let at = -1;");
    const handler = `catch (thrown) { throw ${op("traced", "thrown", "sites[at]")}; }`;
    code.block("try", () => code.line(`return ${body()};`), handler);
  });
}
