// The declarations import each other without file extensions, which Node's rules allow only in CommonJS.
import { writeFileSync } from "node:fs";

writeFileSync(new URL("../dist/types/package.json", import.meta.url), '{ "type": "commonjs" }\n');
