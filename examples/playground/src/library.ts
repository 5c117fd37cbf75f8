// The library, in workers that can be stopped.

import { find } from "../../../src/view/page/dom.js";
import type { Failure } from "./answers";
import type { Work } from "./work";

export type Request = Work & { task: string; view: string; state: number; step?: number };

/** Work that has taken this many milliseconds is cancelled by the next edit. Starting a new worker costs less. */
const PATIENCE = 150;

const workerUrl = URL.createObjectURL(new Blob([JSON.parse(find("#worker").textContent)], { type: "text/javascript" }));

function decodedModule() {
  const text = atob(find("#module").textContent);
  const bytes = new Uint8Array(text.length);
  for (let place = 0; place < text.length; place++) bytes[place] = text.charCodeAt(place);
  return bytes;
}

const compiled = Promise.resolve().then(() => WebAssembly.compile(decodedModule()));

/** One request at a time. */
export class Library {
  #worker?: Worker;
  #cancel?: () => void;

  /** The answer is `undefined` if it was stopped. */
  ask<T>(request: Request, onOutput?: (text: string) => void): Promise<T | Failure | undefined> {
    return new Promise((resolve) => {
      this.#cancel = () => resolve(undefined);
      this.#worker ??= new Worker(workerUrl);
      const worker = this.#worker;
      worker.onmessage = ({ data }) => (typeof data === "string" ? onOutput?.(data) : resolve(data));
      worker.onerror = () => resolve({ failure: "This browser did not let tinyc start its worker." });
      compiled.then(
        (module) => worker.postMessage({ module, request }),
        () => resolve({ failure: "This browser cannot run WebAssembly, which tinyc needs." }),
      );
    });
  }

  stop() {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#cancel?.();
  }
}

/** Answers only the latest question. Meanwhile the page is marked as busy. */
export class Checker {
  #library = new Library();
  #next?: () => Promise<void>;
  #busySince?: number;
  #timer?: number;

  ask<T>(request: Request, show: (answer: T | Failure) => void) {
    this.#next = async () => {
      const answer = await this.#library.ask<T>(request);
      if (answer && !this.#next) show(answer);
    };
    if (this.#busySince === undefined) {
      this.#work();
    } else {
      this.#timer ??= setTimeout(() => this.#library.stop(), this.#busySince + PATIENCE - performance.now());
    }
  }

  async #work() {
    document.body.ariaBusy = "true";
    while (this.#next) {
      const task = this.#next;
      this.#next = undefined;
      this.#busySince = performance.now();
      await task().catch(reportError);
      clearTimeout(this.#timer);
      this.#timer = undefined;
    }
    this.#busySince = undefined;
    document.body.ariaBusy = "false";
    dispatchEvent(new Event("refreshed"));
  }
}
