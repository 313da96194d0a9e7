// What differs between Node and a browser.

interface Builtins {
  "node:os": { availableParallelism(): number };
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
