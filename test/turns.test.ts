// Which of a scope's waiting commands may share a turn, or overlap one.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { findDomain } from "../src/db/domains.ts";
import { command } from "../src/do/command.ts";
import { Runner } from "../src/do/runner.ts";
import { Turns } from "../src/do/turns.ts";
import { readConfig } from "../src/runtime/config.ts";
import { createServices } from "../src/services.ts";
import { ok } from "./support/client.ts";
import { sharedStack } from "./support/stack.ts";
import { newTenant } from "./support/tenant.ts";

// An input is the command's letter, then its footprint. Command c has none.
const footprint = (input: string) => [input[1]];
// Command e is an edit, and its digit names the fields that it sets.
const COMMANDS = { a: { footprint }, b: { footprint }, c: {}, e: { footprint: () => [], overwrites: footprint } };

async function stepsFor(inputs: string[]) {
  const steps: [string, ...string[]][] = [];
  const turns = new Turns({
    async draftTogether(_, requests) {
      const group = requests.map(({ input }) => input);
      steps.push(["read", ...group]);
      return async () => {
        await new Promise(setImmediate);
        steps.push(["committed", ...group]);
        return group.map((value) => ({ status: "fulfilled", value }));
      };
    },
  });
  expect(await Promise.all(inputs.map((input) => turns.take(COMMANDS[input[0]], { input })))).toEqual(inputs);
  return steps;
}

test("commands of one kind go together even with another kind between them, and read during a commit", async () => {
  expect((await stepsFor(["a0", "a1", "b1", "a1 again", "a2", "b2"])).map(String)).toEqual([
    "read,a0",
    "read,a1,a2",
    "committed,a0",
    "committed,a1,a2",
    "read,b1,b2",
    "committed,b1,b2",
    "read,a1 again",
    "committed,a1 again",
  ]);
});

test("edits go together only if they set the same fields", async () => {
  expect((await stepsFor(["c0", "e1", "e2", "e1 again", "e2 again"])).slice(2).map(String)).toEqual([
    "read,e1,e1 again",
    "committed,e1,e1 again",
    "read,e2,e2 again",
    "committed,e2,e2 again",
  ]);
});

test("no command reads while one that it could depend on has yet to commit", async () => {
  const inputs = fc.array(fc.stringMatching(/^[aabc][0-3]$/), { maxLength: 30 });
  const property = fc.asyncProperty(inputs, async (queue) => {
    let open: string[] = [];
    for (const [step, ...group] of await stepsFor(queue)) {
      open = step === "read" ? [...open, ...group] : open.filter((input) => !group.includes(input));
      if (open.length > 1) expect(open.join(" ")).toMatch(/^([ab])\d( \1\d)+$/);
      expect(new Set(open).size).toBe(open.length);
    }
  });
  await fc.assert(property, { seed: 8, numRuns: 200 });
});

test("what was read during a commit stands, unless someone else has written since", async () => {
  const stack = await sharedStack();
  const { id, path, admin } = await newTenant(stack, { name: "Before" });
  let reads = 0;
  const readName = command({
    name: "test.read_name",
    async run({ db }) {
      reads++;
      return (await findDomain(db, id)).name;
    },
  });
  const runner = new Runner(createServices(readConfig(stack.variables)), id);
  const request = { scopeId: id, origin: { correlationId: id }, audit: { relation: "test.read_name" } };

  async function overlappingTurns(betweenReadsAndCommits: () => unknown) {
    const first = await runner.draftTogether(readName, [request]);
    const second = await runner.draftTogether(readName, [request]);
    await betweenReadsAndCommits();
    return [...(await first()), ...(await second())].map(({ value }) => value.result);
  }
  expect([await overlappingTurns(() => {}), reads]).toEqual([["Before", "Before"], 2]);
  expect(await overlappingTurns(() => ok(admin.patch(path, { name: "After" })))).toEqual(["After", "After"]);
});
