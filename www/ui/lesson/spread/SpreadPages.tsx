import { signal } from "@preact/signals";
import { useRef } from "preact/hooks";
import { clamp } from "../../../scene/picture";
import { Button } from "../../basics/Button";
import { formatPercent } from "../../format";
import { Fault } from "../../sequences/Fault";
import { seededRandom } from "../../sequences/order";
import { Page, Slider, Word } from "../Page";
import { useRealHeights } from "./pool";
import { type Column, SpreadFigure } from "./SpreadFigure";
import {
  CONTESTS,
  chiOf,
  DRAWS,
  drawSample,
  type Figures,
  figuresOf,
  TAU,
  winsOfSecond,
} from "./samples";

const SPREADS = [0.4, 2.6, 0.1] as const;
const SAMPLES = [
  { name: "A", mean: 60, sigma: signal(0.6) },
  { name: "B", mean: 61.5, sigma: signal(0.6) },
] as const;
/** The seed of the draw on show. The first is a typical one. */
const draws = signal(2);

/** The two samples as the reader has stretched them, with all that both pages show of them. */
function useSamples(withChi: boolean) {
  const { value: pool, error } = useRealHeights();
  const random = seededRandom(draws.value);
  const [first, second] = SAMPLES.map(({ name, mean, sigma }): Required<Column> => {
    const heights = pool ? drawSample(pool, { mean, sigma: sigma.value }, random) : [];
    const stretch = (wanted: number): void => {
      sigma.value = Number(clamp(wanted, SPREADS[0], SPREADS[1]).toFixed(1));
    };
    return { name, ...figuresOf(heights), stretch, heights };
  }) as [Required<Column>, Required<Column>];
  const [narrow, wide] = SAMPLES.map(({ mean, sigma }) => ({ mean, sigma: sigma.value })) as [
    Figures,
    Figures,
  ];
  const wins = pool ? winsOfSecond(pool, [narrow, wide]) / CONTESTS : 0;
  const sigmas = `${narrow.sigma} ${wide.sigma}`;
  const isStretched = useRef(sigmas).current !== sigmas;

  const figure = pool && (
    <>
      <SpreadFigure
        columns={[first, second]}
        score={withChi ? (isStretched ? "χ =" : "score") : undefined}
      />
      <p class="lesson-caption">
        Each dot is one sequence’s box. The band is one spread either side of the average, and the
        ringed dot is the lowest.
      </p>
    </>
  );
  const controls = (
    <>
      <Fault error={error} />
      <div class="columns spread-sliders">
        {SAMPLES.map(({ name, sigma: { value: sigma } }, side) => (
          <Slider
            key={name}
            label={`Spread of ${name}`}
            text={sigma.toFixed(1)}
            range={SPREADS}
            value={sigma}
            onChange={(side === 0 ? first : second).stretch}
          />
        ))}
      </div>
      <div class="spread-tally">
        <p role="status">
          In {CONTESTS} repeats, B has the lowest box{" "}
          <b data-testid="lesson-wins" data-value={pool && wins} data-answer>
            {pool ? formatPercent(wins, 0) : "…"}
          </b>{" "}
          of the time.
        </p>
        <Button small onClick={() => draws.value++}>
          Draw again
        </Button>
      </div>
    </>
  );
  return { first, second, wins, isStretched, figure, controls };
}

export function SpreadPage() {
  const { wins, figure, controls } = useSamples(false);
  return (
    <Page
      title="Which neighbourhood is the better bet?"
      lead={
        <p>
          With many spheres a neighbourhood is too large to try in full. So we draw {DRAWS} of its
          sequences at random: a <b>sample</b>. Here are samples from two imagined neighbourhoods.
          B’s boxes are higher on average. But only the lowest box counts, so try changing the{" "}
          <b>spread</b>: how far heights typically lie from their average.
        </p>
      }
      figure={figure}
    >
      {controls}
      <Word seen={wins > 0.5} task="Stretch B, by its slider or its dots, until it usually wins.">
        <p>
          B is still worse on average, and yet it wins. We keep the lowest box and throw the rest
          away, so high dots cost nothing. <b>Wide spread is good.</b>
        </p>
        <p>
          The spread of the heights is their standard deviation, <dfn>σ</dfn> (sigma).
        </p>
      </Word>
    </Page>
  );
}

export function ChiPage() {
  const { first, second, isStretched, figure, controls } = useSamples(true);
  const least = Math.min(chiOf(first), chiOf(second));
  return (
    <Page
      title="A score for the next draw"
      lead={
        <p>
          A real search cannot repeat a draw {CONTESTS} times: it must bet on one sample. Its lowest
          dot is partly luck, so press “Draw again” and watch it jump. A guide from all {DRAWS} dots
          moves less: start at the average, and go down {TAU} spreads. Only the luckiest few get
          below that thick line.
        </p>
      }
      figure={figure}
    >
      {controls}
      <ul class="spread-sums" hidden={!figure}>
        {[first, second].map((column) => (
          <li key={column.name}>
            {column.name}: {column.mean.toFixed(2)} − {TAU} × {column.sigma.toFixed(2)} ={" "}
            <b data-testid="lesson-score" data-value={chiOf(column)}>
              {chiOf(column).toFixed(2)}
            </b>{" "}
            {chiOf(column) === least && <span class="lesson-tag">the better bet</span>}
          </li>
        ))}
      </ul>
      <Word seen={isStretched} task="Change a spread. Does the lower line pick the usual winner?">
        <p>
          This score is called <dfn>χ</dfn> (chi, said “kai”):{" "}
          <b class="lesson-formula">χ = average − {TAU} σ</b>. It is a guess at the height that a
          lucky draw there will reach. The one with the lowest χ is the most promising, and the
          search looks there next.
        </p>
      </Word>
    </Page>
  );
}
