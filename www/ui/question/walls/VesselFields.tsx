import { useLayoutEffect, useRef } from "preact/hooks";
import { setup } from "../../../state/document";
import { changeSetup } from "../../../state/editing";
import { lastRead } from "../../../state/reading";
import { Button } from "../../basics/Button";
import { ProfileSketch } from "./ProfileSketch";
import { cornersIn, PRESETS, presetFor, profileText } from "./profile";
import { WallField } from "./WallField";
import "./Sketch.css";

function startFrom(preset: string): void {
  const radii = lastRead.peek()?.problem.sizes?.radii ?? [1];
  const mean = radii.reduce((sum, radius) => sum + radius, 0) / radii.length;
  changeSetup({ vessel: presetFor(preset, mean) });
}

export function VesselFields() {
  useLayoutEffect(() => {
    if (setup.peek().vessel === "") startFrom(PRESETS.Hopper);
  }, []);
  // The text is unreadable for a keystroke or two, and the sketch stays meanwhile.
  const corners = useRef(cornersIn(PRESETS.Hopper));
  corners.current =
    cornersIn(setup.value.vessel) ?? lastRead.value?.task?.container.profile ?? corners.current;
  return (
    <>
      <div class="row">
        <span class="muted">Start from</span>
        {Object.entries(PRESETS).map(([name, preset]) => (
          <Button key={name} small onClick={() => startFrom(preset)}>
            {name}
          </Button>
        ))}
      </div>
      <ProfileSketch
        corners={corners.current ?? []}
        onChange={(next) => changeSetup({ vessel: profileText(next) })}
      />
      <WallField
        name="vessel"
        label="Profile"
        hint="Height:diameter from the floor up. Drag a point, press + to add one, or double-click one to remove it."
      />
    </>
  );
}
