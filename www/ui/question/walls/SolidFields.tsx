import { useMemo, useRef } from "preact/hooks";
import { sidesOf } from "spherebox/engine";
import { setup } from "../../../state/document";
import { changeSetup } from "../../../state/editing";
import { addObstacle } from "../../../state/meshes";
import { lastRead } from "../../../state/reading";
import { linesOf } from "../../../state/walls";
import { Button } from "../../basics/Button";
import { counted } from "../../format";
import { glass } from "../../shell/glass";
import { FileButton } from "./FileButton";
import { numbersIn } from "./profile";
import { newRod, type Plan, type RodRow, RodSketch } from "./RodSketch";
import { WallError, WallField } from "./WallField";
import "./Sketch.css";

/** Nothing while the container's length and width are not known. */
function planOfContainer(): Plan | undefined {
  const container = lastRead.value?.task?.container ?? lastRead.value?.problem.container;
  if (!container) return undefined;
  const { sides = sidesOf(container), coordinates } = glass.value ?? {};
  const { origin, axes } = coordinates ?? { origin: [0, 0, 0], axes: [0, 1, 2] };
  // Rods are given along the two level axes, in the order x, y, z.
  const level = [0, 1].sort((one, other) => (axes[one] ?? 0) - (axes[other] ?? 0));
  const [x = 0, y = 0] = level.map((side) => origin[axes[side] ?? 0]);
  const [length = 0, width = 0] = level.map((side) => sides[side]);
  if (!(length > 0 && width > 0)) return undefined;
  const isRound = ["cylinder", "vessel", "ball"].includes(container.shape ?? "");
  const marks = glass.value?.marks[0] ?? [];
  const dots = Array.from({ length: marks.length / 3 }, (_, mark) =>
    level.map((side, rank) => (rank === 0 ? x : y) + (marks[3 * mark + side] ?? 0)),
  );
  return { low: [x, y], high: [x + length, y + width], isRound, dots };
}

function rodsIn(text: string): RodRow[] | undefined {
  const rows = numbersIn(text, /\n/, /,/);
  return rows?.every((row) => row.length >= 3) ? (rows as unknown as RodRow[]) : undefined;
}

function setRods(rods: readonly RodRow[]): void {
  changeSetup({ rod: rods.map((rod) => rod.join(", ")).join("\n") });
}

function obstacleName(line: string): string {
  const { mesh, spheres } = JSON.parse(line);
  return mesh ? String(mesh.name ?? "A mesh") : counted(spheres?.length ?? 0, "fixed sphere");
}

/** What stands in the container: rods, meshes, and spheres that never move. */
export function SolidFields({ onClose }: { onClose: () => void }) {
  const { rod, obstacle } = setup.value;
  // A rod that is dragged out of the container must not take the sketch with it.
  const lastPlan = useRef<Plan | undefined>(undefined);
  lastPlan.current = planOfContainer() ?? lastPlan.current;
  const [plan, rods] = [lastPlan.current, rodsIn(rod)];
  const names = useMemo(() => linesOf(obstacle).map(obstacleName), [obstacle]);
  const remove = (index: number) =>
    changeSetup({
      obstacle: linesOf(obstacle)
        .filter((_, other) => other !== index)
        .join("\n"),
    });
  return (
    <>
      {plan && (
        <RodSketch plan={plan} rods={rods ?? []} onChange={(next) => rods && setRods(next)} />
      )}
      <WallField
        name="rod"
        label="Rods"
        isList
        placeholder="x, y, diameter"
        hint="One to a line: x, y, diameter, and the height of a lower end if it has one. Click the view from above to place one, and double-click one to remove it."
      />
      <div class="row">
        {plan && rods && (
          <Button small onClick={() => setRods([...rods, newRod(plan, rods)])}>
            Add a rod
          </Button>
        )}
        <FileButton label="Add a mesh or a packing" open={addObstacle} />
        <Button variant="quiet" small onClick={onClose}>
          {rod || obstacle ? "Remove all" : "Hide"}
        </Button>
      </div>
      {names.map((name, index) => (
        <div key={index} class="row question-offer">
          <p class="question-file">{name}</p>
          <Button small aria-label={`Remove ${name}`} onClick={() => remove(index)}>
            Remove
          </Button>
        </div>
      ))}
      <WallError name="obstacle" />
    </>
  );
}
