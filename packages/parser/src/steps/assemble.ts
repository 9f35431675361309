import { COMPARISON, GIVES_NO_REASON, OPENS_WITH_IF } from "../cues/links.ts";
import { NAMED_CONTINUE } from "../cues/options.ts";
import type { Problem } from "../errors.ts";
import type { Choice, Instruction, Link, MenuChoice, Route } from "../instructions.ts";
import type { Closing } from "./closing.ts";
import { interpretMenu, type MeantOption } from "./meaning.ts";
import type { Menu } from "./menus.ts";
import { fileNameOf } from "./names.ts";
import { bareText, textOf } from "./source.ts";

/** Writes what follows a step's work: its menus, the block of each choice, and the ways out. */
export class ClosingAssembler {
  readonly problems: Problem[] = [];

  constructor(
    private readonly program: Instruction[],
    private readonly closing: Closing,
    private readonly file: string,
  ) {}

  /** Appends it all, and gives the routes by which the work may arrive elsewhere than at its start. */
  assemble(line: number): Choice[] {
    const { menus, onward, exits } = this.closing;
    if (menus.length === 0) return this.leave(onward, exits, line);
    const routes = menus.map((menu, index): Choice => {
      const label = `The menu: ${menu.options.map((option) => option.label).join(" / ")}`;
      return { key: `menu-${index + 1}`, label, to: this.menu(menu) };
    });
    const early = exits.map((link) => ({
      key: keyOf(link),
      label: this.labelOf(link),
      to: this.exit(link),
    }));
    return routes.length + early.length > 1 ? [...routes, ...early] : [];
  }

  /** Goes on, choosing first where there are several ways. The usual one comes first. */
  private leave(onward: readonly Link[], others: readonly Link[], line: number): Route[] {
    const routes: Route[] = [];
    const isFork = Math.max(1, onward.length) + others.length > 1;
    if (isFork) this.program.push({ op: "choose", question: "Where does this step lead?", routes, line });
    if (onward.length === 0) {
      const to = this.emit({ op: "save", mode: "accept", line }, { op: "end", line });
      routes.push({ key: "end", label: "The work is complete, and the workflow ends here", to });
    }
    for (const link of onward) {
      const to = this.emit({ op: "save", mode: "accept", line: link.line }, { op: "enter", ...link });
      const route = this.route(link, to);
      routes.push(onward.length > 1 || route.if ? route : { ...route, label: `The usual way on, to ${nameOf(link)}` });
    }
    for (const link of others) routes.push(this.route(link, this.exit(link)));
    return isFork ? routes : [];
  }

  private route(link: Link, to: number): Route {
    const label = this.labelOf(link);
    const [stated, test = ""] = COMPARISON.exec(label) ?? [];
    return { key: keyOf(link), label, to, ...(stated === label && { if: conditionOf(test) }) };
  }

  /** When to take a link, in the step's words where those say it. */
  private labelOf(link: Link): string {
    const reasons = this.closing.reasonFor(link).split("; or: ");
    const reason = reasons.filter((each) => !GIVES_NO_REASON.test(each)).join("; or: ");
    return /\p{L}/u.test(reason) ? reason : `On to ${nameOf(link)}${reason && `, in the case ${reason}`}`;
  }

  /** A loop back keeps what was written, but the step is not done. */
  private exit(link: Link): number {
    const mode = this.closing.goesForward(link) ? "accept" : "draft";
    return this.emit({ op: "save", mode, line: link.line }, { op: "enter", ...link });
  }

  private menu(menu: Menu): number {
    const options = interpretMenu(menu, this.closing);
    if (this.lacksWayOn(options)) options.push(this.addedContinue(menu));
    const choices: MenuChoice[] = [];
    const at = this.emit({ op: "menu", text: "What next?", choices, line: menu.line });
    for (const option of options) {
      const { key, label, detail, onward } = option;
      choices.push({ key, label, ...(detail && { note: detail }), to: this.program.length, ...(onward && { onward }) });
      this.choice(option, at, option.handler[0]?.number ?? menu.line);
    }
    return at;
  }

  private lacksWayOn(options: readonly MeantOption[]): boolean {
    const ways = options.flatMap(({ meaning }) => (meaning.kind === "go" ? [meaning.links] : []));
    const { onward } = this.closing;
    const isTaken = (link: Link): boolean => ways.some((links) => links.includes(link));
    return ways.length === 0 || (onward.length > 0 && !onward.some(isTaken) && !options.some(isContinue));
  }

  private addedContinue({ options, line }: Menu): MeantOption {
    const key = options.some((option) => option.key === "C") ? "Continue" : "C";
    const [next] = this.closing.onward;
    // A step that tells when to go on, as a hub does once all is done, lacks nothing.
    if (options.length > 0 && !(next && this.closing.reasonFor(next).match(OPENS_WITH_IF))) {
      this.problems.push({
        severity: "warning",
        code: "menu-no-way-on",
        file: this.file,
        line,
        message: `No option of this menu ${next ? `leads to ${fileNameOf(next.target)}` : "finishes the step"}, so a run adds [${key}].`,
        remedy: `Add an option such as "[${key}] Continue", and say what it does.`,
      });
    }
    const meaning = { kind: "go", links: this.closing.onward, works: false } as const;
    return { key, label: "Continue", detail: "", handler: [], meaning, onward: true };
  }

  private choice(option: MeantOption, menuAt: number, line: number): void {
    const { meaning } = option;
    const accept: Instruction = { op: "save", mode: "accept", line };
    const back: Instruction = { op: "jump", to: menuAt, line };
    const work: Instruction = { op: "work", text: handlingOf(option), revises: true, line };
    switch (meaning.kind) {
      case "aside":
        this.emit({ op: "call", target: meaning.target, aside: true, line }, back);
        return;
      case "revise":
        this.emit(work, back);
        return;
      case "go":
        if (meaning.works) this.emit(work);
        this.leave(meaning.links, [], line);
        return;
      case "back":
        this.emit({ op: "enter", ...meaning.link });
        return;
      case "hand-over":
        this.emit(accept, { op: "call", target: meaning.target, line }, { op: "end", line });
        return;
      case "exit": {
        const [next, ...others] = meaning.saves ? this.closing.onward : [];
        if (meaning.works)
          this.emit({ ...work, text: `${handlingOf(option)}\n\nThe engine stops the run afterwards.` });
        if (meaning.saves) this.emit(accept);
        this.emit({
          op: "halt",
          text: farewellOf(option),
          ...(next && others.length === 0 && { onward: next.target }),
          line,
        });
      }
    }
  }

  private emit(...instructions: Instruction[]): number {
    return this.program.push(...instructions) - instructions.length;
  }
}

/** A comparison with plain quotes, none of them around its variable, and `==` for `=`. */
function conditionOf(test: string): string {
  return test
    .replace(/[“”]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/(["'])(\{[\w.{}]+\})\1/g, "$2")
    .replace(/^([\w.{}]+) ?(={1,3}|!==?|[<>]=?) ?/, (_, name, sign) => `${name} ${sign === "=" ? "==" : sign} `);
}

function isContinue({ onward, label }: MeantOption): boolean {
  return onward && NAMED_CONTINUE.test(label);
}

function keyOf({ target }: Link): string {
  return target.includes("{") ? fileNameOf(target) : target.replace(/^\.\//, "");
}

function nameOf({ target }: Link): string {
  return fileNameOf(target).replace(/\.md$/, "");
}

function handlingOf({ key, label, detail, handler }: MeantOption): string {
  const chosen = `At the step's menu the person chose [${key}] ${label}${detail && ` (${detail})`}.`;
  return handler.length > 0 ? `${chosen} The step says:\n\n${textOf(handler)}` : `${chosen} Do that now.`;
}

function farewellOf({ label, detail }: MeantOption): string {
  return `You chose "${bareText(label)}"${detail && ` (${detail})`}, so the workflow stops here.`;
}
