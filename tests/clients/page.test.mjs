// A browser clicks on the `html` format. See browser.mjs for the settings: npm install && node --test page.test.mjs
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  browserName,
  clickText,
  isInSight,
  newPage,
  picture,
  root,
  scrollingEnds,
  text,
  texts,
  tinyc,
} from "./browser.mjs";

async function show(options, input, size) {
  const page = await newPage(size);
  await page.setContent(tinyc([...options, "--format", "html"], input));
  return page;
}

const clickToken = (page, lexeme, number) => clickText(page, "#source span", lexeme, number);

test("a name lights up its declaration, uses, node, symbol and entry", async () => {
  const page = await show(["samples/pascal/shadow.pas"]);
  await clickToken(page, "size", 2);
  assert.deepEqual(await texts(page, "#source .kin"), ["size", "size", "size"]);
  assert.match(await text(page, "#symbols .chosen"), /size.*real/);
  assert.deepEqual(await texts(page, "#chains .chosen"), ["size 1"]);
  assert.match(await text(page, "#tree .chosen"), /size/);
  assert.deepEqual(await texts(page, "#source .declaration"), ["size"]);
  await picture(page, "page");
});

test("a forward pointer's use is not its declaration, and a string keeps its blanks", async () => {
  const page = await show(["-", "--lang", "pascal"], "type p = ^node; node = char; begin write('a   b') end.");
  await clickToken(page, "node");
  assert.equal(await page.$eval("#source .declaration", (name) => name.dataset.start), "16");
  await clickToken(page, "'a   b'");
  assert.match(await text(page, "#chosen"), /'a {3}b'/);
  assert.match(await page.$eval("#chosen", (line) => getComputedStyle(line).whiteSpace), /^pre/);
});

test("the slider opens and closes scopes", async () => {
  const page = await show(["samples/pascal/shadow.pas"]);
  const states = new Set();
  await page.focus("#step");
  await page.keyboard.press("Home");
  for (let count = (await texts(page, "#source span")).length; count >= 0; count--) {
    const open = await texts(page, ".entry:not([hidden], .closed)");
    states.add(`${open} / ${await texts(page, ".entry.closed:not([hidden])")}`);
    await page.keyboard.press("ArrowRight");
  }
  const expected = [
    " / ",
    "size 0 / ",
    "measure 0,size 0 / ",
    "measure 0,size 1,size 0 / ",
    "measure 0,size 0 / size 1",
  ];
  assert.deepEqual([...states], expected);
});

test("a node and a diagnostic light up their text, by mouse and by keyboard", async () => {
  const page = await show(["-"], "read n;\nif n > 0 then\n  write n * (n + 1)\nend");
  await page.click('#tree [aria-label^="Op +"]');
  assert.equal(await text(page, "#source .chosen"), "n+1");
  await page.click("#diagnostics .error");
  assert.deepEqual(await texts(page, "#source .chosen"), [">"]);
  await page.focus("#tokens .pane");
  await page.keyboard.press("ArrowDown");
  assert.deepEqual(await texts(page, "#source .chosen"), ["0"]);
});

test("users' text stays text", async () => {
  const program = readFileSync(new URL("samples/cminus/largest.cm", root), "utf8");
  const source = `/* </pre><script>document.title = 1</script> */\n${program}`;
  const page = await show(["-", "--lang", "cminus"], source);
  assert.equal(await text(page, "#source pre"), source.trimEnd());
});

test("on A4 nothing is cut off, and no label is under 7 points", { skip: browserName !== "chromium" }, async () => {
  const fields = Array.from({ length: 25 }, (_, number) => `field${number}: integer`).join("; ");
  const wide = `var r: record ${fields} end; begin r.field1 := 1; write(r.field1) end.`;
  for (const source of [readFileSync(new URL("samples/pascal/shadow.pas", root)), wide]) {
    const page = await show(["-", "--lang", "pascal"], source, { width: 718 });
    if (process.env.PICTURES) await page.pdf({ path: `${process.env.PICTURES}/${source.length}.pdf`, format: "A4" });
    await page.emulateMediaType("print");
    await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    const pointsOf = (label) => 0.75 * Number.parseFloat(getComputedStyle(label).fontSize) * label.getScreenCTM().a;
    const points = await Promise.all((await page.$$(".sheets text")).map((label) => label.evaluate(pointsOf)));
    assert.ok(points.length > 10 && Math.min(...points) >= 7);
  }
});

test("in a program of a thousand lines, the chains follow the slider", async () => {
  const page = await show(["lang/self/front.pas", "--std", "iso"], "", { width: 1920, height: 1080 });
  await clickText(page, "#chains .entry", "hashpjw 0");
  assert.equal((await texts(page, "#source .kin")).length, 5);
  await page.focus("#step");
  await page.keyboard.press("PageDown");
  await page.keyboard.press("PageDown");
  do await page.keyboard.press("ArrowRight");
  while ((await texts(page, ".entry.changed")).length !== 1);
  assert.ok(await isInSight(page, ".entry.changed"));
});

test("the outline folds, a chosen subtree is drawn, and panes are resized", async () => {
  const page = await show(["samples/cminus/largest.cm"]);
  await clickToken(page, "<");
  assert.deepEqual(await texts(page, "#picture .here + text"), ["Op < : int"]);
  await scrollingEnds(page);
  await page.click("#tree .fold");
  assert.equal((await texts(page, "#tree [data-place]:not([hidden])")).length, 1);
  const width = () => page.$eval("#source", (pane) => pane.offsetWidth);
  const before = await width();
  await page.focus("main > .splitter");
  await page.keyboard.press("ArrowRight");
  assert.ok((await width()) > before + 20);
});
