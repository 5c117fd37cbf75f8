// The samples, which the page's builder has put in it.

import { find } from "../../../src/view/page/dom.js";
import type { Work } from "./work";

export interface Sample {
  tab: string;
  group: string;
  name: string;
  work: Partial<Work>;
}

export const SAMPLES: Sample[] = JSON.parse(find("#samples").textContent);
