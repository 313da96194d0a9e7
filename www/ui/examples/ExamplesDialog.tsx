import { openLink } from "../../state/links/open";
import { Dialog } from "../basics/Dialog";
import { EXAMPLES, exampleLink } from "./examples";
import { LADDER_SOURCE } from "./records";
import "./ExamplesDialog.css";

const PICTURES = import.meta.glob<string>("./pictures/*.jpg", { eager: true, import: "default" });

export function ExamplesDialog({ onClose }: { onClose: () => void }) {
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
            <a class="example" href={exampleLink(example)} onClick={open}>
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
