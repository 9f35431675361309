import { InputError, mapTexts, type Variables } from "@stepwright/parser";
import type { Seal } from "@stepwright/secrets";
import type { RunData } from "../machine/run-data.ts";
import type { LoggedEvent } from "../protocol.ts";
import { applyChanges, changesBetween, fieldOf, isContainer, valueAt } from "./changes.ts";
import type { HeldRun, RunStore, StoredRun } from "./run-store.ts";
import { existingSeal, KEY_FILE, type KeyPlace, requiredSeal } from "./sealing-key.ts";

const SEALS_VERSION = 1;
const UNOPENED = `This run's secrets were sealed with a key that ${KEY_FILE} does not hold, so marks such as [secret:…] stand in their place; copy that file from where the run began, or replace the marks in what it writes.`;

/** Knows a secret when it sees one. */
export interface Masker {
  mask(text: string): string;
  /** Takes note of values whose names give them away, and says whether any was new. */
  learn(variables: Variables): boolean;
}

/** The exact texts, encrypted, by their paths in the run as JSON. */
type Boxes = Record<string, string>;
type SealedData = RunData & { sealed?: { version: number; boxes: Boxes } };

/**
 * Keeps secrets out of a store. Each text of a run that holds one is stored masked, with the exact text sealed beside
 * it, so the engine and its actions always work on what was really written, and need not know what is secret.
 */
export function sealedStore(store: RunStore, masker: Masker, place: KeyPlace): RunStore {
  const opened = (run: StoredRun): Promise<StoredRun> => new SealedRun(masker, place).open(run);
  return {
    async hold(id) {
      const held = await store.hold(id);
      const sealed = new SealedRun(masker, place);
      const sealing =
        (save: HeldRun["save"]): HeldRun["save"] =>
        async (run, events) => {
          // The events were masked as they happened, which may have been before a variable showed what is secret.
          const hasLearnt = learnFrom(run.data as RunData, masker, events);
          const logged = hasLearnt ? mapTexts(events, (text) => masker.mask(text)) : events;
          const stored = await sealed.close(run);
          await save.call(held, stored, logged);
          held.stored = stored;
        };
      try {
        return {
          stored: held.stored && (await sealed.open(held.stored)),
          isSealed: true,
          save: sealing(held.save),
          ...(held.enqueue && { enqueue: sealing(held.enqueue) }),
          close: () => held.close(),
        };
      } catch (error) {
        await held.close();
        throw error;
      }
    },
    async peek(id) {
      const run = await store.peek(id);
      return run && opened(run);
    },
    events: (id) => store.events(id),
    // One run that cannot be opened hides no other. Asking for it by name says what is wrong.
    unfinished: async () => Promise.all((await store.unfinished()).map((run) => opened(run).catch(() => run))),
  };
}

/** One run in both its forms, as of its last save. Only what has changed since is masked and sealed again. */
class SealedRun {
  private exact: RunData | undefined;
  private masked: RunData | undefined;
  private boxes: Boxes = {};
  private seal: Seal | undefined;

  constructor(
    private readonly masker: Masker,
    private readonly place: KeyPlace,
  ) {}

  async open(stored: StoredRun): Promise<StoredRun> {
    const { sealed, ...masked } = stored.data as SealedData;
    if (sealed && sealed.version > SEALS_VERSION) {
      const message = `Run ${masked.id} has seals of version ${sealed.version}, and this Stepwright reads version ${SEALS_VERSION}; upgrade it.`;
      throw new InputError("newer-format", message);
    }
    this.masked = masked;
    this.boxes = sealed?.boxes ?? {};
    const { exact, isWhole } = sealed ? await this.unsealed(masked) : { exact: masked, isWhole: true };
    this.exact = exact;
    learnFrom(exact, this.masker);
    return { state: stored.state, data: isWhole ? exact : { ...exact, warnings: [...exact.warnings, UNOPENED] } };
  }

  async close({ state, data }: StoredRun): Promise<StoredRun> {
    const run = data as RunData;
    // That warning is not the run's to keep: the next process may have the key.
    const exact = { ...run, warnings: run.warnings.filter((text) => text !== UNOPENED) };
    const masked = this.maskChanged(exact, this.exact, this.masked) as RunData;
    // A box stays for as long as its text does, even one that could not be opened here.
    const boxes = Object.fromEntries(
      Object.entries(this.boxes).filter(([at]) => textAt(exact, at) === textAt(this.exact, at)),
    );
    for (const [path, text] of changesBetween(masked, exact)) {
      const at = JSON.stringify(path);
      if (boxes[at]) continue;
      this.seal ??= await requiredSeal(this.place);
      boxes[at] = this.seal.close(String(text), textAt(masked, at));
    }
    [this.exact, this.masked, this.boxes] = [exact, masked, boxes];
    return {
      state,
      data: Object.keys(boxes).length > 0 ? { ...masked, sealed: { version: SEALS_VERSION, boxes } } : masked,
    };
  }

  private async unsealed(masked: RunData): Promise<{ exact: RunData; isWhole: boolean }> {
    this.seal = await existingSeal(this.place);
    const exact = structuredClone(masked);
    let isWhole = true;
    for (const [at, box] of Object.entries(this.boxes)) {
      const text = this.seal?.open(box, textAt(masked, at));
      if (text === undefined) isWhole = false;
      else applyChanges(exact, [[JSON.parse(at), text]]);
    }
    return { exact, isWhole };
  }

  /** Gives the value itself where it holds no secret, so that a store can tell at a glance what is unchanged. */
  private maskChanged(value: unknown, before: unknown, maskedBefore: unknown): unknown {
    if (value === before) return maskedBefore;
    if (typeof value === "string") return this.masker.mask(value);
    if (!isContainer(value)) return value;
    let copy: Record<string, unknown> | undefined;
    for (const key of Object.keys(value)) {
      const part = this.maskChanged(value[key], fieldOf(before, key), fieldOf(maskedBefore, key));
      if (part === value[key]) continue;
      copy ??= Object.assign(Array.isArray(value) ? [] : {}, value);
      copy[key] = part;
    }
    return copy ?? value;
  }
}

function learnFrom({ options, frames }: RunData, masker: Masker, events: readonly LoggedEvent[] = []): boolean {
  // A slot or a frontmatter key is stored apart from its value, so no pattern sees the two together.
  const handedIn = [
    ...frames.flatMap(({ draft, replies }) => [draft, ...replies.map(({ answer }) => answer)]),
    ...events.flatMap((event) => (event.type === "answer" ? event.answer : [])),
  ];
  const scopes = [
    options.set,
    ...frames.flatMap(({ workflow, declared, values }) => [workflow.variables, declared, values]),
    ...handedIn.flatMap((given) => [given?.slots, given?.frontmatter]).flatMap(namedTextsIn),
  ];
  return scopes.map((variables) => masker.learn(variables)).includes(true);
}

function namedTextsIn(value: unknown): Variables[] {
  if (!isContainer(value)) return [];
  return Object.entries(value).flatMap(([name, field]) =>
    typeof field === "string" ? { [name]: field } : namedTextsIn(field),
  );
}

function textAt(run: RunData | undefined, at: string): string {
  const value = valueAt(run, JSON.parse(at));
  return typeof value === "string" ? value : "";
}
