"use strict";
// Runs the library. src/playground/browser.rs is the other side of these calls.

const MAX_OUTPUT_BYTES = 200_000;
// Each of the first pieces of output is sent at once. Later ones are gathered, so that the page stays alive.
const PROMPT_PIECES = 500;
const PAUSE = 50;

let instance;
let request;
let answer;
let output;

const bytesAt = (address, length) => new Uint8Array(instance.exports.memory.buffer, address >>> 0, length);

function flush() {
  if (output.waiting) postMessage({ output: output.waiting });
  output.waiting = "";
  output.sentAt = Date.now();
}

const worker = {
  take_request: (address) => bytesAt(address, request.length).set(request),
  give_answer: (address, length) => (answer = JSON.parse(new TextDecoder().decode(bytesAt(address, length)))),
  give_output(address, length) {
    output.bytes += length;
    if (output.bytes > MAX_OUTPUT_BYTES) throw new Error(`it wrote more than ${MAX_OUTPUT_BYTES} bytes`);
    output.waiting += output.decoder.decode(bytesAt(address, length), { stream: true });
    if (output.pieces++ < PROMPT_PIECES || Date.now() - output.sentAt > PAUSE) flush();
  },
  milliseconds_since_1970: Date.now,
};

onmessage = async ({ data }) => {
  instance ??= await WebAssembly.instantiate(data.module, { worker });
  request = new TextEncoder().encode(JSON.stringify(data.request, (_, value) => value.toWellFormed?.() ?? value));
  output = { waiting: "", bytes: 0, pieces: 0, sentAt: 0, decoder: new TextDecoder() };
  try {
    instance.exports.tinyc_answer(request.length);
  } catch (error) {
    // It stopped halfway, so its memory cannot be trusted.
    instance = undefined;
    const isDeep = /call stack|recursion|out of bounds/.test(error.message);
    const cause = error instanceof WebAssembly.RuntimeError ? "it needs more memory than the browser gives" : error.message;
    answer = { problem: isDeep ? "This nests too deeply for a browser's stack. The command line can take more." : `Stopped: ${cause}.` };
  }
  flush();
  postMessage(answer);
};
