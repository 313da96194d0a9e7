import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import { type Basis, describeFailure, solver } from "spherebox/engine";
import { setup } from "../../state/document";
import { asSentence, replaceRadii } from "../../state/editing";
import { lastRead, unit } from "../../state/reading";
import { isFill } from "../../state/setup";
import { Button } from "../basics/Button";
import { Dialog } from "../basics/Dialog";
import { Field } from "../basics/Field";
import { NumberField } from "../basics/NumberField";
import { type Refusal, refuseWhole } from "../controls/refusals";
import { counted } from "../format";
import { DEFAULT_FORM, type Form, heldKind, KINDS, type Kind, type NumberKey } from "./recipes";

const HELD = "held";

// Outside the dialog, so that it opens again as it was left.
const form = signal(DEFAULT_FORM);
const kindName = signal<keyof typeof KINDS>("uniform");

function change(changes: Partial<Form>): void {
  form.value = { ...form.value, ...changes };
}

function numberField(key: NumberKey, label: string, refusal?: Refusal) {
  return (
    <NumberField
      key={key}
      label={label}
      value={form.value[key]}
      refusal={refusal}
      onChange={(value) => change({ [key]: value })}
    />
  );
}

export function GenerateDialog({ onClose }: { onClose: () => void }) {
  const [failure, setFailure] = useState<string>();
  const held = lastRead.value?.problem.distribution;
  const [takesHeld, setTakesHeld] = useState(true);
  const given = takesHeld ? held : undefined;
  const kind: Kind = given ? heldKind(given) : KINDS[kindName.value];
  const { rows, basis } = kind;
  const isMix = isFill(setup.value);

  async function generate(event: Event): Promise<void> {
    event.preventDefault();
    const { count, seed } = form.value;
    try {
      const distribution = kind.distribution(form.value);
      const ownUnit = given && unit.peek();
      const text = await (isMix
        ? solver.distributionText(distribution, ownUnit)
        : solver.generateRadii({ count, seed, distribution, unit: ownUnit }));
      replaceRadii(
        text,
        `Generated ${isMix ? "a mix" : counted(count, "sphere")}.`,
        ownUnit ? { givenUnit: ownUnit } : {},
      );
      onClose();
    } catch (error) {
      setFailure(asSentence(describeFailure(error)));
    }
  }

  return (
    <Dialog title="Generate sizes" onClose={onClose}>
      <form class="stack" onSubmit={generate} onInput={() => setFailure(undefined)}>
        <Field label="Distribution" hint={kind.explanation}>
          {(control) => (
            <select
              {...control}
              value={given ? HELD : kindName.value}
              onChange={({ currentTarget: { value } }) => {
                setTakesHeld(value === HELD);
                if (value !== HELD) kindName.value = value as keyof typeof KINDS;
              }}
            >
              {held && <option value={HELD}>{heldKind(held).name}</option>}
              {Object.entries(KINDS).map(([value, { name }]) => (
                <option key={value} value={value}>
                  {name}
                </option>
              ))}
            </select>
          )}
        </Field>
        {rows ? (
          <Field label={rows[1]}>
            {(control) => (
              <textarea
                {...control}
                class="input-radii"
                rows={5}
                spellcheck={false}
                value={form.value[rows[0]]}
                onInput={(event) => change({ [rows[0]]: event.currentTarget.value })}
              />
            )}
          </Field>
        ) : (
          <div class="columns">{kind.numbers.map(([key, label]) => numberField(key, label))}</div>
        )}
        {basis && (
          <Field label={basis}>
            {(control) => (
              <select
                {...control}
                value={form.value.basis}
                onChange={(event) => change({ basis: event.currentTarget.value as Basis })}
              >
                <option value="number">by number</option>
                <option value="mass">by mass</option>
              </select>
            )}
          </Field>
        )}
        {isMix ? (
          <p class="muted">The number of spheres follows from the container.</p>
        ) : (
          <div class="columns">
            {numberField("count", "Number of spheres", refuseWhole)}
            {kind.isRandom && numberField("seed", "Seed of the draw", refuseWhole)}
          </div>
        )}
        {failure && (
          <p role="alert" class="field-error">
            {failure}
          </p>
        )}
        <Button type="submit" variant="primary">
          Fill in
        </Button>
      </form>
    </Dialog>
  );
}
