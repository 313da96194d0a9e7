// The lesson's six steps, and the pages that Next and Back go through.
import type { FunctionComponent } from "preact";
import { AutomaticPage } from "./beyond/AutomaticPage";
import { YourTurnPage } from "./beyond/YourTurnPage";
import { PlacesPage } from "./build/PlacesPage";
import { ReorderPage } from "./build/ReorderPage";
import { LidPage } from "./lid/LidPage";
import { ParametersPage } from "./search/ParametersPage";
import { SearchPage } from "./search/SearchPage";
import { CornersPage } from "./space/CornersPage";
import { DistancePage } from "./space/DistancePage";
import { NeighbourhoodPage } from "./space/NeighbourhoodPage";
import { ChiPage, SpreadPage } from "./spread/SpreadPages";
import { WordsPage } from "./summary/WordsPage";

export const STEPS: readonly { name: string; pages: readonly FunctionComponent[] }[] = [
  { name: "Push the lid", pages: [LidPage] },
  { name: "An order is a packing", pages: [PlacesPage, ReorderPage] },
  { name: "Orders are points", pages: [DistancePage, CornersPage, NeighbourhoodPage] },
  { name: "Why spread is good", pages: [SpreadPage, ChiPage] },
  { name: "The search", pages: [SearchPage, WordsPage, ParametersPage] },
  { name: "Beyond the paper", pages: [AutomaticPage, YourTurnPage] },
];

/** A step's first page has the step's number for its place, and the next ones add b and c. */
const LETTERS = ["", "b", "c"];

export const PAGES = STEPS.flatMap(({ pages }, step) =>
  pages.map((Content, part) => ({ Content, step, place: `${step + 1}${LETTERS[part]}` })),
);
