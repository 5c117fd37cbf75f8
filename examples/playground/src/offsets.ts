// The library counts bytes of UTF-8, and an editor counts units of UTF-16.

export class Offsets {
  /** By unit, the bytes before it. */
  #bytes: Uint32Array;

  constructor(text: string) {
    this.#bytes = new Uint32Array(text.length + 1);
    let units = 0;
    let bytes = 0;
    for (const character of text) {
      const code = character.codePointAt(0) ?? 0;
      if (character.length === 2) this.#bytes[++units] = bytes;
      bytes += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
      this.#bytes[++units] = bytes;
    }
  }

  toBytes(units: number) {
    return this.#bytes[units] ?? 0;
  }

  toUnits(bytes: number) {
    let low = 0;
    let high = Math.min(bytes, this.#bytes.length - 1);
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.toBytes(middle) < bytes) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
