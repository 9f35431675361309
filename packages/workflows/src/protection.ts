import { protectedIn } from "@stepwright/executors";
import { isWithin, type ProjectFiles } from "@stepwright/files";
import { InputError } from "@stepwright/parser";

/** The policy's word on files. It holds with every executor, since a prompt file goes to a model too. */
export interface Protection {
  /** By its name alone. */
  covers(path: string): boolean;
  /** Why a file may not be read, once links are followed. */
  faultOf(path: string): Promise<"is protected" | "is outside the project" | undefined>;
}

export async function protectionOf(files: ProjectFiles): Promise<Protection> {
  const covers = await protectedIn(files, process.env);
  return {
    covers,
    async faultOf(path) {
      if (covers(path)) return "is protected";
      const real = await files.realPath(path);
      if (covers(real)) return "is protected";
      return isWithin(".", path) && isWithin(".", real) ? undefined : "is outside the project";
    },
  };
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
