// The worker's entry. The same script serves a run's searches and the stateless calls.
import { createHost } from "./host";
import type { ToWorker } from "./messages";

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
// An order that cannot be read would leave the page waiting. An error reaches its `onerror`.
self.onmessageerror = () => {
  throw new Error("The worker could not read an order.");
};
