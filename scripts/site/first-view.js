// What a visitor must download before the page is of use.
import { gzipSync } from "node:zlib";

export const FIRST_VIEW_LIMIT = 500_000;

/** Parts that load only when they are asked for. Any other lazy import counts as first view. */
const ON_DEMAND =
  /www\/(scene\/glass\/|state\/meshes)|www\/ui\/(question\/walls\/|figures\/|lesson\/|race\/|beds\/|challenge\/|.*\/(QrCode|ExamplesDialog|GenerateDialog|SheetDialog|TablePreview|GradingSummary))/;
/** These modules are fetched for the first run, and for the first file. */
const LATER_MODULES = /(solver|files)_bg.*\.wasm$/;

/** A part that another part imports too is in a chunk with no facade. */
function isOnDemand({ facadeModuleId, moduleIds = [] } = {}) {
  return (facadeModuleId ? [facadeModuleId] : moduleIds).some((id) => ON_DEMAND.test(id));
}

/** The gzipped size of each file of the first view, given all the files of a build. */
export function firstViewSizes(files) {
  const byName = new Map(files.map((file) => [file.fileName, file]));
  const sizes = new Map();
  const count = (name) => {
    const file = byName.get(name);
    if (!file || sizes.has(name) || LATER_MODULES.test(name)) return;
    sizes.set(name, gzipSync(file.code ?? file.source).length);
    if (file.type !== "chunk") return;
    const { importedCss = [], importedAssets = [] } = file.viteMetadata ?? {};
    const unasked = file.dynamicImports.filter((lazy) => !isOnDemand(byName.get(lazy)));
    for (const needed of [...file.imports, ...unasked, ...importedCss, ...importedAssets]) {
      count(needed);
    }
  };
  count("index.html");
  for (const file of files) if (file.isEntry) count(file.fileName);
  return sizes;
}
