// Chromium clicks on the `html` format. With TINYC set to the program: npm install && node --test
// PICTURES names a folder for screenshots.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { chromium } from "playwright-core";

const root = new URL("../..", import.meta.url);
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
after(() => browser.close());

async function show(options, input, context = {}) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 860 }, ...context });
  page.on("pageerror", (error) => assert.fail(error));
  page.on("request", (request) => assert.fail(`it asks for ${request.url()}`));
  await page.setContent(spawnSync(process.env.TINYC, [...options, "--format", "html"], { cwd: root, input, encoding: "utf8", maxBuffer: 1e9 }).stdout);
  return page;
}
const texts = (page, selector) => page.locator(selector).allTextContents();
const picture = (page, name) => process.env.PICTURES && page.screenshot({ path: `${process.env.PICTURES}/${name}.png`, fullPage: true });

test("a name lights up its declaration, uses, node, symbol and entry", async () => {
  const page = await show(["samples/pascal/shadow.pas"]);
  await page.locator("#source span", { hasText: /^size$/ }).nth(2).click();
  assert.deepEqual(await texts(page, "#source .kin"), ["size", "size", "size"]);
  assert.match((await texts(page, "#symbols .chosen"))[0], /size.*real/);
  assert.deepEqual(await texts(page, "#chains .chosen"), ["size 1"]);
  assert.match(await page.locator("#tree .chosen").getAttribute("aria-label"), /size/);
  assert.equal(await page.locator("#source .declaration").count(), 1);
  await picture(page, "page");
});

test("the slider opens and closes scopes", async () => {
  const page = await show(["samples/pascal/shadow.pas"]);
  const states = new Set();
  assert.equal(+(await page.inputValue("#step")), await page.locator("#source span").count());
  await page.locator("#step").press("Home");
  for (let count = await page.locator("#source span").count(); count >= 0; count--) {
    states.add(`${await texts(page, ".entry:visible:not(.closed)")} / ${await texts(page, ".entry.closed:visible")}`);
    await page.keyboard.press("ArrowRight");
  }
  assert.deepEqual([...states], [" / ", "size 0 / ", "measure 0,size 0 / ", "measure 0,size 1,size 0 / ", "measure 0,size 0 / size 1"]);
});

test("a node and a diagnostic light up their text, by mouse and by keyboard", async () => {
  const page = await show(["-"], "read n;\nif n > 0 then\n  write n * (n + 1)\nend", { colorScheme: "dark" });
  await page.locator('#tree [aria-label="Op +"]').click();
  assert.equal((await texts(page, "#source .chosen")).join(""), "n+1");
  await page.locator("#diagnostics .error").click();
  assert.deepEqual(await texts(page, "#source .chosen"), [">"]);
  await picture(page, "dark");
  await page.locator("#tokens .pane").focus();
  await page.keyboard.press("ArrowDown");
  assert.deepEqual(await texts(page, "#source .chosen"), ["0"]);
});

test("users' text stays text, and a defined language prints whole", async () => {
  const source = "/* </pre><script>document.title = 1</script> */\n" + readFileSync(new URL("samples/cminus/largest.cm", root), "utf8");
  const page = await show(["-", "--lang", "cminus"], source);
  assert.equal(await page.locator("#source pre").textContent(), source.trimEnd());
  await page.emulateMedia({ media: "print" });
  assert.ok(await page.locator(".pane").evaluateAll((panes) => panes.every((pane) => pane.scrollHeight <= pane.clientHeight + 1)));
  await picture(page, "print");
});

test("a program of a thousand lines can be used", async () => {
  const page = await show(["lang/self/front.pas", "--std", "iso"], "", { viewport: { width: 1920, height: 1080 } });
  await page.locator("#chains .entry", { hasText: "hashpjw" }).click();
  assert.equal(await page.locator("#source .kin").count(), 5);
  await picture(page, "large");
});


test("the outline folds, a chosen subtree is drawn, and panes are resized", async () => {
  const page = await show(["samples/cminus/largest.cm"], "", { viewport: { width: 1280, height: 720 } });
  assert.ok(await page.locator("#diagnostics").isHidden());
  await page.locator("#source span", { hasText: /^<$/ }).first().click();
  assert.ok((await texts(page, "#picture text")).includes("Op <"));
  await picture(page, "subtree");
  await page.locator("#tree .fold").first().click();
  assert.equal(await page.locator("#tree [data-place]:not([hidden])").count(), 1);
  const width = async () => (await page.locator("#source").boundingBox()).width;
  const before = await width();
  await page.locator("main > .splitter").first().press("ArrowRight");
  assert.ok((await width()) > before + 20);
});
