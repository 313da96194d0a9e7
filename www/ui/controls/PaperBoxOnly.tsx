import { askPaperQuestion } from "../../state/editing";
import { Button } from "../basics/Button";

/** Stands in for something that knows only the paper's problem. `what` starts a sentence. */
export function PaperBoxOnly({ what }: { what: string }) {
  return (
    <div class="card stack">
      <p>{what} stays with the paper’s question: the lowest box, with walls and no gap.</p>
      <div class="row">
        <Button variant="primary" onClick={askPaperQuestion}>
          Use the paper’s box
        </Button>
      </div>
    </div>
  );
}
