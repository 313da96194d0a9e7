import type { Page } from "@playwright/test";

import { seal, tagOf, writeCode } from "../../www/ui/challenge/code";
import { downloadText } from "./box";
import { expect, test } from "./fixtures";
import { SCREENS } from "./layout";
import { chips, expectOrder, figure, figures } from "./lesson";
import { button, press } from "./packing";
import { field, scanQrCode } from "./sharing";

const INSTANCE = { length: 27, width: 25, radii: [2, 3, 4, 5, 6, 7, 8, 9] };
const SPHERES = "#length=27&width=25&radii=2..9";
const NAMES = ["Zoë", "<img src=x>", "=1+1"];

test.use({ reducedMotion: "reduce" });

async function swap(student: Page, one: number, other: number) {
  await chips(student).nth(one).tap();
  await chips(student).nth(other).tap();
}

test("a teacher sets a challenge, three students hand in, and the board ranks them", async ({
  page: teacher,
  freshPage,
}) => {
  await teacher.goto(`/${SPHERES}&seed=1&work=20000&workers=1`);
  await figure(teacher, "height");
  await press(teacher, "Challenge");
  const mark = await figure(teacher, "challenge-mark");
  const link = await field(teacher, "The students’ link").inputValue();
  expect(await scanQrCode(teacher)).toBe(link);
  expect(link).not.toMatch(/seed|packing|centres/);

  const handedIn = [];
  for (const [index, name] of NAMES.entries()) {
    const student = await freshPage({ viewport: SCREENS.phone, hasTouch: true, isMobile: true });
    await student.goto(link);
    expect(await figure(student, "challenge-mark")).toBe(mark);
    await expectOrder(student, "23456789");
    await expect(student.getByTestId("challenge-best")).toHaveText("no try yet");
    for (const way of ["Pack", "The box", "Race"]) await expect(button(student, way)).toBeHidden();
    for (const part of [student.locator(".challenge-box"), chips(student).last()]) {
      await expect(part).toBeInViewport({ ratio: 1 });
    }

    await swap(student, index, 7 - index);
    const first = await figure(student, "challenge-best");
    await swap(student, 3, 7);
    await expect.poll(() => figure(student, "challenge-height")).not.toBe(first);
    const best = Math.min(first, await figure(student, "challenge-height"));
    await expect.poll(() => figure(student, "challenge-best")).toBe(best);
    await field(student, "Your name").fill(name);
    const code = await field(student, "Your code").inputValue();
    expect(code.length).toBeLessThan(40);

    await student.reload();
    expect(await figure(student, "challenge-best")).toBe(best);
    await expect(field(student, "Your code")).toHaveValue(code);
    handedIn.push({ name, best, code, link: await field(student, "Or as a link").inputValue() });
    await student.close();
  }

  const [zoe, second, third] = handedIn;
  const damaged = zoe.code.replace(/(?<=^.{12})./, (digit) => (digit === "7" ? "8" : "7"));
  const noOrder = seal([...tagOf(INSTANCE), 255, 255, 69]);
  // Made by hand, with a boast. It is the order that every student began from.
  const boast = writeCode(INSTANCE, { name: "Mal: 1.0", order: [0, 1, 2, 3, 4, 5, 6, 7] });
  const chat = [
    `09:14 Zoë: here you go, ${zoe.code}. Thanks!`,
    `09:15 ${second.link}`,
    `09:16 sorry, typed it out: ${damaged}`,
    `09:17 ${noOrder}`,
    `09:18 height=1.0 ${boast}`,
  ];
  await press(teacher, "Try it as a student");
  const unsolved = await figure(teacher, "challenge-height");
  await teacher.goBack();
  await press(teacher, "Open the board");
  await field(teacher, "Codes").fill(chat.join("\n"));
  await expect(teacher.getByTestId("board-fault")).toHaveText([
    /^Line 3: .* is damaged/,
    /^Line 4: .* holds no order/,
  ]);
  const rows = teacher.getByTestId("board-student");
  await expect(rows).toHaveCount(3);

  await teacher.goto(third.link);
  await teacher.reload();
  const ranked = [...handedIn, { name: "Mal: 1.0", best: unsolved }].sort(
    (one, other) => one.best - other.best,
  );
  await expect(rows.locator("th > bdi")).toHaveText(ranked.map(({ name }) => name));
  expect(await figures(rows)).toEqual(ranked.map(({ best }) => best));
  expect(await figure(teacher, "board-mark")).toBe(mark);

  const csv = await downloadText(teacher, "Save as CSV");
  expect(csv).toContain(`,"Zoë",${zoe.best},${mark},`);
  expect(csv).toContain(`,"'=1+1",${third.best},`);

  await press(teacher, "Let the search take its turn");
  await expect(teacher.getByText("The search has the lowest box.")).toBeVisible();
  expect(await figure(teacher, "board-search")).toBeLessThan(mark);
});

test("spheres that make no challenge are refused, with a set that does", async ({ page }) => {
  await page.goto("/#length=9&width=9&radii=8x1&view=class");
  await expect(page.getByText("These spheres are all alike")).toBeVisible();
  await page.goto("/#length=9&width=9&radii=1,40x0.5&view=class");
  await expect(page.getByText("This has 41 spheres.")).toBeVisible();
  await page.getByRole("link", { name: "Take the radii 1 to 12" }).click();
  await expect(field(page, "The students’ link")).toHaveValue(/view=challenge$/);
});
