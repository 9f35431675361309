import type { WorkerEvent } from "@stepwright/sdk";
import type { Handler } from "../command.ts";
import { describeFailure } from "../output/errors.ts";
import { plural, printJson, printWarning, safe } from "../output/print.ts";

export const worker: Handler = async ({ project, flags }) => {
  const log = (line: string): void =>
    void (flags.json ? process.stderr : process.stdout).write(`${new Date().toISOString()} ${line}\n`);
  const stopper = new AbortController();
  const stop = (): void => {
    // A second signal ends the process at once, which its runs survive too.
    process.off("SIGINT", stop).off("SIGTERM", stop);
    log("Stopping: no more runs are taken.");
    stopper.abort();
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);

  try {
    await project.worker({
      concurrency: flags.concurrency,
      signal: stopper.signal,
      onEvent: (event) => (event.type === "warning" ? printWarning(event.text) : log(describe(event))),
    });
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    // With the database away, DBOS goes on retrying its last writes, which the next worker makes good.
    setTimeout(() => process.exit(), 500).unref();
  }
  if (flags.json) printJson({ status: "stopped" });
  else log("Stopped.");
  return 0;
};

function describe(event: Exclude<WorkerEvent, { type: "warning" }>): string {
  switch (event.type) {
    case "ready":
      return safe(
        `Taking the runs of "${event.project}" from ${event.database}, ${plural(event.concurrency, "run")} at a time.`,
      );
    case "took":
      return `${event.run} taken`;
    case "left":
      return `${event.run} ${event.status} (${safe(event.workflow)})${event.error ? `: ${describeFailure(event.error)}` : ""}`;
  }
}
