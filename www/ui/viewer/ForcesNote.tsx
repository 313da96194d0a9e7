import type { Forces, Vessel } from "../../scene/picture";
import { hasFloor } from "../../scene/shapes";
import { counted } from "../format";

interface ForcesNoteProps {
  /** Null while there is no certificate to draw. */
  forces: Forces | null;
  vessel: Vessel | undefined;
  busy: boolean | undefined;
}

export function ForcesNote({ forces, vessel, busy }: ForcesNoteProps) {
  if (!forces) {
    return (
      <p class="viewer-note" role="status">
        {busy
          ? "Forces are drawn when the run ends, if it proves a local minimum."
          : "No forces yet: they come with the proof of a local minimum, which a full search for the least container seeks at its end."}
      </p>
    );
  }
  const { contacts, rattlers } = forces;
  const hasLid = hasFloor({ vessel }) && vessel?.shape !== "cube";
  const path = vessel?.wraps[0] ? "the floor" : "the floor and walls";
  return (
    <p class="viewer-note">
      <span class="viewer-key-strut" /> <b>{counted(contacts.length, "contact")}</b>{" "}
      {hasLid ? `carry the lid’s push to ${path}` : `hold the ${vessel?.shape} open`}, the thicker
      the harder. They balance on every sphere, so none can give way to let{" "}
      {hasLid ? "the lid down" : "it shrink"}. <span class="viewer-key-rattler" />{" "}
      {rattlers.length === 0 ? (
        "There are no rattlers: every sphere carries force."
      ) : (
        <>
          <b>{counted(rattlers.length, "rattler")}</b> {rattlers.length === 1 ? "carries" : "carry"}{" "}
          nothing: moving one gains no {hasLid ? "height" : "room"}.
        </>
      )}
    </p>
  );
}
