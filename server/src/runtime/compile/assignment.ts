// Indices are evaluated first, then the value. The target is read only then, and rebuilt from the inside out, as far as
// the innermost list or dictionary, which is changed in place.
import type { Assign, Index, Member } from "../../syntax/ast.ts";
import { linksOf, ungrouped } from "../../syntax/chains.ts";
import { BUDGET, op, type Code, type Js } from "./code.ts";
import { expression, fieldSite, isPosition, part } from "./expressions.ts";
import { arithmetic } from "./operators.ts";
import { disown, ownershipOf, variableOf } from "./variables.ts";

interface Hop {
  readonly link: Member | Index;
  readonly key: Js;
}

export function assignment(code: Code, node: Assign): void {
  const all = linksOf(ungrouped(node.target));
  const start = all.findLastIndex(({ kind }) => kind !== "member" && kind !== "index");
  const root = all[start] ?? node.target;
  const local = root.kind === "name" ? code.localOf(root) : undefined;
  const base = local ? variableOf(local) : expression(code, root);
  const hops = all.slice(start + 1).flatMap((link): Hop[] => {
    if (link.kind === "index") return [{ link, key: expression(code, link.index) }];
    return link.kind === "member" ? [{ link, key: "" }] : [];
  });
  let value = expression(code, node.value);

  const read = ({ link, key }: Hop, owner: Js): Js =>
    link.kind === "member" ? part(code, link, owner) : code.attempt(link, op("entry", BUDGET, owner, key));
  const owners = [base];
  for (const hop of node.operator ? hops : hops.slice(0, -1)) owners.push(read(hop, owners.at(-1) ?? base));
  if (node.operator)
    value = arithmetic(code, node, node.operator, code.typeOf(node.value), owners.pop() ?? base, value);

  const done = code.fresh();
  code.block(`${done}:`, () => {
    const isOwned = local && hops[0]?.link.kind === "index" ? ownershipOf(local) : undefined;
    for (const [index, { link, key }] of [...hops.entries()].reverse()) {
      const owner = owners[index] ?? base;
      if (link.kind === "member") {
        value = code.attempt(link, replaced(code, link, owner, value));
        continue;
      }
      // While checking, only an error about effects leads to a change that others can see.
      if (code.mode.isChecking) code.block(`if (${owner}?.kind !== "array")`, () => code.abandon());
      const copy = op("writable", BUDGET, owner);
      value = code.attempt(
        link,
        op("store", BUDGET, index === 0 && isOwned ? `${isOwned} ? ${owner} : ${copy}` : copy, key, value),
      );
      code.block(`if (${owner}.kind !== "array")`, () => {
        code.observe("assign", node, owner);
        code.line(`break ${done};`);
      });
    }
    if (!local?.mutable) return;
    if (code.mode.isChecking && local.name.start < code.frame.start) code.abandon();
    code.line(`${base} = ${value};`);
    if (isOwned) code.line(`${isOwned} = true;`);
    else disown(code, local);
    code.observe("assign", node);
  });
}

function replaced(code: Code, { name }: Member, owner: Js, value: Js): Js {
  return isPosition(name)
    ? op("withPosition", BUDGET, owner, `${Number(name.text)}`, value)
    : op("withField", BUDGET, owner, fieldSite(code, name), value);
}
