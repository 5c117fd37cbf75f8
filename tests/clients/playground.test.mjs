// A browser does homework in the playground.
import assert from "node:assert/strict";
import { test } from "node:test";
import { clickText, isInSight, newPage, picture, text, texts, tinyc } from "./browser.mjs";
import {
  address,
  click,
  control,
  editorText,
  follow,
  leaveAndGoBack,
  open,
  openSample,
  paste,
  read,
  reload,
  run,
  settled,
  type,
} from "./playground.mjs";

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
    await follow(page, new URLSearchParams(work));
    assert.equal(await text(page, "#output"), "");
    assert.doesNotMatch(await text(page, "#verdict"), /\d error/, name);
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
    [{ language: "pl0", editor: "var x; if x = 1 then x := 2 else x := 3." }, /tick else under Variations/],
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

  const grammar = read("samples/grammars/sums.ebnf");
  const released = await open({ tab: "program", language: "own", editor: "id + id", grammar, spec: "", parser: "slr" });
  await click(released, "#program-views [value=parse]");
  assert.equal(await text(released, "#program-parse [data-part=action]"), "accept");
});

test("a phone needs no sideways scrolling, its views are all in sight, and the keys reach Run and leave the editor", async () => {
  const page = await open(undefined, { width: 390, height: 800 });
  for (const tab of ["pattern", "grammar", "program"]) {
    await click(page, `#tabs [value=${tab}]`);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), tab);
    const overflows = (bars) => bars.some((bar) => bar.scrollWidth > bar.clientWidth);
    assert.equal(await page.$$eval(".tabs, #classes", overflows), false, tab);
    await picture(page, `phone-${tab}`);
  }
  const reached = [];
  for (let count = 0; count < 14; count++) {
    await page.keyboard.press("Escape");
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

const ownTexts = async (page) => {
  await page.click("main > :not([hidden]) .open");
  const found = await texts(page, ".earlier span");
  await page.keyboard.press("Escape");
  return found;
};

test("own texts outlast any number of samples and visits, each once", async () => {
  const page = await open();
  await type(page, "#editor", "write 111");
  await paste(page, "#editor", "write 222");
  const samples = JSON.parse(await text(page, "#samples")).filter(({ tab }) => tab === "program");
  for (let count = 0; count < 55; count++) await follow(page, new URLSearchParams(samples[count % 5].work));
  await follow(page, new URLSearchParams({ editor: "write 111", input: "5" }));
  const later = await open(undefined, { beside: page });
  assert.deepEqual(await ownTexts(later), ["write 111", "write 222"]);
  await later.click(".open");
  assert.equal((await texts(later, "#choices h2"))[0], "Your work");
  await picture(later, "own-texts");
  later.once("dialog", (question) => question.dismiss());
  await later.click(".remove");
  assert.equal((await texts(later, ".earlier span")).length, 2);
  later.once("dialog", (question) => question.accept());
  await later.click(".remove");
  await reload(later);
  assert.deepEqual(await ownTexts(later), ["write 111"]);
});

test("work that version 1 stored opens whole", async () => {
  const page = await open();
  await page.evaluate(() => {
    localStorage.clear();
    for (let time = 1; time <= 60; time++) {
      const work = {
        tab: "program",
        language: "pl0",
        allow: "else",
        editor: `! ${time % 55}.`,
        input: "7",
        grammar: "S -> old",
        spec: "",
        parser: "lr1",
        sentence: "old",
        pattern: "old*",
        text: "ol",
      };
      localStorage.setItem(`tinyc-work:${time}-0.5`, JSON.stringify({ time, work }));
    }
  });
  const later = await open(undefined, { beside: page });
  assert.equal(await editorText(later), "! 5.");
  assert.equal((await ownTexts(later)).length, 55);
  await click(later, "#tabs [value=grammar]");
  assert.deepEqual(await ownTexts(later), ["S -> old"]);
  assert.equal(await later.$eval("#parser", (list) => list.value), "lr1");
});

test("a file is opened in its language, and saved", async () => {
  const page = await open();
  const choose = (name, bytes) =>
    page.$eval(
      "#file",
      (picker, name, bytes) => {
        const chosen = new DataTransfer();
        chosen.items.add(new File([new Uint8Array(bytes)], name));
        picker.files = chosen.files;
        picker.dispatchEvent(new Event("change"));
      },
      name,
      [...bytes],
    );
  await page.click(".open");
  await choose("old.pas", Buffer.from("{ café }", "latin1"));
  await page.waitForFunction(() => document.querySelector("#unreadable").textContent.includes("UTF-8"));
  await choose("A.PAS", Buffer.from("\uFEFFbegin\r\nwrite('é') end.", "utf16le"));
  await page.waitForFunction(() => document.querySelector("#language").value === "pascal");
  assert.equal(await run(page), "é");
  await page.evaluate(() => {
    URL.createObjectURL = (blob) => {
      window.saved = blob;
      return "";
    };
    HTMLAnchorElement.prototype.click = function () {
      window.savedAs = this.download;
    };
  });
  await page.click(".save");
  assert.deepEqual(await page.evaluate(async () => [savedAs, await saved.text()]), [
    "program.pas",
    "begin\nwrite('é') end.",
  ]);
});

test("a link holds only what is on view, and says if it was cut off", async () => {
  const page = await open({ tab: "grammar", editor: "write 777", grammar: "S -> a S | b" });
  await click(page, "#grammar-views [value=sets]");
  await page.click("#share");
  const link = new URL(await page.$eval("#link", (box) => box.value)).hash.slice(1);
  assert.doesNotMatch(link, /777|pattern|sentence/);
  const receiver = await open({ editor: "write 888" });
  await follow(receiver, link);
  await reload(receiver);
  assert.equal(await text(receiver, '#grammar-views [aria-selected="true"]'), "FIRST and FOLLOW");
  assert.equal(await editorText(receiver, "#grammar"), "S -> a S | b");
  await click(receiver, "#tabs [value=program]");
  assert.equal(await editorText(receiver), "write 888");
  const old =
    "tab=program&language=tiny&allow=&editor=write+1&input=&grammar=&spec=&parser=&sentence=&pattern=a&text=a";
  for (const [given, isCutOff] of [
    [link.slice(0, -25), true],
    [link, false],
    [old.slice(0, 45), true],
    [old, false],
  ]) {
    await follow(receiver, given);
    assert.equal(await receiver.$eval("#cut-off", (warning) => !warning.hidden), isCutOff, given);
  }
});

test("the reading of brackets is shown, a rewriting has a button, and a new grammar has its own parser", async () => {
  const page = await open({
    tab: "grammar",
    grammarView: "sets",
    grammar: "exp → term { addop term }\nterm → n\naddop → + | -",
  });
  assert.match(await text(page, "#reading"), /read as terminals/);
  await picture(page, "reading");
  assert.ok((await texts(page, ".set code")).includes("{"));
  await click(page, "#reading button");
  assert.ok(!(await texts(page, ".set code")).includes("{"));
  await paste(page, "#grammar", "E → E + T\n  | T\nT → id | id ( E )");
  await click(page, "#grammar-problems .fix");
  await click(page, "#grammar-problems .fix");
  assert.equal(await editorText(page, "#grammar"), "E → T E'\nE' -> + T E' | ε\nT → id T'\nT' -> ε | ( E )");
  assert.equal(await text(page, "#grammar-verdict"), "No errors and no warnings");
  await click(page, "#classes button:last-child");
  await paste(page, "#grammar", "%parser slr\nS -> a");
  assert.match(await text(page, '#classes [aria-pressed="true"]'), /^SLR/);
});

test("a pasted pattern loses its line end, and every step can be reached", async () => {
  const page = await open({ tab: "pattern", text: "ab".repeat(800) });
  await paste(page, "#pattern", "(ab)*\r\n");
  assert.equal(await text(page, "#matches"), "matches");
  assert.equal(await text(page, "#pattern-stepper output"), "1601 of 1601");
  await follow(page, new URLSearchParams({ pattern: "(a|b)*a(a|b){12}", patternView: "partitions", text: "ab" }));
  assert.match(await text(page, "#pattern-stepper output"), /^8\d\d\d of/);
  assert.ok((await text(page, "#transitions")).length < 100_000);
  await click(page, '#pattern-stepper [aria-label="First step"]');
  assert.match(await text(page, "#transitions tr.chosen"), /^0group by what is accepted/);
  await click(page, '#transitions [aria-label="Later steps"]');
  assert.equal(await text(page, "#transitions tr.chosen th"), "60");
  await picture(page, "many-steps");
  await click(page, "#pattern-views [value=dfa]");
  assert.ok((await texts(page, "#transitions tr")).length < 1000);
});

test("a fault from before an edit points at no line, and a tree shows the operator that was typed", async () => {
  const page = await open({ editor: "repeat n := n + 1 until n = 60000000; write 1 / (n - n)" });
  await page.focus("#editor .cm-content");
  await control(page, "Enter");
  await page.keyboard.press("Enter");
  await page.waitForFunction(() => /fault/.test(document.querySelector("#ending").textContent));
  assert.doesNotMatch(await text(page, "#ending"), /line \d/);
  await type(page, "#editor", "if (x) > y then write 1 end");
  assert.equal((await texts(page, '#tree [aria-label^="Op >"]')).length, 1);
});

const overflow = (page, pane) =>
  page.$eval(pane, (pane) => pane.scrollWidth - pane.clientWidth + pane.scrollHeight - pane.clientHeight);

test("Fit shows every sample's whole tree, and − makes it smaller", async () => {
  const page = await open();
  await picture(page, "first");
  assert.ok(await page.$("#variations[hidden]"));
  const width = () => page.$eval("#picture svg", (svg) => svg.getBoundingClientRect().width);
  const before = await width();
  await page.click('#picture [aria-label="Zoom out"]');
  assert.ok((await width()) < before);
  for (const { name, tab, work } of JSON.parse(await text(page, "#samples"))) {
    if (tab !== "program") continue;
    await follow(page, new URLSearchParams(work));
    await page.click('#picture [aria-label="Fit the picture"]');
    assert.equal(await overflow(page, "#picture .pane"), 0, name);
    assert.equal(await text(page, ".extent"), "", name);
  }
});

test("C-Minus's automaton opens at a state, and its LL(1) table is numbered", async () => {
  const page = await open({ tab: "grammar" });
  await openSample(page, "C-Minus, LL(1)");
  assert.match(await text(page, "#productions pre:first-child"), /^1 program/);
  assert.ok((await texts(page, "#tables td")).every((cell) => /^[\d\n]*$/.test(cell)));
  await picture(page, "ll-table");
  await openSample(page, "C-Minus, LALR(1)");
  await page.select("#parser", "slr");
  await click(page, "#grammar-views [value=automaton]");
  assert.match(await text(page, "#extent"), /with its neighbours/);
  assert.ok(await isInSight(page, "#lr-picture .on"));
  await picture(page, "neighbours");
  await click(page, "#grammar-views [value=parse]");
  await click(page, "#grammar-parse [value=tree]");
  await picture(page, "parse-tree");
});

test("the editor keeps its size, indents and searches, and the tree's list follows a click", async () => {
  const lines = Array.from({ length: 300 }, (_, n) => `write ${n} + ${n} * 2`);
  const page = await open({ editor: lines.join(";\n") });
  const height = () => page.$eval("#editor", (editor) => editor.clientHeight);
  const before = await height();
  await page.focus("#editor .cm-content");
  await page.keyboard.press("Tab");
  assert.match(await editorText(page), /^\s+write 0/);
  for (const wanted of ["250", "120", "290"]) {
    await control(page, "f");
    await page.keyboard.type(`write ${wanted}\n`);
    await page.keyboard.press("Escape");
    await settled(page);
    await clickText(page, "#editor .Number", wanted);
    await new Promise((resolve) => setTimeout(resolve, 400));
    assert.ok(await isInSight(page, "#tree .chosen"), wanted);
  }
  await page.keyboard.type(" @ if ");
  await settled(page);
  assert.match(await text(page, "#verdict"), /error/);
  assert.equal(await height(), before);
  await picture(page, "messages");
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.match(await text(page, ".sheets"), /not drawn/);
  await click(page, "#program-views [value=parse]");
  assert.ok((await texts(page, "#program-parse .moves tr")).length < 100);
});

test("folds do not pass to another text, and an old browser is told what it needs", async () => {
  const page = await open({ editor: "write 1 + 2" });
  await page.click('#tree [aria-label^="Op +"] .fold');
  await paste(page, "#editor", "write 3 + 4");
  assert.deepEqual(await texts(page, "#tree [hidden]"), []);
  const old = await newPage();
  await old.evaluateOnNewDocument(() => delete Map.groupBy);
  old.goto(address).catch(() => {});
  await old.waitForFunction(() => /too old.*Firefox 121/.test(document.querySelector("#loading")?.textContent));
});

test("the page has the licences of the code that it bundles", async () => {
  const page = await open();
  await page.click(".open");
  await page.click("#show-licences");
  const licences = await text(page, "#licences[open] pre");
  for (const name of ["@codemirror/search", "style-mod", "serde_json", "WHATWG"])
    assert.ok(licences.includes(name), name);
  assert.doesNotMatch(licences, /NOT FOUND/);
});
