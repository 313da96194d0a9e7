import { formatNumber } from "../format";
import "./Sequences.css";

export interface Score {
  id: string;
  name: string;
  height: number | undefined;
  /** What stands in for a height that there is not. */
  missing?: string;
}

/** A few heights, side by side. */
export function Scores({ scores, digits = 5 }: { scores: readonly Score[]; digits?: number }) {
  return (
    <dl class="scores">
      {scores.map(({ id, name, height, missing = "…" }) => (
        <div key={id}>
          <dt class="muted">{name}</dt>
          <dd data-testid={id} data-value={height} data-answer>
            {height === undefined ? (
              <span class="muted">{missing}</span>
            ) : (
              formatNumber(height, digits)
            )}
          </dd>
        </div>
      ))}
    </dl>
  );
}
