import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import type { Environment } from "@stepwright/secrets";

/** The file whose presence says that the person trusts these claims of the project in this folder. */
export async function trustRecord(
  environment: Environment,
  project: string,
  claims: readonly string[],
): Promise<string> {
  const { createHash } = await import("node:crypto");
  const digest = createHash("sha256").update(JSON.stringify([project, claims]));
  return join(configFolder(environment), "stepwright", "trusted", digest.digest("hex"));
}

function configFolder({ XDG_CONFIG_HOME, APPDATA, HOME }: Environment): string {
  // A relative path would count from the project, which could then ship its own trust.
  const given = [XDG_CONFIG_HOME, APPDATA].find((folder) => folder && isAbsolute(folder));
  return given ?? join(HOME && isAbsolute(HOME) ? HOME : homedir(), ".config");
}
