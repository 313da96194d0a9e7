import { formatNumber, formatPercent } from "../format";
import { leader } from "../race/verdict";
import type { Standing } from "./standings";

interface BoardProps {
  standings: readonly Standing[];
  mark: number;
  /** The search's height, once it has taken its turn. */
  search: number | undefined;
}

function againstMark(height: number, mark: number): string {
  const ahead = leader(height, mark);
  if (ahead === null) return "level";
  return `${formatPercent(Math.abs(height / mark - 1))} ${ahead === 0 ? "lower" : "higher"}`;
}

/** The students by height, with the mark and the search in their places among them. */
export function Board({ standings, mark, search }: BoardProps) {
  const other = (kind: string, name: string, height: number) => ({
    kind,
    name,
    height,
    rank: "",
    sameAs: undefined,
  });
  const rows = [
    other("mark", "Mark to beat", mark),
    ...standings.map((standing) => ({ ...standing, kind: "student" })),
    ...(search === undefined ? [] : [other("search", "The search (DNS)", search)]),
  ].sort((first, second) =>
    leader(first.height, second.height) === null ? 0 : first.height - second.height,
  );
  return (
    <table class="board">
      <thead>
        <tr>
          <th scope="col">Rank</th>
          <th scope="col">Name</th>
          <th scope="col">Height</th>
          <th scope="col">Against the mark</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ kind, rank, name, height, sameAs }) => (
          <tr
            key={`${kind} ${name}`}
            data-kind={kind}
            data-testid={`board-${kind}`}
            data-value={height}
          >
            <td>{rank}</td>
            <th scope="row">
              <bdi>{name}</bdi>
              {sameAs && (
                <small>
                  same order as <bdi>{sameAs}</bdi>
                </small>
              )}
            </th>
            <td data-answer>{formatNumber(height, 5)}</td>
            <td data-beats={leader(height, mark) === 0}>
              {kind !== "mark" && againstMark(height, mark)}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
