import { useLayoutEffect, useState } from "preact/hooks";
import { goTo } from "../../state/address";
import { theme, toggleTheme } from "../../state/theme";
import { presenting, type View, view } from "../../state/view";
import { Button } from "../basics/Button";
import { Icon } from "../basics/Icon";
import { lazy } from "../basics/lazy";
import logo from "./logo.svg";
import "./Header.css";

const ExamplesDialog = lazy(
  async () => (await import("../examples/ExamplesDialog")).ExamplesDialog,
);

const TABS: readonly { label: string; views: readonly [View, ...View[]] }[] = [
  { label: "The box", views: ["box", "figures"] },
  { label: "How it works", views: ["lesson"] },
  { label: "Race", views: ["race"] },
  { label: "Beds", views: ["beds"] },
  { label: "Challenge", views: ["class", "board"] },
];

function leavePresentationOnEscape(event: KeyboardEvent): void {
  if (event.key === "Escape" && !document.querySelector("dialog[open]")) presenting.value = false;
}

export function Header() {
  const [showsExamples, setShowsExamples] = useState(false);
  const isDark = theme.value === "dark";
  // A student has the room for the box, and no button that leads to the search's answer.
  const isStudent = view.value === "challenge";

  useLayoutEffect(() => {
    addEventListener("keydown", leavePresentationOnEscape);
    return () => removeEventListener("keydown", leavePresentationOnEscape);
  }, []);

  return (
    <header class="header">
      <span class="header-brand">
        <img src={logo} alt="" />
        Spherebox
      </span>
      <nav class="header-tabs" aria-label="Views" hidden={isStudent}>
        {TABS.map(({ label, views }) => (
          <Button
            key={label}
            variant="quiet"
            aria-current={views.includes(view.value) ? "page" : undefined}
            onClick={() => goTo(views[0])}
          >
            {label}
          </Button>
        ))}
      </nav>
      <div class="header-tools">
        <Button hidden={isStudent} aria-haspopup="dialog" onClick={() => setShowsExamples(true)}>
          Examples
        </Button>
        <Button
          variant="quiet"
          aria-label="Present"
          aria-pressed={presenting.value}
          title="Large figures for a projector. Escape leaves."
          onClick={() => {
            presenting.value = !presenting.value;
          }}
        >
          <Icon name="present" />
          <span class="header-wide-only">Present</span>
        </Button>
        <Button
          variant="quiet"
          aria-label={isDark ? "Light colours" : "Dark colours"}
          title={isDark ? "Light colours" : "Dark colours"}
          onClick={toggleTheme}
        >
          <Icon name={isDark ? "sun" : "moon"} />
        </Button>
      </div>
      {showsExamples && <ExamplesDialog onClose={() => setShowsExamples(false)} />}
    </header>
  );
}
