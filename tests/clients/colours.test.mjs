// VS Code's own engine applies the grammars in editors/vscode: npm install && node --test colours.test.mjs
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const read = (path) => readFileSync(new URL(path, import.meta.url));
await oniguruma.loadWASM(read("node_modules/vscode-oniguruma/release/onig.wasm"));
const { grammars } = JSON.parse(read("../../editors/vscode/package.json")).contributes;
const pathOf = (scope) => grammars.find(({ scopeName }) => scopeName === scope).path;
const registry = new textmate.Registry({
  onigLib: oniguruma,
  loadGrammar: async (scope) => JSON.parse(read(`../../editors/vscode/${pathOf(scope)}`)),
});

async function comments(language, line) {
  const { tokens } = (await registry.loadGrammar(`source.tinyc.${language}`)).tokenizeLine(line, textmate.INITIAL);
  const inComments = tokens.filter(({ scopes }) => scopes.at(-1).startsWith("comment"));
  return inComments.map(({ startIndex, endIndex }) => line.slice(startIndex, endIndex)).join("");
}

test("only comments are coloured as comments", async () => {
  for (const [language, code, comment] of [
    ["tinylex", '"/*"([^*]|"*"+[^*/])* ERROR ', "/* unclosed */"],
    ["tinylex", '[ /*"] SIGN ', '/* "signs" */'],
    ["tinylex", "\\/\\* { return '\"'; } ", '/* " */'],
    ["yacc", "e: e '/' e | \"/*\" { $$ = $1; } ", "// divide"],
    ["ebnf", "E' -> '#' \"//\" E' ", "// the rest"],
    ["ebnf", 'list = "(*" item . ', "# a list"],
    ["pascal", "write('{') ", "{ a brace }"],
  ]) {
    assert.equal(await comments(language, code + comment), comment);
  }
});
