import type { Details, Referent } from "../../checker/details.ts";
import { isTypeSymbol, symbolOf } from "../../checker/symbols.ts";
import { named } from "../../types/constructors.ts";
import { withFreshCaches } from "../../types/scoped-cache.ts";
import { mapParts, settle } from "../../types/substitute.ts";
import type { Type } from "../../types/type.ts";
import type { Unit } from "../../workspace/unit.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { declaredItem, declaredMember, destinationOf, isSame, type Declared } from "./declared.ts";
import { jumpFrom, type Jump } from "./definition.ts";
import { mentionAt, mentionsOf } from "./mentions.ts";
import { reachable } from "./search.ts";

/** The named types in the type of a name. The prelude's count only if there is no other, so `Option<User>` leads to `User`. */
export function typeDefinition(workspace: Workspace, path: string, offset: number): Jump | undefined {
  const mention = mentionAt(workspace, path, offset);
  if (!mention) return undefined;
  const { unit, node } = mention;
  const details = workspace.inspect(unit);
  const types = withFreshCaches(() =>
    details.occurrences.flatMap(({ span, referent }) => (span.start === node.start ? typesOf(referent) : [])),
  );
  const [found = []] = types
    .map((type) =>
      [...reachable([settle(type)], partsShown)].flatMap((part) => declarationOf(part, unit, details) ?? []),
    )
    .filter((all) => all.length > 0);
  const distinct = found.filter((one, index) => found.findIndex((other) => isSame(one, other)) === index);
  const own = distinct.filter((one) => !one.unit.file.isPrelude);
  return jumpFrom(mention, (own.length > 0 ? own : distinct).map(destinationOf));
}

/** The best first. Narrowing can take an alias apart, and then only the declared type has a name. */
function typesOf(referent: Referent): Type[] {
  switch (referent.kind) {
    case "local":
    case "field":
      return [referent.type, ...(referent.narrowing ? [referent.narrowing.declared] : [])];
    case "interfaceParam":
      return [referent.type];
    case "typeParam":
      return [referent.param];
    case "variant":
      return [named(referent.declaration)];
    case "interfaceMethod": {
      const method = referent.declaration.method(referent.name);
      return method ? [method.type] : [];
    }
    case "item": {
      const { symbol, instance } = referent;
      if (isTypeSymbol({ kind: symbol.kind })) return [named(symbol.declaration())];
      return [symbol.kind === "const" ? symbol.constant().type : (instance ?? symbol.signature().type)];
    }
    default:
      return [];
  }
}

/** A function stands for its result, and the fields of a record are not what it is. */
function partsShown(type: Type): Type[] {
  if (type.kind === "function") return [type.result];
  const parts: Type[] = [];
  if (type.kind !== "record") mapParts(type, (part) => (parts.push(part), part));
  return parts;
}

function declarationOf(type: Type, unit: Unit, { occurrences }: Details): Declared | undefined {
  if (type.kind === "variant") return declaredMember(type.declaration, type.name);
  if (type.kind === "param") {
    const written = occurrences.find(({ referent }) => referent.kind === "typeParam" && referent.param === type);
    return mentionsOf(unit).find(({ node }) => node.start === written?.span.start)?.targets[0];
  }
  const symbol = "declaration" in type ? symbolOf(type.declaration) : undefined;
  return symbol && declaredItem(symbol);
}
