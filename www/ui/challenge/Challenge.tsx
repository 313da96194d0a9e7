import type { Problem } from "spherebox/engine";
import { view } from "../../state/view";
import { Shading } from "../drawing/Ball";
import { BoardView } from "./BoardView";
import { PlayView } from "./PlayView";
import { SetView } from "./SetView";
import { unsuitable } from "./terms";
import "./Challenge.css";

const READY_MADE = "#length=42&width=40&radii=1..12&view=class";

function viewFor(name: string) {
  if (name === "challenge") return PlayView;
  return name === "board" ? BoardView : SetView;
}

/** A challenge for a class: the teacher sets it, the students play it, and the board ranks them. */
export default function Challenge({ instance }: { instance: Problem }) {
  const reason = unsuitable(instance);
  if (reason) {
    return (
      <div class="challenge-refusal stack">
        <h2>Challenge a class</h2>
        <p>
          Your students get a link to some spheres, and look for the order that gives the lowest
          box. You paste in their answers, and get a board for the projector.
        </p>
        <p>{reason} Change the spheres, or start from a set that works well.</p>
        <a class="button button-primary" href={READY_MADE}>
          Take the radii 1 to 12
        </a>
      </div>
    );
  }
  const View = viewFor(view.value);
  return (
    <>
      <Shading />
      {/* Other spheres start everything afresh, so no result is shown under another's input. */}
      <View
        key={`${instance.length} ${instance.width} ${Array.from(instance.radii)}`}
        instance={instance}
      />
    </>
  );
}
