import { Heard } from "@stepwright/sdk/apps";

/** What a client has and has not been told of one run. It outlives a call, since a client may give up on one. */
export class Thread {
  heard = new Heard();
  readonly warned = new Set<string>();
  /** What has happened since the last result, one sentence each. */
  happened: string[] = [];
  /** What the workflow has said that the person has not seen. */
  messages: string[] = [];
  /** A request that was answered in a call whose result never went out. */
  unconfirmed: string | undefined;
  private readonly forms = new Set<AbortController>();

  /** For an agent that may have lost what it was sent. */
  forget(): void {
    this.heard = new Heard();
    this.warned.clear();
  }

  /** Gives undefined when the form is withdrawn before it has been answered. */
  async whileOpen<T>(show: (signal: AbortSignal) => Promise<T>): Promise<T | undefined> {
    const form = new AbortController();
    this.forms.add(form);
    try {
      return await show(form.signal);
    } catch (error) {
      if (form.signal.aborted) return undefined;
      throw error;
    } finally {
      this.forms.delete(form);
    }
  }

  withdrawForms(): void {
    for (const form of this.forms) form.abort();
  }
}
