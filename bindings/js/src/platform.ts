// What differs between Node and a browser.

interface Port {
  postMessage(message: unknown, transfer?: Transferable[]): void;
  on<Message>(event: string, listener: (message: Message) => void): void;
}

/** As much of Node as is used here, so that the package's types need none of Node's. */
interface Builtins {
  "node:os": { availableParallelism(): number };
  "node:timers": { setImmediate(task: () => void): void };
  "node:worker_threads": {
    parentPort: Port | null;
    Worker: new (script: string, options: object) => Port & { terminate(): void; unref(): void };
  };
}

const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };

/** One of Node's modules, or nothing in a browser. It is not imported, so bundlers leave it be. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] | undefined {
  return process?.getBuiltinModule?.(name) as Builtins[Name] | undefined;
}

/** One, where the platform does not tell. */
export function coreCount(): number {
  return builtin("node:os")?.availableParallelism() ?? (navigator.hardwareConcurrency || 1);
}
