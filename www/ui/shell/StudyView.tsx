import { useEffect } from "preact/hooks";
import { isPaperBox } from "../../state/document";
import { instance, unit } from "../../state/reading";
import { stop } from "../../state/run";
import { view } from "../../state/view";
import { lazy } from "../basics/lazy";
import { PaperBoxOnly } from "../controls/PaperBoxOnly";
import "./StudyView.css";

const Lesson = lazy(async () => (await import("../lesson/Lesson")).default);
const Race = lazy(async () => (await import("../race/Race")).default);
const Beds = lazy(async () => (await import("../beds/Beds")).default);
const Challenge = lazy(async () => (await import("../challenge/Challenge")).default);

function Study() {
  if (view.value === "lesson") return <Lesson />;
  if (view.value === "beds") return <Beds />;
  if (!isPaperBox.value) {
    return <PaperBoxOnly what={view.value === "race" ? "The race" : "A challenge"} />;
  }
  if (!instance.value) {
    return (
      <p class="study-waiting">This starts as soon as the spheres and the base can be read.</p>
    );
  }
  if (view.value === "race") return <Race instance={instance.value} unit={unit.value} />;
  return <Challenge instance={instance.value} />;
}

/** These views run searches of their own, so the main one gives up the cores. */
export function StudyView() {
  useEffect(stop, []);
  return (
    <div class="study">
      <Study />
    </div>
  );
}
