// The core's data, under the names that the page uses.
export type {
  Bound,
  Certificate,
  RunRecord,
  Sphere,
  WholePacking as Packing,
} from "spherebox/engine";

/** The paper's problem. */
export interface Instance {
  length: number;
  width: number;
  radii: number[];
}
