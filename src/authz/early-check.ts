import type { Answer, Question, SpiceDb, Viewpoint } from "./spicedb.ts";

/**
 * A check sent on a guess of who is calling and how fresh it must be, before Postgres has said either.
 * Its answer stands in only for the very request that would otherwise be sent, so a wrong guess decides nothing.
 */
export class EarlyCheck {
  readonly #request: string;
  readonly #answers: Promise<Answer[]>;

  /** Never `fully_consistent`: that means "as of now", and a removal may be projected before the caller is known. */
  constructor(spicedb: SpiceDb, question: Question, subject: string, zedToken: string) {
    const viewpoint = { subject, consistency: { atLeastAsFresh: { token: zedToken } } };
    this.#request = describe([question], viewpoint);
    this.#answers = spicedb.check([question], viewpoint);
    // It may never be asked for.
    this.#answers.catch(() => {});
  }

  answersTo(questions: Question[], viewpoint: Viewpoint): Promise<Answer[]> | undefined {
    return questions.length === 1 && describe(questions, viewpoint) === this.#request ? this.#answers : undefined;
  }
}

function describe(questions: Question[], viewpoint: Viewpoint): string {
  return JSON.stringify([questions.map(({ resource, permission }) => [resource, permission]), viewpoint]);
}
