import type { Problem } from "spherebox/engine";
import { goTo } from "../../state/address";
import { Button } from "../basics/Button";
import { Fault } from "../sequences/Fault";
import { Scores } from "../sequences/Scores";
import { QrCode } from "../sharing/QrCode";
import { CopyField } from "./CopyField";
import { MARK_DRAWS, useAddress, useMark } from "./terms";

/** The teacher's start: the link to hand out. */
export function SetView({ instance }: { instance: Problem }) {
  const mark = useMark(instance);
  const address = useAddress(instance);
  const link = address.value && `${address.value}&view=challenge`;
  return (
    <section class="challenge-set">
      <div class="stack">
        <h2>Challenge a class</h2>
        <p>
          Students put these {instance.radii.length} spheres in order, on their own phones, to get
          the lowest box. There are no accounts, and nothing is sent anywhere.
        </p>
        <Fault error={mark.error ?? address.error} />
        <h3>1. Hand out the link</h3>
        <p>It opens the spheres unsolved, with the same mark for everyone.</p>
        {link && <CopyField label="The students’ link" text={link} />}
        {link?.startsWith("file:") && (
          <p class="muted">
            This link leads to a file on this computer. Students add the part from # on to the
            address of their own copy, or of the site.
          </p>
        )}
        <Scores scores={[{ id: "challenge-mark", name: "Mark to beat", height: mark.value }]} />
        <p class="muted">
          The mark is the lowest of largest first, smallest first, the order as typed, and{" "}
          {MARK_DRAWS} orders drawn by lot, rounded up. So it can always be beaten.
        </p>
        <h3>2. Collect their codes</h3>
        <p>
          Each student sends you a short code, by chat, mail or paper. Paste them into the board.
        </p>
        <div class="row">
          <Button variant="primary" onClick={() => goTo("board")}>
            Open the board
          </Button>
          <Button onClick={() => goTo("challenge")}>Try it as a student</Button>
        </div>
      </div>
      {link && <QrCode text={link} />}
    </section>
  );
}
