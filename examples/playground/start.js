"use strict";
// The workers, and the first request: the page's script can run only once its panes are there.
const data = JSON.parse(document.getElementById("data").textContent);
const workerUrl = URL.createObjectURL(new Blob([data.worker], { type: "text/javascript" }));
const compiled = WebAssembly.compile(Uint8Array.from(atob(data.module), (character) => character.charCodeAt(0)));

// One request at a time, in a worker that can be stopped.
class Helper {
  async ask(request, onOutput) {
    const module = await compiled;
    this.worker ??= new Worker(workerUrl);
    return new Promise((resolve) => {
      this.resolve = resolve;
      this.worker.onmessage = ({ data }) => ("output" in data ? onOutput(data.output) : resolve(data));
      this.worker.postMessage({ module, request });
    });
  }

  stop(problem) {
    this.worker?.terminate();
    this.worker = undefined;
    this.resolve?.({ problem });
  }
}

const checker = new Helper();
checker.ask({ task: "layout" }).then(({ layout }) => {
  document.getElementById("program").innerHTML = layout;
  const script = document.createElement("script");
  script.textContent = document.getElementById("page-script").textContent;
  document.body.append(script);
}, () => (document.getElementById("problem").textContent = "This browser cannot run WebAssembly."));
