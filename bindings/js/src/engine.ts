// `spherebox/engine`: what the page needs beyond the package's functions. It is not stable.
export { core, files, solver } from "./calls";
export { describeFailure } from "./failure";
export { solverRelease } from "./module";
export { inOrderOf, isBetter, scoreOf, toPlacement } from "./placement";
export { coreCount } from "./platform";
export { defaultWorkers, MAX_WORKERS, SolverPool } from "./pool";
export type { Container, Question, Shape, Task } from "./task";
export * from "./task";
export type * from "./types";
