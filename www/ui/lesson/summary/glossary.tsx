// The lesson's six words, each with a small copy of the picture that showed it.
import type { FunctionComponent } from "preact";
import { SmallBox } from "../../drawing/SmallBox";
import { useAttempt } from "../../sequences/attempt";
import { radiiIn, seededRandom } from "../../sequences/order";
import { SequenceRow } from "../../sequences/SequenceEditor";
import { FIRST_ORDER_OF_FIVE, FIVE, FOUR } from "../instances";
import { BETA, useCorners } from "../space/corners";
import { Bars } from "../space/DistancePage";
import { Solid } from "../space/Solid";
import { useRealHeights } from "../spread/pool";
import { SpreadFigure } from "../spread/SpreadFigure";
import { drawSample } from "../spread/samples";

const SAMPLES = [
  { name: "A", mean: 60, sigma: 0.9 },
  { name: "B", mean: 61.5, sigma: 2.6 },
];

function Box({ stage }: { stage: "built" | "settled" }) {
  const attempt = useAttempt(FIVE, FIRST_ORDER_OF_FIVE).value;
  if (!attempt) return null;
  const { centres, height } = attempt[stage];
  return (
    <SmallBox instance={FIVE} centres={centres} lid={height} headroom={attempt.built.height} />
  );
}

function Ball() {
  const heights = useCorners().value?.map(({ settled }) => settled.height);
  return heights ? <Solid heights={heights} reach={0.6 * BETA} /> : null;
}

function Samples() {
  const pool = useRealHeights().value;
  if (!pool) return null;
  const random = seededRandom(1);
  const columns = SAMPLES.map((sample) => ({
    ...sample,
    heights: drawSample(pool, sample, random),
  }));
  return <SpreadFigure columns={columns} score="χ" />;
}

interface Entry {
  word: string;
  meaning: string;
  /** Where the lesson shows it. */
  place: string;
  Picture: FunctionComponent;
}

export const GLOSSARY: readonly Entry[] = [
  {
    word: "Sequence",
    meaning: "An order in which the spheres go into the box.",
    place: "2b",
    Picture: () => <SequenceRow radii={FIVE.radii} order={FIRST_ORDER_OF_FIVE} />,
  },
  {
    word: "Extreme point",
    meaning: "The whole packing that a sequence builds: each sphere rests against three things.",
    place: "2",
    Picture: () => <Box stage="built" />,
  },
  {
    word: "Local minimum",
    meaning: "A jam: no small move lowers the lid, though a lower box may exist.",
    place: "1",
    Picture: () => <Box stage="settled" />,
  },
  {
    word: "Distance",
    meaning: "How unlike two sequences are: √(sum of the squared differences in radius).",
    place: "3",
    Picture: () => <Bars yours={radiiIn([3, 1, 2, 0], FOUR.radii)} />,
  },
  {
    word: "Neighbourhood",
    meaning: "All the sequences within some reach of one, its centre.",
    place: "3c",
    Picture: Ball,
  },
  {
    word: "χ (chi)",
    meaning: "A sample’s average height, less 1.5 spreads. Low is promising.",
    place: "4b",
    Picture: Samples,
  },
];
