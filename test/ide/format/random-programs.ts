// Programs that parse and mean nothing, and ways to ruin their layout.
import { lex } from "../../../server/src/syntax/lexer.ts";

/** Gives whole numbers below a limit. */
export function dice(seed) {
  let state = seed | 0;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * limit);
  };
}

// `$rule` is one of its alternatives, and `$*rule` a list of them. The first alternative is the way out of a recursion.
const GRAMMAR = {
  top: ["$statement", "$item", "$item", "pub $item", "$item;", "$import", "declare fn $name$signature"],
  item: [
    "fn $name$signature $block",
    "fn $Name.$name<$*typeParam>(self, $*param) $block",
    "fn $name$signature => $expr",
    "struct $Name { $*field }",
    "enum $Name<$*typeParam> { $*variant }",
    "interface $Name { $*method }",
    "type $Name = $type",
    "type $Name<$typeParam> = | $simpleType | $simpleType | $simpleType",
    "const $Name = $expr",
    "const $Name: $type = $expr",
  ],
  import: ['import * as $name from "./a.qala"', 'import { $*imported } from "./a.qala"'],
  imported: ["$name", "$name as $name"],
  typeParam: ["$Name", "$Name extends $simpleType"],
  field: ["$name: $type"],
  variant: ["$Name", "$Name($*type)"],
  method: ["fn $name$signature"],
  signature: ["($*param)", "($*param) -> $result", "($*param) is pure", "($*param) -> $result is panic, alloc"],
  param: ["$name", "$name: $type", "$name: $type = $expr"],
  result: ["$type", "$type", "$name is $type", "implies $name is $type", "asserts $name", "asserts $name is $type"],
  type: [
    ...["$simpleType", "$simpleType", "$simpleType | $simpleType", "| $simpleType & $simpleType | $simpleType"],
    ...["fn($*type) -> $type", "fn($name: $type) -> $result", "$simpleType extends $simpleType ? $type : $type"],
    "$Name extends str ? $simpleType : $Name extends i64 ? $simpleType : $type",
  ],
  simpleType: [
    ...["$Name", "i64", "any", "()", "-1", "true", '"on_{ $Name }"', "$name.$Name", "$Name<$type, $*type>", "($type)"],
    ...["[$type]", "[$type; 0x10]", "[str: $type]", "($type, $*type)", "{ $name?: $type, $*field }", "{ $field, .. }"],
    ...[
      "readonly [$type]",
      "keyof $Name",
      "typeof $name.$name",
      "infer $Name",
      "$Name[$type][$type]",
      "($type)[$Name]",
    ],
    ...["{ [$Name in $type]: $type }", "{ [$Name in $type]-?: $type }", "{ [$Name in $type]?: $type, }"],
  ],
  block: ["{}", "{ $statement }", "{ $statement }", "{ $statement; }", "{\n$statement\n$statement; $statement\n}"],
  statement: [
    ...["$name($*expr)", "let $name = $expr", "let mut $name: $type = $expr", "let ($name, _) = $expr", "$postfix"],
    ...["$name.$name += $expr", "$name[$expr] = $expr", "while $head $block", "for ($name, $name) in $head $block"],
    ...["defer $expr", "return", "return $expr", "break", "$if", "$match", "$block", "-$postfix", "extends($expr)"],
  ],
  if: ["if $head $block", "if $head $block else $block", "if $head $block else if $head $block else $block"],
  match: ["match $head { $*arm }", "match $head {\n$pattern => $block\n$arm\n}"],
  arm: ["$pattern => $expr", "$pattern => $block", "$pattern if $head => $expr"],
  pattern: [
    ...["$name", "_", "-1.5", '"a"', "b'\\n'", "$Name.$Name", "$Name($*pattern)", "($pattern, $*pattern)"],
    ...["($pattern)", "$Name | $Name | $pattern", "is $type", "$name is $type", "_ is $Name"],
  ],
  head: ["$name", "$name.$name($*expr).$name()", "($expr)", "$name($*expr) && !$name || $name", "{ a: 1 } == $name"],
  expr: [
    ...["$postfix", "$postfix", "$sum", "$sum == $sum", "$sum..$sum", "$postfix is $simpleType", '"a" in $postfix'],
    ...["$postfix && $sum <= $sum || $postfix", "$postfix or $expr", "$postfix or return $expr", "$if", "$match"],
    ...["$postfix |> $name |> $name.$name($*expr)", "$postfix |> $name($*expr)", "comptime $postfix", "$block"],
    ...["fn$signature $block", "fn($name) => $expr"],
  ],
  sum: ["$postfix", "$postfix + $postfix - $postfix", "$postfix * -$postfix + $postfix % $postfix"],
  postfix: [
    ...["$primary", "$primary", "$name($*expr)", "$primary.$name", "$primary .0.1", "$primary[$expr]?"],
    "$primary.$name.$name($*expr)?.$name($*expr).$name",
  ],
  primary: [
    ...[
      "$name",
      "$name",
      "self",
      "_",
      "1_000",
      "1.5e-3",
      '"é 😀 { a+f( "{b}" ,c) } // ;"',
      "($expr)",
      "($expr, $*expr)",
    ],
    ...["[$*expr]", "[$*number]", "[$expr; $expr]", "[:]", "[$name: $expr, 2: $expr]", "{ ..$expr, $*value }"],
    ...["{ $value, $*value }", "$Name { $*value }", "$name.$Name { $value }"],
  ],
  number: ["1", "-2.5", "100000000, 200000000, 300000000, 400000000, 500000000, 600000000, 700000000"],
  value: ["$name: $expr"],
  name: ["a", "b", "total", "a_rather_long_name", "a_name_that_takes_a_third_of_a_line"],
  Name: ["T", "Point", "ANameThatIsAlsoOnTheLongSide"],
};

export function randomProgram(roll) {
  const expand = (rule, fuel) => {
    const alternatives = GRAMMAR[rule];
    const isWord = /^name$/i.test(rule);
    return alternatives[fuel > 0 || isWord ? roll(alternatives.length) : 0].replace(
      /\$(\*?)(\w+)/g,
      (_, many, part) => {
        const one = () => expand(part, fuel - roll(2) - (many ? 1 : 0.5));
        return many ? Array.from({ length: fuel > 0 ? roll(4) : 0 }, one).join(", ") : one();
      },
    );
  };
  return Array.from({ length: 1 + roll(3) }, () => expand("top", 2 + roll(5))).join(roll(5) ? "\n" : "; ");
}

const NEEDS_ITS_LINE = /^(\.|return|pub|type|const|import|declare|fn|readonly|keyof|typeof|infer|implies|asserts)$/;

/** Changes the space between tokens, and adds comments. A line break is added only where the parser may accept it. */
export function scrambled(text, roll) {
  const rarity = [3, 10, 40][roll(3)];
  let count = 0;
  const comment = () => `//${["", "/", " "][roll(3)]}note ${count++}${["", " ;, | 😀  "][roll(2)]}`;
  const breaks = [
    () => "\n",
    () => " \n\n\n",
    () => `${comment()}\n`,
    () => `\n${comment()}\n`,
    () => `  ${comment()}\n\n\t${comment()}\n${comment()}\n\n`,
  ];
  let result = "";
  let quotes = 0;
  let previous = { image: "", startOffset: 0 };
  for (const token of lex(text).tokens) {
    let gap = text.slice(previous.startOffset + previous.image.length, token.startOffset);
    if (quotes === 0 && !gap.includes("//") && roll(rarity) === 0) {
      const isOperand = /^[=,([{:]$|^=>$/.test(previous.image);
      const mayBreak = !NEEDS_ITS_LINE.test(previous.image) && (isOperand || !/^[([{]$|^is$/.test(token.image));
      if (gap.includes("\n") || (mayBreak && roll(3) > 0))
        gap = breaks[roll(breaks.length)]() + " ".repeat(1 + roll(9));
      else gap = /^[,([]$/.test(previous.image) && roll(2) ? "" : `${gap} \t`;
    }
    if (token.tokenType.name === "OpenQuote") quotes++;
    if (token.tokenType.name === "CloseQuote") quotes--;
    result += gap + token.image;
    previous = token;
  }
  return result + text.slice(previous.startOffset + previous.image.length) + (roll(4) ? "" : breaks[roll(5)]());
}

/** Makes some names of variables and functions longer, so that lines overflow. */
export function withLongNames(text, roll) {
  const names = new Set(Array.from(text.matchAll(/\b(?:let|fn) (?!mut\b)([a-z]\w*)/g), (match) => match[1]));
  const longer = new Map([...names].map((name) => [name, name + "_x".repeat(roll(3) * roll(12))]));
  return text.replace(/(?<!\\)\b[a-z]\w*/g, (word) =>
    /^(any|from|type)$/.test(word) ? word : (longer.get(word) ?? word),
  );
}
