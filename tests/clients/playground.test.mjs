// Chromium types into the playground. PLAYGROUND names the built file, and TINYC the program that it must agree with.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

const root = new URL("../..", import.meta.url);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
after(() => browser.close());

const tinyc = (options, input) => spawnSync(process.env.TINYC, options, { cwd: root, input, encoding: "utf8" }).stdout;
const picture = (page, name) => process.env.PICTURES && page.screenshot({ path: `${process.env.PICTURES}/${name}.png` });
const settled = (page) => page.locator('body[aria-busy="false"]').waitFor();

async function open(fields = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  page.on("pageerror", (error) => assert.fail(error));
  page.on("request", (request) => assert.match(request.url(), /^(file|blob):/));
  await page.goto(`${pathToFileURL(process.env.PLAYGROUND)}#${new URLSearchParams(fields)}`);
  await settled(page);
  return page;
}

async function run(page) {
  await page.click("#run");
  await page.locator("#run", { hasText: /Run|Trace/ }).waitFor();
  return page.textContent("#output");
}

test("typing gives the command line's tokens and messages", async () => {
  const source = "read n;\nif n > 0 then\n  write n * (n + 1\nend";
  const page = await open({ editor: "" });
  await page.locator("#editor").pressSequentially(source);
  await settled(page);
  const report = JSON.parse(tinyc(["-", "--tokens", "--symbols", "--format", "json"], source));
  assert.deepEqual(await page.locator("#tokens td:nth-child(2)").allTextContents(), report.tokens.map((token) => token.kind));
  const headings = report.diagnostics.map(({ severity, code, line }) => `${severity} ${code}, line ${line}:`);
  assert.deepEqual(await page.locator("#diagnostics b").allTextContents(), headings);
  await picture(page, "playground-wrong");
});

test("programs run on typed input, and an endless one can be stopped", async () => {
  const page = await open();
  assert.equal(await run(page), tinyc(["samples/tiny/factorial.tny", "--run"], "5"));
  await page.fill("#editor", "write 7; repeat x := 1 until x = 0");
  await page.click("#run");
  await page.locator("#output", { hasText: "7" }).waitFor();
  assert.equal(await run(page), "7\n\nStopped.");
  await page.selectOption("#language", "pascal");
  await page.fill("#editor", "var x: real; begin readln(x); writeln(sqrt(x):0:3, ' é') end.");
  assert.equal(await run(page), "2.236 é\n");
});

test("300 lines of Pascal can be edited", async (context) => {
  const routine = (n) => `function f${n}(a, b: integer): integer;\nvar i, sum: integer;\nbegin\n  sum := 0;\n  for i := a to b do\n    if odd(i) then sum := sum + i * ${n};\n  writeln('sum ', sum:6);\n  f${n} := sum\nend;\n\n`;
  const page = await open({ language: "pascal", editor: `${Array.from({ length: 30 }, (_, n) => routine(n)).join("")}begin\n  f1(1, 9)\nend.` });
  await page.locator("#editor").click({ position: { x: 250, y: 100 } });
  await page.evaluate(() => {
    window.times = [];
    let typed;
    addEventListener("keydown", () => (typed = performance.now()));
    addEventListener("refreshed", () => requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - typed))));
  });
  await picture(page, "playground-pascal");
  await page.keyboard.press("End");
  await page.keyboard.type(" sum := sum - 1;", { delay: 350 });
  await settled(page);
  assert.equal(await page.locator('#tree [aria-label="Op -"]').count(), 1);
  const times = (await page.evaluate(() => times)).sort((a, b) => a - b);
  context.diagnostic(`median from a keystroke to the panes: ${Math.round(times[times.length >> 1])} ms`);
});

test("a grammar has the command line's table, and parses", async () => {
  const grammar = readFileSync(new URL("samples/grammars/sums.ebnf", root), "utf8");
  const page = await open({ tab: "grammar", grammar, parser: "", language: "own", editor: "id + id" });
  assert.equal(await page.textContent("#sets"), tinyc(["--grammar", "samples/grammars/sums.ebnf", "--sets"]));
  await picture(page, "playground-grammar");
  await page.click("nav [value=program]");
  assert.equal(await run(page), tinyc(["--grammar", "samples/grammars/sums.ebnf", "-", "--trace"], "id + id"));
  await page.click("nav [value=pattern]");
  await settled(page);
  assert.equal(await page.locator("#automata svg").count(), 3);
  await picture(page, "playground-pattern");
});

test("text from a link stays text, and comes back from one", async () => {
  const hostile = "{ </textarea><img src=x onerror=alert(1)> } write '<b>\"'";
  const page = await open({ editor: hostile, pattern: "<img src=x>", tab: "constructor" });
  assert.equal(await page.textContent("#coloured"), hostile);
  await page.click("nav [value=pattern]");
  await settled(page);
  assert.equal(await page.locator("img").count(), 0);
  await page.click("#share");
  assert.equal(new URLSearchParams(new URL(page.url()).hash.slice(1)).get("editor"), hostile);
});

test("input that is too deep gets a message, and the next works", async () => {
  const page = await open({ editor: `write 1${"+1".repeat(500_000)}` });
  assert.match(await page.textContent("#problem"), /can show/);
  assert.match(await run(page), /too deeply for a browser/);
  await page.fill("#editor", "write 1");
  assert.equal(await run(page), "1\n");
});
