import type { FormReading, OtherReading } from "spherebox/engine";
import { type ReadingChoices, readingChoices, setup, sourceOf } from "../../state/document";
import { changeSetup, chooseReading } from "../../state/editing";
import { lastRead } from "../../state/reading";
import { isFill } from "../../state/setup";
import { Button } from "../basics/Button";

/** What was chosen beyond radii or diameters. */
function ownChoices(choices: ReadingChoices): string {
  const source = sourceOf(choices);
  const own = Object.entries(choices).filter(([key]) => key !== "sizes" && !(key in source));
  return own
    .flatMap(([key, value]) => (value === undefined ? [] : `${key}=${value}`))
    .sort()
    .join();
}

/** The readings that the switch does not offer already. */
function buttonsOf({ sizes, distribution, alternatives }: FormReading): OtherReading[] {
  const chosen = readingChoices.value;
  const current = ownChoices({ unit: chosen.givenUnit, ...chosen });
  const hasSwitch = sizes && !distribution;
  return alternatives.filter(({ options }) => !hasSwitch || ownChoices({ ...options }) !== current);
}

/** Spheres with centres and no container, which the base in the fields does not hold. */
function BaseUnder({ sizes, opened }: FormReading) {
  const [length, width] = sizes?.baseUnder?.map(String) ?? [];
  const now = setup.value;
  const isValid = opened && !opened.violation;
  if (!length || isValid || isFill(now) || (now.length === length && now.width === width))
    return null;
  return (
    <Button small onClick={() => changeSetup({ shape: "box", periodic: undefined, length, width })}>
      Take the base under these spheres
    </Button>
  );
}

/** Every guess that the reading made, and the other readings, each one click away. */
export function ReadingNotes() {
  const problem = lastRead.value?.problem;
  const chosen = readingChoices.value;
  const source = sourceOf(chosen);
  const others = problem ? buttonsOf(problem) : [];
  // With no switch on show, radii or diameters is a choice like any other.
  const hasSwitch = !problem?.distribution && chosen.column === undefined;
  const hasChosen = ownChoices(chosen) !== "" || (!hasSwitch && chosen.sizes !== undefined);
  const first = { ...source, sizes: hasSwitch ? chosen.sizes : undefined };
  return (
    <div class="input-notes" aria-live="polite" data-testid="reading-notes">
      {problem?.notes
        .filter(({ kind }) => kind !== "space")
        .filter(({ kind }) => kind !== "other-reading")
        .map(({ text }) => (
          <p key={text}>{text}</p>
        ))}
      {problem && <BaseUnder {...problem} />}
      {(others.length > 0 || hasChosen) && (
        <div class="row">
          {others.map(({ label, options }) => (
            <Button key={label} small onClick={() => chooseReading({ ...source, ...options })}>
              {label}
            </Button>
          ))}
          {hasChosen && (
            <Button small onClick={() => chooseReading(first)}>
              Back to the first reading
            </Button>
          )}
        </div>
      )}
    </div>
  );
}
