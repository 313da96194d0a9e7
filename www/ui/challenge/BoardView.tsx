import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Problem } from "spherebox/engine";
import { place } from "../../state/view";
import { Button } from "../basics/Button";
import { Field } from "../basics/Field";
import { Icon } from "../basics/Icon";
import { SmallBox } from "../drawing/SmallBox";
import { counted } from "../format";
import { leader } from "../race/verdict";
import { useAnswer } from "../sequences/answer";
import { type Tried, tryOrder, useRival } from "../sequences/attempt";
import { Fault } from "../sequences/Fault";
import { saveFile } from "../sharing/saveFile";
import { Board } from "./Board";
import { type Found, findCodes } from "./code";
import { useSaved } from "./saved";
import { boardCsv, type Result, type Standing, standingsOf } from "./standings";
import { useMark } from "./terms";

const SEARCH_SEED = 1;
const QUOTED_CHARACTERS = 12;

/** Builds and settles each code's order, once however often the text changes. */
function useResults(instance: Problem, found: readonly Found[]) {
  const known = useMemo(() => new Map<string, Tried>(), []);
  return useAnswer(
    async (signal) => {
      const results: Result[] = [];
      for (const { name, order } of found.flatMap((code) => ("entry" in code ? code.entry : []))) {
        signal.throwIfAborted();
        const attempt = known.get(`${order}`) ?? (await tryOrder(instance, order));
        known.set(`${order}`, attempt);
        results.push({ name, attempt });
      }
      return results;
    },
    [found],
  );
}

function outcome(first: Standing | undefined, search: number): string {
  const ahead = first ? leader(first.height, search) : 1;
  if (ahead === null) return "The class is level with the search.";
  return ahead === 0 ? "The class beat the search!" : "The search has the lowest box.";
}

/** The teacher's board, from codes pasted in any text. */
export function BoardView({ instance }: { instance: Problem }) {
  const [text, setText] = useSaved(instance, "codes");
  const [isSearchsTurn, setSearchsTurn] = useState(false);
  const found = useMemo(() => findCodes(instance, text), [text]);
  const faults = found.flatMap((code) => ("fault" in code ? code : []));
  const results = useResults(instance, found);
  const mark = useMark(instance);
  const rival = useRival(instance, SEARCH_SEED, isSearchsTurn);
  const standings = useMemo(
    () => standingsOf(results.value ?? [], instance.radii),
    [results.value],
  );
  const [first] = standings;
  const search = rival.best && {
    centres: [...rival.best.centres],
    height: rival.best.packing.height,
  };
  const searchLeads = search && (!first || leader(search.height, first.height) === 0);
  const lowest = searchLeads ? search : first?.attempt.settled;

  // A student's link brings its code with it.
  const linked = place.value.toUpperCase();
  useLayoutEffect(() => {
    const isKnown = found.some(({ code }) => code.toUpperCase() === linked);
    if (linked && !isKnown) setText(`${text}\n${linked}`.trimStart());
  }, [linked]);

  function save(): void {
    if (mark.value === undefined) return;
    saveFile("board.csv", boardCsv(standings, instance.radii, mark.value), "text/csv");
  }

  return (
    <section class="challenge-board">
      <div class="stack">
        <h2>The board</h2>
        <Fault error={results.error ?? mark.error ?? rival.error} />
        {mark.value !== undefined && (
          <Board standings={standings} mark={mark.value} search={search?.height} />
        )}
        <p role="status">
          {rival.running && "The search is at work…"}
          {search && !rival.running && <b>{outcome(first, search.height)}</b>}
        </p>
        <div class="row">
          <Button variant="primary" disabled={isSearchsTurn} onClick={() => setSearchsTurn(true)}>
            Let the search take its turn
          </Button>
          <Button disabled={!first} onClick={save}>
            <Icon name="download" />
            Save as CSV
          </Button>
        </div>
      </div>
      <div class="stack">
        {lowest && (
          <div class="challenge-box">
            <h3>
              Lowest: <bdi>{searchLeads ? "the search" : first?.name}</bdi>
            </h3>
            <SmallBox
              instance={instance}
              centres={lowest.centres}
              lid={lowest.height}
              headroom={lowest.height}
            />
          </div>
        )}
        <Field
          label="Codes"
          hint={`${counted(found.length - faults.length, "code")} read. Paste a whole chat or mail: only the codes count, and each height is worked out again here.`}
        >
          {(control) => (
            <textarea
              {...control}
              rows={5}
              spellcheck={false}
              placeholder="SB1-…"
              value={text}
              onInput={(event) => setText(event.currentTarget.value)}
            />
          )}
        </Field>
        <div aria-live="polite">
          {faults.map(({ line, code, fault }, index) => (
            <p key={index} class="fault" data-testid="board-fault">
              Line {line}: {code.slice(0, QUOTED_CHARACTERS)}… {fault}
            </p>
          ))}
        </div>
      </div>
    </section>
  );
}
