export { filesSince } from "./files-since.ts";
export { type Commit, recentCommits } from "./history.ts";
export { Repository, type TreeChange } from "./repository.ts";
export { type Git, gitIn, gitWithoutFilters, outputOf } from "./run.ts";
export { commitOf, uncommittedFiles } from "./work-tree.ts";
export { repositoriesBelow } from "./workspace.ts";
