// Code that is put together with no regard for types. Much of it is refused; the rest tries inference, overloads and
// joins on operands that nobody would have thought of.
import { scalar } from "./invent.ts";
import { somePlace } from "./places.ts";
import type { Scope } from "./scope.ts";
import { lines } from "./text.ts";
import { construct } from "./values.ts";

/** `#` is an operand. */
const EXPRESSIONS = [
  ...["[#, #]", "[#; 2]", "(#, #)", '["a": #, "b": #]', "({ a: #, b: # })", "Some(#)", "Ok(#)", "Err(#)", "[[#], []]"],
  ...['if len("a") == 1 { # } else { # }', 'if len("a") == 2 { # } else { # }', "# or #", "# or # or #", "# == #"],
  ...["match # { is str => #, other => other }", "match (#, #) { (is i64, x) | (x, is i64) => x, (x, _) => x }"],
  ...["({ ..#, ..# })", "({ a: #, ..# })", "#.a", "#.0", "#[0]", '#["a"]', "# + #", "-#", "#()", "#(#)"],
  ...["abs(#)", "max(#, #)", "len(#)", "reverse(#)", "slice(#, 0, 1)", "sort(#)", "concat(#, #)", "zip(#, #)"],
  ...["concat([#], [#])", "sort([#, #])", "contains(#, #)", "pop(#)", 'remove(#, "a")', "values(#)", "to_json(#)"],
  ...["reduce([#, #], #, fn(sum, x) => x)", "reduce([#, #], [], fn(sum, x) => concat(sum, [x]))"],
  ...["reduce([#], None, fn(sum, x) => Some(x))", "map([#, #], fn(x) => x or #)", "find([#, #], fn(x) => x is str)"],
  ...["filter([#, #], fn(x) => x != None)", "filter([#, #], fn(x) => !(x is str))", "filter([#, #], fn(x) => x == #)"],
  ...["(fn() => #)()", "(fn(x) => (x, #))(#)", "(fn(x, y) => [x, y])(#, #)", "(fn(x = #) => x)()", "# |> fn(x) => x"],
  ...["(fn() { if # is str { return # }; # })()", "(fn() => Some(#?))()", "(fn() => Ok((#?, #?)))()"],
  ...["(fn(x) => if x is str { # } else { x })(#)", "(fn(x) => x or #)(#)", "(fn(x) => { ..x, c: # })(#)"],
  ...["(if # is str { fn(x: any) => # } else { fn(x: any) => x })(#)", 'comptime [1, "a"][1]'],
];

/** A variable `@` whose type is left to its uses, and some uses. */
const GUESSES: readonly (readonly [string, ...string[]])[] = [
  [
    "let @ = []",
    "push(@, #)",
    "let @_copy = @; push(@_copy, #)",
    "let _ = map([#], fn(x) => push(@, x))",
    "let _ = (pop(@), #)",
  ],
  ["let mut @ = []", "push(@, #)", "@ = [#]", "@ = concat(@, [#])", "@ = #", "push(@, [#])", "push(@, None)"],
  ["let @ = [:]", '@["a"] = #', "@[#] = #", '@["b"] = @["a"]', '@["a"] = Some(#)', '@["a"] = None'],
  ["let mut @ = [#, #]", "push(@, #)", "@[0] = #", "@ = [#]", "let @_copy = @; let _ = @_copy", "@ = #"],
  ["let mut @ = None", "@ = Some(#)", "@ = #", "@ = None", "(fn() { @ = Some(#) })()", "for _ in 0..2 { @ = Some(@) }"],
  ["let mut @ = Ok(#)", "@ = Err(#)", "@ = Ok(#)", "let _ = @ or #"],
  ["let mut @ = #", "@ = #", "@.a = #", "@.0 = #", "@[0] = #", "push(@, #)", "@ += #"],
  ["let mut @: any = #", "@ = #", "@.a = #", "@.0 = #", "@[0] = #", "for _ in 0..2 { @ = (@, #) }", "@ += #"],
  ["let mut @ = { a: [], b: None }", "push(@.a, #)", "@.b = Some(#)", "@.a = [#]", "@ = { ..@, b: # }"],
  ["let @ = []; let @_add = fn(x) { push(@, x); @[0] }", "let _ = @_add(#)", "push(@, #)", "let _ = map([#], @_add)"],
  ["let mut @ = None; let @_swap = fn(x) { let old = @; @ = Some(x); old }", "let _ = @_swap(#)", "@ = Some(#)"],
  ["let @ = fn(x) => [x]", "let _ = @(#)", "let _ = map([#, #], @)", "let _ = @(@(#))", "let _: [any] = @(#)"],
  ["let mut @ = fn(x) => x", "let _ = @(#)", "@ = fn(x) => #", "let _ = map([#], @)"],
  ["let @ = (fn() { let own = []; fn(x) { push(own, x); own } })()", "let _ = @(#)", "let _ = map([#], @)"],
  ["let @ = fn(p, x) { push(p, x); p[0] }", "let _ = @(#, #)", "let _ = @([#], #)"],
];

function filled(scope: Scope, template: string, depth: number): string {
  const { random, draft } = scope;
  const operand = (): string =>
    random.choose<string>(
      [6, () => somePlace(scope, 0.4)?.place.text],
      [2, () => `(${construct(scope, scalar(draft))})`],
      [depth > 0 ? 1.5 : 0, () => `(${filled(scope, random.pick(EXPRESSIONS), depth - 1)})`],
    );
  return template.replaceAll("#", operand);
}

export function wildStatements(scope: Scope): string {
  const { random, draft } = scope;
  scope.lose();
  if (random.chance(0.6))
    return lines(...random.times(3, 4, () => `let _ = ${filled(scope, random.pick(EXPRESSIONS), 1)}`));
  const [declaration, ...uses] = random.pick(GUESSES);
  const chosen = random.times(2, 3, () => lines(random.pick(uses), "let _ = @"));
  return filled(scope, lines(declaration, ...chosen), 1).replaceAll("@", draft.fresh("wild"));
}
