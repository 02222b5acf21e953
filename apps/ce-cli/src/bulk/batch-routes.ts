import type { Challenge, Resolution } from '@app/did';
import type { ValidityWindow } from '@app/federation';
import { CeError } from '../command/ce-error.js';
import type { RegistryClient } from '../registry/client.js';
import { isProblem, type Problem } from '../registry/problem.js';
import { problemAsRowError } from './problem-fixes.js';
import { eachRow, type Row } from './row.js';

export const BATCH_ROWS = 500;
/** A batch may wait for many slow did:web hosts or Credential Registry records. */
const timeoutFor = (rows: number) => 60_000 + 1000 * rows;

/** What the registry knows of a DID. */
export interface Standing extends Resolution {
  issuer?: ValidityWindow & {
    ctid: string;
    status: 'active' | 'unproven' | 'revoked' | 'suspended';
    /** The proven keys' ids and thumbprints, in the same order. */
    verificationMethods: string[];
    thumbprints: string[];
    /** An older registry does not send it. */
    retiredThumbprints?: string[];
  };
}

/** Each route's answer for one row. It is undefined where the registry only says that it has this already. */
interface Answers {
  organizations: { status: string; created: boolean };
  checks: Standing;
  challenges: { challenges?: Challenge[] };
  proofs: object | undefined;
  issuers: { outcome: 'registered' | 'keys_added' } | undefined;
  'issuer-updates': object;
}

const REPEATS = ['proof_already_submitted', 'already_registered'];

interface Result {
  value?: unknown;
  problem?: Problem;
}

/** Asks the registry about each item, and returns those that it did not refuse with their answers. */
export async function askInBatches<Route extends keyof Answers, Item extends { row: Row }>(
  client: RegistryClient,
  route: Route,
  items: readonly Item[],
  bodyOf: (item: Item) => object,
  { dryRun }: { dryRun?: boolean } = {},
): Promise<(Item & { answer: Answers[Route] })[]> {
  // Items that ask the same thing, such as two keys of one DID, share one row of the request.
  const asked = items.map((item) => ({ ...item, question: JSON.stringify(bodyOf(item)) }));
  const questions = [...new Set(asked.map(({ question }) => question))];
  const results = new Map<string, Result | undefined>();
  while (questions.length > 0) {
    const sent = questions.splice(0, BATCH_ROWS);
    const answer = await client.request<{ results?: Result[] }>('POST', `/batches/${route}`, {
      body: { rows: sent.map((question): unknown => JSON.parse(question)), dryRun },
      timeoutMs: timeoutFor(sent.length),
    });
    sent.forEach((question, index) => results.set(question, answer.results?.[index]));
  }
  return eachRow(asked, (item) => {
    const { value, problem } = results.get(item.question) ?? {};
    if (!value && !isProblem(problem)) {
      throw new CeError('unreachable', `${client.url} did not answer for every row. Check that it is the registry.`);
    }
    if (problem && !REPEATS.includes(problem.code)) throw problemAsRowError(problem);
    return { ...item, answer: value as Answers[Route] };
  });
}
