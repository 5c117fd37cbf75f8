// The controls that several tabs have.

import { element, shape } from "../../../src/view/page/dom.js";
import { Viewer } from "../../../src/view/page/viewer.js";
import type { Picture } from "./answers";

/** A row of tabs. Only the elements whose `data-for` lists the chosen one are in sight. */
export class Tabs {
  chosen = "";
  #buttons: HTMLButtonElement[];

  constructor(
    bar: HTMLElement,
    private parts: Element,
    onChoice: (value: string) => void,
  ) {
    bar.role = "tablist";
    this.#buttons = [...bar.querySelectorAll("button")];
    for (const button of this.#buttons) {
      button.role = "tab";
      button.onclick = () => {
        this.choose(button.value);
        onChoice(button.value);
      };
    }
    bar.onkeydown = ({ key, altKey }) => {
      if (altKey || (key !== "ArrowLeft" && key !== "ArrowRight")) return;
      const shown = this.#buttons.filter((button) => !button.hidden);
      const here = shown.findIndex((button) => button.value === this.chosen);
      const next = shown.at((here + (key === "ArrowLeft" ? -1 : 1)) % shown.length);
      next?.click();
      next?.focus();
    };
    this.choose("");
  }

  /** A tab that is not offered gives way to the first. */
  choose(value: string) {
    const offered = this.#buttons.filter((button) => !button.hidden);
    const chosen = offered.find((button) => button.value === value) ?? offered[0];
    this.chosen = chosen?.value ?? "";
    for (const button of this.#buttons) {
      button.ariaSelected = String(button === chosen);
      button.tabIndex = button === chosen ? 0 : -1;
    }
    for (const part of this.parts.querySelectorAll<HTMLElement>(":scope > [data-for]")) {
      part.hidden = !part.dataset.for?.split(" ").includes(this.chosen);
    }
  }

  offer(isOffered: (value: string) => boolean) {
    for (const button of this.#buttons) button.hidden = !isOffered(button.value);
  }
}

export const remark = (text: string) => element("p", { className: "remark" }, text);

/** One of the library's pictures, whose states can be marked. */
export class Diagram {
  #viewer: Viewer;
  #picture?: Picture | null;
  /** One lies over each state. */
  states: SVGEllipseElement[] = [];

  constructor(pane: HTMLElement) {
    this.#viewer = new Viewer(pane);
  }

  show(picture: Picture | null | undefined, otherwise: string) {
    const svg = element("div", { innerHTML: picture?.svg ?? "" }).querySelector("svg");
    this.#picture = picture;
    this.states = [];
    this.#viewer.show(svg ?? remark(otherwise));
    if (!picture || !svg) return;
    svg.classList.add("diagram");
    // A page may have several pictures, and a hidden one's arrowhead is not drawn.
    const head = `head-${this.#viewer.pane.id}`;
    svg.querySelector("marker")?.setAttribute("id", head);
    for (const arrow of svg.querySelectorAll("[marker-end]")) arrow.setAttribute("marker-end", `url(#${head})`);
    this.states = picture.bodies.map(([cx, cy, rx, ry]) => shape(svg, "ellipse", { cx, cy, rx, ry, class: "mark" }));
    this.#reveal(0);
  }

  /** Each group gets a colour of its own. */
  mark(groups: number[][]) {
    // Steps of the golden angle keep neighbouring hues far apart.
    const hueOf = (group: number) => String(45 + group * 137.5);
    for (const state of this.states) state.classList.remove("on");
    for (const [number, group] of groups.entries()) {
      for (const state of group) {
        this.states[state]?.classList.add("on");
        this.states[state]?.style.setProperty("--hue", hueOf(number));
      }
    }
    if (groups.length === 1) this.#reveal(groups[0]?.at(-1));
  }

  #reveal(state: number | undefined) {
    const [x, y] = this.#picture?.bodies[state ?? -1] ?? [];
    if (x !== undefined && y !== undefined) this.#viewer.reveal({ x, y });
  }
}
