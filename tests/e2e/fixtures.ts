import {
  type BrowserContext,
  type BrowserContextOptions,
  test as base,
  expect,
} from "@playwright/test";

export { SUB_PATH } from "../../scripts/toolchain/site.js";
export { expect };

/** The page's default workers, and what a link may ask for unasked, follow the count of cores. */
function pretendTwoCores() {
  Object.defineProperty(Navigator.prototype, "hardwareConcurrency", { value: 2 });
}

function isForeign(address: string) {
  const { protocol, hostname } = new URL(address);
  return !["blob:", "data:", "file:"].includes(protocol) && hostname !== "localhost";
}

/**
 * Playwright's `test`, which also fails on a console error, an uncaught exception or a request to
 * another host, in any page of the test.
 */
export const test = base.extend<{
  /** Push a pattern here for each console error that the test provokes on purpose. */
  expectedErrors: RegExp[];
  /** Holds a context to the rules above; the test's own context is held to them already. */
  watch: (context: BrowserContext) => Promise<void>;
  /** Opens a page in a profile that has never seen the site. */
  freshPage: (options?: BrowserContextOptions) => ReturnType<BrowserContext["newPage"]>;
}>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  expectedErrors: ({}, use) => use([]),

  watch: [
    async ({ context, expectedErrors }, use) => {
      const errors: string[] = [];
      const foreign: string[] = [];
      const watch = async (watched: BrowserContext) => {
        await watched.addInitScript(pretendTwoCores);
        watched.on("console", (message) => {
          if (message.type() === "error") errors.push(message.text());
        });
        watched.on("weberror", (failure) => errors.push(String(failure.error())));
        watched.on("request", (request) => {
          if (isForeign(request.url())) foreign.push(request.url());
        });
      };
      await watch(context);
      await use(watch);
      const unexpected = errors.filter((text) => !expectedErrors.some((known) => known.test(text)));
      expect(unexpected, "errors in the console").toEqual([]);
      expect(foreign, "requests to another host").toEqual([]);
    },
    { auto: true },
  ],

  freshPage: async ({ browser, watch }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (options) => {
      const context = await browser.newContext(options);
      contexts.push(context);
      await watch(context);
      return context.newPage();
    });
    await Promise.all(contexts.map((context) => context.close()));
  },
});
