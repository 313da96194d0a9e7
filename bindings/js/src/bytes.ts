// The wasm modules, as files of the site. The packed package has `standalone/bytes.ts` instead.
import files from "../generated/files_bg.wasm?url";
import solver from "../generated/solver_bg.wasm?url";
import core from "../generated/spherebox_bg.wasm?url";
import type { CompiledModule } from "./messages";

export async function bytesOf(name: CompiledModule["name"]): Promise<BufferSource> {
  const response = await fetch({ core, solver, files }[name]);
  return response.arrayBuffer();
}
