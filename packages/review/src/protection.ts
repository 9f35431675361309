import { isWithin } from "@stepwright/files";
import { InputError } from "@stepwright/parser";

/** The policy's word on files. It holds with every executor, since a prompt file goes to a model too. */
export interface Protection {
  /** By its name alone. */
  covers(path: string): boolean;
  /** Why a file may not be read, once links are followed. */
  faultOf(path: string): Promise<"is protected" | "is outside the project" | undefined>;
}

/** A person may name a file outside the project. A link that leads there may have come with the repository. */
export async function requireReadable(protection: Protection, file: string, what: string): Promise<void> {
  const fault = await protection.faultOf(file);
  if (fault === "is protected")
    throw new InputError("protected-file", `This file is protected; name another ${what}.`, { file });
  if (fault && isWithin(".", file))
    throw new InputError("outside-project", `This leads outside the project; name the ${what} by its real path.`, {
      file,
    });
}
