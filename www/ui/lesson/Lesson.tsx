import { useLayoutEffect, useRef } from "preact/hooks";
import { goTo } from "../../state/address";
import { place } from "../../state/view";
import { Button } from "../basics/Button";
import { Shading } from "../drawing/Ball";
import { PAGES, STEPS } from "./path";
import "./Lesson.css";

/** "How it works": the paper's method, one idea to a page, all of it run by the solver. */
export default function Lesson() {
  const found = PAGES.findIndex((page) => page.place === place.value);
  const index = Math.max(0, found);
  const [before, page, after] = [PAGES[index - 1], PAGES[index], PAGES[index + 1]];
  const section = useRef<HTMLElement>(null);
  const shown = useRef(index);

  // A new page is read from its heading, by eye and by a screen reader.
  useLayoutEffect(() => {
    if (shown.current === index) return;
    shown.current = index;
    section.current?.querySelector("h2")?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [index]);

  if (!page) return null;
  return (
    <section ref={section} class="lesson" aria-label="How it works" data-place={page.place}>
      <Shading />
      <nav class="lesson-steps" aria-label="Steps">
        {STEPS.map(({ name }, step) => (
          <Button
            key={name}
            variant="quiet"
            aria-label={`${step + 1} ${name}`}
            aria-current={step === page.step ? "page" : undefined}
            onClick={() => goTo("lesson", String(step + 1))}
          >
            <b>{step + 1}</b> <span>{name}</span>
          </Button>
        ))}
      </nav>
      <page.Content />
      <nav class="lesson-turn" aria-label="Pages">
        <Button disabled={!before} onClick={() => goTo("lesson", before?.place)}>
          Back
        </Button>
        <span class="muted">
          {index + 1} of {PAGES.length}
        </span>
        <Button
          variant="primary"
          onClick={() => (after ? goTo("lesson", after.place) : goTo("box"))}
        >
          {after ? "Next" : "Finish"}
        </Button>
      </nav>
    </section>
  );
}
