// The Run button, and the output.

import { element, find } from "../../../src/view/page/dom.js";
import type { Failure, Problem, RunAnswer } from "./answers";
import type { Editor } from "./editor";
import { Library } from "./library";
import { counted, problemRow } from "./problems";
import type { Store } from "./work";

/** Stop waits until no output has come for so many milliseconds, since stopping drops what is on its way. */
const QUIET = 60;
const LONGEST_WAIT = 600;

export class Runner {
  /** Of the program as it is now. */
  fault?: Problem;
  #library = new Library();
  #button = find("#run", HTMLButtonElement);
  #output = find("#output");
  #ending = find("#ending");
  #isRunning = false;
  #waiting = "";
  #lastOutput = 0;

  /** `onEnd` is called when `fault` may have changed. */
  constructor(
    private store: Store,
    private editor: Editor,
    private onEnd: () => void,
  ) {
    this.#button.onclick = () => this.toggle();
    store.listen((changed, _before, change) => {
      if (changed.has("language") || (changed.has("editor") && change === "replacement")) this.#clear();
      else if (changed.has("editor") || changed.has("input") || changed.has("allow")) this.#outdate();
    });
  }

  toggle() {
    if (this.#isRunning) this.#stop();
    else if (!this.#button.hidden) this.#run();
  }

  async #run() {
    this.#clear();
    this.#setRunning(true);
    const { work } = this.store;
    const answer = await this.#library.ask<RunAnswer>({ ...work, task: "run", view: "tree", state: 0 }, (text) =>
      this.#print(text),
    );
    this.#setRunning(false);
    if (this.#output.dataset.run === "cleared") return;
    this.#flush();
    const fault = answer && "fault" in answer ? answer.fault : undefined;
    if (fault && work.editor !== this.store.work.editor) {
      const text = `The program as it was before your last change had a fault: ${fault.message}. Run it again to see where.`;
      this.#ending.replaceChildren(element("b", { className: "error" }, text));
    } else {
      this.fault = fault;
      this.#ending.replaceChildren(this.#describe(answer));
    }
    this.#scrollToEnd();
    this.onEnd();
  }

  #describe(answer: RunAnswer | Failure | undefined) {
    const line = (className: string, text: string) => element("b", { className }, text);
    if (!answer) return line("warning", "Stopped.");
    if ("failure" in answer) return line("error", answer.failure);
    if ("fault" in answer) return problemRow(answer.fault, this.editor, "fault");
    if ("errors" in answer) return line("error", `It was not run, because it has ${counted(answer.errors, "error")}.`);
    return line("good", answer.status ? `Finished with status ${answer.status}.` : "Finished.");
  }

  async #stop() {
    const start = performance.now();
    do await new Promise((resolve) => setTimeout(resolve, QUIET));
    while (performance.now() - this.#lastOutput < QUIET && performance.now() - start < LONGEST_WAIT);
    if (this.#isRunning) this.#library.stop();
  }

  #setRunning(isRunning: boolean) {
    this.#isRunning = isRunning;
    this.#button.textContent = isRunning ? "■ Stop" : "▶ Run";
    if (isRunning) this.#output.dataset.run = "current";
  }

  #print(text: string) {
    if (!this.#waiting) requestAnimationFrame(() => this.#flush());
    this.#waiting += text;
    this.#lastOutput = performance.now();
  }

  #flush() {
    this.#output.append(this.#waiting);
    this.#waiting = "";
    this.#scrollToEnd();
  }

  #scrollToEnd() {
    this.#output.scrollTop = this.#output.scrollHeight;
  }

  #clear() {
    if (this.#isRunning) this.#library.stop();
    this.fault = undefined;
    this.#waiting = "";
    this.#output.dataset.run = "cleared";
    this.#output.replaceChildren();
    this.#ending.replaceChildren();
  }

  #outdate() {
    if (this.#output.dataset.run === "cleared") return;
    this.fault = undefined;
    this.#output.dataset.run = "old";
    this.#ending.replaceChildren(element("small", {}, "This output is from before your last change."));
  }
}
