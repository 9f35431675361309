const SECRET_FOLDER = /(?:^|\/)\.(?:env[^/]*|git|ssh|aws|gnupg)(?:\/|$)/i;
const SECRET_FILE =
  /(?:^|\/)(?:id_(?:rsa|dsa|ecdsa|ed25519)[^/]*|\.(?:npmrc|netrc|pypirc|pgpass|git-credentials)|(?:credentials|\.mcp|\.claude\/settings[^/]*)\.json)$|\.(?:env|pem|key|p8|p12|pfx|ppk|jks|keystore)$/i;

/** Whether a file of this name usually holds secrets. */
export function isSecretFile(path: string): boolean {
  return SECRET_FOLDER.test(path) || SECRET_FILE.test(path);
}
