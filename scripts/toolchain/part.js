// Runs the part of `npm test` that has this title, for lanes.js. Its needs have been met.
import { titleOf } from "./plan.js";
import { main } from "./shell.js";
import { PARTS } from "./stages.js";

await main(() => PARTS.find((part) => titleOf(part) === process.argv[2]).run());
