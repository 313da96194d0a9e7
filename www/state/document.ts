// The document: everything the user has typed or chosen, exactly as they left it.
import { batch, computed, signal } from "@preact/signals";
import { isWalledBox, type OpenedRequest } from "spherebox/engine";
import { DEFAULT_SETTINGS, type RunSettings } from "./settings";
import { DEFAULT_SETUP, fieldsOf, isSameSetup, type Setup, setupOf } from "./setup";

/** How the text is to be read where it is ambiguous. Plain data; empty means the likeliest. */
export type ReadingChoices = Readonly<Record<string, string | number | boolean | undefined>>;

/** What is known of where the text came from. It stays whichever reading is chosen. */
export function sourceOf({ fileName, sheet, givenUnit }: ReadingChoices): ReadingChoices {
  return { fileName, sheet, givenUnit };
}

/** The part of the document that decides which spheres go in which container. */
export interface Input extends Setup {
  radii: string;
  reading: ReadingChoices;
}

export interface DocumentState extends Input {
  name: string;
  settings: RunSettings;
}

export const radiiText = signal("");
export const setup = signal<Setup>(DEFAULT_SETUP);
export const readingChoices = signal<ReadingChoices>({});
/** The instance's name, from a file or a link; empty when it has none. */
export const instanceName = signal("");
export const settings = signal<RunSettings>(DEFAULT_SETTINGS);

export const currentInput = computed<Input>(() => ({
  radii: radiiText.value,
  ...setup.value,
  reading: readingChoices.value,
}));

export const currentDocument = computed<DocumentState>(() => ({
  ...currentInput.value,
  name: instanceName.value,
  settings: settings.value,
}));

export const question = computed(() => setup.value.question);

/** Whether the fields ask the paper's question, which the DNS methods, the lesson and the race need. */
export const isPaperBox = computed(
  () =>
    question.value === "lowest" &&
    isWalledBox(setup.value) &&
    !/[1-9]/.test(setup.value.gap) &&
    !setup.value.random &&
    !(setup.value.rod.trim() || setup.value.obstacle),
);

export function setInput(input: Input): void {
  batch(() => {
    radiiText.value = input.radii;
    setup.value = setupOf(input);
    readingChoices.value = input.reading;
  });
}

/** Replaces the whole document at once. What is left out goes back to its default. */
export function loadDocument(
  next: Partial<Omit<DocumentState, "settings">> & { settings?: Partial<RunSettings> },
): void {
  batch(() => {
    const { radii = "", reading = {} } = next;
    setInput({ radii, reading, ...setupOf(next) });
    instanceName.value = next.name ?? "";
    settings.value = { ...DEFAULT_SETTINGS, ...next.settings };
  });
}

/** What a link or a request file puts in the fields. */
export function documentOf({ request, radii }: OpenedRequest): Parameters<typeof loadDocument>[0] {
  const { name, unit, settings: { trace, ...settings } = {} } = request;
  return { radii, reading: unit ? { givenUnit: unit } : {}, name, ...fieldsOf(request), settings };
}

export function changeSettings(change: Partial<RunSettings>): void {
  settings.value = { ...settings.value, ...change };
}

export function isSameInput(first: Input, second: Input): boolean {
  return (
    first.radii === second.radii &&
    isSameSetup(first, second) &&
    JSON.stringify(first.reading) === JSON.stringify(second.reading)
  );
}
