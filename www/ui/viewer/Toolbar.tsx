import type { PoseName } from "../../scene/camera";
import { Button } from "../basics/Button";

interface ToolbarProps {
  onLook: (pose: PoseName) => void;
  cutting: boolean;
  onCutting: (on: boolean) => void;
  /** Whether the images are shown, or null for a container that has none. */
  images: boolean | null;
  onImages: (on: boolean) => void;
  forces: boolean;
  onForces: (on: boolean) => void;
}

const VIEWS: [PoseName, string][] = [
  ["top", "Top"],
  ["front", "Front"],
  ["side", "Side"],
  ["home", "Reset"],
];

export function Toolbar(props: ToolbarProps) {
  const { onLook, cutting, onCutting, images, onImages, forces, onForces } = props;
  return (
    <div class="viewer-tools">
      <div class="viewer-buttons">
        {VIEWS.map(([pose, name]) => (
          <Button key={pose} small variant="quiet" onClick={() => onLook(pose)}>
            {name}
          </Button>
        ))}
      </div>
      <div class="viewer-buttons">
        <Button small variant="quiet" aria-pressed={cutting} onClick={() => onCutting(!cutting)}>
          Cut
        </Button>
        {images !== null && (
          <Button small variant="quiet" aria-pressed={images} onClick={() => onImages(!images)}>
            Images
          </Button>
        )}
        <Button small variant="quiet" aria-pressed={forces} onClick={() => onForces(!forces)}>
          Forces
        </Button>
      </div>
    </div>
  );
}
