import { goTo } from "../../../state/address";
import { Button } from "../../basics/Button";
import { Page } from "../Page";
import { GLOSSARY } from "./glossary";
import "./Words.css";

export function WordsPage() {
  return (
    <Page
      title="The whole idea"
      lead={
        <p>
          A sequence builds an extreme point, which is pushed down to a local minimum. Sequences a
          short distance apart tend to give like heights. So the search samples neighbourhoods of
          good ones, follows the lowest χ, and shrinks the neighbourhoods until nothing is left to
          try. It finds a low box, but cannot prove that it is the lowest.
        </p>
      }
      figure={
        <ul class="lesson-words">
          {GLOSSARY.map(({ word, meaning, place, Picture }) => (
            <li key={word}>
              <div>
                <h3>{word}</h3>
                <p>{meaning}</p>
                <Button
                  small
                  aria-label={`See it again: ${word}`}
                  onClick={() => goTo("lesson", place)}
                >
                  See it again
                </Button>
              </div>
              <div class="lesson-miniature" inert>
                <div>
                  <Picture />
                </div>
              </div>
            </li>
          ))}
        </ul>
      }
    >
      <p>
        <b>That is the paper’s method.</b> The three pages that follow are extras: tune the search,
        race it, and try to beat it.
      </p>
      <p class="muted">
        The method is from G. N. Yaskov,{" "}
        <cite>
          Packing spheres into a parallelepiped by means of the decremental neighbourhood method
        </cite>{" "}
        (2008), which calls the reach the neighbourhood’s radius.
      </p>
    </Page>
  );
}
