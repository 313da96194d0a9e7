import { useLayoutEffect } from "preact/hooks";
import { embedded, isBare, presenting, type View, view } from "../../state/view";
import { ProblemForm } from "../controls/ProblemForm";
import { Introduction } from "../question/Introduction";
import { RecentButton } from "../sharing/RecentButton";
import { BoxView } from "./BoxView";
import { Header } from "./Header";
import { Notices } from "./Notices";
import { StudyView } from "./StudyView";
import "./App.css";
import "./Presenting.css";
import "./Short.css";

/** These take the whole width. */
const WITHOUT_FORM: readonly View[] = ["lesson", "beds", "challenge", "board"];

export function App() {
  const current = view.value;
  const isStudy = current !== "box" && current !== "figures";
  const hasForm = !isBare.value && !WITHOUT_FORM.includes(current);

  // On the root element, because every size is counted from its font.
  useLayoutEffect(() => {
    document.documentElement.classList.toggle("presenting", presenting.value);
  }, [presenting.value]);

  return (
    <div class={`app ${isBare.value ? "app-bare" : ""} ${isStudy ? "app-study" : ""}`}>
      {!embedded.value && <Header />}
      <main class="app-main">
        {!hasForm ? (
          <h1 class="visually-hidden">Spherebox</h1>
        ) : (
          <div class="app-side">
            <Introduction />
            <div class="app-form stack">
              <ProblemForm fieldsOnly={isStudy} />
              {!isStudy && <RecentButton />}
            </div>
          </div>
        )}
        <div class="app-view">
          <Notices />
          {isStudy ? <StudyView /> : <BoxView />}
        </div>
      </main>
    </div>
  );
}
