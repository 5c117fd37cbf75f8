// The rows of the tree. Making them all would be most of the work after a key, so each chunk is made when it is needed.

import { element } from "../../../src/view/page/dom.js";
import type { TreeItem } from "../../../src/view/page/items.js";

const CHUNK_START = '<div class="chunk">';
const CHUNK_END = "</div>";
/** Users' text cannot match this, since its quotes are escaped. */
const ROW = /data-place="([^"]*)" aria-label="[^"]*" data-start="(\d+)" data-end="(\d+)"/g;

class Row implements TreeItem {
  pane = "tree";
  layout: string;
  start: number;
  end: number;

  constructor(
    [, layout = "", start, end]: RegExpMatchArray,
    public place: number,
    private make: () => HTMLElement,
  ) {
    this.layout = layout;
    this.start = Number(start);
    this.end = Number(end);
  }

  get element() {
    return this.make();
  }
}

export class TreeRows {
  #unmade = new Map<Element, string>();
  #inSight = new Set<Element>();
  #observer: IntersectionObserver;

  constructor(private pane: HTMLElement) {
    const onChange = (changes: IntersectionObserverEntry[]) => {
      for (const { target, isIntersecting } of changes) {
        if (isIntersecting) this.#inSight.add(this.#made(target));
        else this.#inSight.delete(target);
      }
    };
    this.#observer = new IntersectionObserver(onChange, { root: pane, rootMargin: "100%" });
    addEventListener("beforeprint", () => {
      for (const chunk of pane.children) this.#made(chunk);
    });
  }

  /** `html` is the library's pane. */
  load(html: string): TreeItem[] {
    const texts = html.split(CHUNK_START).slice(1);
    this.#setChunkCount(texts.length);
    const rows: Row[] = [];
    for (const [number, chunk] of [...this.pane.children].entries()) {
      const text = texts[number] ?? "";
      chunk.replaceChildren();
      this.#unmade.set(chunk, text.slice(0, text.lastIndexOf(CHUNK_END)));
      if (this.#inSight.has(chunk)) this.#made(chunk);
      for (const [place, match] of [...text.matchAll(ROW)].entries()) {
        rows.push(new Row(match, rows.length, () => this.#made(chunk).children[place] as HTMLElement));
      }
    }
    return rows;
  }

  #setChunkCount(count: number) {
    for (const chunk of [...this.pane.children].slice(count)) {
      this.#observer.unobserve(chunk);
      this.#unmade.delete(chunk);
      this.#inSight.delete(chunk);
      chunk.remove();
    }
    while (this.pane.children.length < count) {
      this.#observer.observe(this.pane.appendChild(element("div", { className: "chunk" })));
    }
  }

  #made(chunk: Element) {
    const html = this.#unmade.get(chunk);
    if (html !== undefined) chunk.innerHTML = html;
    this.#unmade.delete(chunk);
    return chunk;
  }
}
