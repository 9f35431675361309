import { protectedIn } from "@stepwright/executors";
import { isWithin, type ProjectFiles } from "@stepwright/files";
import type { Protection } from "@stepwright/review";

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
