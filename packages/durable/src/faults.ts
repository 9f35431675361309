import { InputError, StepwrightError } from "@stepwright/parser";
import type { Address } from "./address.ts";

const UNREACHABLE = "store-unreachable";
const REFUSED = "store-refused";
const LOST_LOCK = "store-lost-lock";

/** By SQLSTATE, or by its class. */
const WRONG_ADDRESS: Record<string, string> = {
  "28": "refused the user or the password; correct them in the store's URL",
  "3D000": "does not exist; create it, or correct the store's URL",
  "42501": "denies this user a right that Stepwright needs; grant it CREATE on the database and the use of its schemas",
};
const NETWORK: Record<string, string> = {
  ECONNREFUSED: "nothing listens there",
  ENOENT: "nothing listens there",
  ENOTFOUND: "the host is unknown",
  EAI_AGAIN: "the host is unknown",
};

/** Turns whatever the driver threw into one sentence that holds no password. */
export function explainFault(error: unknown, { shown, password }: Address): StepwrightError {
  if (error instanceof StepwrightError) return error;
  const { code = "", message = "", severity }: { code?: string; message?: string; severity?: string } = Object(error);
  const wrong = WRONG_ADDRESS[code] ?? WRONG_ADDRESS[code.slice(0, 2)];
  if (wrong) return new InputError(REFUSED, `The database at ${shown} ${wrong}.`);
  if (/^SASL:.*password/.test(message)) {
    return new InputError(REFUSED, `The database at ${shown} wants a password; put it in the URL or in PGPASSWORD.`);
  }

  const cause = NETWORK[code] ?? (password ? message.replaceAll(password, "…") : message).replace(/\.$/, "");
  // These two classes are a server that is going down or coming up.
  return severity && !/^(?:08|57)/.test(code)
    ? new StepwrightError(REFUSED, `The database at ${shown} refused a request (${cause}); see to that and try again.`)
    : new StepwrightError(
        UNREACHABLE,
        `The database at ${shown} cannot be reached (${cause}); check that it is up and that the URL is right, then try again.`,
      );
}

/** For a holder whose lock went with its connection. */
export function lostLock(name: string): StepwrightError {
  return new StepwrightError(
    LOST_LOCK,
    `The lock on ${name} was lost with the connection to the database; all that was saved is kept, so go on with \`bmad resume\`.`,
  );
}

/** Whether the same work may succeed once the database is well again. */
export function isDatabaseFault(error: unknown): boolean {
  return error instanceof StepwrightError && [UNREACHABLE, REFUSED, LOST_LOCK].includes(error.code);
}
