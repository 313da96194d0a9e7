import { expect, test } from "vitest";
import type { DocumentState } from "../document";
import { upToDate } from "./record";

const typed = { radii: "1 2", length: "10", width: "8 cm", reading: {} };

test("bare radii that version 1 saved keep the unit of their base", () => {
  expect(upToDate(typed as DocumentState).reading).toEqual({ givenUnit: "cm" });
});

test("later work leaves that question open", () => {
  expect(upToDate({ ...typed, question: "lowest" } as DocumentState).reading).toEqual({});
});
