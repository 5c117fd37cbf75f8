// Runs the library. src/playground/browser.rs is the other side of these calls.

const MAX_OUTPUT_BYTES = 200_000;

interface Exports {
  memory: WebAssembly.Memory;
  tinyc_answer(length: number): void;
}

let library: Exports | undefined;
let request = new Uint8Array();
let answer: unknown;
let panic: string | undefined;
let printed = 0;
let outputDecoder = new TextDecoder();

const bytesAt = (address: number, length: number) =>
  new Uint8Array(library?.memory.buffer ?? new ArrayBuffer(0), address >>> 0, length);
const textAt = (address: number, length: number) => new TextDecoder().decode(bytesAt(address, length));

const worker = {
  take_request: (address: number) => bytesAt(address, request.length).set(request),
  give_answer(address: number, length: number) {
    answer = JSON.parse(textAt(address, length));
  },
  give_panic(address: number, length: number) {
    panic = textAt(address, length);
  },
  // Each piece is sent at once, since the program may never print or end again.
  give_output(address: number, length: number) {
    printed += length;
    if (printed > MAX_OUTPUT_BYTES) throw new Error(`it printed more than ${MAX_OUTPUT_BYTES} bytes`);
    if (length > 0) postMessage(outputDecoder.decode(bytesAt(address, length), { stream: true }));
  },
  milliseconds_since_1970: Date.now,
};

function reasonFor(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  if (panic)
    return `tinyc has a bug, which is not your mistake: it ${panic}. Please report it with a link to this work.`;
  if (/call stack|recursion|out of bounds/.test(message)) {
    return "This nests too deeply for a browser's stack. The command line can take more.";
  }
  return `Stopped: ${error instanceof WebAssembly.RuntimeError ? "it needs more memory than the browser gives" : message}.`;
}

self.onmessage = async ({ data }: MessageEvent<{ module: WebAssembly.Module; request: object }>) => {
  const wellFormed = (_: string, value: unknown) => (typeof value === "string" ? value.toWellFormed() : value);
  request = new TextEncoder().encode(JSON.stringify(data.request, wellFormed));
  panic = undefined;
  printed = 0;
  outputDecoder = new TextDecoder();
  try {
    library ??= (await WebAssembly.instantiate(data.module, { worker })).exports as unknown as Exports;
    library.tinyc_answer(request.length);
  } catch (error) {
    // It stopped halfway, so its memory cannot be trusted.
    library = undefined;
    answer = { failure: reasonFor(error) };
  }
  postMessage(answer);
};
