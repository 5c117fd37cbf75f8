// What the browser tests share. BROWSER is `chromium` or `firefox`, and TINYC is the program.
// PICTURES may name a folder for screenshots.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { after, afterEach } from "node:test";
import puppeteer from "puppeteer-core";

export const root = new URL("../..", import.meta.url);
export const browserName = process.env.BROWSER === "firefox" ? "firefox" : "chromium";

const settings = {
  firefox: { browser: "firefox", executablePath: "/usr/bin/firefox-esr" },
  // Chromium's sandbox does not start for root, nor in most containers.
  chromium: { executablePath: "/usr/bin/chromium", args: ["--no-sandbox"] },
};
const browser = await puppeteer.launch(settings[browserName]);
const contexts = [];
const complaints = [];

after(() => browser.close());
afterEach(async () => {
  for (const context of contexts.splice(0)) await context.close();
  assert.deepEqual(complaints.splice(0), []);
});

export const tinyc = (options, input) =>
  spawnSync(process.env.TINYC, options, { cwd: root, input, encoding: "utf8", maxBuffer: 1e9 }).stdout;

/** A window of a new profile, or of the same profile as `beside`. It may not fail, or ask the network for anything. */
export async function newPage({ width = 1280, height = 720, beside } = {}) {
  if (!beside) contexts.push(await browser.createBrowserContext());
  const page = await (beside?.browserContext() ?? contexts.at(-1)).newPage();
  await page.setViewport({ width, height });
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => /^(file|blob|data|about):/.test(request.url()) || complaints.push(request.url()));
  return page;
}

export const texts = (page, selector) => page.$$eval(selector, (found) => found.map((each) => each.textContent));
export const text = async (page, selector) => (await texts(page, selector)).join("");

export async function picture(page, name) {
  if (process.env.PICTURES) await page.screenshot({ path: `${process.env.PICTURES}/${browserName}-${name}.png` });
}

/** Clicks the element that `selector` finds and that has just this text. */
export async function clickText(page, selector, wanted, number = 0) {
  const places = (await texts(page, selector)).flatMap((found, place) => (found.trim() === wanted ? [place] : []));
  assert.ok(number < places.length, `no ${selector} says ${wanted}`);
  await (await page.$$(selector))[places[number]].click();
}

/** Whether all of the element can be seen without scrolling anything. */
export const isInSight = (page, selector) =>
  page.$eval(selector, (found) => {
    const { left, top, right, bottom } = found.getBoundingClientRect();
    const covers = (x, y) => found.contains(document.elementFromPoint(x, y));
    return covers((left + right) / 2, top + 2) && covers((left + right) / 2, bottom - 2);
  });

/** A pane that has scrolled to a choice keeps it in sight for a few frames, and would undo a test's own scrolling. */
export const scrollingEnds = (page) =>
  page.evaluate(async () => {
    for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
  });
