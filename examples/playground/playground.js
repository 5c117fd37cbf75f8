
// The playground: fields to type in, around the page. What users type is only ever set as text.

const FIELDS = ["language", "editor", "input", "grammar", "spec", "parser", "pattern"];
const TIME_LIMIT = 15_000;

// The editor is a clear textarea, which lies over the coloured source.
const sourcePane = document.querySelector("#source .pane");
sourcePane.innerHTML = '<div id="layers"><div id="coloured"></div><textarea id="editor" aria-label="Source" spellcheck="false" wrap="off"></textarea></div>';
const editor = byId("editor");

const values = () => Object.fromEntries(FIELDS.map((id) => [id, byId(id).value]));
const requestFor = (task) => ({ ...values(), source: editor.value, task });

function element(name, text) {
  return Object.assign(document.createElement(name), { textContent: text });
}

const SHOW = {
  program({ panes: contents }) {
    for (const id of LINKED) (id === "source" ? byId("coloured") : document.querySelector(`#${id} .pane`)).innerHTML = contents?.[id] ?? "";
    byId("layers").classList.toggle("stale", !contents);
    link();
    byId("chosen").textContent = contents && !panes.diagnostics.length ? "No errors and no warnings." : "";
  },
  grammar({ report }) {
    byId("sets").textContent = report ?? "";
  },
  pattern({ report, automata = [] }) {
    byId("doubts").textContent = report ?? "";
    const parts = ({ title, picture, table }) => {
      const figure = Object.assign(document.createElement("figure"), { innerHTML: picture });
      figure.append(element("pre", table));
      return [element("h2", title), figure];
    };
    byId("automata").replaceChildren(...automata.flatMap(parts));
  },
};

let isStale = false;

// An answer that is out of date when it comes is dropped, and the question is asked again.
async function refresh() {
  isStale = true;
  if (document.body.getAttribute("aria-busy") === "true") return;
  document.body.setAttribute("aria-busy", true);
  let answer;
  while (isStale) {
    isStale = false;
    const timer = setTimeout(() => checker.stop("This takes too long for a browser."), TIME_LIMIT);
    answer = await checker.ask(requestFor(document.body.dataset.tab));
    clearTimeout(timer);
  }
  document.body.setAttribute("aria-busy", false);
  byId("problem").textContent = answer.problem ?? "";
  SHOW[document.body.dataset.tab](answer);
  dispatchEvent(new Event("refreshed"));
}

function edited() {
  const lines = editor.value.replaceAll("\t", "    ").split("\n");
  const widest = lines.reduce((most, line) => Math.max(most, line.length), 0);
  Object.assign(byId("layers").style, { height: `${(lines.length + 1) * 1.4}em`, width: `${widest + 10}ch` });
  byId("layers").classList.add("stale");
  editor.scrollTo(0, 0);
  if (!running) byId("run").textContent = runLabel();
  refresh();
}

function showTab(tab) {
  document.body.dataset.tab = tab;
  all("nav button").forEach((button) => button.setAttribute("aria-pressed", button.value === tab));
  edited();
}

editor.addEventListener("click", () => {
  const offset = new TextEncoder().encode(editor.value.slice(0, editor.selectionStart)).length;
  const token = panes.source?.findLast((token) => token.start <= offset && offset <= token.end);
  if (token && editor.selectionStart === editor.selectionEnd) choose(token);
});
FIELDS.filter((id) => id !== "input").forEach((id) => byId(id).addEventListener("input", edited));
all("nav button").forEach((button) => button.addEventListener("click", () => showTab(button.value)));

function openSample({ language, source }) {
  byId("language").value = language;
  editor.value = source;
  sourcePane.scrollTo(0, 0);
}

byId("sample").append(...data.samples.map(({ name }) => element("option", name)));
byId("sample").addEventListener("change", ({ target }) => {
  openSample(data.samples[target.selectedIndex - 1]);
  target.selectedIndex = 0;
  edited();
});

const runner = new Helper();
let running = false;
const runLabel = () => (["tiny", "pascal", "iso"].includes(byId("language").value) ? "Run" : "Trace");

byId("run").addEventListener("click", async () => {
  if (running) return runner.stop("Stopped.");
  running = true;
  byId("run").textContent = "Stop";
  const output = byId("output");
  output.replaceChildren();
  const { report, problem } = await runner.ask(requestFor("run"), (text) => output.append(text));
  output.append(report ?? `\n${problem}`);
  running = false;
  byId("run").textContent = runLabel();
});

// The text travels after the `#`, which a browser sends to no server.
byId("share").addEventListener("click", () => {
  history.replaceState(null, "", `#${new URLSearchParams({ tab: document.body.dataset.tab, ...values() })}`);
  const say = (text) => {
    byId("share").textContent = text;
    setTimeout(() => (byId("share").textContent = "Copy a link"), 3000);
  };
  Promise.resolve().then(() => navigator.clipboard.writeText(location.href)).then(() => say("Copied"), () => say("Copy it from the address bar"));
});

function followLink() {
  const given = new URLSearchParams(location.hash.slice(1));
  FIELDS.filter((id) => given.has(id)).forEach((id) => (byId(id).value = given.get(id)));
  showTab(Object.hasOwn(SHOW, given.get("tab")) ? given.get("tab") : "program");
}

addEventListener("hashchange", followLink);
openSample(data.samples.find(({ name }) => name === "factorial.tny"));
byId("input").value = "5";
link();
followLink();
