// A tarball must never hold a stale build.
import { buildAfresh } from "./pnpm.mjs";

buildAfresh();
