// The worker's entry. The same script serves a run's searches and the stateless calls.
import { createHost } from "./host";
import type { ToWorker } from "./messages";
import { builtin } from "./platform";

/** An order that cannot be read would leave the page waiting. An error reaches its `onerror`. */
function refuseOrder(): never {
  throw new Error("The worker could not read an order.");
}

function serveInBrowser(): void {
  // A message to oneself lets orders in between slices of work. A timer would do too, but timers
  // wait at least 4 ms, and far longer in a hidden tab.
  const channel = new MessageChannel();
  const waiting: (() => void)[] = [];
  channel.port1.onmessage = () => waiting.shift()?.();

  const receive = createHost({
    post: (message, transfer) => self.postMessage(message, { transfer }),
    defer(task) {
      waiting.push(task);
      channel.port2.postMessage(null);
    },
  });
  self.onmessage = ({ data }: MessageEvent<ToWorker>) => receive(data);
  self.onmessageerror = refuseOrder;
}

const parent = builtin("node:worker_threads")?.parentPort;
const timers = builtin("node:timers");
if (parent && timers) {
  const receive = createHost({
    post: (message, transfer) => parent.postMessage(message, transfer),
    // Node would take a thousand messages to oneself before it looked for an order.
    defer: timers.setImmediate,
  });
  parent.on("message", receive);
  parent.on("messageerror", refuseOrder);
} else {
  serveInBrowser();
}
