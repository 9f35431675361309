import { homedir } from "node:os";
import { isWithin } from "@stepwright/files";
import { InputError } from "@stepwright/parser";
import type { Workspace } from "../workspace.ts";

/** A tool's folder is often a link to the person's own, whose settings hold for all their projects. */
export async function requireInside({ files, system }: Workspace, file: string): Promise<void> {
  if ((await system.realPath(files.root)) === (await system.realPath(homedir())))
    throw new InputError(
      "outside-project",
      "This is your home folder, where nothing is exported; run this in a project.",
    );
  if (!isWithin(".", await files.realPath(file)))
    throw new InputError(
      "outside-project",
      "This path leads outside the project, where nothing is exported; use one inside it.",
      { file },
    );
}
