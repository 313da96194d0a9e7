import { useLayoutEffect } from "preact/hooks";
import { embedded, isBare, presenting, view } from "../../state/view";
import { ProblemForm } from "../controls/ProblemForm";
import { Introduction } from "../question/Introduction";
import { RecentButton } from "../sharing/RecentButton";
import { BoxView } from "./BoxView";
import { Header } from "./Header";
import { Notices } from "./Notices";
import { StudyView } from "./StudyView";
import "./App.css";
import "./Presenting.css";

export function App() {
  const current = view.value;
  const isStudy = current === "lesson" || current === "race";

  // On the root element, because every size is counted from its font.
  useLayoutEffect(() => {
    document.documentElement.classList.toggle("presenting", presenting.value);
  }, [presenting.value]);

  return (
    <div class={`app ${isBare.value ? "app-bare" : ""} ${isStudy ? "app-study" : ""}`}>
      {!embedded.value && <Header />}
      <main class="app-main">
        {isBare.value ? (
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
          {isStudy ? <StudyView view={current} /> : <BoxView />}
        </div>
      </main>
    </div>
  );
}
