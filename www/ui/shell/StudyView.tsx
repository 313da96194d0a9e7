import { useEffect } from "preact/hooks";
import { isPaperBox, settings } from "../../state/document";
import { instance, unit } from "../../state/reading";
import { stop } from "../../state/run";
import { lazy } from "../basics/lazy";
import { PaperBoxOnly } from "../controls/PaperBoxOnly";
import "./StudyView.css";

const VIEWS = {
  lesson: lazy(async () => (await import("../lesson/Lesson")).default),
  race: lazy(async () => (await import("../race/Race")).default),
};

/** The lesson and the race run searches of their own, so the main one gives up the cores. */
export function StudyView({ view }: { view: keyof typeof VIEWS }) {
  useEffect(stop, []);
  const View = VIEWS[view];
  if (!isPaperBox.value) return <PaperBoxOnly what={`The ${view}`} />;
  return (
    <div class="study">
      {instance.value ? (
        <View instance={instance.value} seed={settings.value.seed ?? undefined} unit={unit.value} />
      ) : (
        <p class="study-waiting">This starts as soon as the spheres and the base can be read.</p>
      )}
    </div>
  );
}
