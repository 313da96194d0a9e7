import { useEffect, useRef, useState } from "preact/hooks";
import { describeFailure } from "spherebox/engine";

export interface Answer<Value> {
  /** The newest answer, which may be to an earlier question than the one now asked. */
  value?: Value;
  error?: string;
}

/** Asks the solver again whenever `inputs` change. A question replaced while it waits is dropped. */
export function useAnswer<Value>(
  ask: (signal: AbortSignal) => Promise<Value>,
  inputs: unknown[],
): Answer<Value> {
  const [answer, setAnswer] = useState<Answer<Value>>({});
  const queue = useRef(Promise.resolve());

  useEffect(() => {
    const lifetime = new AbortController();
    const { signal } = lifetime;
    queue.current = queue.current.then(async () => {
      if (signal.aborted) return;
      try {
        setAnswer({ value: await ask(signal) });
      } catch (error) {
        if (!signal.aborted) setAnswer({ error: describeFailure(error) });
      }
    });
    return () => lifetime.abort();
  }, inputs);

  return answer;
}
