// What must hold of the page's layout at any size.
import type { Page } from "@playwright/test";

/** A laptop, a projector, the laptop at 200 % zoom, and a phone held both ways. */
export const SCREENS = {
  wide: { width: 1440, height: 900 },
  projector: { width: 1024, height: 768 },
  zoomed: { width: 720, height: 450 },
  phone: { width: 390, height: 844 },
  sideways: { width: 844, height: 390 },
};

/** Runs in the page, so it holds all that it needs. */
function findFaults(): string[] {
  const CONTROLS = "button, a[href], input, select, textarea, summary, canvas, .drawing";
  const ANSWERS = "[data-answer], [data-testid=height], [data-verdict], .drawing-height";
  const NEEDS_NO_SCROLLING = "[data-testid=height], [data-verdict], .app-form .run-buttons > *";
  const PICTURES = ".stage canvas, .challenge-box, .lesson-figure";
  const [SLACK, LEAST_PICTURE] = [1, { width: 300, height: 170 }];

  for (const element of document.querySelectorAll("*")) element.scrollTop = 0;
  const dialog = document.querySelector("dialog[open], [role=dialog]");
  const all = (selector: string) =>
    [...(dialog ?? document).querySelectorAll(selector)].filter(
      (element) => element.checkVisibility() && !element.closest("[inert], .visually-hidden"),
    );
  const name = (element: Element) =>
    `“${(element.ariaLabel ?? element.labels?.[0]?.textContent ?? element.textContent).slice(0, 40)}”`;
  const common = (one, other) => ({
    left: Math.max(one.left, other.left),
    right: Math.min(one.right, other.right),
    top: Math.max(one.top, other.top),
    bottom: Math.min(one.bottom, other.bottom),
  });
  const isWithin = (box, frame, [start, end]) =>
    box[start] >= frame[start] - SLACK && box[end] <= frame[end] + SLACK;
  const [ACROSS, DOWN] = [
    ["left", "right"],
    ["top", "bottom"],
  ];

  // A bar fixed across the whole foot of the window is its edge: the page scrolls clear of it.
  const bar = all(".run-buttons").find(
    (row) => getComputedStyle(row).position === "fixed" && row.clientWidth === innerWidth,
  );

  /** The part that is on the screen, and whether a part is cut off that no scrolling down shows. */
  function look(element: Element) {
    const box = element.getBoundingClientRect();
    const foot = bar && !bar.contains(element) ? bar.getBoundingClientRect().top : innerHeight;
    const screen = { left: 0, right: innerWidth, top: 0, bottom: foot };
    let [shown, isCut, scrolls] = [common(box, screen), !isWithin(box, screen, ACROSS), false];
    for (let child = element; child.parentElement !== document.body; child = child.parentElement) {
      if (getComputedStyle(child).position === "fixed") break;
      const { overflowX, overflowY, display } = getComputedStyle(child.parentElement);
      if (display === "contents" || overflowX === "visible") continue;
      const frame = child.parentElement.getBoundingClientRect();
      shown = common(shown, frame);
      scrolls ||= overflowY === "auto";
      isCut ||= !isWithin(box, frame, ACROSS) || !(scrolls || isWithin(box, frame, DOWN));
    }
    return { element, shown, isCut, isWhole: isWithin(box, shown, DOWN) };
  }

  const faults = [];
  const things = all(`${CONTROLS}, ${ANSWERS}`).map(look);
  things.forEach(({ element, shown, isCut }, index) => {
    const overflows =
      element.matches(`button, ${ANSWERS}`) &&
      element instanceof HTMLElement &&
      element.scrollWidth > element.clientWidth + SLACK;
    if (isCut || overflows) faults.push(`${name(element)} is clipped`);
    for (const other of things.slice(0, index)) {
      const { left, right, top, bottom } = common(shown, other.shown);
      if (right - left > SLACK && bottom - top > SLACK && !other.element.contains(element)) {
        faults.push(`${name(element)} overlaps ${name(other.element)}`);
      }
    }
  });
  for (const { element, isWhole } of all(NEEDS_NO_SCROLLING).map(look)) {
    if (!isWhole) faults.push(`${name(element)} is not on the first screen`);
  }
  for (const label of all(".drawing text")) {
    const [box, frame] = [label, label.closest("svg")].map((one) => one.getBoundingClientRect());
    if (!isWithin(box, frame, ACROSS) || !isWithin(box, frame, DOWN))
      faults.push(`the label ${name(label)} is clipped`);
  }
  for (const { clientWidth, clientHeight } of all(PICTURES)) {
    if (clientWidth < LEAST_PICTURE.width || clientHeight < LEAST_PICTURE.height) {
      faults.push(`the picture is only ${clientWidth} × ${clientHeight}`);
    }
  }
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page scrolls sideways");
  return faults;
}

/** Controls that overlap, an answer that is clipped, and a picture too small to read. */
export async function layoutFaults(page: Page) {
  // A drawing learns its new size in one frame, and is drawn anew in the next.
  for (let frame = 0; frame < 2; frame++)
    await page.evaluate(() => new Promise(requestAnimationFrame));
  return page.evaluate(findFaults);
}
