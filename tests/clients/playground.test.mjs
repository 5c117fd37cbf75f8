// A browser does homework in the playground, which PLAYGROUND names. See browser.mjs for the other settings.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { clickText, isInSight, newPage, picture, root, text, texts, tinyc } from "./browser.mjs";

const address = pathToFileURL(process.env.PLAYGROUND).href;
const read = (path) => readFileSync(new URL(path, root), "utf8");
const settled = (page) => page.waitForFunction(() => document.body.ariaBusy === "false");
const editorText = async (page, id = "#editor") => (await texts(page, `${id} .cm-line`)).join("\n");

async function open(fields, settings = {}) {
  const page = await newPage(settings);
  if (settings.before) await page.evaluateOnNewDocument(settings.before);
  await page.goto(fields ? `${address}#${new URLSearchParams(fields)}` : address);
  await settled(page);
  return page;
}

async function click(page, selector) {
  await page.click(selector);
  await settled(page);
}

async function control(page, key) {
  await page.keyboard.down("Control");
  await page.keyboard.press(key);
  await page.keyboard.up("Control");
}

async function type(page, id, typed) {
  await page.focus(`${id} .cm-content`);
  await control(page, "a");
  await page.keyboard.type(typed);
  await settled(page);
}

async function openSample(page, name) {
  await page.click("main > :not([hidden]) .open");
  await clickText(page, "#choices button", name);
  await settled(page);
}

async function reload(page) {
  await page.reload();
  await settled(page);
}

async function leaveAndGoBack(page) {
  const entries = await page.evaluate(() => history.length);
  await page.goto(new URL("docs/pictures/page.png", root).href);
  // Firefox tells a page of its place in the history after it has loaded. Until then, Back does nothing.
  await page.waitForFunction((before) => history.length > before, {}, entries);
  await page.evaluate(() => history.back());
  await page.waitForSelector("#editor .cm-line");
  await settled(page);
}

async function run(page) {
  await page.click("#run");
  await page.waitForFunction(() => document.querySelector("#run").textContent.includes("Run"));
  return text(page, "#output");
}

test("work outlasts a reload, Back, a sample, a link and a second window", async () => {
  const page = await open({ editor: "write 1" });
  await type(page, "#editor", "write 2");
  await reload(page);
  assert.equal(await editorText(page), "write 2");
  await leaveAndGoBack(page);
  assert.equal(await editorText(page), "write 2");
  await openSample(page, "shadow.pas");
  await page.focus("#editor .cm-content");
  await control(page, "z");
  assert.equal(await editorText(page), "write 2");
  assert.equal(await page.$eval("#language", (list) => list.value), "tiny");

  const second = await open({ editor: "write 3" }, { beside: page });
  await click(second, "#undo");
  assert.equal(await editorText(second), "write 2");
  await type(second, "#editor", "write 4");
  await page.bringToFront();
  await reload(page);
  assert.equal(await editorText(page), "write 2");
  await page.click(".open");
  assert.ok((await texts(page, ".earlier span")).includes("write 4"));
  await picture(page, "open");
});

test("work outlasts a reload when storage is refused", async () => {
  const before = () => {
    const get = () => {
      throw new Error("refused");
    };
    for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, { get });
  };
  const page = await open(undefined, { before });
  await type(page, "#editor", "write 5");
  assert.ok(await isInSight(page, "#unsaved"));
  await openSample(page, "gcd.tny");
  await click(page, "#undo");
  await page.waitForFunction(() => history.state?.work.editor === "write 5");
  await reload(page);
  assert.equal(await editorText(page), "write 5");
});

test("typing gives the command line's tokens and messages, a fix mends, and undo goes by words", async () => {
  const source = "read n; if 0 < n then write n * (n + 1 end";
  const page = await open();
  await click(page, "#program-views [value=tokens]");
  await type(page, "#editor", source);
  const report = JSON.parse(tinyc(["-", "--tokens", "--symbols", "--format", "json"], source));
  assert.deepEqual(
    await texts(page, "#tokens td:nth-child(2)"),
    report.tokens.map((token) => token.kind),
  );
  const headings = report.diagnostics.map(({ severity, code, line }) => `${severity} ${code}, line ${line}`);
  assert.deepEqual(await texts(page, "#problems .link"), headings);
  assert.ok(await page.$("#editor :is(.cm-lintRange-error, .cm-lintPoint-error)"));
  await picture(page, "wrong");
  await click(page, "#problems .fix");
  assert.equal(await text(page, "#verdict"), "No errors and no warnings");
  await control(page, "z");
  await control(page, "z");
  assert.equal(await editorText(page), source.replace(" end", ""));
});

test("the caret and the panes follow each other, and an edit keeps the folds", async () => {
  const page = await open({ editor: "read n;\nwrite n+1;\nwrite 2" });
  const box = await (await page.$$("#editor .Name"))[1].boundingBox();
  await page.mouse.click(box.x + box.width - 1, box.y + box.height / 2);
  assert.deepEqual(await texts(page, "#picture .here + text"), ["Id n : integer"]);
  await page.click('#tree [aria-label^="Op +"]');
  assert.equal(await text(page, "#editor .chosen"), "n+1");
  await page.click('#tree [aria-label^="Op +"] .fold');
  await page.focus("#editor .cm-content");
  await control(page, "End");
  await page.keyboard.type("; read m");
  await settled(page);
  assert.equal((await texts(page, "#tree [hidden]")).length, 2);
});

test("every sample program runs the first time", async () => {
  const page = await open();
  const samples = JSON.parse(await text(page, "#samples")).filter(({ tab }) => tab === "program");
  assert.ok(samples.length > 30);
  for (const { name, work } of samples) {
    await page.evaluate((link) => location.assign(`#${link}`), String(new URLSearchParams(work)));
    await page.waitForFunction(() => !location.hash);
    await settled(page);
    assert.equal(await text(page, "#output"), "");
    assert.doesNotMatch(await text(page, "#verdict"), /\d error/, name);
    if (["tiny+", "pl0"].includes(work.language)) continue;
    await run(page);
    assert.equal(await text(page, "#ending"), "Finished.", name);
  }
});

test("Stop keeps all output, and a fault is in sight and in the source", async () => {
  const page = await open({ editor: "repeat write n; n := n + 1 until 600 < n; repeat n := 1 until n = 0" });
  await page.click("#run");
  await page.waitForFunction(() => document.querySelector("#output").textContent);
  assert.equal((await run(page)).split("\n").length - 1, 601);
  await type(page, "#editor", "n := 9; repeat write 90 / n; n := n - 1 until n < 0");
  await run(page);
  assert.ok(await isInSight(page, "#ending .link"));
  assert.match(await text(page, "#verdict"), /fault on line 1/);
  assert.match(await text(page, "#editor .fault"), /\/|n/);
  await picture(page, "fault");
});

test("C-Minus runs, and has the command line's code", async () => {
  const page = await open();
  await openSample(page, "largest.cm");
  assert.equal(await run(page), tinyc(["samples/cminus/largest.cm", "--run"], "3 1 4 1 5 9 2 6 5 3"));
  await clickText(page, "#editor .Sign", "<");
  await picture(page, "program");
  for (const form of ["tac", "tm"]) {
    await click(page, `#program-views [value=${form}]`);
    const lines = tinyc(["-", "--lang", "cminus", "--emit", form], read("samples/cminus/largest.cm"))
      .trimEnd()
      .split("\n");
    assert.deepEqual((await texts(page, "#code pre")).slice(3), lines.map((line) => line || " ").slice(3));
  }
  await picture(page, "code");
});

test("advice names what is on the screen, and not a flag", async () => {
  for (const [fields, advice] of [
    [{ language: "tiny", editor: "int n; read n" }, /choose that as the language/],
    [{ language: "cminus", editor: "void main(void) { } // done" }, /under Variations/],
  ]) {
    const problems = await text(await open(fields), "#problems");
    assert.match(problems, advice);
    assert.doesNotMatch(problems, /`--/);
  }
  const page = await open({ editor: "read n; write n", input: "" });
  await run(page);
  assert.match(await text(page, "#ending"), /in the Input box/);
});

test("300 lines of Pascal can be edited", async (context) => {
  const routine = (n) => `function f${n}(a, b: integer): integer;\nvar i, sum: integer;\nbegin\n  sum := 0;
  for i := a to b do\n    if odd(i) then sum := sum + i * ${n};\n  writeln('sum ', sum:6);\n  f${n} := sum\nend;\n\n`;
  const routines = Array.from({ length: 30 }, (_, n) => routine(n)).join("");
  const page = await open({ language: "pascal", editor: `${routines}begin\n  f1(1, 9)\nend.` });
  await clickText(page, "#editor .cm-line", "sum := 0;");
  await page.keyboard.press("End");
  await page.evaluate(() => {
    window.times = [];
    let typed;
    addEventListener("keydown", () => (typed = performance.now()), true);
    const afterPaint = () => setTimeout(() => times.push(performance.now() - typed));
    addEventListener("refreshed", () => requestAnimationFrame(afterPaint));
  });
  await page.keyboard.type(" sum := sum - 1; sum := sum + 2;", { delay: 200 });
  await settled(page);
  assert.equal((await texts(page, '#tree [aria-label^="Op -"]')).length, 1);
  const times = (await page.evaluate(() => times)).sort((a, b) => a - b);
  context.diagnostic(`median from a key to the painted panes: ${Math.round(times[times.length >> 1])} ms`);
  await click(page, "#program-views [value=symbols]");
  await picture(page, "symbols");
});

test("a grammar has its table, its automaton and a parse in steps", async () => {
  const page = await open({ tab: "grammar" });
  assert.equal((await texts(page, "#tables tbody tr")).length, 12);
  await click(page, "#grammar-views [value=automaton]");
  assert.equal((await texts(page, "#lr-picture .mark")).length, 12);
  await picture(page, "automaton");
  await click(page, "#grammar-views [value=parse]");
  const action = () => text(page, "#grammar-parse [data-part=action]");
  assert.equal(await action(), "accept");
  await page.click('#grammar-parse [aria-label="First step"]');
  await page.click('#grammar-parse [aria-label="Next step"]');
  assert.match(await action(), /reduce.*F/);
  await picture(page, "parse");
  await type(page, "#grammar", "E -> ");
  assert.notEqual(await action(), "accept");
  await openSample(page, "Ambiguous sums");
  await click(page, "#grammar-views [value=table]");
  assert.equal((await texts(page, "#tables .conflict")).length, 4);
  await picture(page, "conflicts");
});

test("a yacc file chooses its parser, and a spec from another grammar is pointed out", async () => {
  const page = await open({ tab: "grammar" });
  await openSample(page, "C-Minus, LALR(1)");
  await picture(page, "table");
  await click(page, "#grammar-views [value=items]");
  await picture(page, "items");
  await openSample(page, "A calculator in yacc and flex");
  assert.match(await text(page, '#classes [aria-pressed="true"]'), /^LALR/);
  await type(page, "#grammar", "S -> a S b | c");
  await picture(page, "leftover");
  assert.equal(await text(page, "#classes"), "");
  await click(page, "#drop-spec");
  assert.equal(await text(page, "#grammar-verdict"), "No errors and no warnings");
});

test("a pattern is tested and stepped through, and slow work gives way to an edit", async () => {
  const page = await open({ tab: "pattern" });
  assert.deepEqual(await texts(page, "#pattern-views small"), ["11 states", "5 states", "4 states"]);
  assert.equal(await text(page, "#matches"), "matches");
  await click(page, "#pattern-views [value=subsets]");
  await page.click('#pattern-stepper [aria-label="First step"]');
  assert.equal((await texts(page, "#automaton .on")).length, 5);
  await picture(page, "subsets");
  await click(page, "#pattern-views [value=partitions]");
  await picture(page, "partitions");
  await page.focus("#pattern .cm-content");
  await control(page, "a");
  await page.keyboard.type("(a|b)*a(a|b){22}");
  await page.waitForSelector("#busy", { visible: true });
  await type(page, "#pattern", "b");
  assert.equal(await text(page, "#matches"), "does not match");
});

test("a released link opens, and text from a link stays text", async () => {
  const hostile = "{ </textarea><img src=x onerror=alert(1)> } write '<b>\"'";
  const page = await open({ editor: hostile, pattern: '"<img src=x>"', tab: "constructor" });
  assert.equal(await editorText(page), hostile);
  await click(page, "#tabs [value=pattern]");
  assert.deepEqual(await texts(page, "img:not(.cm-widgetBuffer)"), []);
  await page.click("#share");
  const link = new URL(await page.$eval("#link", (box) => box.value));
  assert.equal(new URLSearchParams(link.hash.slice(1)).get("editor"), hostile);

  const grammar = read("samples/grammars/sums.ebnf");
  const released = await open({ tab: "program", language: "own", editor: "id + id", grammar, spec: "", parser: "slr" });
  await click(released, "#program-views [value=parse]");
  assert.equal(await text(released, "#program-parse [data-part=action]"), "accept");
});

test("a phone needs no sideways scrolling, and Tab reaches Run and leaves the editor", async () => {
  const page = await open(undefined, { width: 390, height: 800 });
  for (const tab of ["pattern", "grammar", "program"]) {
    await click(page, `#tabs [value=${tab}]`);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), tab);
    await picture(page, `phone-${tab}`);
  }
  const reached = [];
  for (let count = 0; count < 12; count++) {
    await page.keyboard.press("Tab");
    reached.push(await page.evaluate(() => document.activeElement.id));
  }
  assert.ok(reached.includes("run") && reached.includes("input"));
});

test("input that is too deep gets a message, and the next works", async () => {
  // Firefox refuses a link that is much longer.
  const page = await open({ editor: `write 1${"+1".repeat(200_000)}` });
  assert.match(await text(page, "#problems"), /can show/);
  await run(page);
  assert.match(await text(page, "#ending"), /too deeply for a browser/);
  await type(page, "#editor", "write 1");
  assert.equal(await run(page), "1\n");
});
