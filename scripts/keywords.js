// npm run keywords: writes the types of both packages' keywords from the library's table.
import { buildInPlace } from "./toolchain/python-package.js";
import { main } from "./toolchain/shell.js";

await main(() => buildInPlace()("bindings/keywords.py"));
