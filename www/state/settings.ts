// What the user may choose about a run. `null` leaves the choice to the page.
import type { Method } from "spherebox/engine";

export type { Method };

export const METHOD_NAMES: Record<Method, string> = {
  auto: "Automatic",
  dns: "DNS",
  "dns-economy": "DNS, economy",
  "dns-2003": "DNS, 2003",
  "dns-adaptive": "DNS, adaptive",
};

export interface RunSettings {
  method: Method;
  /** `null` draws a fresh seed for each run. */
  seed: number | null;
  seconds: number;
  /** A budget of work, which replaces `seconds` and makes the run repeat exactly. */
  work: number | null;
  /** A DNS method goes on until its search stops, in place of `seconds` or `work`. */
  wholeSearch: boolean;
  workers: number | null;
  /** The run stops as soon as a packing is this low. */
  target: number | null;
  lambda: number;
  mu: number;
  tau: number;
}

export const DEFAULT_SETTINGS: RunSettings = {
  method: "auto",
  seed: null,
  seconds: 10,
  work: null,
  wholeSearch: false,
  workers: null,
  target: null,
  lambda: 50,
  mu: 0.9,
  tau: 1.5,
};
