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
          try.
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
        Neither method proves that its box is the lowest of all. That is why people still compete
        for records.
      </p>
      <div class="row">
        <Button onClick={() => goTo("race")}>Race other methods</Button>
        <Button onClick={() => goTo("class")}>Challenge a class</Button>
      </div>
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
