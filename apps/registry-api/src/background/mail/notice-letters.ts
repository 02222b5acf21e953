import type { RegistryEvent } from '../../platform/events/event.entity.js';
import { type Letter, line } from '../../platform/mail/letter.js';
import { NEWS, type NewsKind, newsKindOf, newsLine } from './issuer-news.js';

const MAX_LISTED = 10;

const counted = (count: number): string => count.toLocaleString('en');
const switchOff = (url: string): string => `You can switch these notices off at ${url}/account`;

function list(events: RegistryEvent[], describe: (event: RegistryEvent) => string): string {
  const more = events.length - MAX_LISTED;
  return [...events.slice(0, MAX_LISTED).map(describe), ...(more > 0 ? [`- and ${counted(more)} more`] : [])].join(
    '\n',
  );
}

export function requestsLetter(url: string, requests: RegistryEvent[]): Letter {
  const subject =
    requests.length === 1 ? 'A request waits for approval' : `${counted(requests.length)} requests wait for approval`;
  return {
    subject,
    paragraphs: [
      `${subject}:\n${list(requests, ({ data }) => line`- ${String(data.name)} (${String(data.ctid)})`)}`,
      `Check that the requester speaks for the organization, then approve or decline:\n${url}/operator`,
      switchOff(url),
    ],
  };
}

export function decisionLetter(url: string, { type, data, note }: RegistryEvent): Letter {
  const approved = type === 'onboarding.approved';
  const subject = line`Your request for ${String(data.name)} was ${approved ? 'approved' : 'declined'}`;
  const next = approved
    ? `You are now its admin. The next step is to register the DID that signs your credentials:\n${url}/register?ctid=${String(data.ctid)}`
    : `If you can settle the doubt, ask again:\n${url}/organizations`;
  return {
    subject,
    paragraphs: [`${subject}.`, ...(note ? [line`The operator's note: ${note}`] : []), next, switchOff(url)],
  };
}

export function handedOverLetter(url: string, { did }: RegistryEvent): Letter {
  return {
    subject: 'Your signing link was used, and the DID is registered',
    paragraphs: [
      line`The holder of the key signed through your link, so ${did ?? ''} is registered. You need do nothing more.`,
      `${url}/issuers/${encodeURIComponent(did ?? '')}`,
      switchOff(url),
    ],
  };
}

export function summaryLetter(
  url: string,
  { ctid, name }: { ctid: string; name: string },
  events: RegistryEvent[],
): Letter {
  const sections = (Object.keys(NEWS) as NewsKind[]).flatMap((kind) => {
    const ofKind = events.filter((event) => newsKindOf(event) === kind);
    if (ofKind.length === 0) return [];
    const { heading, advice } = NEWS[kind];
    const single = ofKind.length === 1 || heading[0] === heading[1];
    const title = single ? heading[0] : `${counted(ofKind.length)} ${heading[1]}`;
    return [{ title, text: `${title}:\n${list(ofKind, newsLine)}\n${advice}` }];
  });
  return {
    subject: line`${name}: ${sections[0]?.title ?? ''}` + (sections.length > 1 ? ', and more' : ''),
    paragraphs: [
      line`This is about ${name}, of which you are an admin.`,
      ...sections.map(({ text }) => text),
      `See who did what, and act:\n${url}/organizations/${ctid}/events`,
      switchOff(url),
    ],
  };
}
