// Runs the TextMate grammars on VS Code's own engine.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")));

export const readGrammarFile = (name) => readFileSync(new URL(`../../grammar/${name}`, import.meta.url), "utf8");

const fence = JSON.parse(readGrammarFile("qala-markdown.tmLanguage.json"));
/** As much of a Markdown grammar as the injection has to live with: quotes, and fences of other languages. */
const markdown = {
  scopeName: "text.html.markdown",
  patterns: [
    { name: "markup.quote.markdown", begin: "^> ?", while: "^> ?" },
    { name: "markup.fenced_code.block.markdown", begin: "^(`{3,}).*$", end: "^\\1$" },
  ],
};
const grammars = [JSON.parse(readGrammarFile("qala.tmLanguage.json")), fence, markdown];

const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async (scope) => grammars.find(({ scopeName }) => scopeName === scope),
  getInjections: (scope) => (scope === markdown.scopeName ? [fence.scopeName] : []),
});

async function tokenizer(scope) {
  const grammar = await registry.loadGrammar(scope);
  return (source) => {
    let state = textmate.INITIAL;
    return source.split("\n").flatMap((line) => {
      const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
      state = ruleStack;
      return tokens
        .map(({ startIndex, endIndex, scopes }) => ({ text: line.slice(startIndex, endIndex).trim(), scopes }))
        .filter(({ text }) => text !== "");
    });
  };
}

export const tokenize = await tokenizer("source.qala");
export const tokenizeMarkdown = await tokenizer(markdown.scopeName);

/** The innermost scope, without `.qala`, of each token that is exactly `text`. */
export function scopesOf(source, text) {
  const tokens = tokenize(source).filter((token) => token.text === text);
  return tokens.map(({ scopes }) => scopes.at(-1).replace(/\.qala$/, ""));
}
