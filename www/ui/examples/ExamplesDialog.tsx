import { describeFailure } from "spherebox/engine";
import { openLink } from "../../state/links/open";
import { notify } from "../../state/notices";
import { Dialog } from "../basics/Dialog";
import { EXAMPLES, type Example, exampleLink } from "./examples";
import { meshExampleLink } from "./meshes";
import { LADDER_SOURCE } from "./records";
import "./ExamplesDialog.css";

const PICTURES = import.meta.glob<string>("./pictures/*.jpg", { eager: true, import: "default" });

export function ExamplesDialog({ onClose }: { onClose: () => void }) {
  function openInMesh(event: MouseEvent, example: Example): void {
    event.preventDefault();
    const refuse = (error: unknown) => notify({ kind: "error", text: describeFailure(error) });
    meshExampleLink(example).then(openLink, refuse);
    onClose();
  }

  function open(event: MouseEvent & { currentTarget: HTMLAnchorElement }): void {
    // With a modifier key, the browser opens the example elsewhere.
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    void openLink(event.currentTarget.hash);
    onClose();
  }

  return (
    <Dialog title="Examples" wide onClose={onClose}>
      <p class="muted">
        Each runs as it opens. Two are set against records from{" "}
        <a href={LADDER_SOURCE.address} target="_blank" rel="noreferrer">
          {LADDER_SOURCE.credit}’s collection
        </a>
        .
      </p>
      <ul class="examples">
        {EXAMPLES.map((example) => (
          <li key={example.name}>
            <a
              class="example"
              href={exampleLink(example)}
              onClick={example.shape === "mesh" ? (event) => openInMesh(event, example) : open}
            >
              <img src={PICTURES[`./pictures/${example.key}.jpg`]} alt="" />
              <strong>{example.name}</strong>
              <span>{example.sentence}</span>
            </a>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
