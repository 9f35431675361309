// Gets a clone ready for `npm start` and `npm test`.
import { install, pnpm } from "./pnpm.mjs";

install();
pnpm("Building…", "run build");
