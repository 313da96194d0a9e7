// The wasm modules, each as text in a script of its own. Node and every bundler can load a script
// when it is needed, while no one way to a file beside it works in them all.
import type { CompiledModule } from "../messages";

const SCRIPTS = {
  core: () => import("../../generated/spherebox_bg.wasm?url"),
  solver: () => import("../../generated/solver_bg.wasm?url"),
  files: () => import("../../generated/files_bg.wasm?url"),
};

export async function bytesOf(name: CompiledModule["name"]): Promise<BufferSource> {
  const address = (await SCRIPTS[name]()).default;
  // Not `fetch`, which a page's security policy may forbid for a data address.
  const text = atob(address.slice(address.indexOf(",") + 1));
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
