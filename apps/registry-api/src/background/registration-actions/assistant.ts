import { z } from 'zod';

/** With the 10 s for reading the organization's record first, this stays within an action's lease. */
const TIMEOUT_SECONDS = 18;
const MAX_ANSWER_BYTES = 2 ** 20;
const MAX_MESSAGE_LENGTH = 1000;

const answerSchema = z.object({ Successful: z.boolean(), Messages: z.array(z.string()).catch([]) });

/** Publishes one action through the Registry Assistant. Gives the cause if it failed. */
export async function publishAction(
  { url, apiKey }: { url: string; apiKey: string },
  request: object,
): Promise<string | undefined> {
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  try {
    const response = await fetch(`${url}/CredentialingAction/publish`, {
      method: 'POST',
      headers: { authorization: `ApiToken ${apiKey}`, 'content-type': 'application/json', accept: 'application/json' },
      body: JSON.stringify(request),
      redirect: 'manual',
      signal,
    });
    const answer = parseAnswer(await readStart(response));
    // `Successful` can be false under HTTP 200.
    if (response.ok && answer?.Successful) return undefined;
    const messages = answer?.Messages.join(' ').replaceAll(apiKey, '[the API key]');
    return describeRefusal(response.status, messages?.slice(0, MAX_MESSAGE_LENGTH).replace(/[\p{Cc}\p{Cs}]/gu, ' '));
  } catch {
    return signal.aborted
      ? `The Registry Assistant did not answer in full within ${TIMEOUT_SECONDS} s.`
      : 'The Registry Assistant could not be reached, or broke off its answer. Check IIR_ASSISTANT_URL.';
  }
}

function describeRefusal(status: number, messages: string | undefined): string {
  const answered = `The Registry Assistant answered ${status}`;
  if (messages) return `${answered}: ${messages}`;
  if (status === 401 || status === 403) return `${answered}. Check IIR_ASSISTANT_API_KEY and IIR_ANCHOR_CTID.`;
  return `${answered} and did not confirm the action.${status < 500 ? ' Check IIR_ASSISTANT_URL.' : ''}`;
}

async function readStart({ body }: Response): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    chunks.push(chunk);
    if ((size += chunk.length) > MAX_ANSWER_BYTES) break;
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

function parseAnswer(text: string): z.infer<typeof answerSchema> | undefined {
  try {
    return answerSchema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}
