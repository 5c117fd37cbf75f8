// What a student does in the playground, which PLAYGROUND names. See browser.mjs for the other settings.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { clickText, newPage, root, text, texts } from "./browser.mjs";

export const address = pathToFileURL(process.env.PLAYGROUND).href;
export const read = (path) => readFileSync(new URL(path, root), "utf8");
export const settled = (page) => page.waitForFunction(() => document.body.ariaBusy === "false");
export const editorText = async (page, id = "#editor") => (await texts(page, `${id} .cm-line`)).join("\n");

export async function open(fields, settings = {}) {
  const page = await newPage(settings);
  if (settings.before) await page.evaluateOnNewDocument(settings.before);
  await page.goto(fields ? `${address}#${new URLSearchParams(fields)}` : address);
  await settled(page);
  return page;
}

export async function click(page, selector) {
  await page.click(selector);
  await settled(page);
}

export async function control(page, key) {
  await page.keyboard.down("Control");
  await page.keyboard.press(key);
  await page.keyboard.up("Control");
}

export async function type(page, id, typed) {
  await page.focus(`${id} .cm-content`);
  await control(page, "a");
  await page.keyboard.type(typed);
  await settled(page);
}

export async function openSample(page, name) {
  await page.click("main > :not([hidden]) .open");
  await clickText(page, "#choices button", name);
  await settled(page);
}

export async function reload(page) {
  await page.reload();
  await settled(page);
}

export async function leaveAndGoBack(page) {
  const entries = await page.evaluate(() => history.length);
  await page.goto(new URL("docs/pictures/page.png", root).href);
  // Firefox tells a page of its place in the history after it has loaded. Until then, Back does nothing.
  await page.waitForFunction((before) => history.length > before, {}, entries);
  // Going back may end the page before it has answered.
  await page.evaluate(() => history.back()).catch(() => {});
  await page.waitForSelector("#editor .cm-line");
  await settled(page);
}

export async function run(page) {
  await page.click("#run");
  await page.waitForFunction(() => document.querySelector("#run").textContent.includes("Run"));
  return text(page, "#output");
}

export async function paste(page, id, pasted) {
  await page.focus(`${id} .cm-content`);
  await control(page, "a");
  await page.$eval(
    `${id} .cm-content`,
    (content, pasted) => {
      const clipboardData = { getData: () => pasted };
      const event = new Event("paste", { bubbles: true, cancelable: true });
      content.dispatchEvent(Object.assign(event, { clipboardData }));
    },
    pasted,
  );
  await settled(page);
}

export async function follow(page, link) {
  await page.evaluate((link) => location.assign(`#${link}`), String(link));
  await page.waitForFunction(() => !location.hash);
  await settled(page);
}
