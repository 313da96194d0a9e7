export { core, files, solver } from "./calls";
export { describeFailure } from "./failure";
export { solverRelease } from "./module";
export { isBetter, scoreOf, toPlacement } from "./placement";
export { coreCount, defaultWorkers, MAX_WORKERS, SolverPool } from "./pool";
export * from "./task";
export type * from "./types";
