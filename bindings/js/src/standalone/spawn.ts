// Starts a worker from the text of its script, in Node or in a browser, with no help from a bundler.
import { builtin } from "../platform";

/** `../worker.ts`, bundled. */
declare const WORKER_SCRIPT: string;

const threads = builtin("node:worker_threads");
let address: string | undefined;

/** A thread of Node's, with as much of a browser's `Worker` as a channel uses. */
function nodeWorker({ Worker }: NonNullable<typeof threads>, { name }: WorkerOptions) {
  // The program's own flags, such as a loader or a debugger's, are not meant for this script.
  const thread = new Worker(WORKER_SCRIPT, { eval: true, execArgv: [], name });
  const worker = {
    onmessage: (_: { data: unknown }) => {},
    onerror: () => {},
    postMessage: (message: unknown) => thread.postMessage(message),
    terminate: () => thread.terminate(),
  };
  thread.on("message", (data) => worker.onmessage({ data }));
  for (const fault of ["error", "messageerror", "exit"]) thread.on(fault, () => worker.onerror());
  // An idle worker must not keep the program from ending. During a job, the channel's watchdog does.
  thread.unref();
  return worker;
}

/** It is called with `new`, as the function that Vite makes of a worker's script is. */
export default function SolverWorker(options: WorkerOptions): object {
  if (threads) return nodeWorker(threads, options);
  address ??= URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
  return new Worker(address, options);
}
