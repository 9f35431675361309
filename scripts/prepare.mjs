// npm runs this when it installs from a git URL or a folder, where nothing has been built yet.
import { existsSync, lstatSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { buildAfresh, manifest, ROOT } from "./pnpm.mjs";

/**
 * For a global install from git, npm links the package's place to a temporary clone, unpacks through that link,
 * deletes the clone, and reports success. With a real folder there instead, the files stay.
 */
function unlinkTemporaryClone({ npm_config_global, npm_config_global_prefix, _PACOTE_NO_PREPARE_ }) {
  if (npm_config_global !== "true" || !npm_config_global_prefix || !_PACOTE_NO_PREPARE_) return;
  const place = join(
    npm_config_global_prefix,
    process.platform === "win32" ? "" : "lib",
    "node_modules",
    manifest.name,
  );
  if (!existsSync(place) || !lstatSync(place).isSymbolicLink() || realpathSync(place) !== realpathSync(ROOT)) return;
  unlinkSync(place);
  mkdirSync(place);
}

// pnpm runs it after each install in a checkout, where building is a step of its own.
if (!process.env.npm_config_user_agent?.startsWith("pnpm")) {
  if (!existsSync(join(ROOT, manifest.bin.bmad))) buildAfresh();
  unlinkTemporaryClone(process.env);
}
