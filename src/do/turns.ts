import { type Problem, retryLater } from "../model/problem.ts";
import type { AnyCommand, CommandRequest } from "./command.ts";
import type { Commit, Ran, Runner } from "./runner.ts";

export const MOST_WAITING = 128;
const LONGEST_WAIT_MS = 10_000;
const MOST_TOGETHER = 50;

interface Waiting {
  command: AnyCommand;
  request: CommandRequest;
  footprint: string[] | undefined;
  overwrites: string | undefined;
  since: number;
  resolve(ran: Ran): void;
  reject(error: unknown): void;
}

interface Turn {
  group: Waiting[];
  commit: Commit;
}

/** The scope's bounded queue. An object interleaves its calls at every await, so it needs one to be serial. */
export class Turns {
  readonly #runner: Runner;
  #waiting: Waiting[] = [];
  #draining = false;

  constructor(runner: Runner) {
    this.#runner = runner;
  }

  take(command: AnyCommand, request: CommandRequest): Promise<Ran> {
    if (this.#waiting.length >= MOST_WAITING) return Promise.reject(busy());
    return new Promise((resolve, reject) => {
      const footprint = command.footprint?.(request.input as never);
      const overwrites = command.overwrites?.(request.input as never).join();
      this.#waiting.push({ command, request, footprint, overwrites, since: Date.now(), resolve, reject });
      if (!this.#draining) void this.#drain();
    });
  }

  /** While one group commits, the next does its reads, if the two could have been one group. */
  async #drain(): Promise<void> {
    this.#draining = true;
    let drafted: Turn | undefined;
    while (drafted || this.#waiting.length > 0) {
      [drafted] = await Promise.all([this.#draft(this.#nextGroup(drafted?.group)), drafted && finish(drafted)]);
    }
    this.#draining = false;
  }

  async #draft(group: Waiting[]): Promise<Turn | undefined> {
    if (!group[0]) return undefined;
    const requests = group.map(({ request }) => request);
    const commit = await this.#runner
      .draftTogether(group[0].command, requests)
      .catch((error: unknown) => () => Promise.reject(error));
    return { group, commit };
  }

  /**
   * The head of the queue, and all behind it that can commit with it; none if the head must wait for `committing`.
   * They may overtake others: none of those has been answered, so no caller can have relied on its place.
   */
  #nextGroup(committing: Waiting[] = []): Waiting[] {
    while (this.#waiting[0] && Date.now() - this.#waiting[0].since > LONGEST_WAIT_MS) {
      this.#waiting.shift()?.reject(busy());
    }
    const ahead = [...committing];
    const group: Waiting[] = [];
    for (const waiting of this.#waiting) {
      if (ahead.every((other) => areIndependent(waiting, other))) group.push(waiting);
      if (group.length === 0 || group.length === MOST_TOGETHER) break;
      // Even if it was passed over, so that those it meets stay behind it.
      if (areAlike(waiting, group[0] as Waiting)) ahead.push(waiting);
    }
    this.#waiting = this.#waiting.filter((waiting) => !group.includes(waiting));
    return group;
  }
}

function areAlike(one: Waiting, other: Waiting): boolean {
  return one.command === other.command && one.overwrites === other.overwrites;
}

function areIndependent(one: Waiting, other: Waiting): boolean {
  return areAlike(one, other) && one.footprint?.every((name) => !other.footprint?.includes(name)) === true;
}

async function finish({ group, commit }: Turn): Promise<void> {
  try {
    for (const [index, outcome] of (await commit()).entries()) {
      if (outcome.status === "fulfilled") group[index]?.resolve(outcome.value);
      else group[index]?.reject(outcome.reason);
    }
  } catch (error) {
    for (const { reject } of group) reject(error);
  }
}

function busy(): Problem {
  return retryLater("scope_busy", "This scope has too many changes waiting; nothing was changed, so try again", 1);
}
