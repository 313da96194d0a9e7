// A link may start a short run by itself. For more of the machine, it has to ask.
import { defaultWorkers } from "spherebox/engine";
import type { RunSettings } from "../settings";

const MOST_SECONDS_UNASKED = 60;
/** Roughly, on one core. */
export const WORK_PER_SECOND = 1e6;

/** A search of the paper's typically ends at this share of its first radius. */
const LAST_RADIUS = 0.002;
const NEIGHBOURHOODS = 3;
/** A local minimum's work, over the square of the number of spheres. */
const WORK_PER_PAIR = 0.5;

/** The question to put before a link's run, or nothing when it may simply start. */
export function consentQuestion(
  settings: RunSettings,
  spheres: number,
  cores: number,
): string | undefined {
  const workers = settings.workers ?? defaultWorkers();
  const isWhole = settings.wholeSearch && settings.method !== "auto";
  const work = isWhole ? workOfWholeSearch(settings, spheres) : settings.work;
  const seconds =
    work === null ? settings.seconds : work / WORK_PER_SECOND / Math.min(workers, cores);
  const demands = [
    seconds > MOST_SECONDS_UNASKED && `a search of ${work ? "about " : ""}${inWords(seconds)}`,
    workers > cores && `${workers} workers, where this device has cores for ${cores}`,
  ].filter(Boolean);
  return demands.length > 0 ? `This link asks for ${demands.join(" and ")}.` : undefined;
}

function workOfWholeSearch({ lambda, mu }: RunSettings, spheres: number): number {
  const rounds = 1 + Math.log(LAST_RADIUS) / Math.log(mu);
  return rounds * NEIGHBOURHOODS * lambda * WORK_PER_PAIR * spheres ** 2;
}

function inWords(seconds: number): string {
  const units = { days: 86_400, hours: 3600, minutes: 60 };
  const [unit, size] = Object.entries(units).find(([, size]) => seconds >= 2 * size) ?? [
    "seconds",
    1,
  ];
  return `${(seconds / size).toLocaleString("en", { maximumSignificantDigits: 3 })} ${unit}`;
}
