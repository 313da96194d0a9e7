// The lesson and the challenge, as the tests drive them.
import type { Locator, Page } from "@playwright/test";
import { expect } from "./fixtures";

export function figures(elements: Locator) {
  return elements.evaluateAll((all) => all.map((one) => Number(one.dataset.value)));
}

/** Waits for a figure, and gives it in full. */
export async function figure(page: Page, id: string) {
  await expect(page.getByTestId(id)).toHaveAttribute("data-value", /\d/);
  return (await figures(page.getByTestId(id)))[0];
}

export function chips(page: Page) {
  return page.getByRole("list", { name: "The order" }).getByRole("button");
}

export function expectOrder(page: Page, order: string) {
  return expect(chips(page)).toHaveText([...order]);
}

/** Moves the lid by its button, and waits until the solver has jammed the pile. */
export async function expectToJam(page: Page) {
  await page.getByRole("button", { name: "Push the lid down" }).click();
  await expect(page.getByTestId("lesson-caption")).toContainText("Jammed");
}
