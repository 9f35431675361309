const SECRET_FOLDER = /(?:^|\/)\.(?:env[^/]*|git|ssh|aws|gnupg)(?:\/|$)/i;
const SECRET_FILE =
  /(?:^|\/)(?:id_(?:rsa|dsa|ecdsa|ed25519)[^/]*|\.(?:npmrc|netrc|pypirc|pgpass|git-credentials)|(?:credentials|\.mcp|\.claude\/settings[^/]*)\.json)$|\.(?:env|pem|key|p8|p12|pfx|ppk|jks|keystore)$/i;
/** These list the names that a `.env` needs, without their values, and are made to be committed. */
const SAMPLE =
  /(?<=^|\/)(?:\.env(?:\.[\w-]+)?[._-](?:example|sample|template|dist)|\.?(?:example|sample|template)\.env)$/i;

/** The same names for programs that take globs. Each holds at any depth. */
export const SECRET_GLOBS = [
  ...[".env*", ".{git,ssh,aws,gnupg}", "id_{rsa,dsa,ecdsa,ed25519}*", ".{npmrc,netrc,pypirc,pgpass,git-credentials}"],
  ...["credentials.json", ".mcp.json", ".claude/settings*.json", "*.{env,pem,key,p8,p12,pfx,ppk,jks,keystore}"],
];
export const SAMPLE_GLOBS = [".env.{example,sample,template,dist}"];

/** Whether a file of this name usually holds secrets. */
export function isSecretFile(path: string): boolean {
  const named = path.replace(SAMPLE, "");
  return SECRET_FOLDER.test(named) || SECRET_FILE.test(named);
}
